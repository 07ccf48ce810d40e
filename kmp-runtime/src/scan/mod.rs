//! The scan: finds matches with vectors, and calls the machine where it must. All of the crate's
//! `unsafe` code is in this folder, and everything that it exports is safe.
//!
//! A search goes only as far down this list as its text makes it:
//!
//! | Route | Covers | Probes |
//! |---|---|---|
//! | `one_load`, `short` | a text of up to 64 bytes, or positions | 3, or 2 |
//! | `near` | the start of a longer one, up to the first match | 1 to 3 |
//! | `rest` | what that leaves an iterator, if at most 4,096 positions | 3 |
//! | `far` | everything else, in batches | 1 to 12, learnt from the text |
//!
//! All test their probes with the one kernel in `sieve`, over the trait in `isa`.

#![allow(unsafe_code)]

mod batch;
mod block;
mod compare;
mod far;
mod isa;
mod matches;
mod mode;
mod near;
mod needle;
#[cfg(avx512)]
mod one_load;
mod rarity;
mod rest;
mod route;
mod search;
pub(crate) mod set;
mod short;
mod sieve;
mod tuning;

pub(crate) use block::{BLOCK, Block};
pub use isa::InstructionSet;
pub(crate) use matches::Matches;
pub use needle::Needle;
#[cfg(feature = "alloc")]
pub(crate) use rarity::COMMONNESS;
pub(crate) use route::{first_bytes, first_match};

/// Whether streams scan. On bare metal with no vectors flash is dearer than time, and the machine
/// alone is a small fraction of the size.
pub(crate) const STREAMS_SCAN: bool = !(cfg!(target_os = "none")
    && matches!(<isa::Baseline as isa::Vector>::SET, InstructionSet::Word));
