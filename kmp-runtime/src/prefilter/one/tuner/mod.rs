//! Learns from the text which probes to test, and how many.
//!
//! A false candidate differs from the needle somewhere, and a probe there would have stopped it.
//! So when misses come too often, the latest one names the next probe. Now and then a probe is
//! dropped on trial, in case the text has changed or a later probe does its work.
//!
//! The probes always lie inside the needle, and those that are tested all differ. So when there are
//! as many as the needle has bytes, every candidate is a match.

use super::needle::{Needle, Probe};
use super::search::{Mismatch, PIECE};
use crate::budget::Budget;
use crate::prefilter::rarity::FIRST_PROBES;

/// With this many, random bits pass at one position in 4,096.
const MOST_PROBES: usize = 3 * FIRST_PROBES;
/// A miss takes as long as one more probe at this many positions.
const MISS_COST: usize = if usize::BITS > 16 { 1536 } else { 512 };
/// Misses close together that new probes may meet.
const FIRST_MISSES: usize = 8;
/// The same for probes that have done well for long.
const BURST_OF_MISSES: usize = 64;
/// Positions until a probe is first dropped on trial.
const FIRST_TRIAL: usize = 8 << 10;
/// The most positions between two trials; three times it must fit a `usize`.
const LONGEST_TRIAL: usize = (if usize::BITS > 16 { 1024 } else { 16 }) << 10;

#[derive(Clone)]
pub(super) struct Tuner {
    /// The first `wanted` are there for a reason, and the first `known` differ.
    probes: [Probe; MOST_PROBES],
    wanted: usize,
    known: usize,
    needle_len: usize,
    misses: Budget,
    /// Whether the misses have spent their budget.
    wants_more: bool,
    /// Where the latest false candidate differed from the needle.
    lesson: Option<usize>,
    changed_at: usize,
    trial_at: usize,
    trial_interval: usize,
    trials: usize,
    /// During a trial, what was wanted before it.
    before_trial: Option<usize>,
}

impl Tuner {
    /// Starts at the position `from` with up to `count` of the needle's own probes.
    #[inline(always)]
    pub(super) fn new(needle: &Needle<'_>, from: usize, count: usize) -> Self {
        let mut probes = [needle.probes()[0]; MOST_PROBES];
        probes[..FIRST_PROBES].copy_from_slice(needle.probes());
        let known = needle.len().min(FIRST_PROBES);
        Self {
            probes,
            wanted: count.min(known),
            known,
            needle_len: needle.len(),
            misses: opening_budget(from),
            wants_more: false,
            lesson: None,
            changed_at: from,
            // Matches pass any probes, so where they are dense a trial has less to gain.
            trial_at: from.saturating_add(FIRST_TRIAL * if count > 2 { 4 } else { 1 }),
            trial_interval: FIRST_TRIAL,
            trials: 0,
            before_trial: None,
        }
    }

    /// Whether its probes lie inside this needle.
    #[inline(always)]
    pub(super) fn fits(&self, needle: &Needle<'_>) -> bool {
        self.needle_len == needle.len()
    }

