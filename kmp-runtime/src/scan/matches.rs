//! Every match in a text, fetched a block at a time.

use super::block::{BLOCK, Block};
use super::far::{Cursor, Machine};
use super::near::{LONGEST_NEEDLE, REACH};
use super::needle::Needle;
use super::route::{Far, far_kernel, look_near};
use crate::pattern::{self, Pattern};

/// Blocks that one call of the far scan may return.
const BATCH: usize = 32;

/// The state of an iteration. Each call must pass the same pattern and text to get right answers.
#[derive(Clone, Debug)]
pub(crate) struct Matches<const BACKWARD: bool> {
    /// Matches that are found and not yet taken.
    block: Block,
    /// Where the near scan goes on.
    from: usize,
    overlapping: bool,
    /// Left unset until a long text needs it, since setting it costs more than a short search.
    far: Option<Batches>,
}

#[derive(Clone, Debug)]
struct Batches {
    cursor: Cursor,
    blocks: [Block; BATCH],
    taken: usize,
    len: usize,
}

impl<const BACKWARD: bool> Matches<BACKWARD> {
    #[inline(always)]
    pub(crate) fn new(overlapping: bool) -> Self {
        Self { block: Block::empty(0), from: 0, overlapping, far: None }
    }

    /// The next match's position, counted from the end where the search begins.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next<P: Pattern>(&mut self, pattern: &P, text: &[u8]) -> Option<usize> {
        if self.block.mask == 0 {
            self.block = self.fetch(pattern, text);
        }
        self.block.pop()
    }

    /// The next matches; an empty block when there are no more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_block<P: Pattern>(&mut self, pattern: &P, text: &[u8]) -> Block {
        let block = core::mem::replace(&mut self.block, Block::empty(0));
        if block.mask == 0 { self.fetch(pattern, text) } else { block }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fetch<P: Pattern>(&mut self, pattern: &P, text: &[u8]) -> Block {
        let needle = pattern.needle();
        let positions = needle.positions(text);
        if let Some(far) = &mut self.far {
            if far.taken < far.len {
                far.taken += 1;
                return far.blocks[(far.taken - 1) % BATCH];
            }
        } else if needle.len() == 0 {
            return self.every_position(text.len() + 1);
        } else if self.from >= positions {
            return Block::empty(0);
        } else if self.from == 0
            || (positions - self.from <= REACH && needle.len() <= LONGEST_NEEDLE)
        {
            let stride = needle.stride(self.overlapping);
            let block = look_near(needle, P::IS_CONSTANT, text, BACKWARD, self.from, stride);
            if block.mask != 0 {
                self.from = (block.start + BLOCK).max(block.last() + stride);
                return block;
            }
            self.from = block.start;
            if self.from >= positions {
                return block;
            }
        }
        let machine = |state, text: &[u8]| pattern::resume::<P, BACKWARD>(pattern, state, text);
        self.fetch_batch(far_kernel(needle, BACKWARD), needle, text, &machine)
    }

    #[inline(never)]
    fn fetch_batch(
        &mut self,
        far: Far,
        needle: &Needle<'_>,
        text: &[u8],
        machine: Machine<'_>,
    ) -> Block {
        let batches = self.far.get_or_insert_with(|| Batches {
            cursor: Cursor::new(needle, self.from, self.overlapping),
            blocks: [Block::empty(0); BATCH],
            taken: 0,
            len: 0,
        });
        batches.len = far(needle, text, machine, &mut batches.cursor, &mut batches.blocks);
        batches.taken = 1;
        if batches.len == 0 { Block::empty(0) } else { batches.blocks[0] }
    }

    /// The matches of the empty needle.
    #[inline]
    fn every_position(&mut self, positions: usize) -> Block {
        let count = BLOCK.min(positions - self.from);
        let block = Block { start: self.from, mask: !super::block::bits_from(count) };
        self.from += count;
        block
    }
}
