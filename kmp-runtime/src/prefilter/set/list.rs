//! A batch of candidates, written out one by one so that taking the next mispredicts nothing.

use core::mem::MaybeUninit;

use super::sieve::Batch;
use crate::simd::block::BLOCK;
use crate::simd::unroll::unroll;

/// The most positions from a batch's first candidate to its last.
pub(super) const WIDEST_BATCH: usize = 16 << 10;
/// A list with this many candidates takes no further block.
pub(super) const FULL: usize = 448;

/// The first `len` offsets are written.
#[derive(Clone, Copy)]
pub(super) struct List {
    base: usize,
    next: usize,
    len: usize,
    offsets: [MaybeUninit<u16>; FULL + BLOCK],
}

impl List {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        // Without `const`, the compiler takes the whole list for a constant and fills it with zeros.
        Self { base: 0, next: 0, len: 0, offsets: [const { MaybeUninit::uninit() }; FULL + BLOCK] }
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        if self.next >= self.len {
            return None;
        }
        // SAFETY: the offsets below `len` are written.
        let offset = unsafe { self.offsets.get_unchecked(self.next).assume_init() };
        self.next += 1;
        Some(self.base + offset as usize)
    }

    #[inline(always)]
    pub(super) fn remaining(&self) -> usize {
        self.len - self.next
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        (self.next, self.len) = (0, 0);
    }

    /// Starts afresh with the candidates of `batch`, and gives the start of the first block that it
    /// had no room for. Most blocks should have at most `GROUP` candidates.
    #[inline(always)]
    pub(super) fn fill<const GROUP: usize>(&mut self, batch: &Batch) -> Option<usize> {
        let (base, mut len, mut index) = (batch.get(0).map_or(0, |block| block.start), 0, 0);
        let left = loop {
            match batch.get(index) {
                // SAFETY: `len < FULL`, which leaves room for a block.
                Some(block) if len < FULL => unsafe {
                    len = self.write::<GROUP>(len, block.start - base, block.mask);
                },
                left => break left.map(|block| block.start),
            }
            index += 1;
        };
        (self.base, self.next, self.len) = (base, 0, len);
        left
    }

    /// Writes in groups, past the last candidate, so that few branches depend on their number.
    ///
    /// # Safety
    /// `BLOCK` offsets fit after the first `len`.
    #[inline(always)]
    unsafe fn write<const GROUP: usize>(
        &mut self,
        len: usize,
        offset: usize,
        mut mask: u64,
    ) -> usize {
        const { assert!(BLOCK % GROUP == 0) };
        let (end, mut to) = (len + mask.count_ones() as usize, len);
        loop {
            unroll!(index in 0..GROUP => {
                let offset = (offset + mask.trailing_zeros() as usize) as u16;
                // SAFETY: the groups that cover a block's candidates end within `BLOCK` of `len`.
                unsafe { *self.offsets.as_mut_ptr().add(to + index) = MaybeUninit::new(offset) };
                mask &= mask.wrapping_sub(1);
            });
            to += GROUP;
            if to >= end {
                return end;
            }
        }
    }

    /// Drops the candidates that `keep` refuses, with no branch on its answer.
    #[inline(always)]
    pub(super) fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        let (mut kept, mut index) = (self.next, self.next);
        while index < self.len {
            // SAFETY: `kept <= index < len`, and those offsets are written.
            let offset = unsafe {
                let offset = self.offsets.get_unchecked(index).assume_init();
                *self.offsets.get_unchecked_mut(kept).write(offset)
            };
            kept += keep(self.base + offset as usize) as usize;
            index += 1;
        }
        self.len = kept;
    }
}
