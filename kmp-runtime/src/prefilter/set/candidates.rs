//! The candidates of a text, in batches.

use core::mem::take;

use super::grams::Grams;
use super::ladder::Ladder;
use super::list::List;
use super::loops::{Fill, NONE, ROUND};
use super::pace::Pace;
use super::scan::{Means, Scan};
use super::sieve::Batch;
use crate::simd::block::{BLOCK, Block};
use crate::simd::tiers::Wide;
use crate::simd::{Tier, enter};

/// Blocks that are fetched one by one before the first batch, since a parser often wants no more.
const FIRST_STEPS: u8 = 10;

/// The positions in a range at which a match may start.
#[derive(Clone)]
pub(crate) struct Candidates {
    /// At most one of these two has candidates.
    list: List,
    block: Block,
    steps_left: u8,
    /// False candidates since the last batch was listed.
    misses: usize,
    /// Unset until the first batch, so that an iterator costs little to make.
    learnt: Option<(Ladder, Pace)>,
    /// The first position that has not been listed.
    at: usize,
    limit: usize,
}

impl Candidates {
    #[inline(always)]
    pub(crate) const fn new(from: usize, limit: usize) -> Self {
        Self {
            list: List::new(),
            block: NONE,
            steps_left: FIRST_STEPS,
            misses: 0,
            learnt: None,
            at: from,
            limit,
        }
    }

    /// For the whole of `text`. If it `peeks`, it starts with the earliest candidates in hand.
    #[inline(always)]
    pub(crate) fn of_whole(scan: Scan<'_>, text: &[u8], peeks: bool) -> Self {
        let (mask, tested) = if peeks { scan.early(text) } else { (0, 0) };
        Self { block: Block { start: 0, mask }, ..Self::new(tested, text.len()) }
    }

    #[inline(always)]
    pub(crate) const fn limit(&self) -> usize {
        self.limit
    }

    /// The next of this batch.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        match self.list.pop() {
            None => self.block.pop(),
            found => found,
        }
    }

    /// Notes that a candidate was false.
    #[inline(always)]
    pub(crate) fn count_miss(&mut self) {
        self.misses = self.misses.wrapping_add(1);
    }

    /// Drops this batch, so that the next may start as early as `at`.
    #[inline]
    pub(crate) fn forget_from(&mut self, at: usize) {
        self.list.clear();
        (self.block, self.at) = (NONE, at);
        if let Some((_, pace)) = &mut self.learnt {
            *pace = Pace::FIRST;
        }
    }

    /// Fetches more candidates, from `floor` at the earliest. It says whether there may be any.
    #[inline(always)]
    pub(crate) fn advance(&mut self, scan: Scan<'_>, text: &[u8], floor: usize) -> bool {
        if self.steps_left == 0 {
            return self.refill(scan, text, floor);
        }
        let (block, at) = scan.step(scan.cut(text, self.limit), self.at.max(floor), false);
        (self.block, self.at) = (block, at);
        self.steps_left = if block.mask == 0 { 0 } else { self.steps_left - 1 };
        at != NONE.start
    }

    /// It is generic only so that a program which has no set does not compile it.
    #[inline(never)]
    fn refill<'a>(&mut self, scan: impl Into<Scan<'a>>, text: &[u8], floor: usize) -> bool {
        let scan = scan.into();
        let end = self.limit.min(scan.positions(text));
        (self.block, self.at) = (NONE, self.at.max(floor));
        self.list.clear();
        while self.at < end && self.list.remaining() == 0 {
            if end - self.at < ROUND * BLOCK {
                self.block = scan.first_before(text, self.at, end);
                self.at = self.block.start.saturating_add(BLOCK);
                break;
            }
            self.list_batch(scan, text, end);
        }
        self.remaining() != 0
    }

    #[inline(always)]
    fn remaining(&self) -> usize {
        self.list.remaining() + self.block.mask.count_ones() as usize
    }

    #[inline(always)]
    fn list_batch(&mut self, scan: Scan<'_>, text: &[u8], end: usize) {
        let (ladder, pace) = self.learnt.get_or_insert((Ladder::new(), Pace::FIRST));
        ladder.count_misses(take(&mut self.misses));
        let (from, (rung, is_new)) = (self.at, ladder.choose(scan.filter, self.at));
        if is_new {
            *pace = Pace::FIRST;
        }
        let Pace { reach, burst, crowd } = *pace;
        let end = end.min(ladder.review().max(from + ROUND * BLOCK));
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
        pace.learn(self.at - from, batch.len(), listed);
        ladder.count_sifted(listed - self.list.remaining());
    }

    /// The number that are left.
    #[inline]
    pub(crate) fn count(&mut self, scan: Scan<'_>, text: &[u8]) -> usize {
        let mut count = self.remaining();
        while self.refill(scan, text, 0) {
            count += self.remaining();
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
