//! Chooses the rung from what the text has cost so far. No choice changes an answer.

use super::filter::{Filter, MOST_RUNGS};

/// Quarters of a cycle for a false candidate that was compared, and for one that was sifted out.
const MISS_COST: usize = 140;
const SIFTED_COST: usize = 50;
/// What false candidates must have cost before a rung is judged by them.
const EVIDENCE: usize = 16 * MISS_COST;
/// Positions after which a rung's neighbours are first tried again. Each climb makes it four times
/// as many, within that multiple of the way come.
const FIRST_PATIENCE: usize = 4 << 10;

#[derive(Clone, Copy)]
pub(super) struct Ladder {
    /// None before the first batch.
    rung: Option<usize>,
    /// What false candidates have cost from the position `since` on.
    spent: usize,
    since: usize,
    /// What they last cost on each rung, in the units of `Rung::cost`. A dearer rung may pass the
    /// same ones, so it is not taken on trust twice.
    waste: [u8; MOST_RUNGS],
    /// Where the search began, and where the neighbours are next tried.
    from: usize,
    review: usize,
    patience: usize,
}

impl Ladder {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        let waste = [0; MOST_RUNGS];
        Self { rung: None, spent: 0, since: 0, waste, from: 0, review: 0, patience: 0 }
    }

    #[inline(always)]
    pub(super) fn count_misses(&mut self, count: usize) {
        self.spent = self.spent.wrapping_add(count.wrapping_mul(MISS_COST));
    }

    #[inline(always)]
    pub(super) fn count_sifted(&mut self, count: usize) {
        self.spent = self.spent.wrapping_add(count * SIFTED_COST);
    }

    /// The position where the rung should be chosen again.
    #[inline(always)]
    pub(super) fn review(&self) -> usize {
        if self.rung == Some(0) { usize::MAX } else { self.review }
    }

    /// The rung for the positions from `at` on, and whether it is a new one.
    #[inline(always)]
    pub(super) fn choose(&mut self, filter: &Filter, at: usize) -> (usize, bool) {
        let Some(old) = self.rung else {
            self.waste[..filter.first].fill(u8::MAX);
            (self.from, self.patience) = (at, FIRST_PATIENCE);
            (self.spent, self.since, self.review) = (0, at, at.saturating_add(FIRST_PATIENCE));
            return (*self.rung.insert(filter.first), true);
        };
        let is_due = at >= self.review;
        if filter.top == 0 || (self.spent < EVIDENCE && !is_due) {
            return (old, false);
        }
        let waste = self.spent / (at.saturating_sub(self.since) / 32 + 1);
        if is_due {
            self.waste[old.saturating_sub(1)..=filter.top.min(old + 1)].fill(0);
        }
        self.waste[old] = waste.try_into().unwrap_or(u8::MAX);
        let total = |&rung: &usize| filter.rung(rung).cost + usize::from(self.waste[rung]);
        // Waste past what is noted says only that the rung is hopeless.
        let hopeful = (0..=filter.top).filter(|&rung| self.waste[rung] < u8::MAX);
        let rung = hopeful.min_by_key(total).unwrap_or(filter.top);
        if rung > old {
            let way = at.saturating_sub(self.from).max(FIRST_PATIENCE);
            self.patience = self.patience.min(way).saturating_mul(4);
        }
        if is_due || rung > old {
            self.review = at.saturating_add(self.patience);
        }
        (self.rung, self.spent, self.since) = (Some(rung), 0, at);
        (rung, rung != old)
    }
}
