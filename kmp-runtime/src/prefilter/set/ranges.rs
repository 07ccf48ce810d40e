//! A few ranges of bytes that stand in for Teddy. They need no shuffle, so they serve processors
//! that have none, and can be compiled into a caller with no choice of instruction set.
//!
//! A position passes if, at each offset that has any, its byte lies in one of the ranges. Every
//! offset lies inside the shortest needle.

use super::teddy::Scan;
use crate::instrument::{IS_ACTIVE, record_steps};
use crate::simd::Classes;
use crate::simd::block::{BLOCK, bits_from};
use crate::simd::unroll::unroll;

/// Each offset is below `reach`, and the ranges of one offset are neighbours.
#[derive(Clone, Copy, Debug)]
pub struct Ranges {
    len: usize,
    reach: usize,
    /// The offset, and the first and last byte.
    ranges: [[u8; 3]; Self::MOST],
}

impl Ranges {
    pub(crate) const MOST: usize = 8;

    /// Up to eight ranges, each an offset and its first and last byte. None has every byte.
    #[must_use]
    pub const fn new(ranges: &[[u8; 3]]) -> Self {
        let mut all = Self { len: 0, reach: 1, ranges: [[0; 3]; Self::MOST] };
        while all.len < ranges.len() && all.len < Self::MOST {
            all.ranges[all.len] = ranges[all.len];
            if ranges[all.len][0] as usize >= all.reach {
                all.reach = ranges[all.len][0] as usize + 1;
            }
            all.len += 1;
        }
        all
    }

    /// What `new` takes.
    #[must_use]
    pub fn parts(&self) -> &[[u8; 3]] {
        &self.ranges[..self.len]
    }

    /// What takes `low` to the least `i8`, and what `high` then stays under.
    #[inline(always)]
    pub(crate) const fn bounds(low: u8, high: u8) -> [u8; 2] {
        let shift = 0x80_u8.wrapping_sub(low);
        [shift, high.wrapping_add(shift).wrapping_add(1)]
    }

    #[inline(always)]
    pub(crate) const fn reach(&self) -> usize {
        self.reach
    }

