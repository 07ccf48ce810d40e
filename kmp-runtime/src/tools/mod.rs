//! What is built on the matchers: splitting, replacing, readers and a codec. Sets of needles
//! use the same code, through `cut` and `Chunked`.

#[cfg(feature = "std")]
mod chunked;
#[cfg(feature = "tokio")]
mod codec;
mod cut;
#[cfg(feature = "std")]
mod reader;
mod split;
mod splitter;
mod text;

#[cfg(feature = "std")]
pub(crate) use chunked::Chunked;
#[cfg(feature = "tokio")]
pub use codec::Codec;
pub(crate) use cut::Uncut;
#[cfg(feature = "alloc")]
pub(crate) use cut::replace;
#[cfg(feature = "std")]
pub(crate) use reader::Replacer;
#[cfg(feature = "std")]
pub use reader::{FindInReader, ReplacingReader};
pub use split::Split;
pub(crate) use splitter::Recent;
pub use splitter::{Piece, Pieces, Splitter};
pub(crate) use text::Slice;
pub use text::Text;
