//! A long search, taken a batch at a time by whichever loop suits what the text has shown.
//!
//! Only this file chooses among the loops. Probes cost a constant for each position, and comparisons
//! draw on a work budget. When that is spent the scan says so, and its caller runs the machine.

use core::ops::Range;

use super::batch::Batch;
use super::list::list;
use super::needle::Needle;
use super::periods::Periods;
use super::qgrams::QGrams;
use super::search::Search;
use super::seek::{Level, PATIENCE, Prefilter, SEEK_PROBES};
use super::tuner::Tuner;
use super::verify::Verifier;
use crate::instrument::precondition;
use crate::prefilter::rarity::FIRST_PROBES;
use crate::simd::block::{BLOCK, Block};

/// Matches that are fewer positions apart are listed, not sought one by one.
const DENSE_GAP: usize = 2048;
/// The least positions that a batch covers past its first candidate.
const LEAST_BATCH: usize = 2 << 10;
/// The most, which the fastest cache still holds when the candidates are compared.
const LARGEST_BATCH: usize = 24 << 10;
/// A text of this many positions is too short to learn from, or to be worth cutting into batches.
const SHORT_TEXT: usize = 8 << 10;
/// Blocks that are sought for one batch: enough to show that matches have become dense.
const SOUGHT_BLOCKS: usize = 12;
/// Comparing a block's candidates takes as long as one more probe at this many positions.
const COMPARISON_COST: usize = 256;

/// Where a search stands.
#[derive(Clone)]
pub(crate) struct Scan {
    /// Every match before this position is in the batch, or has been taken from it.
    pub(crate) from: usize,
    batch: Batch,
    /// Unset until a long text needs it.
    learnt: Option<Learnt>,
}

/// What the text has shown.
#[derive(Clone)]
struct Learnt {
    tuner: Tuner,
    qgrams: QGrams,
    periods: Periods,
    verifier: Verifier,
    is_dense: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Loop {
    Seek,
    List,
    QGrams,
    Periods,
}

impl Scan {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { from: 0, batch: Batch::new(), learnt: None }
    }

    /// The next block of matches in the batch, or an empty one if it has no more.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Block {
        self.batch.take()
    }

    /// Replaces the batch with the next matches, of which there may be none, and moves on. A match
    /// is at least `stride` after the one before. It gives `false` if the work budget is spent: to go
    /// on at once would not be linear.
    ///
    /// # Panics
    /// Unless the text has `BLOCK` positions or more, `from` is one, and the needle is as before.
    #[must_use]
    pub(crate) fn refill(&mut self, prefilter: &Prefilter<'_>, stride: usize) -> bool {
        let (search, from, batch) = (&prefilter.search, self.from, &mut self.batch);
        let (needle, positions) = (search.needle, search.positions());
        let learnt = self.learnt.get_or_insert_with(|| Learnt::new(needle, from, positions));
        assert!(learnt.can_search(search, from));
        batch.truncate(0);
        // SAFETY: the assertion.
        self.from = unsafe {
            match learnt.choose(needle, from) {
                Loop::Seek => learnt.seek_matches(prefilter, from, stride, batch),
                Loop::List => {
                    let size =
                        if positions <= SHORT_TEXT { SHORT_TEXT } else { learnt.batch_size(from) };
                    let until = learnt.tuner.trial_at().min(from + size);
                    learnt.list_matches(search, from, until, stride, batch)
                }
                Loop::QGrams => learnt.skip_by_qgrams(search, from, stride, batch),
                Loop::Periods => {
                    learnt.periods.skip(*search, from, stride, &mut learnt.verifier, batch)
                }
            }
        };
        if self.from >= positions {
            return true;
        }
        learnt.note_batch(needle, from..self.from, batch.len());
        !core::mem::take(&mut learnt.verifier.is_spent)
    }
}

impl Learnt {
    /// A search comes here early only from a match, or from among false candidates.
    #[inline(always)]
    fn new(needle: &Needle<'_>, from: usize, positions: usize) -> Self {
        let is_dense = from < DENSE_GAP;
        let probes = match is_dense {
            false => 2,
            // A short text is over before its misses could teach anything.
            true if needle.len() <= FIRST_PROBES || positions <= SHORT_TEXT / 2 => FIRST_PROBES,
            true => SEEK_PROBES,
        };
        let tuner = Tuner::new(needle, from, probes);
        Self {
            tuner,
            qgrams: QGrams::new(),
            periods: Periods::default(),
            verifier: Verifier::default(),
            is_dense,
        }
    }

    #[inline(always)]
    fn choose(&self, needle: &Needle<'_>, at: usize) -> Loop {
        let probes = self.tuner.count();
        if self.periods.is_on(at) {
            Loop::Periods
        } else if !self.is_dense && self.qgrams.is_due(needle, at, probes) {
            Loop::QGrams
        } else if self.is_dense || probes > SEEK_PROBES {
            Loop::List
        } else {
            Loop::Seek
        }
    }

