//! WebAssembly's `simd128`.

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_splat, v128, v128_and, v128_any_true, v128_load, v128_or,
};

use super::{InstructionSet, Vector};

#[derive(Clone, Copy)]
pub(in crate::scan) struct Simd128(v128);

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
