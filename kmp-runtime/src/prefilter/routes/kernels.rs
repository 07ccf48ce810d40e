//! The routes as they are compiled once, in this crate, for all needles.

use super::count_byte::{CountByte, count_byte};
use super::first_match::{FirstMatch, first_match};
use super::fixed_probes::{FixedProbes, fixed_probes};
use super::learning::{self, Step};
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::{FIRST_PROBES, Needle};
use crate::simd::{PerTier, Tier, per_tier};

/// A table with an entry for each number of probes, and in that for each tier.
type PerNeedle<T> = [PerTier<T>; FIRST_PROBES];

macro_rules! per_needle {
    ($function:ident, $mode:ident) => {
        [
            per_tier!(narrow $function::<_, 1, $mode>),
            per_tier!(narrow $function::<_, 2, $mode>),
            per_tier!(narrow $function::<_, 3, $mode>),
            per_tier!(narrow $function::<_, 4, $mode>),
        ]
    };
}

/// The routes for one mode. Each method gives a function whose vector this processor supports.
pub(crate) struct Kernels {
    first_match: PerNeedle<FirstMatch>,
    fixed_probes: PerNeedle<FixedProbes>,
    count_byte: PerTier<CountByte>,
    pub(crate) learning: Step,
}

impl Kernels {
    const fn new<M: Mode>() -> Self {
        Self {
            first_match: per_needle!(first_match, M),
            fixed_probes: per_needle!(fixed_probes, M),
            count_byte: per_tier!(narrow count_byte::<_, M>),
            learning: learning::step::<M>,
        }
    }

    /// As statics, the kernels are linked only for the modes that a program names.
    #[cfg(not(any(test, target_os = "none")))]
    #[inline(always)]
    pub(crate) fn of<M: Mode>(_: M) -> &'static Self {
        use crate::prefilter::mode::ModeOf;

        static FORWARD: Kernels = Kernels::new::<ModeOf<false, false>>();
        static FORWARD_FOLDED: Kernels = Kernels::new::<ModeOf<false, true>>();
        static BACKWARD: Kernels = Kernels::new::<ModeOf<true, false>>();
        static BACKWARD_FOLDED: Kernels = Kernels::new::<ModeOf<true, true>>();
        if M::BACKWARD {
            if M::FOLD { &BACKWARD_FOLDED } else { &BACKWARD }
        } else if M::FOLD {
            &FORWARD_FOLDED
        } else {
            &FORWARD
        }
    }

    /// A static is compiled even if nothing uses it, and the unit tests and firmware use few.
    #[cfg(any(test, target_os = "none"))]
    pub(crate) fn of<M: Mode>(_: M) -> &'static Self {
        &const { Self::new::<M>() }
    }

    #[inline(always)]
    pub(crate) fn first_match(&self, needle: &Needle<'_>) -> FirstMatch {
        Tier::current().pick(needle.pick(&self.first_match))
    }

    #[inline(always)]
    pub(crate) fn fixed_probes(&self, needle: &Needle<'_>) -> FixedProbes {
        Tier::current().pick(needle.pick(&self.fixed_probes))
    }

    #[inline(always)]
    pub(crate) fn count_byte(&self) -> CountByte {
        Tier::current().pick(&self.count_byte)
    }
}
