//! The budget of a search's comparisons, which is what keeps it linear.

use crate::budget::Budget;
use crate::prefilter::kernel::PIECE;
use crate::prefilter::tuning::COMPARISON_CREDIT;

#[derive(Clone, Default)]
pub(super) struct Credit(Budget);

impl Credit {
    /// Charges for comparing `agreed` bytes of a needle of `len` at `at`.
    #[inline(always)]
    pub(super) fn spend(&mut self, at: usize, agreed: usize, len: usize) -> bool {
        self.0.spend(at, agreed / PIECE + 1, COMPARISON_CREDIT + 2 * len)
    }
}
