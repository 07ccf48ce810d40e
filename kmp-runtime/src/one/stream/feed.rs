//! The matches that end in one chunk.

use core::fmt;
use core::iter::FusedIterator;

use super::chunk::{Head, has_no_head, run_head, tail_state};
use crate::machine::State;
use crate::one::search::Matches;
use crate::pattern::Pattern;
use crate::prefilter::SCANS;

/// The starts of the matches that end in one chunk; see [`Stream::feed`](crate::Stream::feed).
///
/// ```
/// let mut stream = const_kmp::kmp!("ab").stream();
/// assert_eq!(stream.feed("ab ab a").next(), Some(0));
/// assert_eq!(stream.feed("b").next(), Some(6));
/// ```
pub struct Feed<'s, 't, P: Pattern> {
    state: &'s mut State,
    /// Its text is the chunk, and once the head is over, the body.
    matches: Matches<'t, &'s P, false>,
    /// The offset of that text in the stream.
    base: u64,
    part: Part,
    /// In the head, the bytes taken. In the body, where a partial match may start.
    mark: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Head,
    Body,
    Done,
}

impl<'s, 't, P: Pattern> Feed<'s, 't, P> {
    #[inline(always)]
    pub(super) fn new(pattern: &'s P, state: &'s mut State, chunk: &'t [u8], base: u64) -> Self {
        let matches = Matches::new(pattern, chunk, state.is_overlapping());
        let part = if has_no_head(pattern, *state, chunk) { Part::Body } else { Part::Head };
        Self { state, matches, base, part, mark: 0 }
    }

    /// After `None`, the stream's partial length.
    #[inline(always)]
    pub(crate) fn held(&self) -> usize {
        if self.matches.query().needle().len() == 0 { 0 } else { self.state.get() }
    }

    /// The next match that the machine gives. After one call, the stream's state owes nothing to an
    /// earlier chunk that this one has ruled out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_in_head(&mut self) -> Option<u64> {
        if self.part != Part::Head {
            return None;
        }
        let (pattern, chunk) = (self.matches.query(), self.matches.text());
        match run_head(pattern, self.state, chunk, self.mark) {
            Head::Match(end) => {
                self.mark = end;
                let end = self.base.wrapping_add(end as u64);
                return Some(end.wrapping_sub(pattern.needle().len() as u64));
            }
            Head::Body(from) => {
                self.state.set(0);
                self.matches.set_text(chunk.get(from..).unwrap_or_default());
                (self.base, self.part, self.mark) =
                    (self.base.wrapping_add(from as u64), Part::Body, 0);
            }
            Head::End => self.part = Part::Done,
        }
        None
    }

    #[cold]
    fn drain(&mut self) {
        while self.next().is_some() {}
    }
}

impl<P: Pattern> Iterator for Feed<'_, '_, P> {
    type Item = u64;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<u64> {
        let pattern = self.matches.query();
        if let found @ Some(_) = self.next_in_head() {
            return found;
        }
        if SCANS && self.part == Part::Body {
            if let Some(start) = self.matches.next::<false>() {
                self.mark = start + pattern.needle().stride(self.state.is_overlapping());
                return Some(self.base.wrapping_add(start as u64));
            }
            self.state.set(tail_state(pattern, self.matches.text(), self.mark));
            self.part = Part::Done;
        }
        None
    }
}

impl<P: Pattern> FusedIterator for Feed<'_, '_, P> {}

impl<P: Pattern> Drop for Feed<'_, '_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.part != Part::Done {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Feed<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").finish_non_exhaustive()
    }
}
