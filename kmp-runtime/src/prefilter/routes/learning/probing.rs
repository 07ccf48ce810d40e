//! Runs the sieve along a long text, and lists the blocks that have candidates.

use super::task::Task;
use super::tuner::{LEVELS, Tuner};
use crate::prefilter::batch::Batch;
use crate::prefilter::kernel::Search;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Probe;
use crate::prefilter::tuning::round_blocks;
use crate::simd::block::{BLOCK, STRIP, bits_from};
use crate::simd::{Vector, enter};

/// Refills the batch, and gives the next task. It stops when the batch is full, when it has looked
/// far enough past the first candidate, or when the tuner has work to do.
///
/// # Safety
/// The processor supports `V`, the tuner was made for the search's needle, and
/// `task.from < positions()` and `BLOCK <= positions()`.
pub(super) unsafe fn probing<V: Vector, M: Mode>(
    search: &Search<'_, M>,
    task: Task,
    tuner: &mut Tuner,
    batch: &mut Batch,
) -> Task {
    macro_rules! with_level {
        ($($level:literal)*) => {
            match tuner.level() {
                // SAFETY: the caller's promises.
                $($level => unsafe {
                    const N: usize = LEVELS[$level];
                    const BLOCKS: usize = round_blocks(N);
                    enter!(V, |(search, task), tuner, batch| if const { V::LANES == 16 } {
                        with_probes::<V, N, { N + 1 }, { BLOCKS / 2 }, M>(search, task, tuner, batch)
                    } else {
                        with_probes::<V, N, { N + 1 }, BLOCKS, M>(search, task, tuner, batch)
                    })
                },)*
                LEVEL_COUNT.. => unreachable!(),
            }
        };
    }
    const LEVEL_COUNT: usize = LEVELS.len();
    with_level!(0 1 2 3 4 5 6 7)
}

/// `N` probes are tested at every position, and `ALL` counts the spare too. While candidates are
/// rare, a round of `BLOCKS` blocks shares a branch.
///
/// # Safety
/// As for `probing`.
#[inline(always)]
unsafe fn with_probes<V: Vector, const N: usize, const ALL: usize, const BLOCKS: usize, M: Mode>(
    search: &Search<'_, M>,
    task: Task,
    tuner: &mut Tuner,
    batch: &mut Batch,
) -> Task {
    let (positions, round, mut at) = (search.positions(), BLOCKS * BLOCK, task.from);
    let mut batch = batch.refill();
    let probes = tuner.probes();
    let unaligned = search.misalignment(at, probes[0].offset(), V::LANES);
    if unaligned > 0 {
        // SAFETY: the caller's promises; the batch is empty.
        unsafe {
            batch.push(at, odd_block::<V, M>(search, &probes[..N], at) & !bits_from(unaligned))
        };
        at += unaligned;
    }

    // SAFETY: the caller vouches for `V` and for the probes.
    let (sieve, with_spare) =
        unsafe { (search.sieve_of::<V, N>(probes), search.sieve_of::<V, ALL>(probes)) };
    let mut end = positions.min(tuner.trial_at());
    if task.is_dense || batch.len() > 0 {
        end = end.min(task.horizon(at));
    }
    if task.is_dense {
        // Candidates are too many to predict, so no branch depends on them.
        let mut strip = [0; STRIP];
        while at + BLOCK <= end && batch.has_room(STRIP) {
            let count = STRIP.min((end - at) / BLOCK);
            // SAFETY: the blocks end at or before `end`, and there is room for them.
            unsafe {
                sieve.fill(at, &mut strip[..count]);
                batch.push_strip::<V>(at, &strip, count);
            }
            at += count * BLOCK;
        }
    } else {
        while batch.has_room(BLOCKS) {
            // SAFETY: `end <= positions`.
            at = unsafe { sieve.skip::<BLOCKS>(at, end) };
            if at + round > end {
                break;
            }
            // SAFETY: the round ends at or before `end`.
            if unsafe { with_spare.any::<BLOCKS>(at) } {
                if batch.len() == 0 {
                    end = end.min(task.horizon(at) + round);
                }
                let mut start = at;
                while start < at + round {
                    // SAFETY: the block is in the round, which there is room for.
                    unsafe { batch.push(start, with_spare.mask(start)) };
                    start += BLOCK;
                }
            } else if tuner.misses_too_often(at) {
                // The dense loop keeps this round's false candidates, for the tuner to learn from.
                return Task { from: at, is_dense: true, ..task };
            }
            at += round;
        }
    }

    while at < positions && positions - at < round && batch.has_room(1) {
        // SAFETY: the caller's promises, and the conditions of the loop.
        unsafe { batch.push(at, odd_block::<V, M>(search, &tuner.probes()[..N], at)) };
        at += BLOCK;
    }
    task.after::<V>(at, batch.len())
}

/// The candidates of a block at either end of a batch. One loop serves every number of probes.
///
/// # Safety
/// As for `probing`; the probes are the tuner's, and `at < positions()`.
#[inline(always)]
pub(super) unsafe fn odd_block<V: Vector, M: Mode>(
    search: &Search<'_, M>,
    probes: &[Probe],
    at: usize,
) -> u64 {
    // SAFETY: the caller's promises.
    unsafe {
        enter!(V, |search, probes, at| {
            let (mut mask, mut left) = (u64::MAX, probes);
            while let [_, rest @ ..] = left {
                mask &= search.sieve_of::<V, 1>(left).mask_to_end(at);
                left = rest;
            }
            mask
        })
    }
}