    /// The number of positions whose offsets all lie inside `text`. No match starts after them.
    #[inline(always)]
    pub(super) const fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.reach - 1)
    }

    /// `load` takes an offset. For constant ranges the loop vanishes, and a range of one byte becomes
    /// one comparison.
    ///
    /// # Safety
    /// The processor supports `V`.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn hits<V: Classes>(&self, load: impl Fn(usize) -> V) -> V {
        record_steps(self.len);
        // SAFETY: the caller's promise.
        let splat = |byte: u8| unsafe { V::splat(byte) };
        let mut any = splat(0).equal(splat(0));
        let (mut all, mut index) = (any, 0);
        while index < self.len && index < Self::MOST {
            let [offset, low, high] = self.ranges[index];
            let [shift, limit] = Self::bounds(low, high);
            let hits = load(offset as usize).add(splat(shift)).less(splat(limit));
            if index > 0 && offset == self.ranges[index - 1][0] {
                any = any.either(hits);
            } else {
                (all, any) = (all.both(any), hits);
            }
            index += 1;
        }
        all.both(any)
    }

    /// The candidates among the `16 * COUNT` positions at `at`.
    ///
    /// # Safety
    /// The processor supports `V`, which has 16 lanes, and the text has those positions.
    #[inline(always)]
    pub(super) unsafe fn mask<V: Classes, const COUNT: usize>(
        &self,
        text: &[u8],
        at: usize,
    ) -> u64 {
        debug_assert!(!IS_ACTIVE || (V::LANES == 16 && at + 16 * COUNT <= self.positions(text)));
        let mut mask = 0;
        unroll!(index in 0..COUNT => {
            // SAFETY: the caller's promises.
            let hits = unsafe { self.hits(|offset| V::load(text.as_ptr().add(at + 16 * index + offset))) };
            mask |= hits.bits() << (16 * index);
        });
        mask
    }

    /// The candidates of a text that has at most a block of positions. Four pieces cover them, so
    /// that few branches depend on its length.
    ///
    /// # Safety
    /// The processor supports `V`, which has 16 lanes.
    #[inline(always)]
    pub(super) unsafe fn short_mask<V: Classes>(&self, text: &[u8]) -> u64 {
        let positions = self.positions(text).min(BLOCK);
        // SAFETY: the caller's promise, and each width is at most the number of positions.
        unsafe {
            match positions {
                16.. => {
                    let starts = quarters(16, positions);
                    let mut hits = [V::splat(0); 4];
                    unroll!(index in 0..4 => {
                        hits[index] = self.hits(|offset| V::load(text.as_ptr().add(starts[index] + offset)));
                    });
                    let [a, b, c, d] = hits;
                    if !a.either(b).either(c.either(d)).any() {
                        return 0;
                    }
                    a.bits() | b.bits() << starts[1] | c.bits() << starts[2] | d.bits() << starts[3]
                }
                4.. => self.packed_mask::<V, 4>(text, positions),
                1.. => self.packed_mask::<V, 1>(text, positions),
                0 => 0,
            }
        }
    }

    /// As `short_mask`, with four pieces of `WIDTH` positions side by side in one vector.
    ///
    /// # Safety
    /// As for `short_mask`, and the text has these `positions`, from `WIDTH` to `4 * WIDTH`.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn packed_mask<V: Classes, const WIDTH: usize>(
        &self,
        text: &[u8],
        positions: usize,
    ) -> u64 {
        debug_assert!(
            !IS_ACTIVE || (WIDTH..=self.positions(text).min(4 * WIDTH)).contains(&positions)
        );
        let [_, b, c, d] = quarters(WIDTH, positions);
        // SAFETY: each piece lies inside the positions, and `lanes` has at least 16 bytes.
        let hits = unsafe {
            self.hits(|offset| {
                let piece = |start: usize| *text.as_ptr().add(start + offset).cast::<[u8; WIDTH]>();
                let mut lanes = [[0; WIDTH]; 16];
                (lanes[0], lanes[1], lanes[2], lanes[3]) = (piece(0), piece(b), piece(c), piece(d));
                V::load((&raw const lanes).cast())
            })
        };
        // The lanes past the pieces hold zeros, which a needle may match.
        let packed = hits.bits() & !bits_from(4 * WIDTH);
        if packed == 0 {
            return 0;
        }
        let piece = |index: usize| (packed >> (index * WIDTH)) & !bits_from(WIDTH);
        piece(0) | piece(1) << b | piece(2) << c | piece(3) << d
    }

    /// Answers `scan`.
    ///
    /// # Safety
    /// The processor supports `V`, which has 16 lanes.
    #[inline(never)]
    pub(super) unsafe fn scan<V: Classes>(&self, text: &[u8], scan: &mut Scan<'_>) {
        scan.end = scan.end.min(self.positions(text));
        // SAFETY: the caller's promise, and the block ends by `scan.end`.
        scan.run(|_| false, |at| unsafe { self.mask::<V, 4>(text, at) });
    }

    /// The candidates in the block at `from`.
    ///
    /// # Safety
    /// As for `scan`.
    #[inline(never)]
    pub(super) unsafe fn block<V: Classes>(&self, text: &[u8], from: usize) -> u64 {
        // SAFETY: the caller's promise.
        unsafe { self.short_mask::<V>(&text[from.min(text.len())..]) }
    }
}

/// The starts of four pieces of `width` that cover `positions`, and may overlap.
#[inline(always)]
fn quarters(width: usize, positions: usize) -> [usize; 4] {
    let last = positions - width;
    let step = if last < width { last } else { width };
    [0, step, last - step, last]
}
