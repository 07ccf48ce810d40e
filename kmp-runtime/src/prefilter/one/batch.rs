//! The blocks that one step of a long search hands on, so that an iterator pays for a call only
//! once in many matches.

use core::mem::MaybeUninit;

use crate::instrument::precondition;
use crate::simd::block::{Block, SPILL, STRIP};
use crate::simd::{Tier, Vector, enter, per_tier};

/// One for each bit of a `u64`.
const CAPACITY: usize = STRIP;

/// Blocks in order of position. The arrays start unset: clearing them costs more than searching a
/// short text does.
#[derive(Clone)]
pub(super) struct Batch {
    starts: [MaybeUninit<usize>; CAPACITY + SPILL],
    masks: [MaybeUninit<u64>; CAPACITY + SPILL],
    /// The entries below this are set, and those below `taken` are handed on.
    len: usize,
    taken: usize,
}

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            starts: [const { MaybeUninit::uninit() }; CAPACITY + SPILL],
            masks: [const { MaybeUninit::uninit() }; CAPACITY + SPILL],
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

    /// Hands on the next block.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Option<Block> {
        let block = self.get(self.taken);
        if let Some(_block) = block {
            self.taken += 1;
        }
        block
    }

    /// Changes a block's mask. It stays in the batch even if that empties it.
    #[inline(always)]
    pub(super) fn set_mask(&mut self, index: usize, mask: u64) {
        self.masks[index % CAPACITY].write(mask);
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
    /// `strip` has their masks, which are first reversed if the search is `backward`.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        tier: Tier,
        start: usize,
        strip: &mut [u64; STRIP],
        count: usize,
        backward: bool,
    ) {
        type Kernel = unsafe fn(&mut Batch, usize, &mut [u64; STRIP], usize, bool);
        assert!(count <= self.room());
        // SAFETY: the processor supports any tier, and there is room.
        unsafe { tier.pick::<Kernel>(&per_tier!(append::<_>))(self, start, strip, count, backward) }
    }

    /// Replaces each block's mask by what `keep` leaves of it, and drops those that it empties.
    #[inline(always)]
    pub(super) fn retain(&mut self, keep: impl Fn(Block) -> u64) {
        let (mut left, mut index) = (Block::empty(0), 0);
        while let Some(block) = self.get(index) {
            let mask = keep(block);
            self.set_mask(index, mask);
            left.mask |= ((mask != 0) as u64) << index;
            index += 1;
        }
        self.len = 0;
        while let Some(index) = left.pop() {
            (self.starts[self.len], self.masks[self.len]) = (self.starts[index], self.masks[index]);
            self.len += 1;
        }
    }
}

/// # Safety
/// The processor supports `V`, and `count <= batch.room()`.
unsafe fn append<V: Vector>(
    batch: &mut Batch,
    start: usize,
    strip: &mut [u64; STRIP],
    count: usize,
    backward: bool,
) {
    precondition!(count <= batch.room());
    // SAFETY: the caller vouches for `V`. From `len` on, both arrays have `count + SPILL` entries.
    unsafe {
        enter!(V, |(batch, start), (strip, count), backward| {
            if backward {
                for mask in &mut *strip {
                    *mask = mask.reverse_bits();
                }
            }
            let starts = batch.starts.as_mut_ptr().add(batch.len).cast();
            batch.len += V::compact(
                start,
                strip,
                count,
                starts,
                batch.masks.as_mut_ptr().add(batch.len).cast(),
            );
        });
    }
}