    /// The positions that a batch covers. They grow with the way come, so a caller that stops early
    /// has wasted a bounded share, and so has a trial that fails.
    #[inline(always)]
    fn batch_size(&self, at: usize) -> usize {
        at.saturating_sub(self.tuner.trial_start()).saturating_add(LEAST_BATCH).min(LARGEST_BATCH)
    }

    /// Learns from a batch that covered these positions, and was left with this many blocks.
    #[inline(always)]
    fn note_batch(&mut self, needle: &Needle<'_>, covered: Range<usize>, blocks: usize) {
        let matches = blocks.saturating_sub(self.verifier.false_candidates);
        // The loop in use has the benefit of the doubt, so that a small batch does not change it.
        let matches = if self.is_dense { matches + 1 } else { matches.saturating_sub(2) };
        self.is_dense =
            matches > covered.len() / DENSE_GAP && blocks > self.verifier.false_candidates;
        if self.tuner.wants_more() {
            self.periods.try_at(needle, covered.end, self.tuner.count());
        }
        self.tuner.review(needle, covered.end);
    }

    /// What each loop below relies on.
    #[inline(always)]
    fn can_search(&self, search: &Search<'_>, from: usize) -> bool {
        BLOCK <= search.positions() && from < search.positions() && self.tuner.fits(search.needle)
    }

    /// Fills an empty batch by `seek`, and gives the position from which to go on.
    ///
    /// # Safety
    /// `can_search` holds.
    #[inline(always)]
    unsafe fn seek_matches(
        &mut self,
        prefilter: &Prefilter<'_>,
        mut at: usize,
        stride: usize,
        batch: &mut Batch,
    ) -> usize {
        let (search, level) = (&prefilter.search, Level::fixed(self.tuner.count()));
        precondition!(self.can_search(search, at));
        let mut until = self.tuner.trial_at().clamp(at + 1, search.positions());
        while at < until && batch.len() < SOUGHT_BLOCKS {
            // SAFETY: the caller's promise, and `at` is a position.
            let Block { start, mask } =
                unsafe { prefilter.seek(at, until, self.tuner.first_probes(), level) };
            if mask != 0 {
                batch.push(Block { start, mask: search.span().in_order(mask) }.from(at));
                (at, until) = (start + BLOCK, until.min(start + self.batch_size(start)));
            } else {
                at = start;
                if at < until && self.tuner.note_misses(at, PATIENCE) {
                    break;
                }
            }
        }
        // SAFETY: `seek` gives only positions, which have passed that many probes.
        unsafe {
            self.verifier.verify(search, &mut self.tuner, prefilter.examined(), stride, batch, at)
        }
    }

    /// The same by `list`, up to about `until`.
    ///
    /// # Safety
    /// `can_search` holds.
    #[inline(always)]
    unsafe fn list_matches(
        &mut self,
        search: &Search<'_>,
        from: usize,
        until: usize,
        stride: usize,
        batch: &mut Batch,
    ) -> usize {
        precondition!(self.can_search(search, from));
        let (len, probes) = (search.needle.len(), self.tuner.count());
        // SAFETY: the caller's promise.
        let end = unsafe { list(search, &self.tuner, from, until.max(from + 1), batch) };
        if probes < len && len <= FIRST_PROBES {
            // Probes that cover a needle would leave nothing to compare.
            self.tuner.note_cost(from, batch.len() * COMPARISON_COST / (len - probes));
        }
        // SAFETY: `list` gives only positions, and a tuner has a probe.
        unsafe { self.verifier.verify(search, &mut self.tuner, probes, stride, batch, end) }
    }

    /// The same, listing only the positions that no q-gram rules out, up to the first match.
    ///
    /// # Safety
    /// `can_search` holds.
    #[inline(never)]
    unsafe fn skip_by_qgrams(
        &mut self,
        search: &Search<'_>,
        mut at: usize,
        stride: usize,
        batch: &mut Batch,
    ) -> usize {
        precondition!(self.can_search(search, at));
        let (needle, table) = (search.needle, self.qgrams.table(*search));
        loop {
            at = table.skip(at);
            if at >= search.positions() {
                return at;
            }
            batch.truncate(0);
            // SAFETY: the caller's promise, and `at` is a position.
            at = unsafe {
                self.list_matches(search, at, at + self.qgrams.stride(needle), stride, batch)
            };
            let has_match =
                (0..batch.len()).any(|index| batch.get(index).is_some_and(|b| b.mask != 0));
            let pays = self.qgrams.note_hit(needle, at, has_match);
            if has_match || !pays || self.tuner.wants_more() || self.verifier.is_spent {
                return at;
            }
        }
    }
}

#[cfg(test)]
mod tests;
