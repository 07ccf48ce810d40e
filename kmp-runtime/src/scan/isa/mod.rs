//! The instruction sets: the trait that each one implements, and the choice among them.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod avx2;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
pub(super) mod word;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(super) use neon::Neon as Baseline;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(super) use simd128::Simd128 as Baseline;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use sse2::Sse2 as Baseline;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128"),
)))]
pub(super) use word::Word as Baseline;

/// Bytes that are compared side by side. Holding a value proves that the processor supports it.
///
/// A comparison gives *hits*: a vector in which each lane says yes or no, in a form of the
/// implementation's choosing. `Baseline` is the implementation that the whole target supports.
pub(super) trait Vector: Copy {
    const SET: InstructionSet;
    /// 8, 16 or 32.
    const LANES: usize;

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
}

/// An implementation of the scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    /// Ordinary integers, on any processor.
    Word,
    /// Any x86-64.
    Sse2,
    /// An x86-64 with AVX2, BMI1, BMI2, LZCNT and POPCNT.
    Avx2,
    /// Little-endian 64-bit ARM.
    Neon,
    /// WebAssembly built with `simd128`.
    Simd128,
}

impl InstructionSet {
    /// The one that searches use.
    #[inline(always)]
    pub fn current() -> Self {
        #[cfg(all(debug_assertions, feature = "std"))]
        if let Some(forced) = crate::instrument::forced_instruction_set() {
            return forced;
        }
        Self::best()
    }

    /// Those that this processor can run, slowest first.
    pub fn supported() -> impl Iterator<Item = Self> {
        let sets = [Self::Word, Baseline::SET, Self::best()];
        (0..sets.len()).filter(move |&i| i == 0 || sets[i] != sets[i - 1]).map(move |i| sets[i])
    }

    #[inline(always)]
    fn best() -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if avx2::is_supported() {
            return Self::Avx2;
        }
        Baseline::SET
    }
}

/// Defines a safe function that runs `$kernel::<V>` on the current instruction set.
///
/// `$kernel` may require nothing of its caller but that the processor supports `V`.
macro_rules! dispatch {
    (fn $name:ident($($arg:ident: $type:ty),*) -> $output:ty = $kernel:ident) => {
        pub(super) fn $name<const BACKWARD: bool, const FOLD: bool>($($arg: $type),*) -> $output {
            use $crate::scan::isa::{self, InstructionSet, Vector};

            // Out of line, so that the choice below is a test and a jump with no frame.
            #[inline(never)]
            unsafe fn plain<V: Vector, const B: bool, const F: bool>($($arg: $type),*) -> $output {
                // SAFETY: the caller vouches for `V`.
                unsafe { $kernel::<V, B, F>($($arg),*) }
            }

            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
            unsafe fn avx2<const B: bool, const F: bool>($($arg: $type),*) -> $output {
                // SAFETY: the caller vouches for AVX2.
                unsafe { $kernel::<isa::avx2::Avx2, B, F>($($arg),*) }
            }

            // SAFETY: `current` gives only a set that the processor supports.
            unsafe {
                match InstructionSet::current() {
                    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                    InstructionSet::Avx2 => avx2::<BACKWARD, FOLD>($($arg),*),
                    #[cfg(all(debug_assertions, feature = "std"))]
                    InstructionSet::Word => plain::<isa::word::Word, BACKWARD, FOLD>($($arg),*),
                    _ => plain::<isa::Baseline, BACKWARD, FOLD>($($arg),*),
                }
            }
        }
    };
}
pub(super) use dispatch;
