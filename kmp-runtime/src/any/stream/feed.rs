//! The matches that one chunk settles.
//!
//! The machine walks the chunk's *head*, for as long as it holds bytes of an earlier one. In the
//! *body* every needle has room to end, so comparisons settle each candidate, as in a whole text.
//! The machine then walks the *tail*, if a match may start there.

use core::fmt;
use core::iter::FusedIterator;

use super::carry::Carry;
use super::starts::Starts;
use super::walk::{Stop, Walk};
use crate::any::found::Match;
use crate::any::pattern::Pattern;
use crate::any::search::{Credit, Overdrawn, Search, longest_at};
use crate::scan::STREAMS_SCAN;

/// A search in batches pays for its setting up in a chunk this long, or after this many candidates.
const LONG_CHUNK: usize = 4096;
const FEW_CANDIDATES: usize = 16;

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
    part: Part,
    walk: Walk<'t>,
    starts: Starts,
    /// No match that is still to be given starts in the chunk before this.
    floor: usize,
    compared: usize,
    credit: Credit,
    /// Where streams do not scan, it takes no room on the stack.
    batches: [Option<Search<P>>; STREAMS_SCAN as usize],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Machine,
    /// The machine is idle, and candidates are taken one by one.
    Candidates,
    Batches,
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
        let (mut part, mut starts) = (Part::Candidates, Starts::UNSCANNED);
        if carry.held > 0 {
            (part, carry.held) = (Part::Machine, 0);
        } else if !STREAMS_SCAN {
            carry.run.reset(pattern);
            part = Part::Machine;
        } else if chunk.len() < LONG_CHUNK {
            (part, starts) =
                Starts::of(pattern, chunk).map_or((Part::Done, starts), |it| (part, it));
        }
        let (walk, credit) = (Walk::new(chunk, is_last), Credit::full(pattern, 0));
        Self {
            pattern,
            carry,
            base,
            part,
            walk,
            starts,
            floor: 0,
            compared: 0,
            credit,
            batches: [const { None }; STREAMS_SCAN as usize],
        }
    }

    /// After `None`, the stream's partial length.
    #[inline(always)]
    pub(in crate::any) fn held(&self) -> usize {
        self.carry.held
    }

    /// The next match, unless the batches or the end come first.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn next_alone(&mut self) -> Option<Match<u64>> {
        let (pattern, chunk) = (self.pattern, self.walk.chunk);
        // Comparisons give only the longest match at a position, so overlaps have no body.
        let reach =
            if self.carry.overlaps.is_some() { usize::MAX } else { pattern.shape().max_len - 1 };
        let body_end = chunk.len().saturating_sub(reach);
        loop {
            if !STREAMS_SCAN || self.part == Part::Machine {
                match self.walk.run(pattern, self.carry) {
                    Stop::Match(found) => {
                        return Some(
                            found.before_offset(self.base.wrapping_add(self.walk.at as u64)),
                        );
                    }
                    Stop::Clear(from) => self.floor = from,
                    Stop::End => break,
                }
            }
            let wants_batches = chunk.len() >= LONG_CHUNK || self.compared >= FEW_CANDIDATES;
            if wants_batches && self.floor < body_end {
                self.part = Part::Batches;
                if let Some(batches) = self.batches.first_mut() {
                    *batches = Some(Search::new(pattern, self.floor, body_end));
                }
                return None;
            }
            let start = self.starts.first_from(pattern, chunk, self.floor);
            if start == chunk.len() {
                break;
            } else if start >= body_end {
                if self.part != Part::Machine || start >= self.walk.at {
                    self.walk.restart(pattern, self.carry, start);
                }
                self.part = Part::Machine;
            } else if let Some(found) = self.compare(start) {
                return Some(found.offset_by(self.base));
            }
        }
        self.part = Part::Done;
        None
    }

    #[inline(always)]
    fn compare(&mut self, start: usize) -> Option<Match> {
        self.part = Part::Candidates;
        self.compared += 1;
        match longest_at(self.pattern, self.walk.chunk, start, &mut self.credit) {
            Ok(found) => {
                self.floor = found.map_or(start + 1, |found| found.end());
                found
            }
            Err(Overdrawn) => {
                self.compared = FEW_CANDIDATES;
                None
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
        while self.part != Part::Done {
            if let (Part::Batches, [Some(search)]) = (self.part, &mut self.batches[..]) {
                if let Some(found) = search.next(self.pattern, self.walk.chunk) {
                    return Some(found.offset_by(self.base));
                }
                (self.part, self.floor) = (Part::Candidates, search.resume_at());
            }
            if let Some(found) = self.next_alone() {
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
