//! A needle of any elements with its machine, at either binding time.

use crate::machine::State;
use crate::pattern::SeqLiteral;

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

/// Runs the machine to the end of the next match, and gives the number of elements taken.
#[inline]
pub(super) fn advance<P: SeqPattern>(
    pattern: &P,
    saved: &mut State,
    text: &[P::Element],
) -> Option<usize> {
    let len = pattern.elements().len();
    if len == 0 {
        return saved.advance_empty_needle(text.len());
    }
    let (mut state, mut taken) = (saved.get(), 0);
    while let Some(rest @ [_, ..]) = text.get(taken..) {
        let more;
        (state, more) = pattern.run_machine(state, rest);
        taken += more;
        if state == len {
            saved.set(if saved.is_overlapping() { pattern.longest_border() } else { 0 });
            return Some(taken);
        }
    }
    saved.set(state);
    None
}
