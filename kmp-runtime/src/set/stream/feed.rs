//! The matches that one chunk settles.

use core::fmt;
use core::iter::FusedIterator;

use crate::prefilter::SCANS;
use crate::prefilter::set::Tuner;
use crate::set::found::Match;
use crate::set::machine::Machine;
use crate::set::pattern::Pattern;
use crate::set::search::{Search, first_possible_start};
use crate::simd::BLOCK;

/// A chunk of up to this many bytes is first asked whether a match can start in it at all.
const SHORT_CHUNK: usize = 4 * BLOCK;

/// What a stream carries from one chunk to the next.
#[derive(Clone)]
pub(super) struct Carry<P: Pattern> {
    pub(super) machine: Machine<P>,
    /// The last bytes that may be part of a match. If there are none, the machine is stale. It is 0
    /// while a chunk is searched, so an iterator that is leaked leaves no wrong state.
    pub(super) held: usize,
    tuner: Tuner,
}

impl<P: Pattern> Carry<P> {
    #[inline(always)]
    pub(super) fn new(machine: Machine<P>) -> Self {
        Self { machine, held: 0, tuner: Tuner::NEW }
    }

    /// A search of the next chunk from `from` on, which verifies no candidate from `body_end` on.
    #[inline(always)]
    pub(super) fn search(
        &mut self,
        pattern: &P,
        [from, body_end]: [usize; 2],
        is_last: bool,
    ) -> Search {
        let (holds, by_ends) =
            (core::mem::take(&mut self.held) > 0, self.machine.goes_by_ends(pattern));
        if !SCANS && !holds {
            self.machine.reset(pattern);
        }
        let mut search = Search::of_chunk([from, body_end], by_ends, holds, is_last);
        if let (true, Some(candidates)) = (body_end > SHORT_CHUNK, search.candidates()) {
            candidates.want_all(self.tuner);
        }
        search
    }
}

/// A position before which no match starts in a chunk, unless none starts in it at all.
#[inline(always)]
fn first_start<P: Pattern>(pattern: &P, chunk: &[u8]) -> Option<usize> {
    if !SCANS || chunk.len() > SHORT_CHUNK {
        return Some(0);
    }
    let prefilter = &pattern.tables().prefilter;
    let tested = chunk.len().saturating_sub(prefilter.reach.saturating_sub(1));
    let block = if P::IS_CONSTANT {
        prefilter.first_block_of_short(chunk)
    } else {
        prefilter.first_block(chunk, 0)
    };
    match block.first().unwrap_or(block.start) {
        start if start < tested => Some(start),
        _ => first_possible_start(pattern, chunk, tested),
    }
}

/// The matches that one chunk settles; see [`Stream::feed`](super::Stream::feed).
///
/// ```
/// let mut stream = const_kmp::kmp_any!("ab" | "cd").stream();
/// assert_eq!(stream.feed("ab cd a").next().unwrap().start(), 0);
/// assert_eq!(stream.feed("b").next().unwrap().start(), 6);
/// ```
pub struct Feed<'s, 't, P: Pattern> {
    pattern: &'s P,
    carry: &'s mut Carry<P>,
    /// The offset of the chunk in the stream.
    base: u64,
    chunk: &'t [u8],
    /// None once it is over.
    search: Option<Search>,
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
        let mut feed = Self { pattern, carry, base, chunk, search: None };
        if let Some(from) = if feed.carry.held > 0 { Some(0) } else { first_start(pattern, chunk) }
        {
            let body_end = chunk.len().saturating_sub(pattern.tables().max_len.saturating_sub(1));
            feed.search = Some(feed.carry.search(pattern, [from, body_end], is_last));
        }
        feed
    }

    /// After `None`, the stream's partial length.
    #[inline(always)]
    pub(in crate::set) fn held(&self) -> usize {
        self.carry.held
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
        let search = self.search.as_mut()?;
        if let Some(found) =
            search.next::<P, false>(self.pattern, &mut self.carry.machine, self.chunk)
        {
            return Some(found.offset_by(self.base));
        }
        self.carry.held = search.held();
        if self.chunk.len() > SHORT_CHUNK {
            self.carry.tuner = search.tuner().unwrap_or(self.carry.tuner);
        }
        self.search = None;
        None
    }
}

impl<P: Pattern> FusedIterator for Feed<'_, '_, P> {}

impl<P: Pattern> Drop for Feed<'_, '_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.search.is_some() {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Feed<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").finish_non_exhaustive()
    }
}
