//! One needle against one text, in one direction.

use super::block::Block;
use super::compare::{PIECE, middle_agreement, word_width};
use super::needle::Needle;

/// The stride of a caller that reads only the first match of a block.
pub(super) const FIRST_ONLY: usize = usize::MAX;

/// A position counts from the end where the search begins, so only this type and the sieve know
/// the direction. The empty needle has no positions.
#[derive(Clone, Copy)]
pub(super) struct Search<'a, const BACKWARD: bool, const FOLD: bool> {
    needle: &'a Needle<'a>,
    text: &'a [u8],
    positions: usize,
}

impl<'a, const BACKWARD: bool, const FOLD: bool> Search<'a, BACKWARD, FOLD> {
    #[inline(always)]
    pub(super) fn new(needle: &'a Needle<'a>, text: &'a [u8]) -> Self {
        Self { needle, text, positions: needle.positions(text) }
    }

    #[inline(always)]
    pub(super) fn needle(&self) -> &'a Needle<'a> {
        self.needle
    }

    #[cfg(avx512)]
    #[inline(always)]
    pub(super) fn text(&self) -> &'a [u8] {
        self.text
    }

    #[inline(always)]
    pub(super) fn positions(&self) -> usize {
        self.positions
    }

    /// The lowest address at which any of the positions `at..at + count` starts. If they are all
    /// below `positions()`, then `count` bytes are readable at any offset in the needle from it.
    #[inline(always)]
    pub(super) fn address(&self, at: usize, count: usize) -> *const u8 {
        let offset = if BACKWARD { self.positions.wrapping_sub(at + count) } else { at };
        self.text.as_ptr().wrapping_add(offset)
    }

    /// How many positions on from `at` the loads at `offset` are aligned to `lanes` bytes. A load
    /// that straddles two cache lines costs double.
    #[inline(always)]
    pub(super) fn misalignment(&self, at: usize, offset: usize, lanes: usize) -> usize {
        let address = self.address(at, 0).addr().wrapping_add(offset);
        (if BACKWARD { address } else { address.wrapping_neg() }) % lanes
    }

    /// The bytes `from..to`, counted from where the search begins; none if they pass the text's end.
    #[inline(always)]
    pub(super) fn span(&self, from: usize, to: usize) -> &'a [u8] {
        let len = self.text.len();
        let range = if BACKWARD { len.wrapping_sub(to)..len.wrapping_sub(from) } else { from..to };
        self.text.get(range).unwrap_or_default()
    }

    /// # Safety
    /// `at < positions()`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn is_match(&self, at: usize) -> bool {
        let (needle, ends, window) = (self.needle.bytes(), self.needle.ends(), self.address(at, 1));
        let len = needle.len();
        // SAFETY: the needle's length is readable at a position, and its word width is at most that.
        unsafe {
            match word_width(len) {
                1 => ends.agree::<1, FOLD>(window, len),
                2 => ends.agree::<2, FOLD>(window, len),
                4 => ends.agree::<4, FOLD>(window, len),
                _ => {
                    ends.agree::<8, FOLD>(window, len)
                        && (len <= PIECE || middle_agreement::<FOLD>(needle, window) == len)
                }
            }
        }
    }

    /// The matches among candidates that passed the needle's first `probes` probes.
    ///
    /// # Safety
    /// The candidates are below `positions()`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn settle(&self, candidates: Block, probes: usize, stride: usize) -> Block {
        if self.needle.len() > probes {
            candidates.settle(
                stride,
                #[inline(always)]
                // SAFETY: `settle` asks only about candidates.
                |at| unsafe { self.is_match(at) },
            )
        } else if stride == FIRST_ONLY {
            candidates
        } else {
            candidates.space_out(stride)
        }
    }
}