    /// The number of probes to test. Past the first four they are tested four at a time.
    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        if self.wanted <= FIRST_PROBES {
            self.wanted
        } else {
            self.wanted.next_multiple_of(FIRST_PROBES).min(self.needle_len)
        }
    }

    /// The probes to test.
    #[inline(always)]
    pub(super) fn active(&self) -> &[Probe] {
        &self.probes[..self.count()]
    }

    /// The first of those, and if they are fewer than four, the next best.
    #[inline(always)]
    pub(super) fn first_probes(&self) -> &[Probe; FIRST_PROBES] {
        let [first @ .., _, _, _, _, _, _, _, _] = &self.probes;
        first
    }

    /// The position at which `review` should next be called, if not before.
    #[inline(always)]
    pub(super) fn trial_at(&self) -> usize {
        self.trial_at
    }

    /// Where the trial that is under way began, or else 0.
    #[inline(always)]
    pub(super) fn trial_start(&self) -> usize {
        if self.before_trial.is_some() { self.changed_at } else { 0 }
    }

    #[inline(always)]
    pub(super) fn wants_more(&self) -> bool {
        self.wants_more
    }

    /// Takes note of rounds that passed the active probes and no more, and says whether more probes
    /// are wanted.
    #[inline(always)]
    pub(super) fn note_misses(&mut self, at: usize, misses: usize) -> bool {
        self.lesson = None;
        self.note_cost(at, misses * MISS_COST)
    }

    /// The same, for a false candidate.
    #[inline(always)]
    pub(super) fn note_mismatch(&mut self, at: usize, mismatch: Mismatch) -> bool {
        self.lesson = Some(mismatch.offset);
        self.note_cost(at, MISS_COST + mismatch.pieces * PIECE)
    }

    /// The same, for other work that one more probe would save.
    #[inline(always)]
    pub(super) fn note_cost(&mut self, at: usize, cost: usize) -> bool {
        let is_spent = self.misses.spend(at, cost, BURST_OF_MISSES * MISS_COST);
        self.wants_more |= is_spent && self.wanted < MOST_PROBES;
        self.wants_more
    }

    /// Changes the probes at the position `at`, if more are wanted or a trial is due.
    #[inline(always)]
    pub(super) fn review(&mut self, needle: &Needle<'_>, at: usize) {
        if self.wants_more {
            self.add_probes(needle);
        } else if at >= self.trial_at {
            self.drop_probes();
        } else {
            return;
        }
        (self.misses, self.wants_more, self.lesson) = (opening_budget(at), false, None);
        (self.changed_at, self.trial_at) = (at, at.saturating_add(self.trial_interval));
    }

    /// Ends a trial that has failed, or else adds the probe that the last lesson names.
    fn add_probes(&mut self, needle: &Needle<'_>) {
        if let Some(wanted) = self.before_trial.take() {
            // What was dropped is still next in line.
            self.wanted = wanted;
            self.trial_interval = LONGEST_TRIAL.min(3 * self.trial_interval);
        } else if self.wanted < needle.len() {
            let place = self.wanted;
            self.wanted += 1;
            let mut offset = needle.len().min(MOST_PROBES * PIECE);
            while self.known < self.count() {
                offset -= 1;
                self.learn(needle, offset);
            }
            if let Some(offset) = self.lesson {
                let index = self.learn(needle, offset);
                self.probes.swap(place, index.max(place));
            }
            // The newest probe may do the others' work, so it goes first and they go on trial.
            self.probes[..=place].rotate_right(1);
            self.trials = 0;
        }
    }

    /// The index of the probe at `offset`, which takes the last place if it is new.
    fn learn(&mut self, needle: &Needle<'_>, offset: usize) -> usize {
        let probe = Probe::new(needle.bytes(), offset, needle.ignores_case());
        let known = &self.probes[..self.known];
        known.iter().position(|known| known.offset() == probe.offset()).unwrap_or_else(|| {
            self.known = MOST_PROBES.min(self.known + 1);
            self.probes[self.known - 1] = probe;
            self.known - 1
        })
    }

    /// Begins a trial. Of the first four probes, a different one goes each time.
    fn drop_probes(&mut self) {
        if self.before_trial.is_some() {
            (self.trials, self.trial_interval) = (0, FIRST_TRIAL.max(self.trial_interval / 3));
        }
        self.before_trial = (self.wanted > 1).then_some(self.wanted);
        match self.wanted {
            ..=1 => self.trial_interval = LONGEST_TRIAL,
            2..=FIRST_PROBES => {
                self.wanted -= 1;
                self.probes.swap(self.wanted - self.trials % (self.wanted + 1), self.wanted);
                self.trials += 1;
            }
            more => self.wanted = (more - 1) / FIRST_PROBES * FIRST_PROBES,
        }
    }
}

/// New probes are allowed few misses, and earn the rest by doing well.
#[inline(always)]
fn opening_budget(at: usize) -> Budget {
    Budget::owing(at, (BURST_OF_MISSES - FIRST_MISSES) * MISS_COST)
}

#[cfg(test)]
mod tests;
