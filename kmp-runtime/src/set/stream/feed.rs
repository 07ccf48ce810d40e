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

/// Whether a chunk is searched in batches from its start. A shorter one is first asked whether a match
/// can start in it at all.
#[inline(always)]
fn is_long<P: Pattern>(pattern: &P, len: usize) -> bool {
    len > BLOCK * if pattern.tables().prefilter.has_qgrams_near() { 2 } else { 64 }
}

/// The machine takes so many bytes sooner than a search is set up.
const FEW_BYTES: usize = 12;

/// What a stream carries from one chunk to the next.
#[derive(Clone)]
pub(super) struct Carry<P: Pattern> {
    pub(super) machine: Machine<P>,
    /// The last bytes that may be part of a match. If there are none, the machine is stale. It is 0
    /// while a chunk is searched, so an iterator that is leaked leaves no wrong state.
    pub(super) held: usize,
    /// What the prefilter has learnt of long chunks.
    tuner: Option<Tuner>,
}

impl<P: Pattern> Carry<P> {
    #[inline(always)]
    pub(super) fn new(machine: Machine<P>) -> Self {
        Self { machine, held: 0, tuner: None }
    }

    /// Puts in `place` a search of the next chunk from `from` on, which verifies no candidate from
    /// `body_end` on. A search is large, so it is not returned.
    #[inline(always)]
    pub(super) fn begin(
        &mut self,
        pattern: &P,
        [from, body_end]: [usize; 2],
        [holds, is_last]: [bool; 2],
        place: &mut Option<Search>,
    ) {
        if !SCANS && !holds {
            self.machine.reset(pattern);
        }
        let by_ends = self.machine.goes_by_ends(pattern);
        *place = Some(Search::of_chunk([from, body_end], by_ends, holds, is_last));
        if let (true, Some(candidates)) =
            (is_long(pattern, body_end), place.as_mut().and_then(Search::candidates))
        {
            candidates.want_all(self.tuner.unwrap_or(Tuner::NEW));
        }
    }
}

/// A position before which no match starts in a chunk, unless none starts in it at all.
#[inline(always)]
fn first_start<P: Pattern>(pattern: &P, chunk: &[u8]) -> Option<usize> {
    if !SCANS || is_long(pattern, chunk.len()) {
        return Some(0);
    }
    let prefilter = &pattern.tables().prefilter;
    let tested = chunk.len().saturating_sub(prefilter.reach.saturating_sub(1));
    let block = if P::IS_CONSTANT {
        prefilter.first_block_of_short(chunk, false)
    } else {
        prefilter.first_block(chunk, 0, false)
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
// In this order the small fields have short offsets, which saves flash.
#[repr(C)]
pub struct Feed<'s, 't, P: Pattern> {
    is_last: bool,
    /// Whether the machine holds bytes of an earlier chunk.
    holds: bool,
    pattern: &'s P,
    carry: &'s mut Carry<P>,
    stage: Stage,
    /// The offset of the chunk in the stream.
    base: u64,
    chunk: &'t [u8],
    search: Option<Search>,
}

#[derive(Clone, Copy)]
enum Stage {
    /// No match starts before this position.
    Unbegun(usize),
    /// The machine takes the rest, from this position on.
    Machine(usize),
    Search,
    Done,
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
        let holds = core::mem::take(&mut carry.held) > 0;
        let from = if holds { Some(0) } else { first_start(pattern, chunk) };
        let stage = from.map_or(Stage::Done, Stage::Unbegun);
        Self { pattern, carry, base, chunk, is_last, holds, stage, search: None }
    }

    /// The machine's next match, unless it sets up a search. Most short chunks never come here.
    #[inline(never)]
    fn begin_or_run(&mut self) -> Option<Match> {
        let Self { pattern, chunk, holds, is_last, .. } = *self;
        if let Stage::Unbegun(from) = self.stage {
            if SCANS && chunk.len() - from > FEW_BYTES {
                let body_end =
                    chunk.len().saturating_sub(pattern.tables().max_len.saturating_sub(1));
                self.carry.begin(pattern, [from, body_end], [holds, is_last], &mut self.search);
                self.stage = Stage::Search;
                return None;
            } else if !holds {
                self.carry.machine.reset(pattern);
            }
            self.stage = Stage::Machine(from);
        }
        let Stage::Machine(at) = &mut self.stage else { return None };
        if let Some(found) = self.carry.machine.next(pattern, chunk, at, is_last) {
            return Some(found.before(*at));
        }
        self.carry.held = if is_last { 0 } else { self.carry.machine.held(pattern) };
        self.stage = Stage::Done;
        None
    }

    /// After `None`, the stream's partial length.
    #[inline(always)]
    pub(crate) fn held(&self) -> usize {
        self.carry.held
    }

    #[cold]
    fn drain(&mut self) {
        while if SCANS { self.next().is_some() } else { self.begin_or_run().is_some() } {}
    }
}

impl<P: Pattern> Iterator for Feed<'_, '_, P> {
    type Item = Match<u64>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Match<u64>> {
        match self.stage {
            Stage::Done => return None,
            Stage::Search => {}
            _ => {
                if let Some(found) = self.begin_or_run() {
                    return Some(found.offset_by(self.base));
                }
            }
        }
        let search = self.search.as_mut().filter(|_| SCANS)?;
        if let Some(found) =
            search.next::<P, false>(self.pattern, &mut self.carry.machine, self.chunk)
        {
            return Some(found.offset_by(self.base));
        }
        (self.carry.held, self.stage) = (search.held(), Stage::Done);
        self.carry.tuner = search.tuner().or(self.carry.tuner);
        None
    }
}

impl<P: Pattern> FusedIterator for Feed<'_, '_, P> {}

impl<P: Pattern> Drop for Feed<'_, '_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        if !matches!(self.stage, Stage::Done) {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Feed<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").finish_non_exhaustive()
    }
}
