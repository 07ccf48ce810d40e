//! The rare-byte prefilter, for one needle.
//!
//! A *probe* tests one byte of the needle at many positions at once. A position that passes a few
//! probes is a *candidate*, which is then compared with the needle. This is Wojciech Muła's "generic
//! SIMD" search, with probes on bytes that are likely to be rare, as in the memchr crate.
//!
//! ```text
//! text         a cat, a cab     needle: cab
//! `c` at +0    ..x......x..
//! `b` at +2    .........x..
//! candidates   .........x..
//! ```
//!
//! No match is ever lost. What a long search learns from its text changes only its speed.
//!
//! | From the bottom | Holds |
//! |---|---|
//! | `needle`, `source`, `search` | a needle with its probes; who supplies it; a needle against a text |
//! | `probes` | the one test of probes, on any vector |
//! | `short`, `near`, `seek`, `list`, `count` | its loops: none, to a near candidate, to a far one, over every block, and to count a byte |
//! | `qgrams`, `periods` | skips, for long and for periodic needles |
//! | `batch`, `verify`, `tuner` | candidates in blocks; their comparison, on a work budget; what the false ones teach |
//! | `start`, `untuned`, `scan`, `tail` | what a search calls, in the order of the text |

mod batch;
mod count;
mod list;
mod near;
mod needle;
mod periods;
mod plain;
mod probes;
mod qgrams;
mod scan;
mod search;
mod seek;
mod short;
mod source;
mod start;
mod tail;
mod tuner;
mod untuned;
mod verify;

pub(crate) use count::count_byte;
pub use needle::Needle;
pub use plain::Plain;
pub(crate) use plain::bytes_of;
pub(crate) use scan::Scan;
pub(crate) use search::Stop;
pub(crate) use seek::Prefilter;
pub(crate) use source::NeedleSource;
#[cfg(feature = "alloc")]
pub(crate) use start::find_in_one_vector;
pub(crate) use start::{find_in_first_stretch, find_near, short_matches};
pub(crate) use tail::{first_bytes, partial_starts};
pub(crate) use untuned::seek_untuned;
