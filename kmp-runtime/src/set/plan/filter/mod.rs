//! Chooses the scan's probes, from a guess at how often each byte comes in a text. A poor guess
//! costs speed alone, and little of that, since a long search moves between the rungs.

mod groups;
mod hashes;
mod ladder;
mod odds;
mod rungs;
mod spans;

pub(super) use ladder::plan;
