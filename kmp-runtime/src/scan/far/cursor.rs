//! Where a long search stands between batches, and when it changes stage.

use super::debt::Debt;
use super::hop;
use super::leap::Leaps;
use super::tuner::Tuner;
use crate::scan::block::BLOCK;
use crate::scan::compare::PIECE;
use crate::scan::isa::Vector;
use crate::scan::mode::Mode;
use crate::scan::needle::Needle;
use crate::scan::rarity::FIRST_PROBES;
use crate::scan::search::Search;
use crate::scan::tuning::{
    COMPARISON_COST, COMPARISON_CREDIT, DENSE_GAP, HOP_STRETCH, LEAST_LOOKAHEAD, MACHINE_STRETCH,
    MOST_LOOKAHEAD, PROBES_BEFORE_HOPS, STALE_MISSES,
};

/// What the caller wants of a long search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::scan) enum Wanted {
    First,
    Disjoint,
    Overlapping,
}

#[derive(Clone)]
pub(in crate::scan) struct Cursor {
    /// No match that is still to be reported starts before this position.
    pub(in crate::scan) at: usize,
    wanted: Wanted,
    pub(super) stride: usize,
    pub(super) tuner: Tuner,
    /// Whether the last batch had candidates close together.
    pub(super) is_dense: bool,
    /// Once the probes that sifted this batch are out of date, the false candidates still borne.
    stale_misses: Option<usize>,
    pub(super) leaps: Leaps,
    /// The search hops while `at` is below this. If it stops early, it waits until `next_hop`.
    pub(super) hop_until: usize,
    next_hop: usize,
    comparisons: Debt,
    /// The machine runs while `at` is below this, and is in `state`.
    pub(super) machine_until: usize,
    pub(super) state: usize,
}

impl Cursor {
    /// `from` is as far as the near scan came.
    #[inline(always)]
    pub(in crate::scan) fn new(needle: &Needle<'_>, from: usize, wanted: Wanted) -> Self {
        // The near scan stops this early only at a match, or among false candidates.
        let is_dense = (1..DENSE_GAP * BLOCK / 2).contains(&from) && wanted != Wanted::First;
        Self {
            at: from,
            wanted,
            stride: needle.stride(wanted == Wanted::Overlapping),
            tuner: Tuner::new(needle, from, if is_dense { 3 } else { 2 }),
            is_dense,
            stale_misses: None,
            leaps: Leaps::new(),
            hop_until: 0,
            next_hop: 0,
            comparisons: Debt::default(),
            machine_until: 0,
            state: 0,
        }
    }

    #[inline(always)]
    pub(super) fn is_overlapping(&self) -> bool {
        self.wanted == Wanted::Overlapping
    }

    /// How far to scan past a batch's first candidate, at `at`. It grows with the way come, so a
    /// caller that stops early has wasted a bounded share.
    #[inline(always)]
    pub(super) fn lookahead(&self, at: usize) -> usize {
        let ahead =
            if self.wanted == Wanted::First { 2 * BLOCK + at / 16 } else { LEAST_LOOKAHEAD + at };
        ahead.min(MOST_LOOKAHEAD)
    }

    /// Moves on to `at`, where sifting a batch of `blocks` ended.
    #[inline(always)]
    pub(super) fn note_progress<V: Vector>(&mut self, at: usize, blocks: usize) {
        self.is_dense = at - self.at <= blocks * DENSE_GAP * V::LANES && blocks > 2;
        self.at = at;
    }

    /// Ends a batch of `blocks` that began at `from`. Where the matches of a short needle are
    /// crowded, probes for all of its bytes cost less than comparing them.
    #[inline(always)]
    pub(super) fn finish_batch(&mut self, needle: &Needle<'_>, from: usize, blocks: usize) {
        let is_retuned = self.stale_misses.take().is_some();
        let uncovered = needle.len().saturating_sub(self.tuner.count());
        let can_cover = uncovered > 0 && needle.len() <= FIRST_PROBES && self.stride == 1;
        if can_cover
            && self.is_dense
            && !is_retuned
            && blocks * COMPARISON_COST > (self.at - from) * uncovered
        {
            self.tuner.tighten(self.at);
        }
    }

    /// Charges for comparing `agreed` bytes at `at`. True if that hands the search to the machine.
    /// Each position pays for one `PIECE`, and the credit lets the tuner learn from a few misses.
    #[inline(always)]
    pub(super) fn hands_over(&mut self, at: usize, agreed: usize, len: usize) -> bool {
        let is_overdrawn =
            self.comparisons.overdraws(at, agreed / PIECE + 1, COMPARISON_CREDIT + 2 * len);
        if is_overdrawn {
            self.machine_until = (at + MACHINE_STRETCH).saturating_add(2 * len);
            (self.comparisons, self.state) = (Debt::default(), 0);
        }
        is_overdrawn
    }

    /// Takes note of a false candidate, which differs from the needle in its `Ends` or in the
    /// `PIECE` at `agreed`. True if the rest of the batch is better sifted again.
    #[cold]
    pub(super) fn missed<M: Mode>(
        &mut self,
        search: &Search<'_, M>,
        at: usize,
        agreed: usize,
    ) -> bool {
        if let Some(left) = &mut self.stale_misses {
            *left -= 1;
            return *left == 0;
        }
        let too_often = self.tuner.misses_too_often(at);
        if self.tuner.wants_lesson(too_often) {
            let len = search.needle().len();
            let suspects =
                (agreed..len.min(agreed + PIECE)).chain(len.saturating_sub(PIECE / 2)..len);
            self.tuner.learn(search.needle(), search.span(at, at + len), suspects);
        }
        if too_often
            && self.tuner.count() >= PROBES_BEFORE_HOPS
            && hop::suits(search.needle())
            && at >= self.next_hop
        {
            self.hop_until = at.saturating_mul(4).saturating_add(HOP_STRETCH);
            self.next_hop = self.hop_until;
            return true;
        }
        if too_often {
            self.tuner.tighten(at);
            (self.is_dense, self.stale_misses) = (false, Some(STALE_MISSES));
        }
        false
    }
}
