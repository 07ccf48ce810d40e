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
            pattern: &'m P,
            text: &'t [u8],
            matches: Matches<$backward>,
        }

        impl<'m, 't, P: Pattern> $name<'m, 't, P> {
            #[inline(always)]
            pub(crate) fn new(pattern: &'m P, text: &'t [u8], overlapping: bool) -> Self {
                Self { pattern, text, matches: Matches::new(overlapping) }
            }

            #[inline(always)]
            fn offset(&self, position: usize) -> usize {
                if $backward {
                    self.text.len() - self.pattern.needle().len() - position
                } else {
                    position
                }
            }
        }

        impl<P: Pattern> Iterator for $name<'_, '_, P> {
            type Item = usize;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next(&mut self) -> Option<usize> {
                let position = self.matches.next(self.pattern, self.text)?;
                Some(self.offset(position))
            }

            #[inline]
            fn count(mut self) -> usize {
                let mut count = 0;
                loop {
                    match self.matches.next_block(self.pattern, self.text).mask {
                        0 => return count,
                        mask => count += mask.count_ones() as usize,
                    }
                }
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
    /// It finds matches in batches, so it may read up to 16 KiB past the one that it returns.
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
