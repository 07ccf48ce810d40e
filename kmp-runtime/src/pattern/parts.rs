//! What a search needs from a needle, at either binding time.

use crate::instrument::record_steps;

/// A needle with its machine: the type that `kmp!` declares, or [`Dynamic`](crate::Dynamic).
///
/// Use it as a bound, to accept either. It cannot be implemented by hand.
///
/// ```
/// use const_kmp::{Finder, Matcher, Pattern, kmp};
///
/// fn fields<P: Pattern>(separator: &Matcher<P>, line: &str) -> usize {
///     separator.count(line) + 1
/// }
/// assert_eq!(fields(&kmp!(", "), "a, b, c"), 3);
/// assert_eq!(fields(&Finder::new("; "), "a; b"), 2);
/// ```
pub trait Pattern: Parts + Clone {}

impl<P: Parts + Clone> Pattern for P {}

pub(crate) use sealed::Parts;

mod sealed {
    use crate::machine::Borders;
    use crate::pattern::room::Room;
    use crate::scan::Needle;

    pub trait Parts {
        /// Whether the compiler can see the needle, so that inlining a search pays.
        #[doc(hidden)]
        const IS_CONSTANT: bool;

        /// Whether a constant needle ignores case.
        #[doc(hidden)]
        const FOLDS: bool;

        /// Where a splitter that ignores case keeps the bytes that it holds back.
        #[doc(hidden)]
        type Room: Room;

        #[doc(hidden)]
        fn needle(&self) -> &Needle<'_>;

        /// The forward machine; see [`crate::machine`].
        #[doc(hidden)]
        fn resume_forward(&self, state: usize, text: &[u8]) -> (usize, usize);

        /// The borders of the reversed needle.
        #[doc(hidden)]
        fn backward_borders(&self) -> Borders<'_>;
    }
}

/// Runs the pattern's machine for one direction; see [`crate::machine`].
#[inline(always)]
pub(crate) fn resume<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    state: usize,
    text: &[u8],
) -> (usize, usize) {
    let (state, taken) = if BACKWARD {
        let (needle, borders) = (pattern.needle(), pattern.backward_borders());
        crate::machine::resume_bytes::<true>(
            needle.bytes(),
            borders,
            needle.ignores_case(),
            state,
            text,
        )
    } else {
        pattern.resume_forward(state, text)
    };
    record_steps(taken);
    (state, taken)
}
