//! The planner: from needles to the tables that the searches read, in time linear in the needles'
//! total length. The macro runs it while compiling, and a finder at run time.
//!
//! Its functions are `#[inline]` so that a program which has no set does not compile them.

mod class;
mod comparisons;
mod error;
mod filter;
#[cfg(feature = "unicode")]
mod fold;
mod hex;
mod lines;
mod needle;
mod outline;
mod set;
mod shift;
mod trie;
mod view;

pub use class::Class;
pub use error::Error;
pub use hex::{HexError, parse_hex};
pub use lines::parse_lines;
pub use needle::{MAX_POSITIONS, Needle, ranked};
pub use set::Plan;
pub(super) use set::Tables;
pub use view::{Machine, Position, State};
