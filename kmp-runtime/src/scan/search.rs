//! One needle against one text, in one direction.

use super::block::Block;
use super::compare::agreement;
use super::needle::Needle;

/// A position counts from the end where the search begins, so only this type and the loads know
/// the direction. The flags are constants wherever a search is inlined.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) needle: &'a Needle<'a>,
    pub(super) bytes: &'a [u8],
    pub(super) backward: bool,
    pub(super) fold: bool,
    text: &'a [u8],
    positions: usize,
}

impl<'a> Search<'a> {
    #[inline(always)]
    pub(super) fn new(needle: &'a Needle<'a>, text: &'a [u8], backward: bool, fold: bool) -> Self {
        let (bytes, positions) = (needle.bytes(), needle.positions(text));
        Self { needle, bytes, backward, fold, text, positions }
    }

    #[inline(always)]
    pub(super) fn positions(&self) -> usize {
        self.positions
    }

    /// The lowest address at which any of the positions `at..at + count` starts. If they are all
    /// below `positions()`, then `count` bytes are readable at any probe's offset from it.
    #[inline(always)]
    pub(super) fn address(&self, at: usize, count: usize) -> *const u8 {
        let offset = if self.backward { self.positions.wrapping_sub(at + count) } else { at };
        self.text.as_ptr().wrapping_add(offset)
    }

    /// The bytes that a match at `at` would cover.
    #[inline(always)]
    pub(super) fn window(&self, at: usize) -> &'a [u8] {
        self.span(at, at.wrapping_add(self.bytes.len()))
    }

    /// The bytes `from..to`, counted from where the search begins; none if they pass the text's end.
    #[inline(always)]
    pub(super) fn span(&self, from: usize, to: usize) -> &'a [u8] {
        let len = self.text.len();
        let range =
            if self.backward { len.wrapping_sub(to)..len.wrapping_sub(from) } else { from..to };
        self.text.get(range).unwrap_or_default()
    }

    /// See [`agreement`].
    #[inline(always)]
    pub(super) fn agreement(&self, at: usize) -> usize {
        let window = self.window(at);
        if window.len() == self.bytes.len() { agreement(self.bytes, window, self.fold) } else { 0 }
    }

    /// The matches among candidates that passed the needle's first `probes` probes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn settle(&self, candidates: Block, probes: usize, stride: usize) -> Block {
        if self.bytes.len() > probes {
            candidates.settle(stride, |at| self.agreement(at) == self.bytes.len())
        } else if stride == FIRST_ONLY {
            candidates
        } else {
            candidates.space_out(stride)
        }
    }
}

/// The stride of a caller that reads only the first match of a block.
pub(super) const FIRST_ONLY: usize = usize::MAX;
