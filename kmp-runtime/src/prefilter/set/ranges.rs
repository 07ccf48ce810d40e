//! A few ranges of bytes that stand in for Teddy. They need no shuffle, so they serve processors
//! that have none, and can be compiled into a caller with no choice of instruction set.
//!
//! A position passes if, at each offset that has any, its byte lies in one of the ranges. Every
//! offset lies inside the shortest needle.

use super::pieces::{Probes, short_mask};
use super::window::Scan;
use crate::instrument::record_steps;
use crate::simd::{BLOCK, Classes};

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

    #[cfg(feature = "alloc")]
    pub(crate) const fn reach(&self) -> usize {
        self.reach
    }

    /// Answers `scan`.
    ///
    /// # Safety
    /// The processor supports `V`.
    #[inline(never)]
    pub(super) unsafe fn scan<V: Classes>(&self, text: &[u8], scan: &mut Scan<'_>) {
        scan.stop_at(Probes::<V>::positions(self, text));
        // SAFETY: the caller's promise, and `run` asks only about blocks before the end.
        scan.run(|_| false, |at| unsafe { Probes::<V>::mask(self, text, at, BLOCK) });
    }

    /// The candidates in the block at `from`.
    ///
    /// # Safety
    /// The processor supports `V`, which has 16 lanes.
    #[inline(never)]
    pub(super) unsafe fn block<V: Classes>(&self, text: &[u8], from: usize) -> u64 {
        // SAFETY: the caller's promise.
        unsafe { short_mask::<V>(self, &text[from.min(text.len())..]) }
    }
}

impl<V: Classes> Probes<V> for Ranges {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.reach
    }

    /// For constant ranges the loop vanishes, and a range of one byte becomes one comparison.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn hits(&self, load: impl Fn(usize) -> V) -> V {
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
}
