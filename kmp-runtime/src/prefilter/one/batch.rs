//! The blocks that one step of a long search hands on, so that an iterator pays for a call only
//! once in many matches.

use core::mem::MaybeUninit;

use crate::instrument::precondition;
use crate::simd::block::{BLOCK, Block};

/// One for each bit of a `u64`.
const CAPACITY: usize = 64;

/// Blocks in order of position. The arrays start unset: clearing them costs more than searching a
/// short text does.
#[derive(Clone)]
pub(super) struct Batch {
    starts: [MaybeUninit<usize>; CAPACITY],
    masks: [MaybeUninit<u64>; CAPACITY],
    /// The entries below this are set, and those below `taken` are handed on.
    len: usize,
    taken: usize,
}

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            starts: [const { MaybeUninit::uninit() }; CAPACITY],
            masks: [const { MaybeUninit::uninit() }; CAPACITY],
            len: 0,
            taken: 0,
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn room(&self) -> usize {
        CAPACITY - self.len
    }

    /// Keeps the first `len` blocks, to be handed on from the first.
    #[inline(always)]
    pub(super) fn truncate(&mut self, len: usize) {
        (self.len, self.taken) = (if len < self.len { len } else { self.len }, 0);
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<Block> {
        if index >= self.len {
            return None;
        }
        // SAFETY: `len` is at most the capacity, and the entries below it are set.
        unsafe {
            let start = (*self.starts.as_ptr().add(index)).assume_init();
            Some(Block { start, mask: (*self.masks.as_ptr().add(index)).assume_init() })
        }
    }

    /// Hands on the next block that is not empty, or else an empty one.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Block {
        while let Some(block) = self.get(self.taken) {
            self.taken += 1;
            if block.mask != 0 {
                return block;
            }
        }
        Block::empty(0)
    }

    /// Changes a block's mask. It stays in the batch even if that empties it.
    #[inline(always)]
    pub(super) fn set_mask(&mut self, index: usize, mask: u64) {
        self.masks[index % CAPACITY].write(mask);
    }

    #[inline(always)]
    pub(super) fn reverse_masks(&mut self) {
        for mask in &mut self.masks[..self.len] {
            // SAFETY: the entries below `len` are set.
            mask.write(unsafe { mask.assume_init() }.reverse_bits());
        }
    }

    /// Adds a block, unless it is empty.
    #[inline(always)]
    pub(super) fn push(&mut self, block: Block) {
        if block.mask != 0 {
            self.starts[self.len].write(block.start);
            self.masks[self.len].write(block.mask);
            self.len += 1;
        }
    }

    /// Adds those that are not empty of `count` neighbouring blocks, from the position `start` on.
    /// `next_mask` gives each in turn.
    ///
    /// # Safety
    /// `count <= self.room()`.
    #[inline(always)]
    pub(super) unsafe fn extend(
        &mut self,
        start: usize,
        count: usize,
        mut next_mask: impl FnMut() -> u64,
    ) {
        precondition!(count <= self.room());
        // SAFETY: the caller's promise.
        unsafe {
            self.write_and_close_up(
                count,
                #[inline(always)]
                |_, _| next_mask(),
                #[inline(always)]
                |_, index| start + index * BLOCK,
            );
        }
    }

    /// Replaces each block's mask by what `keep` leaves of it, and drops those that it empties.
    #[inline(always)]
    pub(super) fn retain(&mut self, keep: impl Fn(Block) -> u64) {
        let count = core::mem::take(&mut self.len);
        // SAFETY: there is room for the blocks that were there. They are still set, and each is
        // read before it is overwritten.
        unsafe {
            let start = |batch: &Self, index: usize| batch.starts[index % CAPACITY].assume_init();
            self.write_and_close_up(
                count,
                #[inline(always)]
                |batch, index| {
                    let mask = batch.masks[index % CAPACITY].assume_init();
                    keep(Block { start: start(batch, index), mask })
                },
                start,
            );
        }
    }

    /// Writes `count` masks, and then closes up those that are not empty. So no branch depends on a
    /// mask, and nor does the address of a store, which later loads might have to wait for.
    ///
    /// # Safety
    /// `count <= self.room()`.
    #[inline(always)]
    unsafe fn write_and_close_up(
        &mut self,
        count: usize,
        mut mask_of: impl FnMut(&Self, usize) -> u64,
        start_of: impl Fn(&Self, usize) -> usize,
    ) {
        precondition!(count <= self.room());
        let (first, mut len) = (self.len, self.len);
        let (mut present, mut index) = (Block::empty(0), 0);
        // SAFETY: `len <= first + index < first + count`, which is at most the capacity.
        unsafe {
            while index < count {
                let mask = mask_of(self, index);
                *self.masks.as_mut_ptr().add(first + index) = MaybeUninit::new(mask);
                present.mask |= ((mask != 0) as u64) << index;
                index += 1;
            }
            while let Some(index) = present.pop() {
                *self.starts.as_mut_ptr().add(len) = MaybeUninit::new(start_of(self, index));
                *self.masks.as_mut_ptr().add(len) = *self.masks.as_ptr().add(first + index);
                len += 1;
            }
        }
        self.len = len;
    }
}
