//! The scan: finds matches with vectors, and calls the machine where it must. All of the crate's
//! `unsafe` code is in this folder, and everything that it exports is safe.
//!
//! A search takes one of three routes, by how far it has to look:
//!
//! | Route | Covers | Probes |
//! |---|---|---|
//! | [`short`] | a text of up to 64 positions | three, inlined for a literal |
//! | [`near`] | the next 512 positions | two, then two more |
//! | [`far`] | the rest, in batches | 1 to 12, learnt from the text |
//!
//! All three run the one kernel in [`sieve`]. None of them is for the empty needle.

#![allow(unsafe_code)]

mod batch;
mod block;
mod compare;
mod debt;
mod far;
mod hop;
mod isa;
mod leap;
mod matches;
mod near;
mod needle;
mod rarity;
mod rest;
mod route;
mod search;
mod short;
mod sieve;
mod sift;
mod tuner;
mod verify;

pub(crate) use block::{BLOCK, Block};
pub use isa::InstructionSet;
pub(crate) use matches::Matches;
pub use needle::Needle;
pub(crate) use route::{first_bytes, first_match};

/// Whether streams scan. On bare metal with no vectors flash is dearer than time, and the machine
/// alone is a small fraction of the size.
pub(crate) const STREAMS_SCAN: bool = !(cfg!(target_os = "none")
    && matches!(<isa::Baseline as isa::Vector>::SET, InstructionSet::Word));
