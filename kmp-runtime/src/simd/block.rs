//! Sets of up to 64 neighbouring positions, in which candidates and matches travel.

/// Positions in a block.
pub(crate) const BLOCK: usize = 64;
/// Neighbouring blocks that are tested before the empty ones are weeded out.
pub(crate) const STRIP: usize = 64;

/// The positions `start + i` for each bit `i` of `mask`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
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
    pub(crate) fn settle(self, stride: usize, mut is_match: impl FnMut(usize) -> bool) -> Self {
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

    /// `settle`, where every candidate is a match.
    #[inline(always)]
    pub(crate) fn space_out(self, stride: usize) -> Self {
        // Each position times this is its shadow: the `stride - 1` positions after it. Shadows add
        // up without carries as far as the first position that lies in one.
        let shadow = !bits_from(stride) & !1;
        if self.mask.wrapping_mul(shadow) & self.mask == 0 {
            self
        } else {
            self.settle(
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

/// Two blocks of offsets that may overlap. The second starts at most a block after the first.
#[derive(Clone, Copy)]
pub(crate) struct Pair(pub(crate) Block, pub(crate) Block);

/// Offsets that are taken one by one, from either end.
pub(crate) trait Offsets {
    fn take(&mut self, from_the_end: bool) -> Option<usize>;
}

impl Offsets for Block {
    #[inline(always)]
    fn take(&mut self, from_the_end: bool) -> Option<usize> {
        if from_the_end { self.pop_last() } else { self.pop() }
    }
}

impl Offsets for Pair {
    /// Which block has the next offset is too hard to guess, so no branch asks. An empty block has
    /// 64 zeros, and that bit, doubled, puts it behind the other.
    #[inline(always)]
    fn take(&mut self, from_the_end: bool) -> Option<usize> {
        let Self(low, high) = self;
        if low.mask | high.mask == 0 {
            return None;
        }
        let gap = high.start - low.start;
        let nearest = |near: u32, far: u32| ((near + (near & 64)) as usize).min(gap + far as usize);
        let index = if from_the_end {
            gap + 63 - nearest(high.mask.leading_zeros(), low.mask.leading_zeros())
        } else {
            nearest(low.mask.trailing_zeros(), high.mask.trailing_zeros())
        };
        let bit = |index: usize| if index < BLOCK { 1 << index } else { 0 };
        low.mask &= !bit(index);
        high.mask &= !bit(index.wrapping_sub(gap));
        Some(low.start + index)
    }
}
