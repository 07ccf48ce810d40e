//! Every match of every needle. They are wanted in the order of their ends, which is the machine's,
//! so the scan only tells it what to pass over.

use crate::prefilter::set::Candidates;
use crate::set::found::Match;
use crate::set::machine::Run;
use crate::set::pattern::Pattern;

/// Bytes that the machine takes before it is asked again whether it is idle.
const STRIDE: usize = 8;

#[derive(Clone)]
pub(crate) struct Overlaps<P: Pattern> {
    candidates: Candidates,
    run: Run<P>,
    /// The next byte for the machine, and the end of what it is taking now.
    at: usize,
    stop: usize,
    /// No match that starts at a candidate seen so far ends after this.
    reach: usize,
    /// The candidates before this have been seen.
    seen: usize,
}

impl<P: Pattern> Overlaps<P> {
    /// For the matches that lie in `text[from..]`.
    #[inline]
    pub(crate) fn new(pattern: &P, from: usize) -> Self {
        let (candidates, run) = (Candidates::new(from, usize::MAX), Run::new(pattern));
        Self { candidates, run, at: from, stop: from, reach: from, seen: from }
    }

    pub(crate) fn next(&mut self, pattern: &P, text: &[u8]) -> Option<Match> {
        loop {
            if let Some(found) = self.run.overlapping(pattern, text.get(..self.stop)?, &mut self.at)
            {
                return Some(found.before(self.at));
            }
            if self.run.held(pattern) == 0 {
                (self.reach, self.seen) = (self.at, self.at);
            }
            while self.reach <= self.at {
                if self.at == text.len() {
                    return None;
                }
                let Some(start) = self.candidates.pop() else {
                    if self.candidates.advance(pattern.scan(), text, self.seen) {
                        continue;
                    }
                    return None;
                };
                if start < self.seen {
                    continue;
                }
                if start > self.at {
                    self.run.reset(pattern);
                    self.at = start;
                }
                // Whether it matches is not known here, and better probes cost less than the machine.
                self.candidates.count_miss();
                self.reach = start.saturating_add(pattern.shape().max_len).min(text.len());
            }
            self.stop = self.reach.min(self.at + STRIDE);
        }
    }

    /// Passes over the other matches that end where the last did.
    #[inline]
    pub(super) fn skip_shorter(&mut self) {
        self.run.skip_shorter();
    }
}
