//! Every match in a text, fetched a block at a time.

use core::mem::replace;

use super::batch::Batch;
use super::block::{BLOCK, Block, bits_from};
use super::far::{Cursor, Machine, Wanted};
use super::isa::Tier;
use super::needle::Needle;
use super::rest::is_small;
use super::route::{Kernels, look_near, look_short};
use crate::pattern::{self, Pattern};

/// An iteration over the matches of one pattern in one text.
pub(crate) struct Matches<'p, 't, P, const BACKWARD: bool> {
    pattern: &'p P,
    text: &'t [u8],
    queue: Queue,
}

/// The part that is the same for every pattern.
#[derive(Clone)]
struct Queue {
    /// Matches that are found and not yet taken: these, then the batch from `taken` on.
    block: Block,
    batch: Batch,
    taken: usize,
    /// Every match before this position is found.
    from: usize,
    has_started: bool,
    overlapping: bool,
    /// Unset until a long text needs it.
    cursor: Option<Cursor>,
}

impl<'p, 't, P: Pattern, const BACKWARD: bool> Matches<'p, 't, P, BACKWARD> {
    #[inline(always)]
    pub(crate) fn new(pattern: &'p P, text: &'t [u8], overlapping: bool) -> Self {
        let queue = Queue {
            block: Block::empty(0),
            batch: Batch::new(),
            taken: 0,
            from: 0,
            has_started: false,
            overlapping,
            cursor: None,
        };
        Self { pattern, text, queue }
    }

    #[inline(always)]
    pub(crate) fn pattern(&self) -> &'p P {
        self.pattern
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &'t [u8] {
        self.text
    }

    /// Starts over on another text.
    #[inline(always)]
    pub(crate) fn restart(&mut self, text: &'t [u8]) {
        let queue = &mut self.queue;
        (self.text, queue.block.mask, queue.from, queue.cursor) = (text, 0, 0, None);
        queue.has_started = false;
        queue.batch.truncate(0);
    }

    /// The next match's position, counted from the end where the search begins.
    #[inline(always)]
    pub(crate) fn next(&mut self) -> Option<usize> {
        while self.queue.block.mask == 0 {
            self.queue.block = self.fetch()?;
        }
        self.queue.block.pop()
    }

    /// Folds the blocks of matches that are left, which keeps each block in registers.
    #[inline(always)]
    pub(crate) fn fold_blocks<T>(&mut self, init: T, mut step: impl FnMut(T, Block) -> T) -> T {
        let (mut folded, mut next) = (init, Some(replace(&mut self.queue.block, Block::empty(0))));
        while let Some(block) = next {
            folded = step(folded, block);
            next = self.fetch();
        }
        folded
    }

    /// The next block, which may be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fetch(&mut self) -> Option<Block> {
        let Self { pattern, text, ref mut queue } = *self;
        if let Some(block) = queue.batch.get(queue.taken) {
            queue.taken += 1;
            return Some(block);
        }
        let needle = pattern.needle();
        if needle.len() == 0 {
            return queue.every_position(text.len() + 1);
        }
        if queue.from >= needle.positions(text) {
            return None;
        }
        if !queue.has_started {
            let stride = needle.stride(queue.overlapping);
            if let Some(mask) = look_short::<P, BACKWARD>(pattern, text, move || stride) {
                queue.from = usize::MAX;
                return (mask != 0).then_some(Block { start: 0, mask });
            }
            return Some(
                queue.note(look_near::<P, BACKWARD>(pattern, text, move || stride), stride),
            );
        }
        let machine = |state, text: &[u8]| pattern::resume::<P, BACKWARD>(pattern, state, text);
        // SAFETY: the pattern and so its needle never change, and the rest is checked above.
        unsafe { queue.scan(Kernels::of::<P, BACKWARD>(pattern), needle, text, &machine) };
        Some(Block::empty(0))
    }
}

impl Queue {
    /// Moves past a block from the near scan.
    #[inline(always)]
    fn note(&mut self, block: Block, stride: usize) -> Block {
        self.has_started = true;
        self.from = if block.mask == 0 {
            block.start
        } else {
            (block.start + BLOCK).max(block.last() + stride)
        };
        block
    }

    /// Refills the batch.
    ///
    /// # Safety
    /// The needle and the text are those that the near scan began, and `from` is a position.
    #[inline(never)]
    unsafe fn scan(
        &mut self,
        kernels: &Kernels,
        needle: &Needle<'_>,
        text: &[u8],
        machine: Machine<'_>,
    ) {
        self.taken = 0;
        if self.cursor.is_none() && is_small(needle, text, self.from) {
            let (from, stride) =
                (replace(&mut self.from, usize::MAX), needle.stride(self.overlapping));
            // SAFETY: the processor supports the current tier, and the rest is small.
            return unsafe {
                kernels.rest[Tier::current().index()](needle, text, from, stride, &mut self.batch)
            };
        }
        let wanted = if self.overlapping { Wanted::Overlapping } else { Wanted::Disjoint };
        let cursor = self.cursor.get_or_insert_with(|| Cursor::new(needle, self.from, wanted));
        // SAFETY: the cursor was made for this needle and stands at `from`, and the near scan
        // finishes a short text.
        unsafe { (kernels.far)(needle, text, machine, cursor, &mut self.batch) };
        self.from = cursor.at;
    }

    /// The matches of the empty needle.
    fn every_position(&mut self, positions: usize) -> Option<Block> {
        let start = self.from;
        self.from = positions.min(start + BLOCK);
        (start < positions).then(|| Block { start, mask: !bits_from(positions - start) })
    }
}

impl<P, const BACKWARD: bool> Clone for Matches<'_, '_, P, BACKWARD> {
    fn clone(&self) -> Self {
        Self { queue: self.queue.clone(), ..*self }
    }
}
