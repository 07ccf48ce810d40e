//! The blocks that one step of a long search hands on.

use core::mem::MaybeUninit;

use crate::simd::block::{BLOCK, Block, STRIP};
use crate::simd::{Vector, enter};

/// Enough to spread the cost of a step thinly over dense matches.
const CAPACITY: usize = STRIP + STRIP / 4;

/// Blocks in order of position. The arrays start unset: clearing them costs more than searching a
/// short text does.
#[derive(Clone)]
pub(crate) struct Batch {
    starts: [MaybeUninit<usize>; CAPACITY],
    masks: [MaybeUninit<u64>; CAPACITY],
    /// The entries below this are set.
    len: usize,
}

impl Batch {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            starts: [const { MaybeUninit::uninit() }; CAPACITY],
            masks: [const { MaybeUninit::uninit() }; CAPACITY],
            len: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<Block> {
        if index >= self.len {
            return None;
        }
        // SAFETY: `len` is at most the capacity, and the entries below it are set.
        unsafe {
            let start = (*self.starts.as_ptr().add(index)).assume_init();
            Some(Block { start, mask: (*self.masks.as_ptr().add(index)).assume_init() })
        }
    }

    /// Changes a block's mask. It stays in the batch even if that empties it.
    #[inline(always)]
    pub(crate) fn set_mask(&mut self, index: usize, mask: u64) {
        self.masks[index].write(mask);
    }

    /// Replaces each block by what `keep` leaves of it, once the positions less than `stride` after
    /// the last one kept are gone. Gives the position after those.
    #[inline(always)]
    pub(crate) fn settle(&mut self, stride: usize, mut keep: impl FnMut(Block) -> Block) -> usize {
        let (mut floor, mut index) = (0, 0);
        while let Some(block) = self.get(index) {
            let kept = keep(block.from(floor));
            self.set_mask(index, kept.mask);
            if kept.mask != 0 {
                floor = kept.last() + stride;
            }
            index += 1;
        }
        floor
    }

    /// Empties the batch, to fill it again.
    #[inline(always)]
    pub(crate) fn refill(&mut self) -> Filler<'_> {
        Filler { batch: self, len: 0 }
    }
}

/// Fills a batch. It counts apart from the batch, so that the count can stay in a register.
pub(crate) struct Filler<'b> {
    batch: &'b mut Batch,
    len: usize,
}

impl Filler<'_> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn has_room(&self, blocks: usize) -> bool {
        self.len <= CAPACITY - blocks
    }

    /// Adds a block unless it is empty. An empty one is written too and then overwritten, which
    /// costs less than a branch on it.
    ///
    /// # Safety
    /// The batch has room for one block.
    #[inline(always)]
    pub(crate) unsafe fn push(&mut self, start: usize, mask: u64) {
        debug_assert!(self.has_room(1));
        // SAFETY: `len` is below the capacity.
        unsafe {
            *self.batch.starts.as_mut_ptr().add(self.len) = MaybeUninit::new(start);
            *self.batch.masks.as_mut_ptr().add(self.len) = MaybeUninit::new(mask);
        }
        self.len += (mask != 0) as usize;
    }

    /// Adds a position to `block`, which is first pushed and begun anew if it does not reach there.
    ///
    /// # Safety
    /// The batch has room for one block.
    #[inline(always)]
    pub(crate) unsafe fn gather(&mut self, block: &mut Block, at: usize) {
        if at.wrapping_sub(block.start) >= BLOCK {
            // SAFETY: the caller's promise.
            unsafe { self.push(block.start, block.mask) };
            *block = Block::empty(at);
        }
        block.mask |= 1 << (at - block.start);
    }

    /// Adds those of `count` neighbouring blocks that are not empty. `mask` gives the one that
    /// starts at a position. Unlike `push`, this stores at no address that depends on the text, so
    /// the loads that follow need not wait.
    ///
    /// # Safety
    /// `count <= STRIP`, and the batch has room for that many blocks.
    #[inline(always)]
    pub(crate) unsafe fn push_run(
        &mut self,
        start: usize,
        count: usize,
        mask: impl Fn(usize) -> u64,
    ) {
        let (first, mut present, mut index) = (self.len, 0, 0);
        // SAFETY: there is room for all of the blocks, and each is read before it is overwritten.
        unsafe {
            while index < count {
                let mask = mask(start + index * BLOCK);
                *self.batch.masks.as_mut_ptr().add(first + index) = MaybeUninit::new(mask);
                present |= ((mask != 0) as u64) << index;
                index += 1;
            }
            let mut blocks = Block { start: 0, mask: present };
            while let Some(index) = blocks.pop() {
                let mask = *self.batch.masks.as_ptr().add(first + index);
                *self.batch.starts.as_mut_ptr().add(self.len) =
                    MaybeUninit::new(start + index * BLOCK);
                *self.batch.masks.as_mut_ptr().add(self.len) = mask;
                self.len += 1;
            }
        }
    }

    /// Adds those of the first `count` blocks of a strip that are not empty.
    ///
    /// # Safety
    /// The processor supports `V`, `count <= STRIP`, and the batch has room for `STRIP` blocks.
    #[inline(always)]
    pub(crate) unsafe fn push_strip<V: Vector>(
        &mut self,
        start: usize,
        masks: &[u64; STRIP],
        count: usize,
    ) {
        debug_assert!(self.has_room(STRIP));
        // SAFETY: both arrays have `STRIP` entries from `len` on.
        self.len += unsafe {
            let starts = self.batch.starts.as_mut_ptr().add(self.len).cast();
            let kept = self.batch.masks.as_mut_ptr().add(self.len).cast();
            // Out of line, so that every number of probes shares it.
            enter!(V, |(start, count), masks, (starts, kept)| V::compact(
                start, masks, count, starts, kept
            ))
        };
    }
}

impl Drop for Filler<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.batch.len = self.len;
    }
}
