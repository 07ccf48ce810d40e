//! Learns from the text which probes to test.
//!
//! A false candidate differs from the needle somewhere, and a probe there would have stopped it.
//! So when false candidates come too often, the latest one names the next probe. Now and then a
//! probe is dropped on trial, in case the text has changed or a later probe does its work.

use core::ops::Range;

use crate::budget::Budget;
use crate::prefilter::needle::{FIRST_PROBES, Needle, Probe};
use crate::prefilter::tuning::{
    BURST_OF_MISSES, COMPARISON_COST, FIRST_MISSES, FIRST_TRIAL, LONGEST_TRIAL, MISS_COST,
    STALE_MISSES,
};
use crate::simd::block::BLOCK;

/// The numbers of probes that the scan has loops for. With the last, random bits pass at one
/// position in 4,096.
pub(super) const LEVELS: [usize; 8] = [1, 2, 3, 4, 5, 6, 8, 12];
/// One more, the spare, is tested only in a round that passes the others.
const MOST_PROBES: usize = LEVELS[LEVELS.len() - 1] + 1;

#[derive(Clone)]
pub(super) struct Tuner {
    /// All are the needle's. The first `known` differ, and the rest add nothing.
    probes: [Probe; MOST_PROBES],
    known: usize,
    level: usize,
    misses: Budget,
    trial_at: usize,
    trial_interval: usize,
    trials: usize,
    on_trial: bool,
    /// Once the probes that listed this batch are out of date, the false candidates still borne.
    stale_misses: Option<u8>,
}

impl Tuner {
    /// Starts with `count` probes, at most `FIRST_PROBES`.
    #[inline(always)]
    pub(super) fn new(needle: &Needle<'_>, from: usize, count: usize) -> Self {
        let mut probes = [needle.probes()[0]; MOST_PROBES];
        probes[..FIRST_PROBES].copy_from_slice(needle.probes());
        Self {
            probes,
            known: needle.len().min(FIRST_PROBES),
            level: needle.len().clamp(1, count) - 1,
            misses: opening_debt(from),
            // Matches pass any probes, so where they are dense a trial has less to gain.
            trial_at: from.saturating_add(FIRST_TRIAL * if count > 2 { 4 } else { 1 }),
            trial_interval: FIRST_TRIAL,
            trials: 0,
            on_trial: false,
            stale_misses: None,
        }
    }

    /// The index in `LEVELS` of the number of probes tested at every position.
    #[inline(always)]
    pub(super) fn level(&self) -> usize {
        self.level
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        LEVELS[self.level]
    }

    /// Those tested at every position, then the spare, then any that were dropped.
    #[inline(always)]
    pub(super) fn probes(&self) -> &[Probe; MOST_PROBES] {
        &self.probes
    }

    #[inline(always)]
    pub(super) fn known(&self) -> &[Probe] {
        &self.probes[..self.known]
    }

    /// The probes that differ, as far as they are tested at every position.
    #[inline(always)]
    pub(super) fn active(&self) -> &[Probe] {
        &self.probes[..self.known.min(self.count())]
    }

    #[inline(always)]
    pub(super) fn trial_at(&self) -> usize {
        self.trial_at
    }

    /// Takes note of a false candidate, and says whether they come too often.
    #[inline(always)]
    pub(super) fn misses_too_often(&mut self, at: usize) -> bool {
        self.misses.spend(at, MISS_COST, BURST_OF_MISSES * MISS_COST)
            && self.level + 1 < LEVELS.len()
    }

    /// Whether to `learn` from a false candidate. A failed trial takes back the probe it dropped.
    #[inline(always)]
    pub(super) fn wants_lesson(&self, too_often: bool) -> bool {
        !self.on_trial && (too_often || self.known <= self.count())
    }

