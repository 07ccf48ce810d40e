//! A text, seen as the positions where a match could start.

/// A position counts from the end where the search begins, so the direction shows only where the
/// text is read. An offset counts from the text's start.
#[derive(Clone, Copy)]
pub(crate) struct Span<'t> {
    text: &'t [u8],
    positions: usize,
}

impl<'t> Span<'t> {
    /// Each position has `window` bytes of the text. An empty window has no positions.
    #[inline(always)]
    pub(crate) fn new(text: &'t [u8], window: usize) -> Self {
        let positions = text.len().saturating_sub(window.wrapping_sub(1));
        Self { text, positions }
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &'t [u8] {
        self.text
    }

    #[inline(always)]
    pub(crate) fn positions(&self) -> usize {
        self.positions
    }

    /// The address of that offset. If the positions are all below `positions()`, then `count` bytes
    /// are readable at any offset in the window from it.
    #[inline(always)]
    pub(crate) fn address(&self, at: usize) -> *const u8 {
        self.text.as_ptr().wrapping_add(at)
    }

    /// How many positions on from `at` the loads at `offset` in the window are aligned to `lanes`
    /// bytes. A load that straddles two cache lines costs double.
    #[inline(always)]
    pub(crate) fn misalignment(&self, at: usize, offset: usize, lanes: usize) -> usize {
        let address = self.address(at).addr().wrapping_add(offset);
        address.wrapping_neg() % lanes
    }
}
