//! The search of a whole text, written once for either direction and either binding time.
//!
//! The prefilter finds the matches. Where comparing its candidates would not be linear, the machine
//! of Knuth, Morris and Pratt takes a turn; on a microcontroller it takes the whole text.

mod cursor;
mod first;
mod matches;

pub(super) use first::{first_position, last_offset};
pub(crate) use matches::Matches;
