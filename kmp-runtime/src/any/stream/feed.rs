//! The matches that one chunk settles.
//!
//! The machine walks the chunk's *head*, for as long as it holds bytes of an earlier one. In the
//! *body* every needle has room to end, so that is searched as a whole text is. The machine then
//! walks the *tail*.

use core::fmt;
use core::iter::FusedIterator;

use super::carry::Carry;
use super::walk::{Stop, Walk};
use crate::any::found::Match;
use crate::any::pattern::Pattern;
use crate::any::search::Search;
use crate::scan::STREAMS_SCAN;

/// A body of fewer positions is not worth setting a search up for.
const SHORTEST_BODY: usize = 128;

/// The matches that one chunk settles; see [`Stream::feed`](super::Stream::feed).
///
/// ```
/// let mut stream = const_kmp::any::Finder::new(["ab", "cd"])?.stream();
/// assert_eq!(stream.feed("ab cd a").next().unwrap().start(), 0);
/// assert_eq!(stream.feed("b").next().unwrap().start(), 6);
/// # Ok::<(), const_kmp::any::Error>(())
/// ```
pub struct Feed<'s, 't, P: Pattern> {
    pattern: &'s P,
    carry: &'s mut Carry<P>,
    /// The offset of the chunk in the stream.
    base: u64,
    walk: Walk<'t>,
    body: Option<Search<P>>,
    is_done: bool,
}

impl<'s, 't, P: Pattern> Feed<'s, 't, P> {
    #[inline(always)]
    pub(super) fn new(
        pattern: &'s P,
        carry: &'s mut Carry<P>,
        chunk: &'t [u8],
        base: u64,
        is_last: bool,
    ) -> Self {
        let walk = Walk::new(carry, chunk, is_last);
        Self { pattern, carry, base, walk, body: None, is_done: false }
    }

    /// After `None`, the stream's partial length.
    #[inline(always)]
    pub(in crate::any) fn held(&self) -> usize {
        self.carry.held
    }

    /// The next match outside the body, unless the body or the end comes first.
    #[inline(never)]
    fn walk_on(&mut self) -> Option<Match<u64>> {
        let (pattern, carry, walk) = (self.pattern, &mut *self.carry, &mut self.walk);
        let limit = walk.chunk().len().saturating_sub(pattern.shape().max_len - 1);
        loop {
            match walk.stride(pattern, carry) {
                Stop::Match(found) => {
                    return Some(found.before_offset(self.base.wrapping_add(walk.at() as u64)));
                }
                Stop::Clear(from) if carry.overlaps || limit < from + SHORTEST_BODY => {
                    walk.skip(pattern, carry, from);
                }
                Stop::Clear(from) => {
                    self.body = Some(Search::new(pattern, from, limit));
                    return None;
                }
                Stop::End => {
                    self.is_done = true;
                    return None;
                }
            }
        }
    }

    #[cold]
    fn drain(&mut self) {
        while self.next().is_some() {}
    }
}

impl<P: Pattern> Iterator for Feed<'_, '_, P> {
    type Item = Match<u64>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Match<u64>> {
        while !self.is_done {
            if let (true, Some(body)) = (STREAMS_SCAN, &mut self.body) {
                if let Some(found) = body.next(self.pattern, self.walk.chunk()) {
                    return Some(found.offset_by(self.base));
                }
                self.walk.restart(self.carry, body.resume_at());
                self.body = None;
            }
            if let Some(found) = self.walk_on() {
                return Some(found);
            }
        }
        None
    }
}

impl<P: Pattern> FusedIterator for Feed<'_, '_, P> {}

impl<P: Pattern> Drop for Feed<'_, '_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        if !self.is_done {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Feed<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").finish_non_exhaustive()
    }
}
