//! Eight bytes in an integer, for every other processor.

// Where the target has vectors, only the tests use this.
#![cfg_attr(not(all(debug_assertions, feature = "std")), allow(dead_code))]

use super::{InstructionSet, Vector};

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x80 * ONES;

/// Lane 0 is the lowest byte, in either byte order. A hit is a zero byte.
#[derive(Clone, Copy)]
pub(in crate::scan) struct Word(u64);

impl Word {
    /// The high bit of each lane that has no hit. No carry leaves a lane.
    #[inline(always)]
    fn misses(self) -> u64 {
        (((self.0 & !HIGH_BITS) + !HIGH_BITS) | self.0) & HIGH_BITS
    }
}

impl Vector for Word {
    const SET: InstructionSet = InstructionSet::Word;
    const LANES: usize = 8;

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        Self(byte as u64 * ONES)
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for 8 bytes, and an array of bytes needs no alignment.
        Self(u64::from_le_bytes(unsafe { *from.cast() }))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        self.or(other)
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        Self(self.misses() & other.misses())
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // Moves the high bit of lane `i` to bit `56 + i`; no two partial products meet.
        const GATHER: u64 = 0x0002_0408_1020_4081;
        (self.misses() ^ HIGH_BITS).wrapping_mul(GATHER) >> 56
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.misses() != HIGH_BITS
    }
}
