//! Iterators over the matches of a set in one text.

use core::fmt;
use core::iter::FusedIterator;

use super::found::Match;
use super::pattern::Pattern;
use super::search::{ByRule, Overlaps, Words};
use crate::one;

macro_rules! match_iterator {
    ($(#[$doc:meta])* $name:ident, $method:ident, $search:ident, |$p:ident, $t:ident| $new:expr, { $($more:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone)]
        #[must_use = "an iterator searches only when it is advanced"]
        pub struct $name<'m, 't, P: Pattern> {
            pattern: &'m P,
            text: &'t [u8],
            /// A macro's one plain needle is searched for as that needle, whose length this has.
            only: Option<(one::FindIter<'m, 't, P::Only>, usize)>,
            search: $search<P>,
        }

        impl<'m, 't, P: Pattern> $name<'m, 't, P> {
            #[inline(always)]
            pub(super) fn new($p: &'m P, $t: &'t [u8]) -> Self {
                let only = if const { P::ONLY.is_some() } {
                    P::ONLY.map(|only| (only.$method($t), only.needle().len()))
                } else {
                    None
                };
                Self { pattern: $p, text: $t, only, search: $new }
            }
        }

        impl<P: Pattern> Iterator for $name<'_, '_, P> {
            type Item = Match;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next(&mut self) -> Option<Match> {
                match &mut self.only {
                    Some((starts, len)) if const { P::ONLY.is_some() } => {
                        starts.next().map(|at| Match::new(at, at + *len, 0))
                    }
                    _ => self.search.next(self.pattern, self.text),
                }
            }

            #[inline]
            fn fold<T, F: FnMut(T, Match) -> T>(mut self, init: T, mut step: F) -> T {
                match self.only {
                    Some((starts, len)) if const { P::ONLY.is_some() } => {
                        starts.map(|at| Match::new(at, at + len, 0)).fold(init, step)
                    }
                    _ => {
                        let mut folded = init;
                        for found in self.by_ref() {
                            folded = step(folded, found);
                        }
                        folded
                    }
                }
            }

            $($more)*
        }

        impl<P: Pattern> FusedIterator for $name<'_, '_, P> {}

        impl<P: Pattern> fmt::Debug for $name<'_, '_, P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

match_iterator! {
    /// The matches that the rule of a set chooses, from the left.
    ///
    /// It scans in batches, so it may read past the match that it returns: by about as much as it
    /// has read so far, up to 16 KiB.
    ///
    /// ```
    /// let quotes = const_kmp::kmp_any!("'" | "\"");
    /// assert!(quotes.find_iter("'a\"").map(|found| found.needle_index()).eq([0, 1]));
    /// ```
    FindIter, find_iter, ByRule, |pattern, text| ByRule::of_whole(pattern, text), {
        #[inline]
        fn count(mut self) -> usize {
            match self.only {
                Some((starts, _)) if const { P::ONLY.is_some() } => starts.count(),
                _ => self.search.count(self.pattern, self.text),
            }
        }
    }
}

match_iterator! {
    /// Every match of every needle of a set, by end. It batches as [`FindIter`] does.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp_any!("a" | "aa").find_overlapping_iter("aaa").count(), 5);
    /// ```
    FindOverlappingIter, find_overlapping_iter, Overlaps, |pattern, text| Overlaps::new(text, 0), {}
}

/// The matches of a set that are whole words; see [`Matcher::find_word_iter`](super::Matcher::find_word_iter).
///
/// ```
/// assert_eq!(const_kmp::kmp_any!("if" | "else").find_word_iter("if elsewhere").count(), 1);
/// ```
#[derive(Clone)]
#[must_use = "an iterator searches only when it is advanced"]
pub struct FindWordIter<'m, 't, P: Pattern> {
    pattern: &'m P,
    text: &'t [u8],
    words: Words<P>,
}

impl<'m, 't, P: Pattern> FindWordIter<'m, 't, P> {
    #[inline]
    pub(super) fn new(pattern: &'m P, text: &'t [u8]) -> Self {
        Self { pattern, text, words: Words::new(text) }
    }
}

impl<P: Pattern> Iterator for FindWordIter<'_, '_, P> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        self.words.next(self.pattern, self.text)
    }
}

impl<P: Pattern> FusedIterator for FindWordIter<'_, '_, P> {}

impl<P: Pattern> fmt::Debug for FindWordIter<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindWordIter").finish_non_exhaustive()
    }
}
