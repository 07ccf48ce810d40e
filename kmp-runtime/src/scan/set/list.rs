//! A batch of candidates, written out one by one so that taking the next mispredicts nothing.

use core::mem::MaybeUninit;

use crate::scan::block::BLOCK;

/// Positions that share a branch.
pub(super) const ROUND: usize = 2 * BLOCK;
/// The most positions from a batch's first candidate to its last.
pub(super) const WIDEST_BATCH: usize = 16 << 10;
/// A batch with this many candidates takes no further round.
const FULL: usize = 256;

/// The first `len` offsets are written.
#[derive(Clone, Copy)]
pub(super) struct List {
    base: usize,
    next: usize,
    len: usize,
    offsets: [MaybeUninit<u16>; FULL + ROUND],
}

impl List {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self { base: 0, next: 0, len: 0, offsets: [MaybeUninit::uninit(); FULL + ROUND] }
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

    /// Starts afresh with the candidates of the rounds from `from` on, and gives the first position
    /// that it did not list. `round` gives the masks of the two blocks at a position, or none.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        from: usize,
        rounds: usize,
        round: impl Fn(usize) -> Option<[u64; 2]>,
    ) -> usize {
        let (mut len, mut offset, end) = (0, 0, rounds * ROUND);
        while offset < end {
            let masks = round(from + offset);
            offset += ROUND;
            if let Some([first, second]) = masks {
                // SAFETY: `len < FULL`, which leaves room for two blocks.
                unsafe {
                    len = self.write(len, offset - ROUND, first);
                    len = self.write(len, offset - BLOCK, second);
                }
                if len >= FULL {
                    break;
                }
            }
        }
        (self.base, self.next, self.len) = (from, 0, len);
        from + offset
    }

    /// Starts afresh with the candidates of one block.
    #[inline(always)]
    pub(super) fn fill_block(&mut self, start: usize, mask: u64) {
        // SAFETY: an empty list has room for a block.
        (self.base, self.next, self.len) = (start, 0, unsafe { self.write(0, 0, mask) });
    }

    /// Writes in groups, past the last candidate, so that few branches depend on their number.
    ///
    /// # Safety
    /// `BLOCK` offsets fit after the first `len`.
    #[inline(always)]
    unsafe fn write(&mut self, len: usize, offset: usize, mut mask: u64) -> usize {
        const FIRST: usize = 4;
        const MORE: usize = 6;
        const { assert!((BLOCK - FIRST) % MORE == 0) };
        let (end, mut to) = (len + mask.count_ones() as usize, len);
        let mut group = |count: usize| {
            let stop = to + count;
            while to < stop {
                let offset = (offset + mask.trailing_zeros() as usize) as u16;
                // SAFETY: the groups that cover a block's candidates end within `BLOCK` of `len`.
                unsafe { self.offsets.get_unchecked_mut(to).write(offset) };
                (mask, to) = (mask & mask.wrapping_sub(1), to + 1);
            }
            to < end
        };
        if group(FIRST) {
            while group(MORE) {}
        }
        end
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
