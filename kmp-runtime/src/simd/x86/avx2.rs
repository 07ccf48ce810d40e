//! AVX2, with the bit instructions that came with it.

use core::arch::x86_64::{
    __m128i, __m256i, _mm256_add_epi8, _mm256_and_si256, _mm256_broadcastsi128_si256,
    _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_movemask_epi8, _mm256_or_si256, _mm256_sad_epu8,
    _mm256_set_m128i, _mm256_set1_epi8, _mm256_setzero_si256, _mm256_shuffle_epi8,
    _mm256_srli_epi16, _mm256_sub_epi8, _mm256_xor_si256,
};
use core::mem::transmute;

use super::features::has;
use super::sse2::Sse2;
use crate::simd::vector::{Classes, Counters, InstructionSet, Vector};

#[derive(Clone, Copy)]
pub(crate) struct Avx2(pub(super) __m256i);

impl Vector for Avx2 {
    const SET: InstructionSet = InstructionSet::Avx2;
    const LANES: usize = 32;

    #[inline(always)]
    fn is_supported() -> bool {
        has!("avx2" "bmi1" "bmi2" "lzcnt" "popcnt")
    }

    #[inline(never)]
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
    unsafe fn enter<A, B, C, R>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> R) -> R {
        work(a, b, c)
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        // SAFETY: the caller vouches for AVX2.
        Self(unsafe { _mm256_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for 32 bytes, and an array of bytes needs no alignment.
        Self(unsafe { transmute::<[u8; 32], __m256i>(*from.cast()) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_movemask_epi8(self.0) as u32 as u64 }
    }
}

impl Counters for Avx2 {
    /// A hit is -1.
    #[inline(always)]
    fn count(self, hits: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_sub_epi8(self.0, hits.0) })
    }

    #[inline(always)]
    fn total(self) -> usize {
        // SAFETY: `self` proves AVX2, and any bits are integers.
        let [a, b, c, d]: [u64; 4] =
            unsafe { transmute(_mm256_sad_epu8(self.0, _mm256_setzero_si256())) };
        (a + b + c + d) as usize
    }
}

impl Classes for Avx2 {
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        // SAFETY: the caller vouches for AVX2, and any 16 bytes are half a vector.
        Self(unsafe { _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(*bytes)) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.both(other)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self(_mm256_srli_epi16::<4>(self.0)).and(Self::splat(0x0F)) }
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_cmpgt_epi8(other.0, self.0) })
    }

    /// In this form the optimiser tests several vectors at once.
    #[inline(always)]
    fn nonzero(self) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe { Self(_mm256_xor_si256(self.equal(Self::splat(0)).0, Self::splat(0xFF).0)) }
    }

    #[inline(always)]
    unsafe fn look_up(self, table: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_shuffle_epi8(table.0, self.0) })
    }

    #[inline(always)]
    unsafe fn load_until(text: &[u8], at: usize) -> Self {
        // SAFETY: the caller's promises are those of each half.
        Self(unsafe {
            _mm256_set_m128i(Sse2::load_until(text, at + 16).0, Sse2::load_until(text, at).0)
        })
    }
}
