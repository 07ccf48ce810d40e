//! Chooses the instruction set that this processor runs.

use super::native::Widest;
use super::vector::{Classes, InstructionSet, Vector, enter};
use crate::instrument::IS_ACTIVE;

/// The vector of each tier. A tier that the build lacks repeats another; only the tests have the
/// first and the last.
pub(crate) mod tiers {
    #[cfg(not(all(feature = "__instruments", debug_assertions)))]
    pub(crate) use Baseline as Portable;
    #[cfg(not(all(feature = "__instruments", debug_assertions, target_arch = "x86_64")))]
    pub(crate) use Baseline as Simulated;

    pub(crate) use crate::simd::native::{Baseline, Wide, Widest};
    #[cfg(all(feature = "__instruments", debug_assertions, target_arch = "x86_64"))]
    pub(crate) use crate::simd::software::Software as Simulated;
    #[cfg(all(feature = "__instruments", debug_assertions))]
    pub(crate) use crate::simd::word::Word as Portable;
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
        $function::<$crate::simd::tiers::$tier $(, $rest)*>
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
        memory::best()
    }

    #[inline(always)]
    pub(crate) fn pick<T: Copy>(self, table: &PerTier<T>) -> T {
        // SAFETY: a tier is an index into such a table.
        unsafe { *table.as_ptr().add(self.0 as usize) }
    }

    /// True only if the current tier has 64 lanes, and a text of this length fits them.
    #[inline(always)]
    pub(crate) fn loads_whole(len: usize) -> bool {
        if IS_ACTIVE {
            len <= 64
                && (Self::is_simulated()
                    || (Widest::LANES == 64 && Self::current() == Self::WIDEST))
        } else {
            Widest::LANES == 64 && memory::is_widest_and_holds(len)
        }
    }

    /// Whether the current tier is `Simulated`, and has 64 lanes.
    #[inline(always)]
    pub(crate) fn is_simulated() -> bool {
        tiers::Simulated::LANES == 64 && Self::current().0 == Self::SIMULATED.0
    }

    /// Whether the current tier is `Wide` or `Widest`.
    #[inline(always)]
    pub(crate) fn has_wide() -> bool {
        (Self::WIDE.0..=Self::WIDEST.0).contains(&Self::current().0)
    }

    /// Whether the current tier is `Widest`, and has 64 lanes.
    #[inline(always)]
    pub(crate) fn is_widest() -> bool {
        Widest::LANES == 64 && Self::current().0 == Self::WIDEST.0
    }

    /// Its place in a `Shuffling`, which is past the end for a tier that has no shuffle.
    #[inline(always)]
    pub(super) fn shuffle_index(self) -> usize {
        let is_wide = tiers::Baseline::SHUFFLES && self == Self::BASELINE;
        if is_wide { 0 } else { self.0.wrapping_sub(Self::WIDE.0) as usize }
    }

    /// Whether a test has chosen the tier `Portable`.
    #[inline(always)]
    pub(crate) fn is_portable() -> bool {
        crate::instrument::IS_ACTIVE && Self::current().0 < Self::BASELINE.0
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
        (0..=memory::best().0).map(Self).chain([Self::SIMULATED]).filter(is_first)
    }

    #[inline(always)]
    fn detect() -> Self {
        if Widest::is_supported() {
            Self::WIDEST
        } else if tiers::Wide::is_supported() {
            Self::WIDE
        } else {
            Self::BASELINE
        }
    }
}

/// Where detection costs nothing, because the build decides.
#[cfg(not(all(feature = "std", target_arch = "x86_64", not(unoptimised))))]
mod memory {
    #[inline(always)]
    pub(super) fn best() -> super::Tier {
        super::Tier::detect()
    }

    #[inline(always)]
    pub(super) fn is_widest_and_holds(len: usize) -> bool {
        len <= 64 && best() == super::Tier::WIDEST
    }
}

#[cfg(all(feature = "std", target_arch = "x86_64", not(unoptimised)))]
mod memory {
    use core::sync::atomic::Ordering::Relaxed;
    use core::sync::atomic::{AtomicU8, AtomicUsize};

    use super::Tier;

    const UNKNOWN: u8 = 0;
    static DETECTED: AtomicU8 = AtomicU8::new(UNKNOWN);
    /// The lengths that the widest vector holds are below this, once it is known to be there.
    static HOLDS_BELOW: AtomicUsize = AtomicUsize::new(0);

    #[inline(always)]
    pub(super) fn best() -> Tier {
        match DETECTED.load(Relaxed) {
            UNKNOWN => remember(),
            known => Tier(known),
        }
    }

    /// Every call pays for this, so it is one comparison. It says no until some longer text has
    /// asked for the tier.
    #[inline(always)]
    pub(super) fn is_widest_and_holds(len: usize) -> bool {
        len < HOLDS_BELOW.load(Relaxed)
    }

    #[cold]
    #[inline(never)]
    fn remember() -> Tier {
        let tier = Tier::detect();
        DETECTED.store(tier.0, Relaxed);
        if tier == Tier::WIDEST {
            HOLDS_BELOW.store(65, Relaxed);
        }
        tier
    }
}

/// Runs `work` out of line, where the compiler may count and shift bits with the instructions that came with
/// the wide vector.
#[inline(always)]
pub(crate) fn with_bit_instructions<A, R>(argument: A, work: impl FnOnce(A) -> R) -> R {
    if const { tiers::Wide::LANES > tiers::Baseline::LANES } && Tier::has_wide() {
        // SAFETY: the processor supports `Wide`.
        unsafe { enter!(tiers::Wide, |argument, work, ()| work(argument)) }
    } else {
        // SAFETY: the whole target supports `Baseline`.
        unsafe { enter!(tiers::Baseline, |argument, work, ()| work(argument)) }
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
