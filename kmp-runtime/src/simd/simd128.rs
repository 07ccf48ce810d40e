//! WebAssembly's `simd128`.

use core::arch::wasm32::{
    i8x16_lt, u8x16_add, u8x16_bitmask, u8x16_eq, u8x16_ne, u8x16_shr, u8x16_splat, u8x16_sub,
    u8x16_swizzle, u16x8_extadd_pairwise_u8x16, u32x4_extadd_pairwise_u16x8,
    u32x4_extract_lane as lane, v128, v128_and, v128_any_true, v128_load, v128_or,
};

use super::vector::{Classes, Counters, InstructionSet, LANE_NUMBERS, Splice, Vector};

pub(crate) use {Simd128 as Baseline, Simd128 as Wide, Simd128 as Widest};

#[derive(Clone, Copy)]
pub(crate) struct Simd128(v128);

impl Vector for Simd128 {
    const SET: InstructionSet = InstructionSet::Simd128;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for 16 bytes, and this load needs no alignment.
        Self(unsafe { v128_load(from.cast()) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(u8x16_eq(self.0, other.0))
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        u8x16_bitmask(self.0) as u64
    }

    #[inline(always)]
    fn any(self) -> bool {
        v128_any_true(self.0)
    }
}

impl Counters for Simd128 {
    /// A hit is -1.
    #[inline(always)]
    fn count(self, hits: Self) -> Self {
        Self(u8x16_sub(self.0, hits.0))
    }

    #[inline(always)]
    fn total(self) -> usize {
        let sums = u32x4_extadd_pairwise_u16x8(u16x8_extadd_pairwise_u8x16(self.0));
        (lane::<0>(sums) + lane::<1>(sums) + lane::<2>(sums) + lane::<3>(sums)) as usize
    }
}

impl Classes for Simd128 {
    const SHUFFLES: bool = true;

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.both(other)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(u8x16_add(self.0, other.0))
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        Self(u8x16_shr(self.0, 4))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        Self(i8x16_lt(self.0, other.0))
    }

    #[inline(always)]
    fn nonzero(self) -> Self {
        Self(u8x16_ne(self.0, u8x16_splat(0)))
    }

    /// An index of 16 or more gives 0.
    #[inline(always)]
    unsafe fn look_up(self, table: Self) -> Self {
        Self(u8x16_swizzle(table.0, v128_and(self.0, u8x16_splat(0x8F))))
    }
}

impl Splice for Simd128 {
    /// An index that is out of range gives 0.
    #[inline(always)]
    fn after(self, earlier: Self, count: usize) -> Self {
        // SAFETY: this file is compiled only for targets with simd128.
        let from =
            |first: usize| unsafe { Self::repeat(&LANE_NUMBERS).add(Self::splat(first as u8)).0 };
        Self(u8x16_swizzle(earlier.0, from(16 - count)))
            .or(Self(u8x16_swizzle(self.0, from(256 - count))))
    }
}
