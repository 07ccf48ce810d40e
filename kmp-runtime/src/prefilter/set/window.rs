//! Candidates as a bitmap, and the loop that fills one.

use crate::simd::{BLOCK, with_bit_instructions};

/// The candidates of some neighbouring blocks.
pub(crate) struct Window<'a> {
    pub(crate) start: usize,
    pub(crate) masks: &'a [u64],
    /// A bit for each block that may not be empty.
    pub(super) present: u64,
}

impl Window<'_> {
    /// With one more, in which an anchor may lie, each has a bit of a word.
    pub(crate) const MOST_BLOCKS: usize = 63;

    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.start + BLOCK * self.masks.len()
    }

    pub(crate) fn count(&self) -> usize {
        with_bit_instructions(
            self.masks,
            #[inline(always)]
            |masks| masks.iter().map(|mask| mask.count_ones() as usize).sum(),
        )
    }

    /// Whether its candidates are fewer than `gap` positions apart, on average.
    #[inline]
    pub(crate) fn is_denser_than(&self, gap: usize) -> bool {
        2 * self.present.count_ones() as usize > self.masks.len()
            && gap * self.count() > BLOCK * self.masks.len()
    }

    /// The first candidate from `from` on.
    #[inline(always)]
    pub(crate) fn first_from(&self, from: usize) -> Option<usize> {
        let offset = from.saturating_sub(self.start);
        let mut index = offset / BLOCK;
        let mut mask = self.masks.get(index)? & (u64::MAX << (offset % BLOCK));
        while mask == 0 {
            index += 1;
            mask = *self.masks.get(index)?;
        }
        Some(self.start + index * BLOCK + mask.trailing_zeros() as usize)
    }
}

/// A request for the masks of some blocks.
pub struct Scan<'a> {
    /// The start of the first block. It is moved past empty ones, but not past `skip_to`.
    pub(super) start: usize,
    skip_to: usize,
    /// As many are filled as can be, and the slice is cut to those.
    pub(super) masks: &'a mut [u64],
    /// No position from here on is tested.
    end: usize,
    /// Whether none is wanted either, so that the last block may stop short.
    is_whole: bool,
    /// Whether candidates are so few that a branch for each two blocks costs less than their masks.
    is_sparse: bool,
    /// As in `Window`.
    pub(super) present: u64,
}

impl<'a> Scan<'a> {
    /// For the positions before `end`, in at most `Window::MOST_BLOCKS`.
    #[inline(always)]
    pub(super) fn new(
        [start, skip_to, end]: [usize; 3],
        masks: &'a mut [u64],
        is_sparse: bool,
    ) -> Self {
        if is_sparse {
            masks.fill(0);
        }
        Self { start, skip_to, masks, end, is_whole: true, is_sparse, present: 0 }
    }

    #[inline(always)]
    pub(super) fn stop_at(&mut self, end: usize) {
        if end < self.end {
            (self.end, self.is_whole) = (end, false);
        }
    }

    /// `is_clear` tests two blocks, and `mask` one. Both are given only blocks that end by `end`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn run(&mut self, is_clear: impl Fn(usize) -> bool, mask: impl Fn(usize) -> u64) {
        let masks = core::mem::take(&mut self.masks);
        let Some(last_start) = self.end.checked_sub(BLOCK) else { return };
        let (mut at, mut stop) = (self.start, self.skip_to.min(self.end).saturating_sub(2 * BLOCK));
        // The blocks of the window, once it has a start.
        let (mut blocks, mut present) = (None, 0_u64);
        let count = loop {
            while at < stop && is_clear(at) {
                at += 2 * BLOCK;
            }
            let count = *blocks.get_or_insert_with(|| {
                self.start = at;
                let padding = if self.is_whole { BLOCK - 1 } else { 0 };
                masks.len().min((self.end.saturating_sub(at) + padding) / BLOCK)
            });
            let mut index = (at - self.start) / BLOCK;
            let last = if self.is_sparse { count.min(index + 2) } else { count }.min(masks.len());
            while index < last {
                masks[index] = mask(at.min(last_start));
                // Otherwise the compiler tests the vectors again, and their units are the busy ones.
                // SAFETY: a reference is valid to read.
                let written = unsafe { core::ptr::read_volatile(&masks[index]) };
                present |= u64::from(written != 0) << (index % 64);
                (index, at) = (index + 1, at + BLOCK);
            }
            if index >= count {
                break count;
            }
            stop = (self.start + (count - 1) * BLOCK).min(last_start.saturating_sub(BLOCK));
        };
        // The last block may overlap the one before it, so shift out the positions already seen.
        if let Some(last) = masks[..count].last_mut() {
            *last >>= at.saturating_sub(self.end);
        }
        (self.present, self.masks) = (present, &mut masks[..count]);
    }
}
