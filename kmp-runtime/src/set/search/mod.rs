//! The searches of a set. The prefilter lists candidates, each is verified, and the machine takes
//! over wherever verifying would not be linear or cannot tell.

mod anchored;
mod backward;
mod batch;
mod first;
mod forward;
mod turn;
mod verify;
mod whole;
mod words;

pub(crate) use anchored::{exact, prefix, suffix};
pub(crate) use backward::{last, last_where};
pub(crate) use first::{first, has_match};
pub(crate) use forward::{Search, first_possible_start};
pub(crate) use whole::{ByRule, Overlaps};
pub(crate) use words::Words;
