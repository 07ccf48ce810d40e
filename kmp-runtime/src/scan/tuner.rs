//! Learns from the text which probes to test.
//!
//! A false candidate differs from the needle somewhere, and a probe there would have stopped it.
//! So when false candidates come too often, the latest one names the next probe. Now and then a
//! probe is dropped on trial, in case the text has changed or a later probe does its work.

use super::compare::PIECE;
use super::needle::{Needle, Probe};
use super::search::Search;

/// With 12 probes, random bits pass at one position in 4,096, which is under `MISS_COST`.
pub(super) const MOST_PROBES: usize = 12;
/// A false candidate costs as much time as testing one more probe at this many positions.
const MISS_COST: usize = 2048;
/// False candidates that may come close together by chance.
const TOLERATED_MISSES: usize = 3;
/// Positions until a probe is first dropped on trial, and the most between two trials.
const FIRST_TRIAL: usize = 8 << 10;
const LONGEST_TRIAL: usize = 1 << 20;

#[derive(Clone, Debug)]
pub(super) struct Tuner {
    /// Offsets in the needle. The first `count` are in use, and differ.
    offsets: [usize; MOST_PROBES],
    count: usize,
    /// The position by which the false candidates so far will have been worth their cost.
    paid_at: usize,
    trial_at: usize,
    trial_interval: usize,
    trials: usize,
    on_trial: bool,
}

impl Tuner {
    #[inline]
    pub(super) fn new(needle: &Needle<'_>, from: usize) -> Self {
        let mut offsets = [0; MOST_PROBES];
        let [rarest, second, ..] = needle.probes();
        (offsets[0], offsets[1]) = (rarest.offset, second.offset);
        Self {
            offsets,
            count: needle.len().clamp(1, 2),
            paid_at: from,
            trial_at: from.saturating_add(FIRST_TRIAL),
            trial_interval: FIRST_TRIAL,
            trials: 0,
            on_trial: false,
        }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// The probe with this index; past `count()`, the last one again.
    #[inline(always)]
    pub(super) fn probe(&self, search: &Search<'_>, index: usize) -> Probe {
        Probe::new(search.bytes, self.offsets[index.min(self.count - 1)], search.fold)
    }

    /// The position at which `relax` is due.
    #[inline(always)]
    pub(super) fn trial_at(&self) -> usize {
        self.trial_at
    }

    /// Takes note of `misses` false candidates, the last at `at`. True if the probes changed.
    #[inline(always)]
    pub(super) fn missed(&mut self, search: &Search<'_>, misses: usize, at: usize) -> bool {
        self.paid_at = self.paid_at.max(at).saturating_add(misses * MISS_COST);
        let too_often = self.paid_at - at > TOLERATED_MISSES * MISS_COST;
        let changes = too_often && self.count < MOST_PROBES;
        if changes {
            self.add_probe(*search, at);
        }
        changes
    }

    #[cold]
    fn add_probe(&mut self, search: Search<'_>, miss: usize) {
        let (window, agreed) = (search.window(miss), search.agreement(miss));
        let guesses = search.needle.probes().iter().map(|probe| probe.offset);
        let telling = guesses
            .chain(agreed..search.bytes.len().min(agreed + PIECE))
            .find(|&offset| !Probe::new(search.bytes, offset, search.fold).passes(window));
        if let Some(offset) = telling {
            self.offsets[self.count] = offset;
            self.count += 1;
        }
        if core::mem::take(&mut self.on_trial) {
            self.trial_interval = LONGEST_TRIAL.min(4 * self.trial_interval);
        }
        self.paid_at = miss;
        self.trial_at = miss.saturating_add(self.trial_interval);
    }

    /// Drops one probe on trial, a different one each time.
    #[cold]
    pub(super) fn relax(&mut self, at: usize) {
        self.on_trial = self.count > 1;
        if self.on_trial {
            let dropped = (self.trials + 1) % self.count;
            self.offsets[dropped..self.count].rotate_left(1);
            self.count -= 1;
            self.trials += 1;
        } else {
            self.trial_interval = LONGEST_TRIAL;
        }
        self.trial_at = at.saturating_add(self.trial_interval);
    }
}
