//! NEON on little-endian 64-bit ARM.

use core::arch::aarch64::{
    uint8x16_t, vaddlvq_u8, vaddq_u8, vandq_u8, vceqq_u8, vcltq_s8, vdupq_n_u8, vextq_u8,
    vgetq_lane_u16, vgetq_lane_u64, vld1q_u8, vorrq_u8, vpaddq_u8, vpmaxq_u8, vqtbl1q_u8,
    vreinterpretq_s8_u8, vreinterpretq_u16_u8, vreinterpretq_u64_u8, vshrq_n_u8, vsubq_u8,
    vtstq_u8,
};

use super::vector::{Classes, Counters, InstructionSet, Splice, Vector, with_constant_count};

pub(crate) use {Neon as Baseline, Neon as Wide, Neon as Widest};

#[derive(Clone, Copy)]
pub(crate) struct Neon(uint8x16_t);

impl Vector for Neon {
    const SET: InstructionSet = InstructionSet::Neon;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for 16 bytes, and this load needs no alignment.
        Self(unsafe { vld1q_u8(from) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    /// NEON cannot gather a bit from each lane, so each hit keeps its weight and neighbours add up.
    #[inline(always)]
    fn bits(self) -> u64 {
        const WEIGHTS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        // SAFETY: the target has NEON, and `WEIGHTS` holds the 16 bytes that are loaded.
        unsafe {
            let ones = vandq_u8(self.0, vld1q_u8(WEIGHTS.as_ptr()));
            let twos = vpaddq_u8(ones, ones);
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u16::<0>(vreinterpretq_u16_u8(vpaddq_u8(fours, fours))) as u64
        }
    }

    #[inline(always)]
    fn any(self) -> bool {
        // SAFETY: this file is compiled only for targets with NEON.
        unsafe { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpmaxq_u8(self.0, self.0))) != 0 }
    }
}

impl Counters for Neon {
    /// A hit is -1.
    #[inline(always)]
    fn count(self, hits: Self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vsubq_u8(self.0, hits.0) })
    }

    #[inline(always)]
    fn total(self) -> usize {
        // SAFETY: this file is compiled only for targets with NEON.
        unsafe { vaddlvq_u8(self.0) as usize }
    }
}

impl Classes for Neon {
    const SHUFFLES: bool = true;

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.both(other)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vaddq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vshrq_n_u8::<4>(self.0) })
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vcltq_s8(vreinterpretq_s8_u8(self.0), vreinterpretq_s8_u8(other.0)) })
    }

    #[inline(always)]
    fn nonzero(self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vtstq_u8(self.0, self.0) })
    }

    /// An index of 16 or more gives 0.
    #[inline(always)]
    unsafe fn look_up(self, table: Self) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vqtbl1q_u8(table.0, self.and(Self::splat(0x8F)).0) })
    }
}

impl Splice for Neon {
    #[inline(always)]
    fn after(self, earlier: Self, count: usize) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        with_constant_count!(count, |COUNT, REST| Self(unsafe {
            vextq_u8::<REST>(earlier.0, self.0)
        }))
    }
}
