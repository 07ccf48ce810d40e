//! Turns a batch of candidates into one of matches, by comparing each with the needle.
//!
//! Comparisons draw on a work budget, in which each position pays for one `PIECE`. That is what
//! keeps a search linear: when the budget is spent, the batch is cut short.

use super::batch::Batch;
use super::needle::Needle;
use super::search::{PIECE, Search};
use super::tuner::Tuner;
use crate::budget::Budget;
use crate::instrument::precondition;
use crate::simd::block::{Block, bits_from};

/// Pieces that comparisons may owe, beyond twice the needle's length.
const ALLOWANCE: usize = 256;
/// Pieces compared in vain that take as long as listing the rest of a batch again, with better
/// probes.
const STALE_PIECES: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Verifier {
    budget: Budget,
    pub(super) is_spent: bool,
    /// In the last batch.
    pub(super) false_candidates: usize,
}

impl Verifier {
    /// Charges for a comparison at `at` in which `pieces` agreed, and says whether the budget is
    /// spent.
    #[inline(always)]
    pub(super) fn charge(&mut self, needle_len: usize, at: usize, pieces: usize) -> bool {
        self.is_spent |=
            self.budget.spend(at, pieces + 1, ALLOWANCE.saturating_add(2 * needle_len));
        self.is_spent
    }

    /// Keeps the matches that are at least `stride` after the one before, among candidates that
    /// have passed `probes` probes and end at `end`. It gives the position from which to go on.
    ///
    /// # Safety
    /// The candidates are below `positions()`, and `probes` is not 0.
    #[inline(always)]
    pub(super) unsafe fn verify(
        &mut self,
        search: &Search<'_>,
        tuner: &mut Tuner,
        probes: usize,
        stride: usize,
        batch: &mut Batch,
        end: usize,
    ) -> usize {
        precondition!(probes > 0);
        self.false_candidates = 0;
        let (&Search { needle, text, backward, .. }, len) = (search, search.needle.len());
        if batch.len() == 0 || (len <= probes && stride == 1) {
            return end;
        }
        if len <= probes {
            return end.max(space_out(stride, batch));
        }
        let compare = match len {
            8.. => Self::compare_all::<8>,
            4..8 => Self::compare_all::<4>,
            0..4 => Self::compare_all::<2>,
        };
        // SAFETY: the caller vouches for the candidates, and the needle is longer than one probe.
        unsafe { compare(self, needle, (text, backward), tuner, stride, batch, end) }
    }

    /// # Safety
    /// The candidates are below `positions()`, and the needle has `WIDTH` bytes or more.
    #[inline(never)]
    unsafe fn compare_all<const WIDTH: usize>(
        &mut self,
        needle: &Needle<'_>,
        (text, backward): (&[u8], bool),
        tuner: &mut Tuner,
        stride: usize,
        batch: &mut Batch,
        end: usize,
    ) -> usize {
        let (search, len) = (Search { needle, text, backward, may_fold: true }, needle.len());
        precondition!(WIDTH <= len);
        // SAFETY: the caller's promise.
        let (ends, span) = (unsafe { search.ends::<WIDTH>() }, search.span());
        // A match that overlaps no other pays for its own comparison.
        let is_charged = WIDTH == 8 && len > PIECE && stride == 1 && needle.period() < len;
        let (mut floor, mut index, mut stale) = (0, 0, 0);
        loop {
            if stride == 1 && !is_charged {
                // Once the tuner has learnt, few blocks have a false candidate, and the others need
                // no change.
                'matches: while let Some(mut block) = batch.get(index) {
                    while let Some(at) = block.pop() {
                        // SAFETY: `at` is a candidate.
                        let mismatch = unsafe { ends.compare(&search, span.offset(at, 1)) };
                        if mismatch.is_some() {
                            break 'matches;
                        }
                    }
                    index += 1;
                }
            }
            let Some(block) = batch.get(index) else { break };
            let Block { start, mask: mut kept } =
                if stride > 1 { block.from(floor) } else { block };
            let mut left = kept;
            while left != 0 {
                let lane = left.trailing_zeros();
                let at = start + lane as usize;
                left &= left - 1;
                // SAFETY: `at` is a candidate.
                let is_cut = match unsafe { ends.compare(&search, span.offset(at, 1)) } {
                    None if stride > 1 => {
                        let overlapped = left & !(bits_from(stride) << lane);
                        (kept, left, floor) = (kept ^ overlapped, left ^ overlapped, at + stride);
                        false
                    }
                    None => is_charged && self.charge(len, at, len / PIECE),
                    Some(mismatch) => {
                        kept ^= 1 << lane;
                        self.false_candidates += 1;
                        if tuner.note_mismatch(at, mismatch) {
                            stale += 1 + mismatch.pieces;
                        }
                        stale > STALE_PIECES
                            || (WIDTH == 8 && self.charge(len, at, mismatch.pieces))
                    }
                };
                if is_cut {
                    batch.set_mask(index, kept ^ left);
                    batch.truncate(index + 1);
                    return floor.max(at + 1);
                }
            }
            batch.set_mask(index, kept);
            index += 1;
        }
        floor.max(end)
    }
}

/// Drops each match of a batch that lies less than `stride` after one that is kept, and gives the
/// position that far after the last.
fn space_out(stride: usize, batch: &mut Batch) -> usize {
    let (mut floor, mut index) = (0, 0);
    while let Some(block) = batch.get(index) {
        let kept = block.from(floor).space_out(stride);
        batch.set_mask(index, kept.mask);
        if kept.mask != 0 {
            floor = kept.last() + stride;
        }
        index += 1;
    }
    floor
}
