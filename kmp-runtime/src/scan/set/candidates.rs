//! The candidates of a text, in batches.

use super::grams::Grams;
use super::ladder::Ladder;
use super::list::List;
use super::loops::{Fill, ROUND};
use super::pace::Pace;
use super::scan::{Means, Scan};
use crate::scan::batch::Batch;
use crate::scan::block::BLOCK;
use crate::scan::isa::tiers::Wide;
use crate::scan::isa::{Tier, enter};

/// The positions in a range at which a match may start.
#[derive(Clone)]
pub(crate) struct Candidates {
    list: List,
    ladder: Ladder,
    pace: Pace,
    /// The first position that has not been listed.
    at: usize,
    limit: usize,
}

impl Candidates {
    #[inline(always)]
    pub(crate) const fn new(from: usize, limit: usize) -> Self {
        Self { list: List::new(), ladder: Ladder::new(from), pace: Pace::FIRST, at: from, limit }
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
        (self.at, self.pace) = (at, Pace::FIRST);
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
            if end - self.at >= ROUND * BLOCK {
                self.list_batch(scan, text, end);
            } else {
                let block = scan.first_before(text, self.at, end);
                self.list.fill_block(block);
                self.at = if block.mask == 0 { end } else { block.start + BLOCK };
            }
        }
        self.list.remaining() != 0
    }

    #[inline(always)]
    fn list_batch(&mut self, scan: Scan<'_>, text: &[u8], end: usize) {
        let (from, Pace { reach, burst, crowd }) = (self.at, self.pace);
        let (rung, review) = self.ladder.choose(scan.filter, from);
        let end = end.min(review.max(from + ROUND * BLOCK));
        let mut batch = Batch::new();
        let mut request = Fill { at: from, reach, burst, batch: &mut batch };
        let sifter = match scan.means(rung) {
            Means::Kernel(kernel) => {
                kernel.fill(scan.cut(text, end), &mut request);
                scan.hashed()
            }
            Means::Grams(grams) => {
                with_bit_instructions(
                    &mut request,
                    #[inline(always)]
                    |request| grams.fill(text, end, request),
                );
                grams.see_less_than_sift().then_some(grams)
            }
        };
        self.at = request.at;
        let (left, listed) = with_bit_instructions(
            &mut self.list,
            #[inline(always)]
            |list| write_out(list, &batch, crowd, sifter, text),
        );
        self.at = left.unwrap_or(self.at);
        self.pace.learn(self.at - from, batch.len(), listed);
        self.ladder.count_sifted(listed - self.list.remaining());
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

/// Gives what `List::fill` does, and the number of candidates before they were sifted.
#[inline(always)]
fn write_out(
    list: &mut List,
    batch: &Batch,
    crowd: usize,
    sifter: Option<Grams<'_>>,
    text: &[u8],
) -> (Option<usize>, usize) {
    let left = match crowd {
        ..=2 => list.fill::<2>(batch),
        3..=4 => list.fill::<4>(batch),
        5..=8 => list.fill::<8>(batch),
        _ => list.fill::<16>(batch),
    };
    let listed = list.remaining();
    if let Some(grams) = sifter {
        grams.sift(text, list);
    }
    (left, listed)
}

/// Runs `work` where the compiler may count and shift bits with the instructions that came with
/// the wide vector.
#[inline(always)]
fn with_bit_instructions<A, R>(argument: A, work: impl FnOnce(A) -> R) -> R {
    if cfg!(target_arch = "x86_64") && Tier::shuffles() {
        // SAFETY: the processor supports `Wide`.
        unsafe { enter!(Wide, |argument, work, ()| work(argument)) }
    } else {
        work(argument)
    }
}
