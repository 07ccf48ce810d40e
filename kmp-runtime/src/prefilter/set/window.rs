//! Candidates as a bitmap.

use crate::simd::BLOCK;

/// The candidates of up to 64 neighbouring blocks.
pub(crate) struct Window<'a> {
    pub(crate) start: usize,
    pub(crate) masks: &'a [u64],
}

impl Window<'_> {
    pub(crate) const MOST_BLOCKS: usize = 64;

    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.start + BLOCK * self.masks.len()
    }

    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.masks.iter().map(|mask| mask.count_ones() as usize).sum()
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
