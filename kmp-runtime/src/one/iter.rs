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

            /// Turns a position, which counts from where the search begins, into an offset.
            #[inline(always)]
            fn offset_of(&self) -> impl Fn(usize) -> usize + use<P> {
                let (text, needle) = (self.matches.text(), self.matches.pattern().needle());
                let last = text.len().wrapping_sub(needle.len());
                move |position| if $backward { last - position } else { position }
            }
        }

        impl<P: Pattern> Iterator for $name<'_, '_, P> {
            type Item = usize;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next(&mut self) -> Option<usize> {
                self.matches.next().map(self.offset_of())
            }

            #[inline]
            fn fold<T, F: FnMut(T, usize) -> T>(mut self, init: T, mut step: F) -> T {
                let offset_of = self.offset_of();
                self.matches.fold_blocks(init, |mut folded, mut block| {
                    while let Some(position) = block.pop() {
                        folded = step(folded, offset_of(position));
                    }
                    folded
                })
            }

            #[inline]
            fn count(mut self) -> usize {
                self.matches.fold_blocks(0, |count, block| count + block.mask.count_ones() as usize)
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
    /// has read so far, from 2 KiB up to 24 KiB.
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
