//! SSE2, which every x86-64 has.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8,
    _mm_or_si128, _mm_sad_epu8, _mm_set1_epi8, _mm_setzero_si128, _mm_shuffle_epi8, _mm_slli_si128,
    _mm_srli_epi16, _mm_srli_si128, _mm_sub_epi8, _mm_xor_si128,
};
use core::mem::transmute;

use crate::simd::vector::{Classes, Counters, InstructionSet, Splice, Vector, with_constant_count};

#[derive(Clone, Copy)]
pub(crate) struct Sse2(pub(super) __m128i);

impl Vector for Sse2 {
    const SET: InstructionSet = InstructionSet::Sse2;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for 16 bytes, and an array of bytes needs no alignment.
        Self(unsafe { transmute::<[u8; 16], __m128i>(*from.cast()) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // SAFETY: this file is compiled only for targets with SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 as u64 }
    }
}

impl Counters for Sse2 {
    /// A hit is -1.
    #[inline(always)]
    fn count(self, hits: Self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        Self(unsafe { _mm_sub_epi8(self.0, hits.0) })
    }

    #[inline(always)]
    fn total(self) -> usize {
        // SAFETY: this file is compiled only for targets with SSE2, and any bits are integers.
        let [a, b]: [u64; 2] = unsafe { transmute(_mm_sad_epu8(self.0, _mm_setzero_si128())) };
        (a + b) as usize
    }
}

impl Classes for Sse2 {
    const SHUFFLES: bool = false;

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.both(other)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        Self(unsafe { _mm_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        unsafe { Self(_mm_srli_epi16::<4>(self.0)).and(Self::splat(0x0F)) }
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        Self(unsafe { _mm_cmpgt_epi8(other.0, self.0) })
    }

    #[inline(always)]
    fn nonzero(self) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        unsafe { Self(_mm_xor_si128(self.equal(Self::splat(0)).0, Self::splat(0xFF).0)) }
    }

    #[inline(always)]
    unsafe fn look_up(self, table: Self) -> Self {
        // SAFETY: the caller vouches for AVX2, which includes SSSE3.
        Self(unsafe { _mm_shuffle_epi8(table.0, self.0) })
    }
}

impl Splice for Sse2 {
    #[inline(always)]
    fn after(self, earlier: Self, count: usize) -> Self {
        // SAFETY: this file is compiled only for targets with SSE2.
        with_constant_count!(count, |COUNT, REST| unsafe {
            Self(_mm_or_si128(_mm_slli_si128::<COUNT>(self.0), _mm_srli_si128::<REST>(earlier.0)))
        })
    }
}
