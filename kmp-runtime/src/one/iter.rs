//! Iterators over the matches in one text.

use core::fmt;
use core::iter::FusedIterator;

use super::search::Matches;
use crate::pattern::Pattern;
#[cfg(feature = "alloc")]
use crate::pattern::SingleUse;

macro_rules! offset_iterator {
    ($(#[$doc:meta])* $name:ident<$needle:lifetime, $text:lifetime $(, $pattern:ident)?>($query:ty, $backward:literal)) => {
        $(#[$doc])*
        #[derive(Clone)]
        #[must_use = "an iterator searches only when it is advanced"]
        pub struct $name<$needle, $text $(, $pattern)?> {
            matches: Matches<$text, $query, $backward>,
        }

        impl<$needle, $text $(, $pattern: Pattern)?> $name<$needle, $text $(, $pattern)?> {
            #[inline(always)]
            pub(crate) fn new(query: $query, text: &$text [u8], overlapping: bool) -> Self {
                Self { matches: Matches::new(query, text, overlapping) }
            }
        }

        impl$(<$pattern: Pattern>)? Iterator for $name<'_, '_ $(, $pattern)?> {
            type Item = usize;

            #[cfg_attr(not(unoptimised), inline(always))]
            #[cfg_attr(unoptimised, inline)]
            fn next(&mut self) -> Option<usize> {
                self.matches.next::<true>()
            }

            #[inline]
            fn fold<T, F: FnMut(T, usize) -> T>(mut self, init: T, step: F) -> T {
                self.matches.fold(init, step)
            }

            #[inline]
            fn count(mut self) -> usize {
                self.matches.count()
            }
        }

        impl$(<$pattern: Pattern>)? FusedIterator for $name<'_, '_ $(, $pattern)?> {}

        impl$(<$pattern>)? fmt::Debug for $name<'_, '_ $(, $pattern)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

offset_iterator! {
    /// The offsets of matches, from the left.
    ///
    /// Its first match costs what `find` does. It finds the others in batches, so it may read up to
    /// 24 KiB past the one that it returns.
    ///
    /// ```
    /// fn commas(line: &str) -> impl Iterator<Item = usize> {
    ///     const_kmp::kmp!(",").find_iter(line)
    /// }
    /// assert!(commas("a,b,c").eq([1, 3]));
    /// ```
    FindIter<'m, 't, P>(&'m P, false)
}

offset_iterator! {
    /// The offsets of matches, from the right. It batches as [`FindIter`] does.
    ///
    /// ```
    /// assert!(const_kmp::kmp!(",").rfind_iter("a,b,c").eq([3, 1]));
    /// ```
    RFindIter<'m, 't, P>(&'m P, true)
}

#[cfg(feature = "alloc")]
offset_iterator! {
    /// What the function [`find_iter`](crate::find_iter) gives. It batches as [`FindIter`] does.
    ///
    /// ```
    /// let commas: const_kmp::Occurrences<'_, '_> = const_kmp::find_iter("a,b,c", ",");
    /// assert!(commas.eq([1, 3]));
    /// ```
    Occurrences<'n, 't>(SingleUse<'n>, false)
}

#[cfg(feature = "alloc")]
offset_iterator! {
    /// What the function [`rfind_iter`](crate::rfind_iter) gives. It batches as [`FindIter`] does.
    ///
    /// ```
    /// let commas: const_kmp::ROccurrences<'_, '_> = const_kmp::rfind_iter("a,b,c", ",");
    /// assert!(commas.eq([3, 1]));
    /// ```
    ROccurrences<'n, 't>(SingleUse<'n>, true)
}
