//! Chooses the rung from what the text has cost so far. No choice changes an answer.

use super::filter::Filter;

/// Quarters of a cycle for a false candidate that was compared, and for one that was sifted out.
const MISS_COST: usize = 140;
const SIFTED_COST: usize = 50;
/// What false candidates may cost, beyond what the next rung would, before a search climbs.
const TOLERANCE: usize = 16 * MISS_COST;
/// Positions after which a lower rung is first tried again. Each climb makes it four times as many.
const FIRST_PATIENCE: usize = 4 << 10;

#[derive(Clone, Copy)]
pub(super) struct Ladder {
    /// None before the first batch.
    rung: Option<usize>,
    /// What false candidates have cost, less what the next rung would have.
    excess: usize,
    /// The position as far as which that is reckoned, and where this rung was taken.
    reckoned_to: usize,
    since: usize,
    patience: usize,
}

impl Ladder {
    #[inline(always)]
    pub(super) const fn new(from: usize) -> Self {
        Self { rung: None, excess: 0, reckoned_to: from, since: from, patience: FIRST_PATIENCE }
    }

    #[inline(always)]
    pub(super) fn count_miss(&mut self) {
        self.excess = self.excess.wrapping_add(MISS_COST);
    }

    #[inline(always)]
    pub(super) fn count_sifted(&mut self, count: usize) {
        self.excess = self.excess.wrapping_add(count * SIFTED_COST);
    }

    /// Whether the rung was taken at `at`, so that nothing is known of it.
    #[inline(always)]
    pub(super) fn is_new(&self, at: usize) -> bool {
        self.since == at
    }

    /// The rung for the positions from `at` on, and the position where it should be chosen again.
    #[inline(always)]
    pub(super) fn choose(&mut self, filter: &Filter, at: usize) -> (usize, usize) {
        let mut rung = self.rung.unwrap_or(filter.first);
        let step = filter.rung(rung + 1).cost.saturating_sub(filter.rung(rung).cost);
        let saved = (at.saturating_sub(self.reckoned_to) / 32).saturating_mul(step);
        self.excess = if rung < filter.top { self.excess.saturating_sub(saved) } else { 0 };
        if self.excess > TOLERANCE {
            (rung, self.excess, self.since) = (rung + 1, 0, at);
            self.patience = self.patience.saturating_mul(4);
        } else if rung > 0 && at.saturating_sub(self.since) >= self.patience {
            (rung, self.excess, self.since) = (rung - 1, 0, at);
        }
        (self.rung, self.reckoned_to) = (Some(rung), at);
        (rung, if rung == 0 { usize::MAX } else { self.since.saturating_add(self.patience) })
    }
}
