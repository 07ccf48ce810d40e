//! The tools for sets. Splitting, replacing, the readers and the codec are those of one needle, run
//! on a set's matches.

#[cfg(feature = "tokio")]
mod codec;
mod pieces;
#[cfg(feature = "std")]
mod reader;
mod split;
mod splitter;

#[cfg(feature = "tokio")]
pub use codec::Codec;
pub use pieces::{Piece, Pieces};
#[cfg(feature = "std")]
pub use reader::{FindInReader, ReplacingReader};
pub use split::Split;
pub use splitter::Splitter;
