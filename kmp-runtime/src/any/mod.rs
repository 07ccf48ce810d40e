//! Search for any of several needles, which may have a class of bytes at each position.
//!
//! `kmp_any!` makes a [`Matcher`] at compile time, and `Finder` is the one made at run time. A
//! match is the leftmost; of those, the longest; of those, the needle listed first.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! let line_end = const_kmp::any::Finder::new(["\r", "\n", "\r\n"]).unwrap();
//! let found = line_end.find("one\r\ntwo").unwrap();
//! assert_eq!((found.range(), found.needle_index()), (3..5, 2));
//! # }
//! ```

#[cfg(feature = "alloc")]
mod finder;
mod found;
mod iter;
mod machine;
mod matcher;
mod pattern;
#[cfg(feature = "alloc")]
mod plan;
mod search;
mod stream;
mod tables;
mod tools;

#[cfg(feature = "alloc")]
pub use finder::{Finder, FinderBuilder};
pub use found::Match;
pub use iter::{FindIter, FindOverlappingIter};
pub use matcher::Matcher;
#[cfg(feature = "alloc")]
pub use pattern::Dynamic;
pub use pattern::Pattern;
#[cfg(feature = "alloc")]
pub use plan::Error;
pub use stream::{Feed, Stream};
#[cfg(feature = "tokio")]
pub use tools::Codec;
#[cfg(feature = "std")]
pub use tools::{FindInReader, ReplacingReader};
pub use tools::{Piece, Pieces, Split, Splitter};

/// What expansions and the generator need.
pub(crate) mod private {
    #[cfg(feature = "alloc")]
    pub use super::finder::finder;
    pub use super::matcher::matcher;
    pub use super::pattern::{InlineRoom, Set, Several};
    #[cfg(feature = "alloc")]
    pub use super::plan::{
        Class, HexError, MAX_POSITIONS, Machine, Needle, Plan, Position, State, parse_hex, ranked,
    };
    pub use crate::one::Matcher as One;
}
