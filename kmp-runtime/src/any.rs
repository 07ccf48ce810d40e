//! Search for any of several needles, which may have a class of bytes at each position.
//!
//! `kmp_any!` makes a [`Matcher`] at compile time, and `Finder` is the one made at run time. A
//! match is the leftmost; of those, the longest; of those, the needle listed first.
//!
//! ```
//! let line_end = const_kmp::kmp_any!("\r" | "\n" | "\r\n");
//! let found = line_end.find("one\r\ntwo").unwrap();
//! assert_eq!((found.range(), found.needle_index()), (3..5, 2));
//! ```

#[cfg(feature = "alloc")]
pub use crate::set::{Dynamic, Error, Finder, FinderBuilder};
pub use crate::set::{
    Feed, FindIter, FindOverlappingIter, FindWordIter, Match, MatchKind, Matcher, Pattern, Stream,
};
#[cfg(feature = "tokio")]
pub use crate::tools::codec::set::Codec;
#[cfg(feature = "std")]
pub use crate::tools::reader::set::{FindInReader, ReplacingReader};
pub use crate::tools::split::set::Split;
pub use crate::tools::splitter::set::{Piece, Pieces, Splitter};
