//! Teddy's levels, each dearer and more telling than the one before, and the choice among them.
//!
//! The planner can only guess at a text. So a long search counts its false candidates, moves to the
//! level that costs least with them, and tries its neighbours again at growing intervals. No choice
//! changes an answer.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, vec::Vec};

use super::teddy::Teddy;
use crate::simd::Tier;

/// Quarters of a cycle that a false candidate costs.
pub(crate) const FALSE_CANDIDATE_COST: usize = 140;
/// What it costs instead where there are so few that the text between them is skipped.
const LONE_CANDIDATE_COST: usize = 400;
/// What writing out every block's mask costs more than skipping, in the units of `Teddy::cost`.
const LISTING_COST: usize = 7;
/// False candidates after which a level is judged.
const EVIDENCE: usize = 16;
/// Positions after which a level's neighbours are first tried again.
const FIRST_PATIENCE: usize = 4 << 10;
/// Positions after which the lowest level has forgotten half of its evidence.
const FADING: usize = 32 << 10;

/// From one level to `MOST`.
#[derive(Clone, Debug)]
pub struct Levels {
    #[cfg(feature = "alloc")]
    all: Cow<'static, [Teddy]>,
    #[cfg(not(feature = "alloc"))]
    all: &'static [Teddy],
    /// The one that a search starts on.
    first: usize,
    /// The cost of q-grams that take all the same needles, and so are one more level.
    rival: Option<usize>,
}

impl Levels {
    pub(crate) const MOST: usize = 6;

    /// # Panics
    /// Unless `first` is one of at most six levels.
    #[must_use]
    pub const fn new(all: &'static [Teddy], first: usize, rival: Option<usize>) -> Self {
        assert!(first < all.len() && all.len() <= Self::MOST);
        #[cfg(feature = "alloc")]
        let all = Cow::Borrowed(all);
        Self { all, first, rival }
    }

    /// As `new`, for a finder.
    #[cfg(feature = "alloc")]
    pub(crate) fn owning(all: Vec<Teddy>, first: usize) -> Self {
        assert!(first < all.len() && all.len() <= Self::MOST);
        Self { all: all.into(), first, rival: None }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn with_rival(self, cost: usize) -> Self {
        Self { rival: Some(cost), ..self }
    }

    /// What `new` takes.
    #[must_use]
    pub fn parts(&self) -> (&[Teddy], usize, Option<usize>) {
        (&self.all[..], self.first, self.rival)
    }

    #[inline(always)]
    pub(super) const fn has_rival(&self) -> bool {
        self.rival.is_some()
    }

    /// Teddy's costs are those of 32 lanes, and the q-grams gain nothing from more.
    fn cost(&self, level: usize) -> usize {
        let rival = self.rival.unwrap_or(0);
        let rival = rival + if Tier::is_widest() { rival / 2 } else { 0 };
        self.all.get(level).map_or(rival, Teddy::cost)
    }
}

/// What a search has learnt of the levels. A stream keeps it from chunk to chunk.
#[derive(Clone, Copy)]
pub(crate) struct Tuner {
    /// Positions, candidates and false ones since the level was last judged.
    positions: usize,
    candidates: usize,
    false_candidates: usize,
    /// Positions between reviews, or 0 before the first window, and those left until the next.
    patience: usize,
    until_review: usize,
    /// What false candidates last cost on each level, in the units of `Teddy::cost`. A dearer level
    /// may pass the same ones, so it is not taken on trust twice.
    waste: [u8; Levels::MOST + 1],
    level: u8,
}

impl Tuner {
    pub(crate) const NEW: Self = Self {
        positions: 0,
        candidates: 0,
        false_candidates: 0,
        patience: 0,
        until_review: 0,
        waste: [0; Levels::MOST + 1],
        level: 0,
    };

    #[inline(always)]
    pub(super) fn count_positions(&mut self, count: usize, candidates: usize) {
        self.candidates = self.candidates.saturating_add(candidates);
        self.positions = self.positions.saturating_add(count);
        self.until_review = self.until_review.saturating_sub(count);
    }

    #[inline(always)]
    pub(super) fn count_false(&mut self, count: usize) {
        self.false_candidates = self.false_candidates.saturating_add(count);
    }

    /// Positions that may be passed before the level is chosen again.
    #[inline(always)]
    pub(super) fn until_review(&self) -> usize {
        if self.level == 0 { usize::MAX } else { self.until_review }
    }

