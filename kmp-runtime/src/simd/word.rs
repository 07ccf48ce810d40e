//! SWAR: bytes side by side in an integer, for every other processor and for builds that are not
//! optimised. No operation carries from one byte into the next.

// Where the target has vectors, only the tests use this.
#![cfg_attr(not(all(feature = "__instruments", debug_assertions)), allow(dead_code))]

use super::vector::{Classes, Counters, InstructionSet, Splice, Vector};

const ONES: u128 = u128::from_ne_bytes([1; 16]);
const HIGH_BITS: u128 = 0x80 * ONES;
const LOW_BITS: u128 = !HIGH_BITS;

/// Two or four machine words, so that every `Baseline` has 16 lanes. Lane 0 is the lowest byte, in
/// either byte order. A hit is a zero byte.
#[derive(Clone, Copy)]
pub(crate) struct Word(u128);

impl Word {
    /// The high bit of each lane that has no hit. No carry leaves a lane.
    #[inline(always)]
    fn misses(self) -> u128 {
        ((self.0 & LOW_BITS).wrapping_add(LOW_BITS) | self.0) & HIGH_BITS
    }
}

impl Vector for Word {
    const SET: InstructionSet = InstructionSet::Word;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        let half = (byte as u64 * ONES as u64) as u128;
        Self(half << 64 | half)
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // Unlike `from_le_bytes`, this is no call when unoptimised.
        #[repr(C, packed)]
        struct Unaligned(u128);
        // SAFETY: the caller vouches for 16 bytes, and a packed type needs no alignment.
        let word = unsafe { (*(from as *const Unaligned)).0 };
        Self(if cfg!(target_endian = "little") { word } else { word.swap_bytes() })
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
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        Self(self.misses() & other.misses())
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // In each half, moves the high bit of lane `i` to bit `56 + i`; no two partial products meet.
        const GATHER: u64 = 0x0002_0408_1020_4081;
        let hits = self.misses() ^ HIGH_BITS;
        ((hits as u64).wrapping_mul(GATHER) >> 56)
            | (((hits >> 64) as u64).wrapping_mul(GATHER) >> 56 << 8)
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.misses() != HIGH_BITS
    }
}

impl Counters for Word {
    #[inline(always)]
    fn count(self, hits: Self) -> Self {
        Self(self.0 + ((hits.misses() ^ HIGH_BITS) >> 7))
    }

    #[inline(always)]
    fn total(self) -> usize {
        const EACH_PAIR: u64 = 0x0001_0001_0001_0001;
        let pairs = |half: u64| (half & (0xFF * EACH_PAIR)) + ((half >> 8) & (0xFF * EACH_PAIR));
        let sums = pairs(self.0 as u64) + pairs((self.0 >> 64) as u64);
        (sums.wrapping_mul(EACH_PAIR) >> 48) as usize
    }
}

impl Classes for Word {
    const SHUFFLES: bool = false;

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(((self.0 & LOW_BITS) + (other.0 & LOW_BITS)) ^ ((self.0 ^ other.0) & HIGH_BITS))
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        Self((self.0 >> 4) & (0x0F * ONES))
    }

    /// The signs decide if they differ, and otherwise a borrow from the low bits.
    #[inline(always)]
    fn less(self, other: Self) -> Self {
        let (no_borrow, differ) = ((self.0 | HIGH_BITS) - (other.0 & LOW_BITS), self.0 ^ other.0);
        Self(((differ & other.0) | (!differ & no_borrow)) & HIGH_BITS)
    }

    #[inline(always)]
    fn nonzero(self) -> Self {
        Self(self.misses() ^ HIGH_BITS)
    }

    #[inline]
    unsafe fn look_up(self, table: Self) -> Self {
        let entry = |byte: u8| table.0.to_le_bytes()[usize::from(byte % 16)];
        let lanes = self.0.to_le_bytes().map(|byte| if byte.is_ascii() { entry(byte) } else { 0 });
        Self(u128::from_le_bytes(lanes))
    }
}

impl Splice for Word {
    #[inline(always)]
    fn after(self, earlier: Self, count: usize) -> Self {
        Self(self.0 << (8 * count) | earlier.0 >> (128 - 8 * count))
    }
}
