//! The planner: from needles to the tables that the searches read, in time and space linear in the
//! needles' total length. The macro runs it while compiling, and a finder at run time.
//!
//! It is compiled once, here. The readers of signatures and lists are `#[inline]`, so only the programs
//! that call them compile them. Helpers with many callers are `#[inline(never)]`: the optimiser would
//! unroll each copy, which costs build time and size and gains a planner little.

mod class;
mod classes;
mod error;
#[cfg(feature = "unicode")]
mod fold;
mod hex;
mod lines;
mod needle;
mod prefilter;
mod set;
mod trie;
mod view;

pub use class::Class;
pub use error::Error;
pub use hex::{HexError, parse_hex};
pub use lines::parse_lines;
pub use needle::{MAX_POSITIONS, Needle};
pub use set::Plan;
pub(super) use set::TOO_MANY_BYTES;
pub use view::{Machine, Position, State};
