//! Sets of up to 64 neighbouring positions, in which candidates and matches travel.

/// Positions in a block.
pub(crate) const BLOCK: usize = 64;

/// The positions `start + i` for each bit `i` of `mask`.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub(crate) start: usize,
    pub(crate) mask: u64,
}

impl Block {
    #[inline(always)]
    pub(crate) const fn empty(start: usize) -> Self {
        Self { start, mask: 0 }
    }

    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        if self.mask == 0 { None } else { Some(self.start + self.mask.trailing_zeros() as usize) }
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        if self.mask == 0 {
            return None;
        }
        let index = self.mask.trailing_zeros();
        self.mask &= self.mask - 1;
        Some(self.start + index as usize)
    }

    /// Takes the last position.
    #[inline(always)]
    pub(crate) fn pop_last(&mut self) -> Option<usize> {
        if self.mask == 0 {
            return None;
        }
        let index = 63 - self.mask.leading_zeros();
        self.mask ^= 1 << index;
        Some(self.start + index as usize)
    }

    /// The last position, of a block that is not empty.
    #[inline(always)]
    pub(crate) fn last(self) -> usize {
        self.start + (self.mask | 1).ilog2() as usize
    }

    /// Without the positions below `floor`.
    #[inline(always)]
    pub(crate) fn from(self, floor: usize) -> Self {
        if floor <= self.start {
            self
        } else {
            Self { mask: self.mask & bits_from(floor - self.start), ..self }
        }
    }

    /// Keeps, from the left, the candidates that `is_match` accepts, passing over those less than
    /// `stride` after a match.
    #[inline(always)]
    pub(crate) fn keep(self, stride: usize, mut is_match: impl FnMut(usize) -> bool) -> Self {
        let (mut left, mut kept) = (self.mask, 0);
        let beyond = bits_from(stride);
        while left != 0 {
            let index = left.trailing_zeros();
            if is_match(self.start + index as usize) {
                kept |= 1 << index;
                left &= beyond << index;
            } else {
                left &= left - 1;
            }
        }
        Self { start: self.start, mask: kept }
    }

    /// `keep`, where every candidate is a match.
    #[inline(always)]
    pub(crate) fn space_out(self, stride: usize) -> Self {
        // Each position times this is its shadow: the `stride - 1` positions after it. Shadows add
        // up without carries as far as the first position that lies in one.
        let shadow = !bits_from(stride) & !1;
        if self.mask.wrapping_mul(shadow) & self.mask == 0 {
            self
        } else {
            self.keep(
                stride,
                #[inline(always)]
                |_| true,
            )
        }
    }
}

/// The bits from `index` upwards.
#[inline(always)]
pub(crate) fn bits_from(index: usize) -> u64 {
    if index < BLOCK { u64::MAX << index } else { 0 }
}
