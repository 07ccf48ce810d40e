//! The candidates of a text, in batches.

use super::kernels::Fill;
use super::ladder::Ladder;
use super::list::{List, ROUND, WIDEST_BATCH};
use super::scan::{Means, Scan};
use crate::scan::block::BLOCK;

/// The least that a batch reaches past its first candidate. It grows with the way come.
const NARROWEST_BATCH: usize = 4 * ROUND;

/// The positions in a range at which a match may start.
#[derive(Clone)]
pub(crate) struct Candidates {
    list: List,
    ladder: Ladder,
    from: usize,
    /// The first position that has not been listed.
    at: usize,
    limit: usize,
}

impl Candidates {
    #[inline(always)]
    pub(crate) const fn new(from: usize, limit: usize) -> Self {
        Self { list: List::new(), ladder: Ladder::new(from), from, at: from, limit }
    }

    #[inline(always)]
    pub(crate) const fn limit(&self) -> usize {
        self.limit
    }

    /// The next of this batch.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        self.list.pop()
    }

    /// Notes that a candidate was false.
    #[inline(always)]
    pub(crate) fn count_miss(&mut self) {
        self.ladder.count_miss();
    }

    /// Drops this batch, so that the next may start as early as `at`.
    #[inline]
    pub(crate) fn forget_from(&mut self, at: usize) {
        self.list.clear();
        self.at = at;
    }

    /// Lists the next batch, from `floor` at the earliest, and says whether there is one.
    ///
    /// It is generic only so that a program which has no set does not compile it.
    #[inline(never)]
    pub(crate) fn refill<'a>(
        &mut self,
        scan: impl Into<Scan<'a>>,
        text: &[u8],
        floor: usize,
    ) -> bool {
        let scan = scan.into();
        let end = self.limit.min(scan.positions(text));
        self.list.clear();
        self.at = self.at.max(floor);
        while self.at < end && self.list.remaining() == 0 {
            if end - self.at >= ROUND {
                self.list_rounds(scan, text, end);
            } else {
                let block = scan.first_before(text, self.at, end);
                self.list.fill_block(block.start, block.mask);
                self.at = if block.mask == 0 { end } else { block.start + BLOCK };
            }
        }
        self.list.remaining() != 0
    }

    #[inline(always)]
    fn list_rounds(&mut self, scan: Scan<'_>, text: &[u8], end: usize) {
        let (rung, review) = self.ladder.choose(scan.filter, self.at);
        let end = end.min(review.max(self.at + ROUND));
        let rounds = (self.at - self.from).clamp(NARROWEST_BATCH, WIDEST_BATCH) / ROUND;
        let sifter = match scan.means(rung) {
            Means::Kernel(kernel) => {
                let mut request = Fill { rung, at: self.at, rounds, list: &mut self.list };
                kernel.fill(scan.filter, scan.cut(text, end), &mut request);
                self.at = request.at;
                scan.hashed()
            }
            Means::Grams(grams) => {
                let rounds = rounds.min((end - self.at) / ROUND);
                let mut request = Fill { rung, at: self.at, rounds, list: &mut self.list };
                super::kernels::fill_by_grams(&grams, text, &mut request);
                self.at = request.at;
                grams.see_less_than_sift().then_some(grams)
            }
        };
        if let Some(grams) = sifter {
            let listed = self.list.remaining();
            grams.sift(text, &mut self.list);
            self.ladder.count_sifted(listed - self.list.remaining());
        }
    }

    /// The number that are left.
    #[inline]
    pub(crate) fn count(&mut self, scan: Scan<'_>, text: &[u8]) -> usize {
        let mut count = self.list.remaining();
        while self.refill(scan, text, 0) {
            count += self.list.remaining();
        }
        count
    }
}
