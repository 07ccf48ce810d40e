//! The machine's turn in a long search.

use super::task::Task;
use crate::instrument::record_steps;
use crate::prefilter::batch::Batch;
use crate::prefilter::kernel::Search;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::query::Machine;
use crate::prefilter::tuning::MACHINE_TURN;
use crate::simd::block::Block;

/// The machine has matched `state` bytes from the search's position on, so the scan can return at
/// any time by forgetting them.
#[derive(Clone, Default)]
pub(super) struct MachineTurn {
    until: usize,
    state: usize,
}

impl MachineTurn {
    pub(super) fn begin(&mut self, needle: &Needle<'_>, at: usize) {
        *self = Self { until: (at + MACHINE_TURN).saturating_add(2 * needle.len()), state: 0 };
    }

    #[inline(always)]
    pub(super) fn is_on(&self, at: usize) -> bool {
        at < self.until
    }

    /// Refills the batch with matches, until it is full or the turn ends, and moves the task on.
    #[inline(never)]
    pub(super) fn run<M: Mode>(
        &mut self,
        search: &Search<'_, M>,
        machine: Machine<'_>,
        task: &mut Task,
        batch: &mut Batch,
    ) {
        let (len, until) = (search.needle().len(), self.until.min(search.positions()));
        let (mut at, mut state) = (task.from, self.state);
        let (mut batch, mut block) = (batch.refill(), Block::empty(at));
        while at < until && batch.has_room(2) {
            let read = at + state;
            let taken;
            (state, taken) = machine(state, search.bytes(read, until + len - 1));
            record_steps(taken);
            at = read + taken - state;
            if state == len {
                // SAFETY: the loop's condition.
                unsafe { batch.gather(&mut block, at) };
                state = search.needle().state_after_match(task.is_overlapping());
                at += len - state;
            }
        }
        // SAFETY: the loop takes one of the two places that it tests for.
        unsafe { batch.push(block.start, block.mask) };
        (task.from, self.state) = (at, state);
    }
}
