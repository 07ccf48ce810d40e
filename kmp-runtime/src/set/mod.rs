//! Search for several needles at once. `any` gives these names their public paths.

#[cfg(feature = "alloc")]
mod finder;
mod found;
mod iter;
mod kind;
mod machine;
mod matcher;
mod pattern;
#[cfg(feature = "alloc")]
mod plan;
mod search;
mod stream;
mod tables;

#[cfg(feature = "alloc")]
pub use finder::{Finder, FinderBuilder};
pub use found::Match;
pub use iter::{FindIter, FindOverlappingIter, FindWordIter};
pub use kind::MatchKind;
pub use matcher::Matcher;
#[cfg(feature = "alloc")]
pub use pattern::Dynamic;
pub use pattern::Pattern;
#[cfg(feature = "alloc")]
pub use plan::Error;
#[cfg(feature = "std")]
pub(crate) use search::first;
pub use stream::{Feed, Stream};
pub(crate) use {pattern::Scratch, search::last_where};

/// What expansions and the generator need.
pub(crate) mod private {
    #[cfg(feature = "alloc")]
    pub use super::finder::finder;
    pub use super::kind::MatchKind;
    pub use super::matcher::matcher;
    pub use super::pattern::{InlineScratch, Set, Several};
    #[cfg(feature = "alloc")]
    pub use super::plan::{
        Class, HexError, MAX_POSITIONS, Machine, Needle, Plan, Position, State, parse_hex,
        parse_lines,
    };
    pub use super::tables::{Classes, Positions, Tables, Trie};
    pub use crate::one::Matcher as One;
    pub use crate::prefilter::set::{
        Anchors, Gate, Levels, NearTeddy, Prefilter, QGrams, Ranges, Teddy, Test,
    };
    pub use crate::table::{Bytes, Table};
}
