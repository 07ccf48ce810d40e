//! What is built on the matchers: splitting, replacing, readers and a codec.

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

#[cfg(feature = "tokio")]
pub use codec::Codec;
#[cfg(feature = "std")]
pub use reader::{FindInReader, ReplacingReader};
pub use split::Split;
pub use splitter::{Piece, Pieces, Splitter};
pub use text::Text;