    /// Makes the spare a probe that `window` fails, looking among the known ones and then at
    /// `suspects`.
    pub(super) fn learn(
        &mut self,
        needle: &Needle<'_>,
        window: &[u8],
        suspects: impl Iterator<Item = usize>,
    ) {
        // A probe may have become active since the batch was listed. Learning it twice would make
        // the probes seem to cover a needle that they do not.
        if !self.active().iter().all(|probe| probe.passes(window)) {
            return;
        }
        let active = self.active().len();
        let known = self.probes[active..self.known].iter().position(|probe| !probe.passes(window));
        let index = if let Some(spare) = known {
            active + spare
        } else {
            let mut probes =
                suspects.map(|offset| Probe::new(needle.bytes(), offset, needle.ignores_case()));
            let Some(probe) = probes.find(|probe| !probe.passes(window)) else { return };
            self.known = MOST_PROBES.min(self.known + 1);
            self.probes[self.known - 1] = probe;
            self.known - 1
        };
        self.probes.swap(active, index);
    }

    /// Tests the spare at every position from `at` on.
    pub(super) fn tighten(&mut self, at: usize) {
        self.level = (self.level + 1).min(LEVELS.len() - 1);
        if core::mem::take(&mut self.on_trial) {
            self.trial_interval = LONGEST_TRIAL.min(3 * self.trial_interval);
        } else {
            // The newest probe may do the others' work, so it goes first and they go on trial.
            let active = self.active().len();
            self.probes[..active].rotate_right(1);
            self.trials = 0;
        }
        self.misses = opening_debt(at);
        self.trial_at = at.saturating_add(self.trial_interval);
    }

    /// `tighten`, while a batch that fewer probes listed is being compared.
    pub(super) fn tighten_mid_batch(&mut self, at: usize) {
        self.tighten(at);
        self.stale_misses = Some(STALE_MISSES);
    }

    /// After `tighten_mid_batch`, takes note of a false candidate, and says whether the rest of
    /// the batch is better listed again.
    pub(super) fn bears_stale_miss(&mut self) -> Option<bool> {
        let left = self.stale_misses.as_mut()?;
        *left -= 1;
        Some(*left == 0)
    }

    /// Says whether the probes changed during the batch.
    #[inline(always)]
    pub(super) fn finish_batch(&mut self) -> bool {
        self.stale_misses.take().is_some()
    }

    /// Where the matches of a short needle are crowded, probes for all of its bytes cost less than
    /// comparing them. `blocks` of those in `positions` had one.
    #[inline(always)]
    pub(super) fn cover_if_crowded(
        &mut self,
        needle: &Needle<'_>,
        blocks: usize,
        positions: Range<usize>,
    ) {
        let uncovered = needle.len().saturating_sub(self.count());
        if uncovered > 0
            && needle.len() <= FIRST_PROBES
            && blocks * COMPARISON_COST / uncovered > positions.len()
        {
            self.tighten(positions.end);
        }
    }

    /// Makes one probe the spare on trial, a different one each time.
    pub(super) fn relax_if_due(&mut self, at: usize) {
        // Probing stops at the last whole round before a trial.
        if at + 8 * BLOCK <= self.trial_at {
            return;
        }
        if self.on_trial {
            (self.trials, self.trial_interval) = (0, FIRST_TRIAL.max(self.trial_interval / 3));
        }
        self.on_trial = self.level > 0;
        if self.on_trial {
            let active = self.active().len();
            self.trials += 1;
            self.probes.swap(active - 1 - (self.trials - 1) % active, active - 1);
            self.level -= 1;
            self.misses = opening_debt(at);
        } else {
            self.trial_interval = LONGEST_TRIAL;
        }
        self.trial_at = at.saturating_add(self.trial_interval);
    }
}

/// New probes start with little credit, and earn the rest by doing well.
#[inline(always)]
fn opening_debt(at: usize) -> Budget {
    Budget::owing(at, (BURST_OF_MISSES - FIRST_MISSES) * MISS_COST)
}

#[cfg(test)]
mod tests;