    /// The level for the next positions, unless that is the q-grams.
    #[inline(always)]
    pub(super) fn choose<'a>(&mut self, levels: &'a Levels) -> Option<&'a Teddy> {
        if self.patience == 0 {
            (self.patience, self.until_review) = (FIRST_PATIENCE, FIRST_PATIENCE);
            (self.level, self.false_candidates) = (levels.first as u8, 0);
            self.waste = core::array::from_fn(|it| if it < levels.first { u8::MAX } else { 0 });
        } else if self.false_candidates >= EVIDENCE || (self.until_review == 0 && self.level > 0) {
            self.judge(levels);
        } else if self.until_review == 0 {
            // No level is cheaper, so old evidence need only fade.
            (self.positions, self.candidates) = (self.positions / 2, self.candidates / 2);
            (self.false_candidates, self.until_review) = (self.false_candidates / 2, FADING);
        }
        levels.all.get(usize::from(self.level))
    }

    fn judge(&mut self, levels: &Levels) {
        let (old, top, is_due) = (
            usize::from(self.level),
            levels.all.len() - usize::from(!levels.has_rival()),
            self.until_review == 0,
        );
        if is_due {
            self.waste[old.saturating_sub(1)..=top.min(old + 1)].fill(0);
        }
        let (units, matches) =
            (self.positions / 32 + 1, self.candidates.saturating_sub(self.false_candidates));
        let price = |candidates: usize| {
            let listed = candidates
                .saturating_mul(FALSE_CANDIDATE_COST)
                .saturating_add(LISTING_COST.saturating_mul(units));
            listed.min(candidates.saturating_mul(LONE_CANDIDATE_COST))
        };
        let spent = price(matches.saturating_add(self.false_candidates)) - price(matches);
        self.waste[old] = (spent / units).try_into().unwrap_or(u8::MAX);
        // Waste past what can be noted says only that the level is hopeless.
        let hopeful = (0..=top).filter(|&level| self.waste[level] < u8::MAX);
        let cost = |&level: &usize| levels.cost(level) + usize::from(self.waste[level]);
        let level = hopeful.min_by_key(cost).unwrap_or(top);
        if level > old {
            self.patience = self.patience.saturating_mul(4).min(FIRST_PATIENCE.saturating_mul(256));
        }
        if is_due || level > old {
            self.until_review = self.patience;
        }
        (self.level, self.positions, self.candidates, self.false_candidates) =
            (level as u8, 0, 0, 0);
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::super::teddy::{Teddy, Test};
    use super::{Levels, Tuner};

    /// The share of 1,000 windows that each level takes, if it has so many false candidates in each.
    fn shares(first: usize, false_candidates: impl Fn(usize, usize) -> usize) -> [usize; 3] {
        let level = |probes: usize| Teddy::new(Test::Nibbles, &[0; 3][..probes], &[0; 96]);
        let (levels, mut tuner) = (Levels::owning([1, 2, 3].map(level).into(), first), Tuner::NEW);
        let mut shares = [0; 3];
        for window in 0..1000 {
            let level = tuner.choose(&levels).unwrap().parts().1.len() - 1;
            shares[level] += 1;
            tuner.count_false(false_candidates(window, level));
            tuner.count_positions(4096, 0);
        }
        shares
    }

    #[test]
    fn a_search_stays_on_the_level_that_costs_least() {
        for first in 0..3 {
            assert!(shares(first, |_, _| 0)[0] > 990);
            assert!(shares(first, |_, level| [200, 1, 0][level])[1] > 950);
            assert!(shares(first, |_, level| [900, 100, 0][level])[2] > 950);
        }
    }

    #[test]
    fn a_dearer_level_that_passes_the_same_candidates_is_left() {
        assert!(shares(0, |_, _| 50)[0] > 950);
    }

    #[test]
    fn the_qgrams_take_over_only_where_teddy_passes_too_much() {
        let levels =
            Levels::owning([Teddy::new(Test::Nibbles, &[0; 3], &[0; 96])].into(), 0).with_rival(80);
        let windows_of_qgrams = |teddys_false_candidates| {
            let mut tuner = Tuner::NEW;
            let mut takes_qgrams = || {
                let is_teddy = tuner.choose(&levels).is_some();
                tuner.count_false(if is_teddy { teddys_false_candidates } else { 0 });
                tuner.count_positions(4096, 0);
                !is_teddy
            };
            (0..1000).filter(|_| takes_qgrams()).count()
        };
        assert!(windows_of_qgrams(10) == 0 && windows_of_qgrams(150) > 950);
    }

    #[test]
    fn a_search_comes_down_when_the_text_changes() {
        let early = |window, level| if window < 100 && level < 2 { 500 } else { 0 };
        assert!(shares(0, early)[0] > 300);
    }
}
