//! AVX-512, in which a vector is a whole block and a load can stop short.

#![allow(clippy::incompatible_msrv, reason = "`build.rs` leaves this file out for an older Rust")]

use core::arch::x86_64::{
    __m128i, __m512i, _bzhi_u64, _mm512_add_epi8, _mm512_and_si512, _mm512_broadcast_i32x4,
    _mm512_cmpge_epi8_mask, _mm512_maskz_loadu_epi8, _mm512_min_epu8, _mm512_movm_epi8,
    _mm512_or_si512, _mm512_set1_epi8, _mm512_shuffle_epi8, _mm512_srli_epi16,
    _mm512_testn_epi8_mask, _mm512_xor_si512,
};
use core::mem::transmute;

use super::avx2::Avx2;
use super::features::has;
use crate::instrument::precondition;
use crate::simd::vector::{Classes, InstructionSet, Vector};

/// A hit is a zero byte, so that a probe is one three-way logic instruction.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(__m512i);

impl Vector for Avx512 {
    const SET: InstructionSet = InstructionSet::Avx512;
    const LANES: usize = 64;

    /// VBMI2 is not used, but processors from before it slow their clocks for 512-bit instructions.
    #[inline(always)]
    fn is_supported() -> bool {
        Avx2::is_supported() && has!("fma" "f16c" "avx512f" "avx512bw" "avx512vbmi2")
    }

    #[inline(never)]
    #[target_feature(enable = "avx512bw,bmi1,bmi2,popcnt")]
    unsafe fn enter<A, B, C, R>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> R) -> R {
        work(a, b, c)
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        // SAFETY: the caller vouches for AVX-512.
        Self(unsafe { _mm512_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for 64 bytes, and an array of bytes needs no alignment.
        Self(unsafe { transmute::<[u8; 64], __m512i>(*from.cast()) })
    }

    #[inline(always)]
    unsafe fn load_short(text: &[u8]) -> Self {
        precondition!(text.len() <= Self::LANES);
        // SAFETY: the caller vouches for AVX-512. The lanes past the text are not read.
        Self(unsafe {
            _mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, text.len() as u32), text.as_ptr().cast())
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_or_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_xor_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn both(self, other: Self) -> Self {
        self.or(other)
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_min_epu8(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_testn_epi8_mask(self.0, self.0) }
    }
}

impl Classes for Avx512 {
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        // SAFETY: the caller vouches for AVX-512, and any 16 bytes are a quarter of a vector.
        Self(unsafe { _mm512_broadcast_i32x4(transmute::<[u8; 16], __m128i>(*bytes)) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_and_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: `self` proves AVX-512.
        unsafe { Self(_mm512_srli_epi16::<4>(self.0)).and(Self::splat(0x0F)) }
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_movm_epi8(_mm512_cmpge_epi8_mask(self.0, other.0)) })
    }

    #[inline(always)]
    fn nonzero(self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_movm_epi8(self.bits()) })
    }

    #[inline(always)]
    unsafe fn look_up(self, table: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_shuffle_epi8(table.0, self.0) })
    }

    #[inline(always)]
    unsafe fn load_until(text: &[u8], at: usize) -> Self {
        let from = at.min(text.len());
        // SAFETY: the caller vouches for AVX-512, and the slice has at most 64 bytes.
        unsafe { Self::load_short(text.get_unchecked(from..from + (text.len() - from).min(64))) }
    }
}
