//! The candidates of a text, in order: a block at a time at first, and then in batches.
//!
//! A batch reaches no further past its first candidate than about the way come, so a search that
//! stops early has not paid for much more than it used.

use super::levels::Tuner;
use super::list::List;
use super::whole::Prefilter;
use super::window::Window;
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::with_bit_instructions;

/// Blocks that are fetched one by one before the first batch, since a parser often wants no more.
const FIRST_STEPS: u8 = 10;
/// The fewest and the most positions from a batch's first candidate to its end.
const LEAST_REACH: usize = 8 * BLOCK;
const MOST_REACH: usize = 16 << 10;
/// Candidates that are this many blocks apart are skipped to. Nearer ones are collected without
/// branches.
const SPARSE_GAP: usize = 16;

/// The positions in a range at which a match may start.
#[derive(Clone)]
pub(crate) struct Candidates {
    /// At most one of these two has candidates.
    list: List,
    block: Block,
    /// The positions that are still to be tested.
    at: usize,
    end: usize,
    steps_left: u8,
    /// The blocks of the next window, and the positions of the next batch.
    blocks: usize,
    reach: usize,
    pub(crate) tuner: Tuner,
}

impl Candidates {
    #[inline(always)]
    pub(crate) const fn new(from: usize, end: usize) -> Self {
        Self {
            list: List::new(),
            block: Block::empty(0),
            at: from,
            end,
            steps_left: FIRST_STEPS,
            blocks: LEAST_REACH / BLOCK,
            reach: LEAST_REACH,
            tuner: Tuner::NEW,
        }
    }

    /// Starts with the earliest candidates in hand, for a constant prefilter.
    #[inline(always)]
    pub(crate) fn peek(&mut self, prefilter: &Prefilter, text: &[u8]) {
        (self.block.mask, self.at) = prefilter.peek(text);
    }

    #[inline(always)]
    pub(crate) fn skip_first_steps(&mut self) {
        self.steps_left = 0;
    }

    /// Goes to whole batches at once, for a caller that wants every candidate.
    #[inline(always)]
    pub(crate) fn want_all(&mut self, tuner: Tuner) {
        self.tuner = tuner;
        (self.steps_left, self.blocks, self.reach) = (0, Window::MOST_BLOCKS / 2, MOST_REACH);
    }

    #[inline(always)]
    pub(crate) const fn end(&self) -> usize {
        self.end
    }

    /// The next that is in hand.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        match self.list.pop() {
            None => self.block.pop(),
            found => found,
        }
    }

    #[inline(always)]
    pub(crate) fn count_false(&mut self, count: usize) {
        self.tuner.false_candidates = self.tuner.false_candidates.wrapping_add(count);
    }

    /// Drops what is in hand, and takes the positions `from..end` next.
    #[inline]
    pub(crate) fn restart(&mut self, from: usize, end: usize) {
        self.list.clear();
        (self.block.mask, self.at, self.end) = (0, from, end);
        (self.blocks, self.reach) = (self.blocks.min(LEAST_REACH / BLOCK), LEAST_REACH);
    }

    /// Passes over the positions before `floor`, and says whether any are left to test.
    #[inline(always)]
    pub(crate) fn skip_to(&mut self, floor: usize) -> bool {
        self.at = self.at.max(floor);
        self.at < self.end
    }

    /// Fetches one block, unless the time for batches has come.
    #[inline(always)]
    pub(crate) fn step(&mut self, prefilter: &Prefilter, text: &[u8]) -> bool {
        if self.steps_left == 0 && self.end - self.at > BLOCK {
            return false;
        }
        let Block { start, mask } = prefilter.first_block(text, self.at);
        self.block = Block { start, mask: mask & !bits_from(self.end.saturating_sub(start)) };
        (self.at, self.steps_left) = match mask {
            0 => (start, 0),
            _ => (start + BLOCK, self.steps_left.saturating_sub(1)),
        };
        true
    }

    /// Fetches a batch. It is empty only if no position is left.
    #[inline(never)]
    pub(crate) fn fetch(&mut self, prefilter: &Prefilter, text: &[u8]) {
        self.fetch_unless_dense(prefilter, text, &mut |_, _| None);
    }

    /// As `fetch`, but first offers each window that would start the batch to `take`, with its
    /// number of candidates. If that deals with it, it gives the first position that it has left.
    #[inline(never)]
    pub(crate) fn fetch_unless_dense(
        &mut self,
        prefilter: &Prefilter,
        text: &[u8],
        take: &mut dyn FnMut(&Window<'_>, usize) -> Option<usize>,
    ) {
        self.list.clear();
        let (mut masks, mut stop) = ([0; Window::MOST_BLOCKS], self.end);
        while self.at < stop && self.list.remaining().len() < List::FULL / 2 {
            let (from, is_first) = (self.at, self.list.remaining().is_empty());
            let teddy = prefilter.levels.as_ref().map(|levels| self.tuner.choose(levels));
            let skip_to = stop.min(from.saturating_add(self.tuner.until_review()));
            let range = [from, skip_to, self.end];
            let window = prefilter.window(teddy, text, range, &mut masks[..self.blocks]);
            let count = with_bit_instructions(&window, Window::count);
            let taken = if is_first && count > 0 { take(&window, count) } else { None };
            self.at = match taken {
                Some(next) => next,
                None if count == 0 => window.end(),
                None => with_bit_instructions(
                    &mut self.list,
                    #[inline(always)]
                    |list| list.extend(&window, count),
                ),
            };
            self.tuner.count_positions(self.at.saturating_sub(from));
            self.blocks = next_blocks(self.blocks, &window, from, self.at, count);
            if taken.is_some() {
                break;
            } else if is_first && count > 0 {
                stop = self.end.min(window.start.saturating_add(self.reach));
            }
        }
        self.reach = (2 * self.reach).min(MOST_REACH);
    }

    /// The batch, as offsets from a position.
    #[inline(always)]
    pub(crate) fn batch(&self) -> (usize, &[u16]) {
        (self.list.base, self.list.remaining())
    }

    /// Drops the first `count` of the batch.
    #[inline(always)]
    pub(crate) fn skip(&mut self, count: usize) {
        self.list.skip(count);
    }

    /// The number that are left.
    #[inline(never)]
    pub(crate) fn count(&mut self, prefilter: &Prefilter, text: &[u8]) -> usize {
        let mut total = self.list.remaining().len() + self.block.mask.count_ones() as usize;
        while self.at < self.end {
            self.fetch_unless_dense(prefilter, text, &mut |window, count| {
                total += count;
                Some(window.end())
            });
        }
        total
    }
}

/// The blocks of the window after one that was asked for at `from`, had `count` candidates, and was
/// used as far as `used`.
fn next_blocks(
    blocks: usize,
    window: &Window<'_>,
    from: usize,
    used: usize,
    count: usize,
) -> usize {
    let skipped = window.start.saturating_sub(from) / BLOCK;
    if used < window.end() {
        (used.saturating_sub(window.start) / BLOCK * 3 / 4).max(2)
    } else if skipped + blocks >= 2 * SPARSE_GAP * count.max(1) {
        (blocks / 2).max(2)
    } else {
        (blocks + blocks / 2).min(Window::MOST_BLOCKS)
    }
}
