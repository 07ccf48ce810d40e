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
//! | `needle`, `search` | a needle with its probes; a needle against a text, and their comparison |
//! | `probes` | the one test of probes, on any vector |
//! | `short`, `seek`, `list`, `count` | its loops: none, to the next candidate, over every block, and to count a byte |
//! | `batch`, `verify`, `tuner` | candidates in blocks, their comparison on a work budget, and what the false ones teach |
//! | `qgrams`, `periods` | skips, for long and for periodic needles |
//! | `start`, `scan` | what the layers above call: the start of a search, and the rest of a long one |

mod batch;
mod count;
mod list;
mod needle;
mod periods;
mod plain;
mod probes;
mod qgrams;
mod scan;
mod search;
mod seek;
mod short;
mod start;
mod tuner;
mod verify;

pub(crate) use count::count_byte;
pub use needle::Needle;
pub use plain::Plain;
pub(crate) use plain::bytes_of;
pub(crate) use scan::Scan;
pub(crate) use seek::Prefilter;
pub(crate) use start::{
    NeedleSource, Stop, find_in_one_vector, find_near, first_bytes, partial_starts, seek_near,
    short_matches,
};
