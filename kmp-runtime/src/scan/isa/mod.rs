//! The instruction sets, and the trait that each one implements.

#[cfg(sse2)]
mod avx2;
#[cfg(avx512)]
mod avx512;
mod choice;
#[cfg(neon)]
mod neon;
#[cfg(simd128)]
mod simd128;
#[cfg(sse2)]
mod sse2;
#[cfg(test)]
mod tests;
mod word;

#[cfg(neon)]
pub(super) use neon::Neon as Baseline;
#[cfg(simd128)]
pub(super) use simd128::Simd128 as Baseline;
#[cfg(sse2)]
pub(super) use sse2::Sse2 as Baseline;
#[cfg(not(any(sse2, neon, simd128,)))]
pub(super) use word::Word as Baseline;

use super::block::{BLOCK, Block, STRIP, bits_from};

#[cfg(avx512)]
pub(super) use avx512::Avx512;
pub use choice::InstructionSet;
pub(super) use choice::{PerTier, Tier, per_tier, tiers};

/// `Vector::enter` with a body that is inlined, and sees the three arguments under their own names.
macro_rules! enter {
    ($vector:ty, |$a:tt, $b:tt, $c:tt| $body:expr) => {
        <$vector as $crate::scan::isa::Vector>::enter(
            $a,
            $b,
            $c,
            #[inline(always)]
            |$a, $b, $c| $body,
        )
    };
}
pub(super) use enter;

/// Bytes that are compared side by side. Holding a value proves that the processor supports it.
///
/// A comparison gives *hits*: a vector in which each lane says yes or no, in a form of the
/// implementation's choosing. `Baseline` is the implementation that the whole target supports.
pub(super) trait Vector: Copy {
    const SET: InstructionSet;
    /// 16, 32 or 64; a `Baseline` has 16.
    const LANES: usize;

    /// Calls `work` out of line, where the compiler may use this instruction set. What is inlined
    /// into `work` gets it too. The arguments are apart from the closure so that they stay in
    /// registers.
    ///
    /// # Safety
    /// The processor supports this instruction set.
    #[inline(never)]
    unsafe fn enter<A, B, C, R>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> R) -> R {
        work(a, b, c)
    }

    /// # Safety
    /// The processor supports this instruction set.
    unsafe fn splat(byte: u8) -> Self;

    /// # Safety
    /// As for `splat`, and `LANES` bytes at `from` are readable. They need not be aligned.
    unsafe fn load(from: *const u8) -> Self;

    /// The bitwise or of two vectors of bytes.
    fn or(self, other: Self) -> Self;

    /// Hits in the lanes where the bytes are equal.
    fn equal(self, other: Self) -> Self;

    /// Hits in the lanes where both have one.
    fn both(self, other: Self) -> Self;

    /// Hits in the lanes where either has one.
    #[inline(always)]
    fn either(self, other: Self) -> Self {
        self.or(other)
    }

    /// Bit `i` is set when lane `i` has a hit.
    fn bits(self) -> u64;

    /// As `bits`, counting lanes from the last.
    #[inline(always)]
    fn reversed_bits(self) -> u64 {
        self.bits().reverse_bits() >> (64 - Self::LANES)
    }

    /// Whether any lane has a hit.
    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }

    /// Of the first `count` blocks of the strip at `start`, writes the starts and masks of those
    /// that are not empty, and gives their number.
    ///
    /// # Safety
    /// As for `splat`; `count <= STRIP`, and `STRIP` values are writable at each pointer.
    #[inline(always)]
    unsafe fn compact(
        start: usize,
        strip: &[u64; STRIP],
        count: usize,
        starts: *mut usize,
        masks: *mut u64,
    ) -> usize {
        // The compiler makes vector code of this loop, and the next one has a single exit to guess.
        let (mut present, mut index) = (0, 0);
        while index < STRIP {
            present |= ((strip[index] != 0) as u64) << index;
            index += 1;
        }
        let mut blocks = Block { start: 0, mask: present & !bits_from(count) };
        let mut len = 0;
        while let Some(index) = blocks.pop() {
            // SAFETY: `len <= index < STRIP`.
            unsafe { (*starts.add(len), *masks.add(len)) = (start + index * BLOCK, strip[index]) };
            len += 1;
        }
        len
    }
}
