//! The work budget: a leaky bucket, which work fills and progress through the text drains.
//!
//! Each position passed pays for one unit of work. A search that changes course whenever its budget
//! is spent has therefore done at most one unit for each position, and one allowance more.

/// The debt is held as the position by which it will have been paid, so that progress needs no
/// bookkeeping.
#[derive(Clone, Copy, Default)]
pub(crate) struct Budget {
    paid_at: usize,
}

impl Budget {
    /// A budget that owes `debt` at position `at`. The default owes nothing.
    #[inline(always)]
    pub(crate) fn owing(at: usize, debt: usize) -> Self {
        Self { paid_at: at.saturating_add(debt) }
    }

    /// Charges `cost` at position `at`, and says whether the budget is spent: whether it now owes
    /// more than `allowance`. The excess is forgiven.
    #[inline(always)]
    pub(crate) fn spend(&mut self, at: usize, cost: usize, allowance: usize) -> bool {
        let debt = self.paid_at.saturating_sub(at).saturating_add(cost);
        *self = Self::owing(at, if debt > allowance { allowance } else { debt });
        debt > allowance
    }
}

#[cfg(test)]
mod tests {
    use super::Budget;

    #[test]
    fn progress_pays_one_for_each_position() {
        let is_spent = |at| Budget::owing(100, 30).spend(at, 10, 25);
        assert_eq!([114, 115, 116].map(is_spent), [true, false, false]);
    }

    #[test]
    fn no_more_than_the_allowance_is_remembered() {
        let mut budget = Budget::default();
        assert!(budget.spend(100, usize::MAX, 25));
        assert!({ budget }.spend(109, 10, 25) && !budget.spend(110, 10, 25));
    }
}
