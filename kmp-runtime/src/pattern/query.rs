//! What one search holds of its needle.

use core::ops::Deref;

use super::parts::Pattern;
use crate::prefilter::one::{Needle, NeedleSource};

/// A needle with the machine for one direction. A search names only the machine that it needs, so
/// the other's table is never evaluated.
pub(crate) trait Query<const BACKWARD: bool>: NeedleSource {
    fn machine(self) -> impl Fn(usize, &[u8]) -> (usize, usize);
}

impl<P: Pattern> NeedleSource for &P {
    const FOLDS: bool = P::FOLDS;
    const LEN: Option<usize> = P::LEN;

    #[inline(always)]
    fn prepared(&self) -> impl Deref<Target = Needle<'_>> {
        self.needle()
    }
}

impl<P: Pattern> Query<false> for &P {
    #[inline(always)]
    fn machine(self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.forward_machine()
    }
}

impl<P: Pattern> Query<true> for &P {
    #[inline(always)]
    fn machine(self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.backward_machine()
    }
}
