//! What a search needs from a needle, at either binding time.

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
    use crate::pattern::scratch::TextScratch;
    use crate::prefilter::one::Needle;

    /// A needle that never changes, and its machines; see [`crate::machine`].
    pub trait Parts {
        /// The needle's length, if the compiler can see the needle.
        #[doc(hidden)]
        const LEN: Option<usize> = None;

        /// Whether every needle of this type ignores case.
        #[doc(hidden)]
        const FOLDS: bool = false;

        /// Where a splitter that ignores case keeps the bytes that it holds back.
        #[doc(hidden)]
        type TextScratch: TextScratch;

        #[doc(hidden)]
        fn needle(&self) -> &Needle<'_>;

        #[doc(hidden)]
        fn forward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize);

        /// It reads the needle and the text from their ends.
        #[doc(hidden)]
        fn backward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize);
    }
}
