//! What every route is made of: a `Sieve` lists candidates, and a `Search` compares them.

mod compare;
mod probes;
mod search;
mod sieve;
mod span;

pub(crate) use compare::{Ends, PIECE, difference, middle_agreement, word, word_width};
pub(crate) use probes::{Bytes, Probes, Splat};
pub(crate) use search::{FIRST_ONLY, Search};
pub(crate) use sieve::Sieve;
pub(crate) use span::Span;
