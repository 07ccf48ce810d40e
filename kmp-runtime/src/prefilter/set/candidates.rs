//! The candidates of a text, in order: a block at a time at first, and then in batches.
//!
//! A batch reaches no further past its first candidate than about the way come, so a search that
//! stops early has not paid for much more than it used.

use super::gate::Account;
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
const SPARSE_GAP: usize = 12;

type Taker<'a> = &'a mut dyn FnMut(&Window<'_>) -> Option<usize>;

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
    /// Since the last batch.
    false_candidates: usize,
    /// Unset until the first batch, so that an iterator costs little to make.
    sizes: Option<Sizes>,
}

/// What the batches so far say of the next.
#[derive(Clone, Copy)]
struct Sizes {
    /// The blocks of a window, and the positions of a batch.
    blocks: usize,
    reach: usize,
    /// The candidates of the last window that had any, and its blocks that did.
    crowd: [usize; 2],
    /// Recent blocks, less `SPARSE_GAP` for each that had a candidate.
    sparseness: isize,
    tuner: Tuner,
    gate: Account,
}

impl Sizes {
    const FIRST: Self = Self {
        blocks: LEAST_REACH / BLOCK,
        reach: LEAST_REACH,
        crowd: [1, 1],
        sparseness: 0,
        tuner: Tuner::NEW,
        gate: Account::NEW,
    };

    /// Follows a window that was asked for at `from` and used as far as `used`, and had candidates in
    /// so many blocks.
    #[inline(always)]
    fn follow(&mut self, window: &Window<'_>, [from, used]: [usize; 2], present: usize) {
        const MEMORY: isize = 2 * Window::MOST_BLOCKS as isize;
        let surplus =
            (window.end().saturating_sub(from) / BLOCK) as isize - (SPARSE_GAP * present) as isize;
        self.sparseness = self.sparseness.saturating_add(surplus).clamp(-MEMORY, MEMORY);
        self.blocks = if used < window.end() {
            (used.saturating_sub(window.start) / BLOCK * 3 / 4).max(2)
        } else {
            (2 * self.blocks).min(Window::MOST_BLOCKS)
        };
    }
}

impl Candidates {
    /// Those of `block`, and then those among the positions `from..end`.
    #[inline(always)]
    pub(crate) const fn new(block: Block, from: usize, end: usize) -> Self {
        Self {
            list: List::new(),
            block,
            at: from,
            end,
            steps_left: FIRST_STEPS,
            false_candidates: 0,
            sizes: None,
        }
    }

    #[inline(always)]
    pub(crate) fn skip_first_steps(&mut self) {
        self.steps_left = 0;
    }

    /// Goes to whole batches at once, for a caller that wants every candidate.
    #[inline(always)]
    pub(crate) fn want_all(&mut self, tuner: Tuner) {
        self.steps_left = 0;
        self.sizes =
            Some(Sizes { blocks: Window::MOST_BLOCKS, reach: MOST_REACH, tuner, ..Sizes::FIRST });
    }

    /// What it has learnt, for the next chunk of a stream.
    #[inline(always)]
    pub(crate) fn tuner(&self) -> Option<Tuner> {
        let mut tuner = self.sizes?.tuner;
        tuner.count_false(self.false_candidates);
        Some(tuner)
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
        self.false_candidates = self.false_candidates.wrapping_add(count);
    }

    /// Drops what is in hand, and takes the positions `from..end` next.
    #[inline]
    pub(crate) fn restart(&mut self, from: usize, end: usize) {
        self.list.clear();
        (self.block.mask, self.at, self.end) = (0, from, end);
        if let Some(sizes) = &mut self.sizes {
            (sizes.blocks, sizes.reach) =
                (sizes.blocks.min(Sizes::FIRST.blocks), Sizes::FIRST.reach);
        }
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
        let Block { start, mask } = prefilter.first_block(text, self.at, false);
        self.block = Block { start, mask: mask & !bits_from(self.end.saturating_sub(start)) };
        (self.at, self.steps_left) = match mask {
            0 => (start, 0),
            _ => (start + BLOCK, self.steps_left.saturating_sub(1)),
        };
        true
    }

    /// Fetches a batch. It is empty only if no position is left.
    #[inline(always)]
    pub(crate) fn fetch(&mut self, prefilter: &Prefilter, text: &[u8]) {
        self.fetch_unless_taken(prefilter, text, None);
    }

    /// As `fetch`, but first offers each window that would start the batch to `take`. If that deals
    /// with it, it gives the first position that it has left.
    #[inline(never)]
    pub(crate) fn fetch_unless_taken(
        &mut self,
        prefilter: &Prefilter,
        text: &[u8],
        take: Option<Taker<'_>>,
    ) {
        with_bit_instructions(
            self,
            #[inline(always)]
            |this| this.fill(prefilter, text, take),
        );
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn fill(&mut self, prefilter: &Prefilter, text: &[u8], mut take: Option<Taker<'_>>) {
        let Self { list, at, end, sizes, .. } = self;
        let (sizes, end) = (sizes.get_or_insert(Sizes::FIRST), *end);
        sizes.tuner.count_false(core::mem::take(&mut self.false_candidates));
        list.clear();
        let (mut masks, mut stop) = ([0; Window::MOST_BLOCKS], end);
        while *at < stop && list.remaining().len() < List::FULL / 2 {
            let mut known = 0;
            if let Some(gate) = prefilter.gate.as_ref().filter(|_| sizes.gate.is_due(*at)) {
                let block = gate.skip(text, [*at, end.min(stop.saturating_add(BLOCK))], false);
                if sizes.gate.note([*at, block.start], prefilter.price_of_gate()) {
                    (known, sizes.blocks) =
                        (block.mask, Window::MOST_BLOCKS.min(gate.lead / BLOCK + 2));
                }
                *at = block.start;
                if *at >= stop {
                    break;
                }
            }
            let (from, before) = (*at, list.remaining().len());
            let window = if known == 0 {
                let teddy = prefilter.levels.as_ref().and_then(|levels| sizes.tuner.choose(levels));
                let range = [from, stop.min(from.saturating_add(sizes.tuner.until_review())), end];
                prefilter.window(
                    teddy,
                    text,
                    range,
                    &mut masks[..sizes.blocks],
                    sizes.sparseness > 0,
                )
            } else {
                masks[0] = known;
                Window { start: from, masks: &masks[..1], present: 1 }
            };
            let (mut present, mut taken) = (0, None);
            *at = window.end();
            if window.present != 0 {
                taken = take.as_mut().filter(|_| before == 0).and_then(|take| take(&window));
                *at = taken.unwrap_or_else(|| list.extend(&window, sizes.crowd));
                present = window.present.count_ones() as usize;
                sizes.crowd = [list.remaining().len() - before, present];
            }
            sizes.tuner.count_positions(at.saturating_sub(from), list.remaining().len() - before);
            sizes.follow(&window, [from, *at], present);
            if taken.is_some() {
                break;
            } else if before == 0 && !list.remaining().is_empty() {
                stop = end.min(window.start.saturating_add(sizes.reach));
            }
        }
        sizes.reach = (2 * sizes.reach).min(MOST_REACH);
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
            let mut take = |window: &Window<'_>| {
                total += window.count();
                Some(window.end())
            };
            self.fetch_unless_taken(prefilter, text, Some(&mut take));
        }
        total
    }
}
