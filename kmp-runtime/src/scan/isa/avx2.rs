//! AVX2, with the bit instructions that came with it.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256,
    _mm256_permute4x64_epi64, _mm256_shuffle_epi8,
};
use core::mem::transmute;

use super::{InstructionSet, Vector};

macro_rules! has_all {
    ($has:ident) => {
        $has!("avx2") && $has!("bmi1") && $has!("bmi2") && $has!("lzcnt") && $has!("popcnt")
    };
}

/// Whether the processor has every feature that `dispatch!` enables.
#[inline(always)]
pub(super) fn is_supported() -> bool {
    macro_rules! compiled_with {
        ($feature:literal) => {
            cfg!(target_feature = $feature)
        };
    }
    has_all!(compiled_with) || is_detected()
}

#[cfg(not(feature = "std"))]
fn is_detected() -> bool {
    false
}

/// Caches the five answers as one.
#[cfg(feature = "std")]
#[inline(always)]
fn is_detected() -> bool {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
    use std::is_x86_feature_detected;

    const UNKNOWN: u8 = 2;
    static DETECTED: AtomicU8 = AtomicU8::new(UNKNOWN);

    #[cold]
    fn detect() -> bool {
        let detected = has_all!(is_x86_feature_detected);
        DETECTED.store(detected.into(), Relaxed);
        detected
    }

    let known = DETECTED.load(Relaxed);
    known == 1 || (known == UNKNOWN && detect())
}

#[derive(Clone, Copy)]
pub(in crate::scan) struct Avx2(__m256i);

impl Vector for Avx2 {
    const SET: InstructionSet = InstructionSet::Avx2;
    const LANES: usize = 32;

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        // SAFETY: any 32 bytes are a vector.
        Self(unsafe { transmute::<[u8; 32], __m256i>([byte; 32]) })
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

    #[inline(always)]
    fn reversed_bits(self) -> u64 {
        const REVERSED: [u8; 16] = [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
        const SWAP_HALVES: i32 = 0b01_00_11_10;
        // SAFETY: `self` proves AVX2, and any 32 bytes are a vector.
        Self(unsafe {
            let order = transmute::<[[u8; 16]; 2], __m256i>([REVERSED; 2]);
            _mm256_permute4x64_epi64::<SWAP_HALVES>(_mm256_shuffle_epi8(self.0, order))
        })
        .bits()
    }
}
