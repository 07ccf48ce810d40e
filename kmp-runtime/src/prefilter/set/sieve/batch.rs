//! The blocks that one step of a long search hands on.

use core::mem::MaybeUninit;

use crate::simd::block::Block;

/// Enough to spread the cost of a step thinly over dense matches.
const CAPACITY: usize = 80;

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
}

impl Drop for Filler<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.batch.len = self.len;
    }
}
