//! Work that progress through the text pays off.

/// Costs are in positions. The debt is held as the position by which it will have been paid, so
/// that progress needs no bookkeeping.
#[derive(Clone, Copy, Default)]
pub(super) struct Debt {
    paid_at: usize,
}

impl Debt {
    #[inline(always)]
    pub(super) fn new(at: usize, owed: usize) -> Self {
        Self { paid_at: at + owed }
    }

    /// Adds a cost incurred at position `at`, and says whether more than `credit` is now owed.
    #[inline(always)]
    pub(super) fn overdraws(&mut self, at: usize, cost: usize, credit: usize) -> bool {
        let owed = self.paid_at.saturating_sub(at) + cost;
        // Past the credit the answer stays the same, and the sum cannot overflow.
        self.paid_at = at + if owed > credit { credit } else { owed };
        owed > credit
    }
}
