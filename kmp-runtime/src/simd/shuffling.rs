//! Code that needs a byte shuffle, compiled for each vector that has one.

use super::choice::{Tier, tiers};
use super::vector::{Classes, Vector};

/// A function for the tiers `Wide`, `Widest` and `Simulated`.
#[derive(Clone, Copy, Debug)]
pub struct Shuffling<F>(pub(crate) [Option<F>; 3]);

/// The `Shuffling` of a function whose first generic argument is a vector. It is compiled only for
/// the tiers that can run it.
macro_rules! per_shuffle {
    ($function:ident::<_ $(, $rest:tt)*>) => {{
        use $crate::simd::shuffling::HAS_TIER;
        use $crate::simd::tiers::{Simulated, Wide, Widest};
        $crate::simd::Shuffling([
            if HAS_TIER[0] { Some($function::<Wide $(, $rest)*>) } else { None },
            if HAS_TIER[1] { Some($function::<Widest $(, $rest)*>) } else { None },
            if HAS_TIER[2] { Some($function::<Simulated $(, $rest)*>) } else { None },
        ])
    }};
}
pub(crate) use per_shuffle;

pub(crate) const HAS_TIER: [bool; 3] =
    [tiers::Wide::SHUFFLES, tiers::Widest::SHUFFLES, tiers::Simulated::LANES == 64];

impl<F: Copy> Shuffling<F> {
    /// The function for the current tier, unless that has no shuffle.
    #[inline(always)]
    pub(crate) fn current(&self) -> Option<F> {
        if !HAS_TIER[0] {
            return None;
        }
        *self.0.get(Tier::current().shuffle_index())?
    }
}
