//! The searches of one slice.

use core::fmt;
use core::iter::FusedIterator;

use super::advance::advance;
use super::pattern::SeqPattern;
use super::starts::Starts;
use crate::machine::State;
use crate::pattern::SeqLiteral;

/// The value of an expansion.
#[must_use]
pub const fn seq_matcher<L: SeqLiteral>(literal: L) -> SeqMatcher<L> {
    SeqMatcher { pattern: literal }
}

/// Searches a slice for a needle of integers, `char`s or `bool`s that `kmp!` compiled, or, as
/// `SeqFinder`, of any type.
///
/// Offsets count elements. A search takes time linear in the text: a literal is searched for with
/// vectors, and a `SeqFinder` makes at most two comparisons for each element.
///
/// ```
/// use const_kmp::kmp;
///
/// assert_eq!(kmp!([1u32, 2, 1, 3]).find(&[1, 2, 1, 2, 1, 3]), Some(2));
/// let wide: Vec<u16> = "a needle".encode_utf16().collect();
/// assert_eq!(kmp!("needle", utf16).find(&wide), Some(2));
/// ```
#[derive(Clone, Copy)]
pub struct SeqMatcher<P> {
    pub(super) pattern: P,
}

impl<P: SeqPattern> SeqMatcher<P> {
    /// The needle.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!(['a', 'é']).needle(), ['a', 'é']);
    /// ```
    #[must_use]
    pub fn needle(&self) -> &[P::Element] {
        self.pattern.elements()
    }

    /// The offset of the first match.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!([true, false]).find(&[true, true, false]), Some(1));
    /// ```
    #[must_use]
    pub fn find(&self, text: &[P::Element]) -> Option<usize> {
        self.find_iter(text).next()
    }

    /// Whether the needle occurs.
    ///
    /// ```
    /// assert!(const_kmp::kmp!([-1i16, 1]).is_match(&[0, -1, 1]));
    /// ```
    #[must_use]
    pub fn is_match(&self, text: &[P::Element]) -> bool {
        self.find(text).is_some()
    }

    /// The offsets of the matches that do not overlap, from the left.
    ///
    /// ```
    /// assert!(const_kmp::kmp!([7u32, 7]).find_iter(&[7; 5]).eq([0, 2]));
    /// ```
    #[inline]
    pub fn find_iter<'t>(&self, text: &'t [P::Element]) -> SeqFindIter<'_, 't, P> {
        SeqFindIter::new(&self.pattern, text, false)
    }

    /// The offsets of all matches, from the left.
    ///
    /// ```
    /// assert!(const_kmp::kmp!([7u32, 7]).find_overlapping_iter(&[7; 4]).eq([0, 1, 2]));
    /// ```
    #[inline]
    pub fn find_overlapping_iter<'t>(&self, text: &'t [P::Element]) -> SeqFindIter<'_, 't, P> {
        SeqFindIter::new(&self.pattern, text, true)
    }

    /// The number of matches that do not overlap.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!([7u32, 7]).count(&[7; 5]), 2);
    /// ```
    #[must_use]
    pub fn count(&self, text: &[P::Element]) -> usize {
        self.find_iter(text).count()
    }

    /// The number of all matches.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!([7u32, 7]).count_overlapping(&[7; 5]), 4);
    /// ```
    #[must_use]
    pub fn count_overlapping(&self, text: &[P::Element]) -> usize {
        self.find_overlapping_iter(text).count()
    }
}

impl<P: SeqPattern<Element: fmt::Debug>> fmt::Debug for SeqMatcher<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeqMatcher").field("needle", &self.needle()).finish()
    }
}

/// The offsets of a [`SeqMatcher`]'s matches, from the left.
///
/// ```
/// let mut starts = const_kmp::kmp!(['a', 'b']).find_iter(&['a', 'b', 'a', 'b']);
/// assert_eq!((starts.next(), starts.next(), starts.next()), (Some(0), Some(2), None));
/// ```
#[must_use = "an iterator searches only when it is advanced"]
pub struct SeqFindIter<'m, 't, P: SeqPattern> {
    pattern: &'m P,
    text: &'t [P::Element],
    /// The elements that the machine has taken; with `starts`, where the next match may start.
    taken: usize,
    state: State,
    starts: Starts<'m, 't, P>,
}

impl<'m, 't, P: SeqPattern> SeqFindIter<'m, 't, P> {
    #[inline(always)]
    fn new(pattern: &'m P, text: &'t [P::Element], overlapping: bool) -> Self {
        Self {
            pattern,
            text,
            taken: 0,
            state: State::start(overlapping),
            starts: Starts::new(pattern, text),
        }
    }
}

impl<P: SeqPattern> Iterator for SeqFindIter<'_, '_, P> {
    type Item = usize;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn next(&mut self) -> Option<usize> {
        if Starts::<P>::are_available() {
            let start = self.starts.next_from(self.taken)?;
            if self.pattern.longest_border() > 0 && !self.state.is_overlapping() {
                self.taken = start + self.pattern.elements().len();
            }
            return Some(start);
        }
        let end = advance(self.pattern, &mut self.state, self.text.get(self.taken..)?);
        self.taken = end.map_or(self.text.len(), |end| self.taken + end);
        end.map(|_| self.taken - self.pattern.elements().len())
    }
}

impl<P: SeqPattern> FusedIterator for SeqFindIter<'_, '_, P> {}

impl<P: SeqPattern> Clone for SeqFindIter<'_, '_, P> {
    fn clone(&self) -> Self {
        Self { starts: self.starts.clone(), ..*self }
    }
}

impl<P: SeqPattern> fmt::Debug for SeqFindIter<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeqFindIter").finish_non_exhaustive()
    }
}
