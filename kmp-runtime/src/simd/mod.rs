//! The instruction sets. Each is one file that implements the traits in `vector`.
//!
//! A vector is made only by `unsafe` functions, so holding one proves that the processor supports it.

#![allow(unsafe_code)]

pub(crate) mod block;
mod choice;
#[cfg(all(feature = "__instruments", debug_assertions))]
mod forced;
// The target's own vectors: `Baseline`, which all of its processors have, then `Wide` and `Widest`.
// Unoptimised, each intrinsic is a chain of calls, and plain integers are twice as fast. An x86-64
// with no operating system has soft floats, which cannot hold a vector even with `+sse2`.
#[cfg_attr(
    all(
        not(unoptimised),
        target_arch = "x86_64",
        target_feature = "sse2",
        not(any(target_os = "none", target_os = "uefi"))
    ),
    path = "x86/mod.rs"
)]
#[cfg_attr(
    all(
        not(unoptimised),
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(not(unoptimised), target_arch = "wasm32", target_feature = "simd128"),
    path = "simd128.rs"
)]
mod native;
pub(crate) mod shuffling;
#[cfg(any(test, all(feature = "__instruments", debug_assertions, target_arch = "x86_64")))]
mod software;
#[cfg(test)]
mod tests;
pub(crate) mod unroll;
mod vector;
mod word;

pub(crate) use block::{BLOCK, Block};
pub(crate) use choice::{PerTier, Tier, per_tier, tiers, with_bit_instructions};
#[cfg(all(feature = "__instruments", debug_assertions))]
pub use forced::with_instruction_set;
pub(crate) use native::Baseline;
pub(crate) use shuffling::{Shuffling, per_shuffle};
pub use vector::InstructionSet;
pub(crate) use vector::{Classes, Counters, Splice, Vector, enter};
