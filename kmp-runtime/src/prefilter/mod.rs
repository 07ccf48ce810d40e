//! The scan: finds matches with vectors, and calls the machine where it must. All of the crate's
//! `unsafe` code is in this folder, and everything that it exports is safe.
//!
//! | From the bottom | Holds |
//! |---|---|
//! | `needle` | a needle as data, with its probes |
//! | `kernel` | the one loop that tests probes, and the comparison of what passes them |
//! | `routes` | the ways through a text, and the choice among them |
//! | `first`, `matches`, `tail` | what the layers above call |

#![allow(unsafe_code)]

mod batch;
mod first;
mod kernel;
mod matches;
mod mode;
mod needle;
mod query;
mod routes;
pub(crate) mod set;
mod tail;
mod tuning;

pub(crate) use first::{first_match, has_match};
pub(crate) use matches::Matches;
#[cfg(feature = "alloc")]
pub(crate) use needle::COMMONNESS;
pub use needle::Needle;
pub use query::Query;
pub(crate) use query::{Backward, Forward, Lent};
pub(crate) use tail::{first_bytes, partial_starts};
pub(crate) use tuning::TINY_CHUNK;

use crate::simd::{Baseline, InstructionSet, Vector};

/// Whether streams, and searches for one needle, scan. A microcontroller has no vectors and little
/// flash, and the machine alone is a small fraction of the size. CI sets the `cfg`, to run that code.
pub(crate) const SCANS: bool = !(cfg!(__kmp_machine_alone)
    || (cfg!(target_os = "none")
        && usize::BITS < 64
        && matches!(<Baseline as Vector>::SET, InstructionSet::Word)));
