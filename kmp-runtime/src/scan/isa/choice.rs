//! Chooses the instruction set that this processor runs.

use super::Vector;

/// An implementation of the scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    /// Ordinary integers, on any processor.
    Word,
    /// Any x86-64.
    Sse2,
    /// An x86-64 with AVX2, BMI1 and BMI2.
    Avx2,
    /// One that also has AVX-512 with BW and VBMI2.
    Avx512,
    /// Little-endian 64-bit ARM.
    Neon,
    /// WebAssembly built with `simd128`.
    Simd128,
}

/// The vector of each tier. A tier that the target lacks repeats its neighbour.
pub(in crate::scan) mod tiers {
    #[cfg(not(all(debug_assertions, feature = "std")))]
    pub(in crate::scan) use Baseline as Narrow;
    #[cfg(not(sse2))]
    pub(in crate::scan) use Baseline as Wide;
    #[cfg(not(avx512))]
    pub(in crate::scan) use Wide as Widest;

    pub(in crate::scan) use super::super::Baseline;
    #[cfg(sse2)]
    pub(in crate::scan) use super::super::avx2::Avx2 as Wide;
    #[cfg(avx512)]
    pub(in crate::scan) use super::super::avx512::Avx512 as Widest;
    // Only the tests choose this tier.
    #[cfg(all(debug_assertions, feature = "std"))]
    pub(in crate::scan) use super::super::word::Word as Narrow;
}

/// A table with an entry for each tier.
pub(in crate::scan) type PerTier<T> = [T; 4];

/// The table of a generic function of a vector and a mode.
macro_rules! per_tier {
    ($function:ident::<_, $mode:ty>) => {{
        use $crate::scan::isa::tiers::{Baseline, Narrow, Wide, Widest};
        [
            $function::<Narrow, $mode>,
            $function::<Baseline, $mode>,
            $function::<Wide, $mode>,
            $function::<Widest, $mode>,
        ]
    }};
}
pub(in crate::scan) use per_tier;

/// An index into `PerTier` whose vector the processor supports.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::scan) struct Tier(u8);

const SETS: PerTier<InstructionSet> =
    [tiers::Narrow::SET, tiers::Baseline::SET, tiers::Wide::SET, tiers::Widest::SET];

impl Tier {
    const BASELINE: Self = Self(1);
    #[cfg(sse2)]
    const WIDE: Self = Self(2);
    #[cfg(sse2)]
    const WIDEST: Self = Self(3);

    #[inline(always)]
    pub(in crate::scan) fn current() -> Self {
        #[cfg(all(debug_assertions, feature = "std", not(unoptimised)))]
        if let Some(forced) = crate::instrument::forced_instruction_set() {
            let index = SETS[..=Self::best().index()].iter().position(|&set| set == forced);
            return Self(index.expect("only a supported set is forced") as u8);
        }
        Self::best()
    }

    #[inline(always)]
    pub(in crate::scan) fn index(self) -> usize {
        self.0 as usize % SETS.len()
    }

    #[cfg(avx512)]
    #[inline(always)]
    pub(in crate::scan) fn is_avx512() -> bool {
        Self::current() == Self::WIDEST
    }

    #[cfg(not(sse2))]
    #[inline(always)]
    fn best() -> Self {
        Self::BASELINE
    }
}

/// The best tier, where `$has` says whether the processor has a feature. Each `Vector::enter`
/// enables no more than is tested here. VBMI2 is not used, but processors from before it slow
/// their clocks for 512-bit instructions.
#[cfg(sse2)]
macro_rules! best_tier {
    ($has:ident) => {
        if !($has!("avx2") && $has!("bmi1") && $has!("bmi2")) {
            Tier::BASELINE
        } else if $has!("popcnt")
            && $has!("fma")
            && $has!("f16c")
            && $has!("avx512f")
            && $has!("avx512bw")
            && $has!("avx512vbmi2")
        {
            Tier::WIDEST
        } else {
            Tier::WIDE
        }
    };
}

#[cfg(all(sse2, not(feature = "std")))]
impl Tier {
    #[inline(always)]
    fn best() -> Self {
        macro_rules! is_compiled_with {
            ($feature:literal) => {
                cfg!(target_feature = $feature)
            };
        }
        best_tier!(is_compiled_with)
    }
}

#[cfg(all(sse2, feature = "std"))]
impl Tier {
    #[inline(always)]
    fn best() -> Self {
        use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
        use std::is_x86_feature_detected;

        const UNKNOWN: u8 = 0;
        static DETECTED: AtomicU8 = AtomicU8::new(UNKNOWN);

        #[cold]
        fn detect() -> Tier {
            let tier = best_tier!(is_x86_feature_detected);
            DETECTED.store(tier.0, Relaxed);
            tier
        }

        match DETECTED.load(Relaxed) {
            UNKNOWN => detect(),
            known => Self(known),
        }
    }
}

impl InstructionSet {
    /// The one that searches use.
    #[must_use]
    pub fn current() -> Self {
        SETS[Tier::current().index()]
    }

    /// Those that this build can run on this processor, slowest first.
    pub fn supported() -> impl Iterator<Item = Self> {
        (0..=Tier::best().index()).filter(|&i| i == 0 || SETS[i] != SETS[i - 1]).map(|i| SETS[i])
    }
}
