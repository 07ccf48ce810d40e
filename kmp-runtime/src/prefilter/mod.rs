//! Prefilters: vector code that finds where a match may start, far faster than a machine could.
//!
//! Everything that this folder exports is safe to call, with any needle and any text.

#![allow(unsafe_code)]

pub(crate) mod one;
mod rarity;
pub(crate) mod set;

#[cfg(feature = "alloc")]
pub(crate) use rarity::COMMONNESS;

use crate::instrument;
use crate::simd::{Baseline, InstructionSet, Vector};

/// Whether searches have a prefilter. A microcontroller has no vectors and little flash, and the
/// machine alone is a small fraction of the size. CI sets the `cfg`, to run that code.
pub(crate) const SCANS: bool = !(cfg!(__kmp_machine_alone)
    || (cfg!(target_os = "none")
        && usize::BITS < 64
        && matches!(<Baseline as Vector>::SET, InstructionSet::Word)));

/// Whether a search's first steps are compiled into its caller. With debug assertions the caller's
/// crate may be unoptimised while this one is not, so the sooner it is left the better.
pub(crate) const INLINES: bool =
    (!cfg!(debug_assertions) || instrument::IS_ACTIVE) && !cfg!(unoptimised);
