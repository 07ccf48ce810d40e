//! Where a long search stands between batches, and when it changes stage.

use super::credit::Credit;
use super::gram_skip::{GramSkip, gram_skip};
use super::machine_turn::MachineTurn;
use super::period_skip::PeriodSkip;
use super::probing::probing;
use super::task::{Task, Wanted};
use super::tuner::Tuner;
use super::verify::{Verdict, verify};
use crate::prefilter::batch::Batch;
use crate::prefilter::kernel::Search;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::query::Machine;
use crate::prefilter::tuning::DENSE_GAP;
use crate::simd::block::BLOCK;
use crate::simd::{PerTier, Tier, per_tier};

pub(crate) type Step = unsafe fn(&Needle<'_>, &[u8], Machine<'_>, &mut Learner, &mut Batch);
type Probing<M> = unsafe fn(&Search<'_, M>, Task, &mut Tuner, &mut Batch) -> Task;
type Grams<M> = unsafe fn(&Search<'_, M>, Task, &mut GramSkip, &Tuner, &mut Batch) -> Task;

/// Each stage has its own state, and only this file changes stage.
#[derive(Clone)]
pub(crate) struct Learner {
    task: Task,
    credit: Credit,
    tuner: Tuner,
    grams: GramSkip,
    periods: PeriodSkip,
    machine: MachineTurn,
}

impl Learner {
    /// No match that is still to be reported starts before `from`.
    #[inline(always)]
    pub(crate) fn new(needle: &Needle<'_>, from: usize, wanted: Wanted) -> Self {
        // An iterator comes here this early only from a match, or from among false candidates.
        let is_dense = (1..DENSE_GAP * BLOCK / 2).contains(&from) && wanted != Wanted::First;
        Self {
            task: Task { from, wanted, is_dense },
            credit: Credit::default(),
            tuner: Tuner::new(needle, from, if is_dense { 3 } else { 2 }),
            grams: GramSkip::new(),
            periods: PeriodSkip::default(),
            machine: MachineTurn::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.task.from
    }

    /// Lists candidates by grams or by probes, and compares them.
    ///
    /// # Safety
    /// As for `step`.
    #[inline(always)]
    unsafe fn list_and_verify<M: Mode>(
        &mut self,
        search: &Search<'_, M>,
        batch: &mut Batch,
    ) -> Verdict {
        let Self { task, credit, tuner, grams, periods, .. } = self;
        let (needle, from, tier) = (search.needle(), task.from, Tier::current());
        // SAFETY: the caller's promises, and the processor supports the current tier. Either stage
        // lists only positions of the search.
        let verdict = unsafe {
            *task = if !task.is_dense && grams.is_due(needle, from, tuner.count()) {
                let stages: &PerTier<Grams<M>> = &per_tier!(gram_skip::<_, M>);
                tier.pick(stages)(search, *task, grams, tuner, batch)
            } else {
                tuner.relax_if_due(from);
                let stages: &PerTier<Probing<M>> = &per_tier!(probing::<_, M>);
                tier.pick(stages)(search, *task, tuner, batch)
            };
            verify(search, task, tuner, credit, periods.is_due(needle, from), batch)
        };
        if tuner.finish_batch() {
            task.is_dense = false;
        } else if task.is_dense && needle.stride(task.is_overlapping()) == 1 {
            tuner.cover_if_crowded(needle, batch.len(), from..task.from);
        }
        verdict
    }
}

/// Replaces the batch with the next blocks of matches, of which there may be none.
///
/// # Safety
/// The learner was made for this needle and is at a position, and `BLOCK <= positions()`.
pub(in crate::prefilter::routes) unsafe fn step<M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    learner: &mut Learner,
    batch: &mut Batch,
) {
    let (search, at) = (&Search::<M>::new(needle, text), learner.task.from);
    debug_assert!(at < search.positions() && BLOCK <= search.positions());
    let verdict = if learner.machine.is_on(at) {
        learner.machine.run(search, machine, &mut learner.task, batch);
        Verdict::GoOn
    } else if learner.periods.is_on(at) {
        learner.periods.run(search, &mut learner.task, &mut learner.credit, batch)
    } else {
        // SAFETY: the caller's promises.
        unsafe { learner.list_and_verify(search, batch) }
    };
    match verdict {
        Verdict::GoOn => {}
        Verdict::SkipPeriods => learner.periods.begin(needle, learner.task.from),
        Verdict::Overdrawn => {
            learner.machine.begin(needle, learner.task.from);
            learner.credit = Credit::default();
        }
    }
}

/// The position of the first match, where none starts before `from`.
///
/// # Safety
/// The needle has `BLOCK` positions or more in the text.
#[inline(never)]
pub(in crate::prefilter::routes) unsafe fn first_match<M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    from: usize,
    machine: Machine<'_>,
) -> Option<usize> {
    let (learner, batch) = (&mut Learner::new(needle, from, Wanted::First), &mut Batch::new());
    while learner.position() < needle.positions(text) {
        // SAFETY: the caller's promise, and the learner was made for this needle.
        unsafe { step::<M>(needle, text, machine, learner, batch) };
        if let Some(first) = (0..batch.len()).find_map(|index| batch.get(index)?.first()) {
            return Some(first);
        }
    }
    None
}
