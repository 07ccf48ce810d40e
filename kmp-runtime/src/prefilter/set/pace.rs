//! Fits the next batch to the density of the last. No choice changes an answer.

use super::list::{FULL, WIDEST_BATCH};
use super::loops::{LONGEST_BURST, ROUND};
use crate::simd::block::BLOCK;

/// The least that a batch reaches past its first candidate.
const NARROWEST_BATCH: usize = 8 * BLOCK;
/// Blocks with candidates that are fewer positions apart are collected without branches.
const DENSE_GAP: usize = 1024;

#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// As in `Fill`.
    pub(super) reach: usize,
    pub(super) burst: usize,
    /// Candidates that few of the blocks with any should have more of.
    pub(super) crowd: usize,
}

impl Pace {
    pub(super) const FIRST: Self = Self { reach: NARROWEST_BATCH, burst: ROUND, crowd: 2 };

    /// After so many `positions` had so many `blocks` with `candidates`. The reach at most doubles,
    /// so it stays within the way come.
    #[inline(always)]
    pub(super) fn learn(&mut self, positions: usize, blocks: usize, candidates: usize) {
        if candidates > FULL * 7 / 8 {
            self.reach -= self.reach / 4;
        } else if candidates < FULL * 3 / 8 {
            self.reach *= 2;
        }
        self.reach = self.reach.clamp(NARROWEST_BATCH, WIDEST_BATCH);
        self.burst = if positions / DENSE_GAP < blocks { LONGEST_BURST } else { ROUND };
        self.crowd = match 2 * candidates {
            twice if twice <= 3 * blocks => 2,
            twice if twice <= 6 * blocks => 4,
            twice if twice <= 16 * blocks => 8,
            _ => 16,
        };
    }
}
