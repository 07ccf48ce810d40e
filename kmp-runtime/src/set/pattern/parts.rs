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
    use crate::prefilter::set::{Filter, Scan};
    use crate::set::pattern::room::Room;
    use crate::set::tables::{Layout, Shape};

    /// The methods without `self` are those of `Set`, and are called only where it gives them.
    #[allow(private_interfaces, reason = "no one outside can name this trait")]
    pub trait Parts {
        /// Whether the compiler can see the needles, so that inlining a search pays.
        #[doc(hidden)]
        const IS_CONSTANT: bool;

        /// Whether the machine and the comparisons are generated code.
        #[doc(hidden)]
        const IS_CODE: bool;

        /// Whether `only` can give a matcher.
        #[doc(hidden)]
        const MAY_BE_ONE: bool;

        #[doc(hidden)]
        type Room: Room;

        #[doc(hidden)]
        type Only: crate::pattern::Pattern;

        /// The matcher that searches whole texts, if the set is one plain needle.
        #[doc(hidden)]
        fn only(&self) -> Option<&Matcher<Self::Only>>;

        /// The first needle as it was written, unless it has a class.
        #[doc(hidden)]
        fn first_needle(&self) -> Option<&[u8]>;

        #[doc(hidden)]
        fn layout(&self) -> &Layout;

        #[doc(hidden)]
        fn machine_tables(&self) -> &[u8];

        #[doc(hidden)]
        fn comparison_tables(&self) -> &[u8];

        #[doc(hidden)]
        fn filter(&self) -> &Filter;

        #[doc(hidden)]
        fn grams(&self) -> &[u8];

        #[doc(hidden)]
        #[inline(always)]
        fn shape(&self) -> &Shape {
            &self.layout().shape
        }

        #[doc(hidden)]
        #[inline(always)]
        fn scan(&self) -> Scan<'_> {
            Scan { filter: self.filter(), grams: self.grams() }
        }

        #[doc(hidden)]
        fn coded_longest_at(_text: &[u8]) -> Option<(usize, usize)> {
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
