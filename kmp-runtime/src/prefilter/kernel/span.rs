//! A text, seen as the positions where a match could start.

use core::marker::PhantomData;

use crate::prefilter::mode::Mode;

/// A position counts from the end where the search begins, so the direction shows only where the
/// text is read. An offset counts from the text's start.
#[derive(Clone, Copy)]
pub(crate) struct Span<'t, M> {
    text: &'t [u8],
    positions: usize,
    mode: PhantomData<M>,
}

impl<'t, M: Mode> Span<'t, M> {
    /// Each position has `window` bytes of the text. An empty window has no positions.
    #[inline(always)]
    pub(crate) fn new(text: &'t [u8], window: usize) -> Self {
        let positions = text.len().saturating_sub(window.wrapping_sub(1));
        Self { text, positions, mode: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &'t [u8] {
        self.text
    }

    #[inline(always)]
    pub(crate) fn positions(&self) -> usize {
        self.positions
    }

    /// The lowest offset of the positions `at..at + count`. For a count of 1 it also turns an
    /// offset into a position.
    #[inline(always)]
    pub(crate) fn offset(&self, at: usize, count: usize) -> usize {
        if M::BACKWARD { self.positions.wrapping_sub(at + count) } else { at }
    }

    /// The address of that offset. If the positions are all below `positions()`, then `count` bytes
    /// are readable at any offset in the window from it.
    #[inline(always)]
    pub(crate) fn address(&self, at: usize, count: usize) -> *const u8 {
        self.text.as_ptr().wrapping_add(self.offset(at, count))
    }

    /// How many positions on from `at` the loads at `offset` in the window are aligned to `lanes`
    /// bytes. A load that straddles two cache lines costs double.
    #[inline(always)]
    pub(crate) fn misalignment(&self, at: usize, offset: usize, lanes: usize) -> usize {
        let address = self.address(at, 0).addr().wrapping_add(offset);
        (if M::BACKWARD { address } else { address.wrapping_neg() }) % lanes
    }

    /// The last position up to `at` where those loads are aligned. `at` is at least `lanes`.
    #[inline(always)]
    pub(crate) fn align_back(&self, at: usize, offset: usize, lanes: usize) -> usize {
        at - self.misalignment(at, offset, lanes).wrapping_neg() % lanes
    }

    /// The bytes `from..to`, counted from where the search begins; none if they pass the text's end.
    #[inline(always)]
    pub(crate) fn bytes(&self, from: usize, to: usize) -> &'t [u8] {
        let len = self.text.len();
        let range =
            if M::BACKWARD { len.wrapping_sub(to)..len.wrapping_sub(from) } else { from..to };
        self.text.get(range).unwrap_or_default()
    }
}
