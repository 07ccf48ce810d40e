//! Chooses the instruction set that this processor runs.

use super::vector::{Classes, InstructionSet, Vector};

/// The vector of each tier. A tier that the build lacks repeats another; only the tests have the
/// first and the last.
pub(crate) mod tiers {
    #[cfg(not(all(feature = "__instruments", debug_assertions)))]
    pub(crate) use Baseline as Portable;
    #[cfg(not(all(feature = "__instruments", debug_assertions, target_arch = "x86_64")))]
    pub(crate) use Baseline as Simulated;

    pub(crate) use crate::scan::isa::native::{Baseline, Wide, Widest};
    #[cfg(all(feature = "__instruments", debug_assertions, target_arch = "x86_64"))]
    pub(crate) use crate::scan::isa::software::Software as Simulated;
    #[cfg(all(feature = "__instruments", debug_assertions))]
    pub(crate) use crate::scan::isa::word::Word as Portable;
}

/// A table with an entry for each tier.
pub(crate) type PerTier<T> = [T; 5];

/// The table of a function whose first generic argument is a vector. With `narrow`, the tiers of
/// 64 lanes take the next narrower vector.
macro_rules! per_tier {
    ($function:ident::<_ $(, $rest:tt)*>) => {
        per_tier!([Portable Baseline Wide Widest Simulated] $function ($($rest)*))
    };
    (narrow $function:ident::<_ $(, $rest:tt)*>) => {
        per_tier!([Portable Baseline Wide Wide Baseline] $function ($($rest)*))
    };
    ([$($tier:ident)*] $function:ident $rest:tt) => {
        [$(per_tier!($tier $function $rest)),*]
    };
    ($tier:ident $function:ident ($($rest:tt)*)) => {
        $function::<$crate::scan::isa::tiers::$tier $(, $rest)*>
    };
}
pub(crate) use per_tier;

/// An index into `PerTier` whose vector the processor supports.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Tier(u8);

#[cfg(all(feature = "__instruments", debug_assertions))]
std::thread_local! {
    pub(super) static FORCED: core::cell::Cell<Option<Tier>> = const { core::cell::Cell::new(None) };
}

impl Tier {
    const BASELINE: Self = Self(1);
    const WIDE: Self = Self(2);
    const WIDEST: Self = Self(3);
    const SIMULATED: Self = Self(4);

    #[inline(always)]
    pub(crate) fn current() -> Self {
        #[cfg(all(feature = "__instruments", debug_assertions))]
        if let Some(forced) = FORCED.get() {
            return forced;
        }
        Self::best()
    }

    #[inline(always)]
    pub(crate) fn pick<T: Copy>(self, table: &PerTier<T>) -> T {
        // SAFETY: a tier is an index into such a table.
        unsafe { *table.as_ptr().add(self.0 as usize) }
    }

    /// Whether the current tier is `Widest`, and has 64 lanes.
    #[inline(always)]
    pub(crate) fn is_avx512() -> bool {
        tiers::Widest::LANES == 64 && Self::current().0 == Self::WIDEST.0
    }

    /// Whether the current tier is `Simulated`, and has 64 lanes.
    #[inline(always)]
    pub(crate) fn is_simulated() -> bool {
        tiers::Simulated::LANES == 64 && Self::current().0 == Self::SIMULATED.0
    }

    /// Whether a test has chosen the tier `Portable`.
    #[inline(always)]
    pub(crate) fn is_portable() -> bool {
        crate::instrument::IS_ACTIVE && Self::current().0 < Self::BASELINE.0
    }

    /// Whether the current tier has a byte shuffle. If so, the processor supports `Wide`.
    #[inline(always)]
    pub(crate) fn shuffles() -> bool {
        let least = if tiers::Baseline::SHUFFLES { Self::BASELINE } else { Self::WIDE };
        tiers::Wide::SHUFFLES && Self::current().0.wrapping_sub(least.0) <= Self::WIDEST.0 - least.0
    }

    pub(super) fn set(self) -> InstructionSet {
        fn set_of<V: Vector>() -> InstructionSet {
            V::SET
        }
        self.pick::<fn() -> InstructionSet>(&per_tier!(set_of::<_>))()
    }

    /// One for each instruction set that can run here.
    pub(super) fn supported() -> impl Iterator<Item = Self> {
        let is_first = |tier: &Self| (0..tier.0).all(|below| Self(below).set() != tier.set());
        (0..=Self::best().0).map(Self).chain([Self::SIMULATED]).filter(is_first)
    }

    #[inline(always)]
    fn detect() -> Self {
        if tiers::Widest::is_supported() {
            Self::WIDEST
        } else if tiers::Wide::is_supported() {
            Self::WIDE
        } else {
            Self::BASELINE
        }
    }

    #[cfg(not(all(feature = "std", target_arch = "x86_64", not(unoptimised))))]
    #[inline(always)]
    fn best() -> Self {
        Self::detect()
    }

    #[cfg(all(feature = "std", target_arch = "x86_64", not(unoptimised)))]
    #[inline(always)]
    fn best() -> Self {
        use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

        const UNKNOWN: u8 = 0;
        static DETECTED: AtomicU8 = AtomicU8::new(UNKNOWN);

        #[cold]
        #[inline(never)]
        fn remember() -> Tier {
            let tier = Tier::detect();
            DETECTED.store(tier.0, Relaxed);
            tier
        }

        match DETECTED.load(Relaxed) {
            UNKNOWN => remember(),
            known => Self(known),
        }
    }
}

impl InstructionSet {
    /// The one that searches use.
    #[must_use]
    pub fn current() -> Self {
        Tier::current().set()
    }

    /// Those that this build can run on this processor.
    pub fn supported() -> impl Iterator<Item = Self> {
        Tier::supported().map(Tier::set)
    }
}
