//! Iterators over the matches in one text.

use core::fmt;
use core::iter::FusedIterator;

use crate::pattern::Pattern;
use crate::scan::Matches;

macro_rules! offset_iterator {
    ($(#[$doc:meta])* $name:ident, backward: $backward:literal) => {
        $(#[$doc])*
        #[derive(Clone)]
        #[must_use = "an iterator searches only when it is advanced"]
        pub struct $name<'m, 't, P> {
            matches: Matches<'m, 't, P, $backward>,
        }

        impl<'m, 't, P: Pattern> $name<'m, 't, P> {
            #[inline(always)]
            pub(crate) fn new(pattern: &'m P, text: &'t [u8], overlapping: bool) -> Self {
                Self { matches: Matches::new(pattern, text, overlapping) }
            }
        }

        impl<P: Pattern> Iterator for $name<'_, '_, P> {
            type Item = usize;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next(&mut self) -> Option<usize> {
                let position = self.matches.next()?;
                let last = || self.matches.text().len() - self.matches.pattern().needle().len();
                Some(if $backward { last() - position } else { position })
            }

            #[inline]
            fn count(mut self) -> usize {
                self.matches.count()
            }
        }

        impl<P: Pattern> FusedIterator for $name<'_, '_, P> {}

        impl<P> fmt::Debug for $name<'_, '_, P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

offset_iterator! {
    /// The offsets of matches, from the left.
    ///
    /// It finds matches in batches, so it may read past the one that it returns: by about as much as it
    /// has read so far, from 2 KiB up to 64 KiB.
    ///
    /// ```
    /// fn commas(line: &str) -> impl Iterator<Item = usize> {
    ///     const_kmp::kmp!(",").find_iter(line)
    /// }
    /// assert!(commas("a,b,c").eq([1, 3]));
    /// ```
    FindIter, backward: false
}

offset_iterator! {
    /// The offsets of matches, from the right. It batches as [`FindIter`] does.
    ///
    /// ```
    /// assert!(const_kmp::kmp!(",").rfind_iter("a,b,c").eq([3, 1]));
    /// ```
    RFindIter, backward: true
}
