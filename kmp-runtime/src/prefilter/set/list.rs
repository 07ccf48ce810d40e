//! Candidates that are written out one by one, so that taking the next mispredicts nothing.

use core::mem::MaybeUninit;

use super::window::Window;
use crate::prefilter::SCANS;
use crate::simd::block::{BLOCK, Block};
use crate::simd::unroll::unroll;

/// The first `len` offsets are written, and count from `base`.
#[derive(Clone, Copy)]
pub(super) struct List {
    pub(super) base: usize,
    next: usize,
    len: usize,
    offsets: [MaybeUninit<u16>; Self::FULL + BLOCK],
}

impl List {
    /// A list with this many candidates takes no further block. Where searches run the machine alone
    /// it is never used, and stack is scarce.
    pub(super) const FULL: usize = if SCANS { 448 } else { 2 };

    #[inline(always)]
    pub(super) const fn new() -> Self {
        // Without `const`, the compiler takes the whole list for a constant and fills it with zeros.
        let offsets = [const { MaybeUninit::uninit() }; Self::FULL + BLOCK];
        Self { base: 0, next: 0, len: 0, offsets }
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

    /// The offsets that are not yet taken.
    #[inline(always)]
    pub(super) fn remaining(&self) -> &[u16] {
        // SAFETY: `next <= len`, and the offsets below `len` are written.
        unsafe {
            let first = self.offsets.as_ptr().add(self.next);
            core::slice::from_raw_parts(first.cast(), self.len - self.next)
        }
    }

    #[inline(always)]
    pub(super) fn skip(&mut self, count: usize) {
        self.next += count.min(self.len - self.next);
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        (self.next, self.len) = (0, 0);
    }

    /// Adds the candidates of a window, and gives the first position that it had no room for. They lie
    /// within 64 KiB of the first in the list. A like window had so many `candidates` in so many `blocks`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn extend(
        &mut self,
        window: &Window<'_>,
        [candidates, blocks]: [usize; 2],
    ) -> usize {
        if self.len == 0 {
            self.base = window.start;
        }
        // Few blocks should have more candidates than a group.
        match 2 * candidates {
            twice if twice <= 3 * blocks => self.extend_in_groups::<2>(window),
            twice if twice <= 6 * blocks => self.extend_in_groups::<4>(window),
            twice if twice <= 16 * blocks => self.extend_in_groups::<8>(window),
            _ => self.extend_in_groups::<16>(window),
        }
    }

    /// Writes in groups, past the last candidate, so that few branches depend on their number.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn extend_in_groups<const GROUP: usize>(&mut self, window: &Window<'_>) -> usize {
        const { assert!(BLOCK % GROUP == 0) };
        let (mut blocks, mut len) = (Block { start: 0, mask: window.present }, self.len);
        let first = window.start.wrapping_sub(self.base);
        while let Some(block) = blocks.pop() {
            if len >= Self::FULL {
                self.len = len;
                return window.start + block * BLOCK;
            }
            let (mut mask, mut to) = (window.masks[block], len);
            let offset = first.wrapping_add(block * BLOCK) as u16;
            len += mask.count_ones() as usize;
            loop {
                unroll!(index in 0..GROUP => {
                    let offset = offset.wrapping_add(mask.trailing_zeros() as u16);
                    // SAFETY: a block's groups end within `BLOCK` of the old length, which was below `FULL`.
                    unsafe { *self.offsets.as_mut_ptr().add(to + index) = MaybeUninit::new(offset) };
                    mask &= mask.wrapping_sub(1);
                });
                to += GROUP;
                if to >= len {
                    break;
                }
            }
        }
        self.len = len;
        window.end()
    }
}
