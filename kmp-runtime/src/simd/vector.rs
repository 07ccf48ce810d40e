//! The trait that each instruction set implements.

use crate::instrument::precondition;
use crate::simd::block::BLOCK;

/// An implementation of the vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    /// Ordinary integers, on any processor.
    Word,
    /// Any x86-64.
    Sse2,
    /// An x86-64 with AVX2 and the bit instructions that came with it.
    Avx2,
    /// One that also has AVX-512 with BW and VBMI2.
    Avx512,
    /// Little-endian 64-bit ARM.
    Neon,
    /// WebAssembly built with `simd128`.
    Simd128,
    /// 64 lanes in software, on which the tests run the code for AVX-512 without it.
    Software512,
}

/// `Vector::enter` with a body that is inlined, and sees the three arguments under their own names.
macro_rules! enter {
    ($vector:ty, |$a:tt, $b:tt, $c:tt| $body:expr) => {{
        $crate::instrument::precondition!(<$vector as $crate::simd::Vector>::is_supported());
        <$vector as $crate::simd::Vector>::enter(
            $a,
            $b,
            $c,
            #[inline(always)]
            |$a, $b, $c| $body,
        )
    }};
}
pub(crate) use enter;

/// Bytes that are compared side by side. Holding a value proves that the processor supports it.
///
/// A comparison gives *hits*: a vector in which each lane says yes or no, in a form of the
/// implementation's choosing. `Baseline` is the implementation that the whole target supports.
pub(crate) trait Vector: Copy {
    const SET: InstructionSet;
    /// 16, 32 or 64; a `Baseline` has 16.
    const LANES: usize;

    /// Whether this processor has the instruction set.
    #[inline(always)]
    fn is_supported() -> bool {
        true
    }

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

    /// Loads a text, and fills the other lanes with zeros. Only AVX-512 does so quickly.
    ///
    /// # Safety
    /// As for `splat`, and the text has at most `LANES` bytes.
    #[inline(always)]
    unsafe fn load_short(text: &[u8]) -> Self {
        precondition!(text.len() <= Self::LANES);
        let mut lanes = [0; BLOCK];
        lanes[..text.len()].copy_from_slice(text);
        // SAFETY: the caller vouches for the instruction set, and no vector is longer than a block.
        unsafe { Self::load(lanes.as_ptr()) }
    }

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

    /// Whether any lane has a hit.
    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }
}

/// A vector whose lanes can count hits. None has more than 32 lanes.
pub(crate) trait Counters: Vector {
    /// Adds 1 to each lane that has a hit. No lane may pass 255.
    fn count(self, hits: Self) -> Self;

    /// The sum of the lanes.
    fn total(self) -> usize;
}

pub(super) const LANE_NUMBERS: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// A vector that can test its lanes for classes of bytes.
pub(crate) trait Classes: Vector {
    /// Whether the instruction set has a byte shuffle, which makes `look_up` quick.
    const SHUFFLES: bool;

    /// `bytes` in each 16 lanes.
    ///
    /// # Safety
    /// As for `splat`.
    #[inline(always)]
    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        const { assert!(Self::LANES == 16) };
        // SAFETY: the caller vouches for the instruction set, and 16 bytes fill the vector.
        unsafe { Self::load(bytes as *const [u8; 16] as *const u8) }
    }

    /// The bitwise and of two vectors of bytes.
    fn and(self, other: Self) -> Self;

    /// The sums of the bytes, which wrap.
    fn add(self, other: Self) -> Self;

    /// The high nibble of each byte, as a number below 16.
    fn high_nibbles(self) -> Self;

    /// Hits in the lanes where this byte is the less, as an `i8`.
    fn less(self, other: Self) -> Self;

    /// Hits in the lanes that are not 0.
    fn nonzero(self) -> Self;

    /// For each ASCII byte, the entry at its low nibble in a table from `repeat`. For the others, 0.
    ///
    /// # Safety
    /// The processor supports `tiers::Wide`, which may lend its shuffle to the baseline's vector.
    unsafe fn look_up(self, table: Self) -> Self;

    /// Loads at `at`, and reads nothing past the end of `text`. The lanes from there on may hold
    /// anything.
    ///
    /// # Safety
    /// As for `splat` and `look_up`, and the text has 16 bytes unless the vector has 64 lanes.
    #[inline(always)]
    unsafe fn load_until(text: &[u8], at: usize) -> Self {
        const { assert!(Self::LANES == 16) };
        let from = at.min(text.len() - 16);
        // SAFETY: the caller vouches for the shuffle, and 16 bytes follow `from`.
        unsafe {
            let order = Self::repeat(&LANE_NUMBERS).add(Self::splat((at - from) as u8));
            order.look_up(Self::load(text.as_ptr().add(from)))
        }
    }
}

/// A vector of 16 lanes that can be shifted across lanes.
pub(crate) trait Splice: Vector {
    /// The last `count` lanes of `earlier`, and then the first of these. `count` is a constant from 1
    /// to 7.
    fn after(self, earlier: Self, count: usize) -> Self;
}

/// `$body` for the constants `$count` and `$rest`, which is 16 less that.
#[allow(unused_macros, reason = "a target with no vectors shifts an integer")]
macro_rules! with_constant_count {
    ([$($each:literal)*] $value:expr, $count:ident, $rest:ident, $body:expr) => {
        match $value {
            $($each => {
                const $count: i32 = $each;
                const $rest: i32 = 16 - $count;
                $body
            })*
            _ => unreachable!("a splice takes from 1 to 7 lanes"),
        }
    };
    ($value:expr, |$count:ident, $rest:ident| $body:expr) => {
        with_constant_count!([1 2 3 4 5 6 7] $value, $count, $rest, $body)
    };
}
#[allow(unused_imports, reason = "as above")]
pub(super) use with_constant_count;
