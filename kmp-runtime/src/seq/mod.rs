//! Needles of other elements than bytes.
//!
//! A literal's integers, `char`s or `bool`s are searched for as bytes, behind the prefilter of one
//! needle. A `SeqFinder` knows only how to compare its elements, so its machine runs alone.

mod advance;
#[cfg(feature = "alloc")]
mod finder;
mod matcher;
mod pattern;
mod starts;
mod stream;

#[cfg(feature = "alloc")]
pub use finder::{SeqDynamic, SeqFinder};
pub use matcher::{SeqFindIter, SeqMatcher, seq_matcher};
pub use pattern::SeqPattern;
pub use stream::{SeqFeed, SeqStream};
