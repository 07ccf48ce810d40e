//! Searches of a whole text. The scan lists candidates, comparisons settle them, and the machine
//! takes over wherever comparing would not be linear.

mod backward;
mod compare;
mod first;
mod forward;
mod overlaps;

pub(crate) use backward::{last, last_where};
pub(super) use compare::{Credit, Overdrawn, longest_at};
pub(crate) use first::{first, has_match};
pub(crate) use forward::Search;
pub(crate) use overlaps::Overlaps;
