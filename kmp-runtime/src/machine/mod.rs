//! The machine of Knuth, Morris and Pratt ("Fast pattern matching in strings", 1977): failure
//! tables, the machine that they drive, and what a stream remembers. It never moves back in the text.
//!
//! A state is the number of needle elements matched so far. Every machine, generated or not, is a
//! function `resume(state, text) -> (state, taken)`. It starts in a state below the needle's
//! length, takes elements from the front of `text`, and stops when
//!
//! - the state reaches the needle's length, which is a match;
//! - an element leaves it in state 0, where the prefilter is faster; or
//! - the text ends.

mod borders;
mod held;
mod state;
mod strides;
mod table;

pub(crate) use borders::fill_byte_borders;
#[cfg(feature = "alloc")]
pub(crate) use borders::short_borders;
pub use borders::{Borders, fill_borders};
pub(crate) use held::Held;
#[cfg(feature = "alloc")]
pub(crate) use held::{Shared, shared_table};
pub(crate) use state::State;
pub(crate) use strides::resume_forward;
pub use table::resume_by_table;
pub(crate) use table::resume_bytes;
