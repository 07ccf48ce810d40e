//! The prefilter of a set: lists the positions where a match may start, and misses none.
//!
//! | Part | Takes | Tests |
//! |---|---|---|
//! | `teddy` | up to some dozens of needles | a few offsets, by byte shuffles |
//! | `qgrams` | hundreds and more | hashes of several bytes, by Shift-Or |
//! | `anchors` | of those, the ones with classes | the needles whose fixed bytes the q-grams found |
//! | `ranges` | Teddy's needles, where there is no shuffle or no time for a call | a few ranges of bytes |
//! | `gate` | any set whose needles all have a rare byte | that byte, before the other parts run |
//!
//! A long list has both of the first two, and a position passes if either passes it. Teddy then
//! takes the needles that are too short for a q-gram, so they do not blunt the rest. A list of some
//! dozens may have both for all its needles, and a long search then finds out which is quicker.

mod anchors;
mod candidates;
mod gate;
mod levels;
mod list;
mod pieces;
mod qgrams;
mod ranges;
mod teddy;
mod whole;
mod window;

pub use anchors::Anchors;
#[cfg(feature = "alloc")]
pub(crate) use anchors::Entry;
pub(crate) use candidates::Candidates;
pub use gate::Gate;
#[cfg(feature = "alloc")]
pub(crate) use levels::FALSE_CANDIDATE_COST;
pub use levels::Levels;
pub(crate) use levels::Tuner;
pub use qgrams::QGrams;
pub use ranges::Ranges;
pub use teddy::{NearTeddy, Teddy, Test};
pub use whole::Prefilter;
pub(crate) use window::Window;
