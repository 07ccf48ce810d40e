//! What a search needs from a set, at either binding time.

/// A set of needles with its machine: the type that `kmp_any!` declares, or `Dynamic`.
///
/// Use it as a bound, to accept either. It cannot be implemented by hand.
///
/// ```
/// use const_kmp::any;
///
/// fn fields<P: any::Pattern>(separators: &any::Matcher<P>, line: &str) -> usize {
///     separators.count(line) + 1
/// }
/// assert_eq!(fields(&any::Finder::new([",", ";"])?, "a,b;c"), 3);
/// # Ok::<(), any::Error>(())
/// ```
pub trait Pattern: Parts + Clone {}

impl<P: Parts + Clone> Pattern for P {}

pub(super) use sealed::Parts;

mod sealed {
    use crate::one::Matcher;
    use crate::set::pattern::scratch::Scratch;
    use crate::set::tables::Tables;

    /// The methods without `self` are those of `Set`, and are called only where it gives them.
    pub trait Parts {
        /// Whether the compiler can see the needles, so that inlining a search pays.
        #[doc(hidden)]
        const IS_CONSTANT: bool;

        #[doc(hidden)]
        const COMPARES_IN_CODE: bool = false;

        #[doc(hidden)]
        const MACHINE_IS_CODE: bool = false;

        /// The matcher that searches whole texts, if the set is a macro's one plain needle.
        #[doc(hidden)]
        const ONLY: Option<&'static Matcher<Self::Only>> = None;

        #[doc(hidden)]
        type Scratch: Scratch;

        #[doc(hidden)]
        type Only: crate::pattern::Pattern + 'static;

        #[doc(hidden)]
        fn tables(&self) -> &Tables;

        #[doc(hidden)]
        fn coded_match_at(_text: &[u8]) -> Option<(usize, usize)> {
            None
        }

        #[doc(hidden)]
        fn coded_next(_state: usize, _byte: u8) -> Option<usize> {
            None
        }

        #[doc(hidden)]
        fn coded_fail(_state: usize) -> usize {
            0
        }

        #[doc(hidden)]
        fn coded_positions(_byte: u8) -> u64 {
            0
        }
    }
}
