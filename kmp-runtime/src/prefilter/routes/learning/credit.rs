//! Work that progress through the text pays off.

use crate::prefilter::kernel::PIECE;
use crate::prefilter::tuning::COMPARISON_CREDIT;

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

/// The account of a search's comparisons, which is what keeps it linear.
#[derive(Clone, Default)]
pub(super) struct Credit(Debt);

impl Credit {
    /// Charges for comparing `agreed` bytes of a needle of `len` at `at`. Each position pays for
    /// one `PIECE`, and the credit lets the tuner learn from a few misses.
    #[inline(always)]
    pub(super) fn overdraws(&mut self, at: usize, agreed: usize, len: usize) -> bool {
        self.0.overdraws(at, agreed / PIECE + 1, COMPARISON_CREDIT + 2 * len)
    }
}

#[cfg(test)]
mod tests {
    use super::Debt;

    #[test]
    fn progress_pays_one_for_each_position() {
        let overdraws = |at| Debt::new(100, 30).overdraws(at, 10, 25);
        assert_eq!([114, 115, 116].map(overdraws), [true, false, false]);
    }

    #[test]
    fn no_more_than_the_credit_is_remembered() {
        let mut debt = Debt::default();
        assert!(debt.overdraws(100, 1000, 25));
        assert!({ debt }.overdraws(109, 10, 25) && !debt.overdraws(110, 10, 25));
    }
}
