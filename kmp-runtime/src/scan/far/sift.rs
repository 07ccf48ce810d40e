//! Runs the sieve along a long text, and lists the blocks that have candidates.

use super::cursor::Cursor;
use super::tuner::LEVELS;
use crate::scan::batch::Batch;
use crate::scan::block::{BLOCK, STRIP, bits_from};
use crate::scan::isa::{Vector, enter};
use crate::scan::mode::Mode;
use crate::scan::search::Search;
use crate::scan::sieve::{Sieve, odd_block};

/// Refills the batch from the cursor on, and moves the cursor. It stops when the batch is full,
/// when it has looked far enough past the first candidate, or when the tuner has work to do.
///
/// # Safety
/// The processor supports `V`, the cursor was made for the search's needle, and
/// `cursor.at < positions()` and `BLOCK <= positions()`.
pub(super) unsafe fn sift<V: Vector, M: Mode>(
    search: &Search<'_, M>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    macro_rules! with_level {
        ($($level:literal)*) => {
            match cursor.tuner.level() {
                // SAFETY: the caller's promises.
                $($level => unsafe {
                    const N: usize = LEVELS[$level];
                    enter!(V, |search, cursor, batch| {
                        with_probes::<V, N, { N + 1 }, M>(*search, cursor, batch);
                    })
                },)*
                LEVEL_COUNT.. => unreachable!(),
            }
        };
    }
    const LEVEL_COUNT: usize = LEVELS.len();
    with_level!(0 1 2 3 4 5 6 7);
}

/// `N` probes are tested at every position, and `ALL` counts the spare too.
///
/// # Safety
/// As for `sift`.
#[inline(always)]
unsafe fn with_probes<V: Vector, const N: usize, const ALL: usize, M: Mode>(
    search: Search<'_, M>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    let (positions, mut at) = (search.positions(), cursor.at);
    let mut batch = batch.refill();
    let round = if N <= 2 { 4 * BLOCK } else { 2 * BLOCK };
    let probes = cursor.tuner.probes();
    // SAFETY: the caller vouches for `V` and for the probes.
    let (sieve, with_spare) =
        unsafe { (Sieve::<V, N, M>::new(search, probes), Sieve::<V, ALL, M>::new(search, probes)) };

    let unaligned = search.misalignment(at, probes[0].offset, V::LANES);
    if unaligned > 0 {
        // SAFETY: the caller's promises; the batch is empty.
        unsafe {
            batch.push(at, odd_block::<V, M>(search, &probes[..N], at) & !bits_from(unaligned))
        };
        at += unaligned;
    }

    let mut end = positions.min(cursor.tuner.trial_at());
    if cursor.is_dense || batch.len() > 0 {
        end = end.min(at + cursor.lookahead(at));
    }
    if cursor.is_dense {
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
        while batch.has_room(round / BLOCK) {
            // SAFETY: `end <= positions`.
            at = unsafe { sieve.skip(at, end, round) };
            if at + round > end {
                break;
            }
            // SAFETY: the round ends at or before `end`.
            if unsafe { with_spare.any(at, round) } {
                if batch.len() == 0 {
                    end = end.min(at + round + cursor.lookahead(at));
                }
                for block in 0..round / BLOCK {
                    // SAFETY: the block is in the round, which there is room for.
                    unsafe { batch.push(at + block * BLOCK, with_spare.mask(at + block * BLOCK)) };
                }
            } else if cursor.tuner.misses_too_often(at) {
                // The dense loop keeps this round's false candidates, for the tuner to learn from.
                cursor.is_dense = true;
                cursor.at = at;
                return;
            }
            at += round;
        }
    }

    while at < positions && positions - at < round && batch.has_room(1) {
        // SAFETY: the caller's promises, and the conditions of the loop.
        unsafe { batch.push(at, odd_block::<V, M>(search, &cursor.tuner.probes()[..N], at)) };
        at += BLOCK;
    }
    cursor.note_progress::<V>(at, batch.len());
}
