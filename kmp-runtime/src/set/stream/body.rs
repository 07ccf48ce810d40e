//! The part of a chunk in which every needle has room to end. Comparisons settle each candidate
//! there, as in a whole text.

use super::starts::Starts;
use crate::set::found::Match;
use crate::set::pattern::Pattern;
use crate::set::search::{Credit, Overdrawn, Search, longest_at};

/// A search in batches pays for its setting up in a chunk this long, or after this many candidates.
pub(super) const LONG_CHUNK: usize = 4096;
const FEW_CANDIDATES: usize = 16;

pub(super) struct Body<P: Pattern> {
    /// No match that is still to be given starts in the chunk before this.
    pub(super) floor: usize,
    starts: Starts,
    compared: usize,
    credit: Credit,
    batches: Option<Search<P>>,
}

/// What comes next in a chunk.
pub(super) enum Next {
    Match(Match),
    /// The rest of the body is to be taken with `next_in_batches`.
    Batches,
    /// A match may start here, and only the machine can tell.
    Tail(usize),
    End,
}

impl<P: Pattern> Body<P> {
    #[inline(always)]
    pub(super) fn new(pattern: &P, starts: Starts) -> Self {
        Self { floor: 0, starts, compared: 0, credit: Credit::full(pattern, 0), batches: None }
    }

    /// Takes candidates one by one. The body ends at the position `end`.
    #[inline(always)]
    pub(super) fn next(&mut self, pattern: &P, chunk: &[u8], end: usize) -> Next {
        loop {
            let wants_batches = chunk.len() >= LONG_CHUNK || self.compared >= FEW_CANDIDATES;
            if wants_batches && self.floor < end {
                self.batches = Some(Search::new(pattern, self.floor, end));
                return Next::Batches;
            }
            let start = self.starts.first_from(pattern, chunk, self.floor);
            if start >= end {
                return if start < chunk.len() { Next::Tail(start) } else { Next::End };
            }
            self.compared += 1;
            match longest_at(pattern, chunk, start, &mut self.credit) {
                Ok(Some(found)) => {
                    self.floor = found.end();
                    return Next::Match(found);
                }
                Ok(None) => self.floor = start + 1,
                Err(Overdrawn) => self.compared = FEW_CANDIDATES,
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_in_batches(&mut self, pattern: &P, chunk: &[u8]) -> Option<Match> {
        let search = self.batches.as_mut()?;
        let found = search.next(pattern, chunk);
        if found.is_none() {
            self.floor = search.resume_at();
        }
        found
    }
}
