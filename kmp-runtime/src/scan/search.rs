//! One needle against one text, in one direction.

use core::marker::PhantomData;

use super::block::{BLOCK, Block};
use super::compare::{PIECE, middle_agreement, word_width};
use super::mode::Mode;
use super::needle::Needle;

/// The stride of a caller that reads only the first match of a block.
pub(super) const FIRST_ONLY: usize = usize::MAX;

/// A position counts from the end where the search begins, so the direction shows only where
/// the text is read. The empty needle has no positions.
#[derive(Clone, Copy)]
pub(super) struct Search<'a, M: Mode> {
    needle: &'a Needle<'a>,
    text: &'a [u8],
    positions: usize,
    mode: PhantomData<M>,
}

impl<'a, M: Mode> Search<'a, M> {
    #[inline(always)]
    pub(super) fn new(needle: &'a Needle<'a>, text: &'a [u8]) -> Self {
        Self { needle, text, positions: needle.positions(text), mode: PhantomData }
    }

    #[inline(always)]
    pub(super) fn needle(&self) -> &'a Needle<'a> {
        self.needle
    }

    #[inline(always)]
    pub(super) fn positions(&self) -> usize {
        self.positions
    }

    /// The lowest address at which any of the positions `at..at + count` starts. If they are all
    /// below `positions()`, then `count` bytes are readable at any offset in the needle from it.
    #[inline(always)]
    pub(super) fn address(&self, at: usize, count: usize) -> *const u8 {
        let offset = if M::BACKWARD { self.positions.wrapping_sub(at + count) } else { at };
        self.text.as_ptr().wrapping_add(offset)
    }

    /// How many positions on from `at` the loads at `offset` are aligned to `lanes` bytes. A load
    /// that straddles two cache lines costs double.
    #[inline(always)]
    pub(super) fn misalignment(&self, at: usize, offset: usize, lanes: usize) -> usize {
        let address = self.address(at, 0).addr().wrapping_add(offset);
        (if M::BACKWARD { address } else { address.wrapping_neg() }) % lanes
    }

    /// The bytes `from..to`, counted from where the search begins; none if they pass the text's end.
    #[inline(always)]
    pub(super) fn span(&self, from: usize, to: usize) -> &'a [u8] {
        let len = self.text.len();
        let range =
            if M::BACKWARD { len.wrapping_sub(to)..len.wrapping_sub(from) } else { from..to };
        self.text.get(range).unwrap_or_default()
    }

    /// # Safety
    /// `at < positions()`, and the needle has two bytes or more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn is_match(&self, at: usize) -> bool {
        let (needle, ends, window) = (self.needle.bytes(), self.needle.ends(), self.address(at, 1));
        let len = needle.len();
        // SAFETY: the needle's length is readable at a position, and its word width is at most that.
        unsafe {
            match word_width(len) {
                8 => {
                    ends.agree::<8, M>(window, len)
                        && (len <= PIECE || middle_agreement::<M>(needle, window) == len)
                }
                4 => ends.agree::<4, M>(window, len),
                _ => ends.agree::<2, M>(window, len),
            }
        }
    }

    /// As `settle`, for a short text whose candidates are given by their offsets in it.
    ///
    /// # Safety
    /// The search has at most `BLOCK` positions, and `offsets` has no bit at or above their number.
    /// `probes` is not 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn settle_offsets(&self, offsets: u64, probes: usize, stride: usize) -> u64 {
        if offsets == 0 {
            return 0;
        }
        let mask =
            if M::BACKWARD { offsets.reverse_bits() >> (BLOCK - self.positions) } else { offsets };
        // SAFETY: the caller's promise.
        unsafe { self.settle(Block { start: 0, mask }, probes, stride).mask }
    }

    /// The matches among candidates that passed the needle's first `probes` probes.
    ///
    /// # Safety
    /// The candidates are below `positions()`, and `probes` is not 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn settle(&self, candidates: Block, probes: usize, stride: usize) -> Block {
        if self.needle.len() > probes {
            candidates.settle(
                stride,
                #[inline(always)]
                // SAFETY: `settle` asks only about candidates, and the needle is longer than that.
                |at| unsafe { self.is_match(at) },
            )
        } else if stride == FIRST_ONLY {
            candidates
        } else {
            candidates.space_out(stride)
        }
    }
}
