//! Runs the sieve along a long text, and lists the blocks that have candidates.

use super::batch::Batch;
use super::block::{BLOCK, STRIP, bits_from};
use super::far::Cursor;
use super::isa::Vector;
use super::search::Search;
use super::sieve::{Sieve, odd_block};
use super::tuner::{LEVELS, SPARES};

/// Refills the batch from the cursor on, and moves the cursor. It stops when the batch is full,
/// when it has looked far enough past the first candidate, or when the tuner has work to do.
///
/// # Safety
/// The processor supports `V`, the cursor was made for the search's needle, and
/// `cursor.at < positions()` and `BLOCK <= positions()`.
pub(super) unsafe fn sift<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    search: &Search<'_, BACKWARD, FOLD>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    macro_rules! with_level {
        ($($level:literal)*) => {
            match cursor.tuner.level() {
                // SAFETY: the caller's promises.
                $($level => unsafe {
                    V::enter(search, cursor, batch, #[inline(always)] |search, cursor, batch| {
                        const N: usize = LEVELS[$level];
                        with_probes::<V, N, { N + SPARES }, BACKWARD, FOLD>(*search, cursor, batch);
                    })
                },)*
                LEVEL_COUNT.. => unreachable!(),
            }
        };
    }
    const LEVEL_COUNT: usize = LEVELS.len();
    with_level!(0 1 2 3 4 5 6 7);
}

/// `N` probes are tested at every position, and `ALL` counts the spares too.
///
/// # Safety
/// As for `sift`.
#[inline(always)]
unsafe fn with_probes<
    V: Vector,
    const N: usize,
    const ALL: usize,
    const BACKWARD: bool,
    const FOLD: bool,
>(
    search: Search<'_, BACKWARD, FOLD>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    let (positions, mut at) = (search.positions(), cursor.at);
    let mut batch = batch.refill();
    let round = if N <= 2 { 4 * BLOCK } else { 2 * BLOCK };
    let probes = cursor.tuner.probes();
    // SAFETY: the caller vouches for `V` and for the probes.
    let (sieve, with_spares) = unsafe {
        (
            Sieve::<V, N, BACKWARD, FOLD>::new(search, probes),
            Sieve::<V, ALL, BACKWARD, FOLD>::new(search, probes),
        )
    };

    let unaligned = search.misalignment(at, probes[0].offset, V::LANES);
    if unaligned > 0 {
        // SAFETY: the caller's promises; the batch is empty.
        unsafe {
            batch.push(
                at,
                odd_block::<V, BACKWARD, FOLD>(search, &probes[..N], at) & !bits_from(unaligned),
            )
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
            if unsafe { with_spares.any(at, round) } {
                if batch.len() == 0 {
                    end = end.min(at + round + cursor.lookahead(at));
                }
                for block in 0..round / BLOCK {
                    // SAFETY: the block is in the round, which there is room for.
                    unsafe { batch.push(at + block * BLOCK, with_spares.mask(at + block * BLOCK)) };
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
        unsafe {
            batch.push(at, odd_block::<V, BACKWARD, FOLD>(search, &cursor.tuner.probes()[..N], at))
        };
        at += BLOCK;
    }
    cursor.note_progress::<V>(at, batch.len());
}
