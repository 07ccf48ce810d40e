//! A needle of any elements with its machine, at either binding time.

use crate::pattern::SeqLiteral;
use crate::prefilter::one::{Needle, bytes_of};

/// The pattern of a [`SeqMatcher`](super::SeqMatcher). Use it as a bound; it cannot be implemented
/// by hand.
///
/// ```
/// use const_kmp::{SeqFinder, SeqMatcher, SeqPattern, kmp};
///
/// fn in_primes<P: SeqPattern<Element = u32>>(run: &SeqMatcher<P>) -> bool {
///     run.is_match(&[2, 3, 5, 7])
/// }
/// assert!(in_primes(&kmp!([3u32, 5])) && !in_primes(&SeqFinder::new(&[3, 4])));
/// ```
pub trait SeqPattern: sealed::Sealed + Clone {
    /// What the needle and the text are slices of.
    type Element;

    /// The needle's bytes, where equal elements have equal bytes. Otherwise it is empty.
    #[doc(hidden)]
    const BYTES: &'static Needle<'static> = &Needle::wide(&[], 1, 0);

    #[doc(hidden)]
    fn bytes_of(_text: &[Self::Element]) -> &[u8] {
        &[]
    }

    #[doc(hidden)]
    fn elements(&self) -> &[Self::Element];

    #[doc(hidden)]
    fn longest_border(&self) -> usize;

    #[doc(hidden)]
    fn run_machine(&self, state: usize, text: &[Self::Element]) -> (usize, usize);
}

pub(super) mod sealed {
    pub trait Sealed {}
}

impl<L: SeqLiteral> sealed::Sealed for L {}

impl<L: SeqLiteral> SeqPattern for L {
    type Element = L::Element;

    const BYTES: &'static Needle<'static> =
        &Needle::wide(bytes_of(L::NEEDLE), size_of::<L::Element>(), L::BORDER);

    #[inline(always)]
    fn bytes_of(text: &[L::Element]) -> &[u8] {
        bytes_of(text)
    }

    #[inline(always)]
    fn elements(&self) -> &[L::Element] {
        L::NEEDLE
    }

    #[inline(always)]
    fn longest_border(&self) -> usize {
        L::BORDER
    }

    #[inline(always)]
    fn run_machine(&self, state: usize, text: &[L::Element]) -> (usize, usize) {
        L::resume(state, text)
    }
}
