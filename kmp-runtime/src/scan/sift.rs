//! Runs the sieve along a long text, and lists the blocks that have candidates.

use super::block::{BLOCK, Block, bits_from};
use super::isa::Vector;
use super::search::Search;
use super::sieve::Sieve;
use super::tuner::{MOST_PROBES, Tuner};

/// Blocks that are not empty, in order, written to the caller's array.
pub(super) struct Batch<'b> {
    pub(super) blocks: &'b mut [Block],
    pub(super) len: usize,
}

impl Batch<'_> {
    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.len >= self.blocks.len()
    }

    /// An empty block is written too and then overwritten, which costs less than a branch on it.
    #[inline(always)]
    pub(super) fn push(&mut self, block: Block) {
        self.blocks[self.len] = block;
        self.len += (block.mask != 0) as usize;
    }
}

/// Fills an empty batch from position `at` on, and gives the first position not yet sifted. It
/// stops `window` positions after the first candidate, or near the tuner's next trial.
///
/// # Safety
/// The processor supports `V`, and `at < positions()` and `BLOCK <= positions()`.
#[inline(always)]
pub(super) unsafe fn sift<V: Vector>(
    search: &Search<'_>,
    tuner: &Tuner,
    mut at: usize,
    window: usize,
    batch: &mut Batch<'_>,
) -> usize {
    let positions = search.positions();

    // A load that straddles two cache lines costs double, so align those of the first probe.
    let address = search.address(at, 0).addr().wrapping_add(tuner.probe(search, 0).offset);
    let unaligned = (if search.backward { address } else { address.wrapping_neg() }) % V::LANES;
    if unaligned > 0 {
        // SAFETY: the caller's promises.
        batch.push(Block {
            start: at,
            mask: unsafe { edge::<V>(search, tuner, at) } & !bits_from(unaligned),
        });
        at += unaligned;
    }

    let end = positions.min(tuner.trial_at());
    // SAFETY: the caller vouches for `V`, and `end <= positions`.
    at = unsafe {
        match tuner.count() {
            1 => whole_blocks::<V, 1>(search, tuner, at, end, window, batch),
            2 => whole_blocks::<V, 2>(search, tuner, at, end, window, batch),
            3 => whole_blocks::<V, 3>(search, tuner, at, end, window, batch),
            4 => whole_blocks::<V, 4>(search, tuner, at, end, window, batch),
            5 => whole_blocks::<V, 5>(search, tuner, at, end, window, batch),
            6 => whole_blocks::<V, 6>(search, tuner, at, end, window, batch),
            7 | 8 => whole_blocks::<V, 8>(search, tuner, at, end, window, batch),
            _ => whole_blocks::<V, MOST_PROBES>(search, tuner, at, end, window, batch),
        }
    };

    if at < positions && positions - at < BLOCK && !batch.is_full() {
        // SAFETY: the caller's promises, and `at < positions`.
        batch.push(Block { start: at, mask: unsafe { edge::<V>(search, tuner, at) } });
        at = positions;
    }
    at
}

/// # Safety
/// The processor supports `V`, and `end <= positions()`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn whole_blocks<V: Vector, const N: usize>(
    search: &Search<'_>,
    tuner: &Tuner,
    mut at: usize,
    end: usize,
    window: usize,
    batch: &mut Batch<'_>,
) -> usize {
    let probes: [_; N] = core::array::from_fn(|index| tuner.probe(search, index));
    // SAFETY: the caller vouches for `V`, and the tuner makes its probes from the search's needle.
    let sieve = unsafe { Sieve::<V, N>::new(search, &probes) };

    // Until the first candidate, one branch serves a round of several blocks.
    let round = if N <= 2 { 4 * BLOCK } else { 2 * BLOCK };
    if batch.len == 0 {
        // SAFETY: the round ends at or before `end`.
        while at + round <= end && !unsafe { sieve.any(at, round) } {
            at += round;
        }
    }
    // After it, where candidates may be too many to predict, no branch depends on them.
    let end = end.min(at + round.max(window));
    while at + BLOCK <= end && !batch.is_full() {
        // SAFETY: the block ends at or before `end`.
        batch.push(Block { start: at, mask: unsafe { sieve.mask(at) } });
        at += BLOCK;
    }
    at
}

/// The candidates in the block at `at`, which may pass the last position.
///
/// # Safety
/// As for `sift`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn edge<V: Vector>(search: &Search<'_>, tuner: &Tuner, at: usize) -> u64 {
    let start = at.min(search.positions() - BLOCK);
    let mut mask = u64::MAX;
    for index in 0..tuner.count() {
        // SAFETY: the caller vouches for `V`; the probe is the needle's, and the block in bounds.
        mask &= unsafe { Sieve::<V, 1>::new(search, &[tuner.probe(search, index)]).mask(start) };
    }
    mask >> (at - start)
}
