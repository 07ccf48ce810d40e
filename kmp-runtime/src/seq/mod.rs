//! Needles of other elements than bytes. The machine runs alone, with no scan.

#[cfg(feature = "alloc")]
mod finder;
mod matcher;
mod pattern;
mod stream;

#[cfg(feature = "alloc")]
pub use finder::{SeqDynamic, SeqFinder};
pub use matcher::{SeqFindIter, SeqMatcher, seq_matcher};
pub use pattern::SeqPattern;
pub use stream::{SeqFeed, SeqStream};
