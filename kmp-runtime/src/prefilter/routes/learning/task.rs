//! What a stage is asked to do, and what one that lists candidates reports.

use crate::prefilter::tuning::{DENSE_GAP, LEAST_LOOKAHEAD, MOST_LOOKAHEAD};
use crate::simd::Vector;
use crate::simd::block::BLOCK;

/// What the caller wants of a long search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    First,
    Disjoint,
    Overlapping,
}

/// Refill the batch from the position `from` on.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub(super) from: usize,
    pub(super) wanted: Wanted,
    /// Whether the last batch had candidates close together.
    pub(super) is_dense: bool,
}

impl Task {
    #[inline(always)]
    pub(super) fn is_overlapping(self) -> bool {
        matches!(self.wanted, Wanted::Overlapping)
    }

    /// Where to stop, if a batch's first candidate is at `at`. The lookahead grows with the way
    /// come, so a caller that stops early has wasted a bounded share.
    #[inline(always)]
    pub(super) fn horizon(self, at: usize) -> usize {
        let ahead = match self.wanted {
            Wanted::First => 2 * BLOCK + at / 16,
            _ => LEAST_LOOKAHEAD + at,
        };
        at + ahead.min(MOST_LOOKAHEAD)
    }

    /// The task that follows a batch of `blocks` that ended at `at`.
    #[inline(always)]
    pub(super) fn after<V: Vector>(self, at: usize, blocks: usize) -> Self {
        let is_dense =
            blocks > 2 && at - self.from <= (DENSE_GAP * V::LANES).saturating_mul(blocks);
        Self { from: at, is_dense, ..self }
    }
}
