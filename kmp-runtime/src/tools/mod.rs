//! What is built on the matchers: splitting, replacing, readers and a codec.
//!
//! Each is written once. `split::cut` and `splitter::cutter` take the matches of any search, and the
//! readers and the codec take any `Chunked` stream. The files `one` and `set` only give them the
//! public names and types of each kind of matcher.

#[cfg(feature = "std")]
mod chunked;
#[cfg(feature = "tokio")]
pub(crate) mod codec;
#[cfg(feature = "std")]
pub(crate) mod reader;
pub(crate) mod split;
pub(crate) mod splitter;
mod text;

#[cfg(feature = "tokio")]
pub use codec::Codec;
#[cfg(feature = "std")]
pub use reader::{FindInReader, ReplacingReader};
pub use split::one::Split;
pub use splitter::one::{Piece, Pieces, Splitter};
pub use text::Text;
