//! The matches of a literal's elements, found by searching their bytes as any needle of bytes is.
//!
//! The bytes may also match across elements. Such a match must not hide a real one that it
//! overlaps, so the search reports overlaps, and only starts between two elements are kept.

use core::ops::Deref;

use super::pattern::SeqPattern;
use crate::one::Matches;
use crate::pattern::Query;
use crate::prefilter::SCANS;
use crate::prefilter::one::{Needle, NeedleSource};

/// The offsets of all matches, in elements.
pub(super) struct Starts<'m, 't, P: SeqPattern>(Matches<'t, AsBytes<'m, 't, P>, false>);

impl<'m, 't, P: SeqPattern> Starts<'m, 't, P> {
    /// Whether the pattern can be searched for in this way.
    #[inline(always)]
    pub(super) fn are_available() -> bool {
        SCANS && P::BYTES.len() > 0
    }

    #[inline(always)]
    pub(super) fn new(pattern: &'m P, text: &'t [P::Element]) -> Self {
        Self(Matches::new(AsBytes { pattern, text }, P::bytes_of(text), true))
    }

    /// The next that is at or after `floor`.
    #[inline(always)]
    pub(super) fn next_from(&mut self, floor: usize) -> Option<usize> {
        let width = size_of::<P::Element>();
        loop {
            let at = self.0.next::<true>()?;
            if at % width == 0 && at / width >= floor {
                return Some(at / width);
            }
        }
    }
}

impl<P: SeqPattern> Clone for Starts<'_, '_, P> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// A pattern and its text, as the search of bytes sees them.
struct AsBytes<'m, 't, P: SeqPattern> {
    pattern: &'m P,
    text: &'t [P::Element],
}

impl<P: SeqPattern> Copy for AsBytes<'_, '_, P> {}

impl<P: SeqPattern> Clone for AsBytes<'_, '_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: SeqPattern> NeedleSource for AsBytes<'_, '_, P> {
    #[inline(always)]
    fn prepared(&self) -> impl Deref<Target = Needle<'_>> {
        P::BYTES
    }
}

impl<P: SeqPattern> Query<false> for AsBytes<'_, '_, P> {
    /// The literal's own machine, with its state and its progress counted in bytes. It is given a
    /// part of the text that ends between two elements.
    #[inline(always)]
    fn machine(self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        move |state, bytes| {
            let (width, from) = (size_of::<P::Element>(), bytes.as_ptr().addr());
            let from = from.wrapping_sub(self.text.as_ptr().addr());
            if from % width != 0 {
                return (0, width - from % width);
            }
            let elements = self.text.get(from / width..(from + bytes.len()) / width);
            let (state, taken) =
                self.pattern.run_machine(state / width, elements.unwrap_or_default());
            (state * width, taken * width)
        }
    }
}
