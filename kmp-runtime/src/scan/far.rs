//! A long text: the scan, and the machine that takes over where the scan would not be linear.
//!
//! Comparing candidates is paid for by progress through the text. When it runs into debt, the
//! machine runs for a stretch longer than the needle, which outweighs both the debt and the partial
//! match that is lost when the scan returns.

use super::batch::Batch;
use super::block::{BLOCK, Block};
use super::compare::PIECE;
use super::debt::Debt;
use super::hop::{self, hop};
use super::isa::{PerTier, Tier, Vector, per_tier};
use super::leap::{Leaps, leap};
use super::needle::Needle;
use super::search::Search;
use super::sift::sift;
use super::tuner::Tuner;
use super::verify::verify;

/// A pattern's machine for the direction of the search; see [`crate::machine`].
pub(crate) type Machine<'m> = &'m dyn Fn(usize, &[u8]) -> (usize, usize);

pub(super) type Far = unsafe fn(&Needle<'_>, &[u8], Machine<'_>, &mut Cursor, &mut Batch);

/// Debt that the scan may run up, in positions, beyond twice the needle's length, which
/// lets the tuner learn from a few false candidates first. Each
/// position pays for comparing one `PIECE`, which takes about as long as a step of the machine.
const CREDIT: usize = 256;
/// The machine's stretch, beyond twice the needle's length.
const STRETCH: usize = 1024;
/// Blocks with candidates that are fewer vectors apart than this are collected without branches.
const DENSE_GAP: usize = 40;
/// A periodic needle that needs more probes than this tries hopping.
const PROBES_BEFORE_HOPS: usize = 6;
/// Comparing this many false candidates takes as long as sifting a batch again.
const STALE_MISSES: usize = 16;
/// The least and the most that an iterator scans past the first candidate of a batch.
const LOOKAHEAD: (usize, usize) = (2 << 10, 24 << 10);

/// What the caller wants of a long search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    First,
    Disjoint,
    Overlapping,
}

/// Where a long search stands between batches.
#[derive(Clone)]
pub(super) struct Cursor {
    /// No match that is still to be reported starts before this position.
    pub(super) at: usize,
    pub(super) stride: usize,
    pub(super) tuner: Tuner,
    pub(super) leaps: Leaps,
    pub(super) is_dense: bool,
    /// The search hops while `at` is below this.
    pub(super) hop_until: usize,
    /// If hopping ends early, it is not tried again before this.
    next_hop: usize,
    wanted: Wanted,
    comparisons: Debt,
    /// Once the probes that sifted this batch are out of date, the false candidates still borne.
    stale_misses: Option<usize>,
    /// The machine runs while `at` is below this, and has matched `state` bytes from `at` on.
    machine_until: usize,
    state: usize,
}

/// Takes one step: replaces the batch with the next blocks of matches, of which there may be none,
/// and moves the cursor on.
///
/// # Safety
/// The cursor was made for this needle.
pub(super) unsafe fn far<const BACKWARD: bool, const FOLD: bool>(
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    type Stage<const B: bool, const F: bool> =
        unsafe fn(&Search<'_, B, F>, &mut Cursor, &mut Batch);
    let search = &Search::<BACKWARD, FOLD>::new(needle, text);
    batch.truncate(0);
    if cursor.at >= search.positions() {
        return;
    }
    if search.positions() < BLOCK {
        cursor.machine_until = BLOCK;
    }
    if cursor.at < cursor.machine_until {
        return cursor.run_machine(search, machine, batch);
    }
    if cursor.at < cursor.hop_until {
        return hop(search, cursor, batch);
    }
    let stages: &PerTier<Stage<BACKWARD, FOLD>> =
        if cursor.leaps.are_due(needle, cursor.at, cursor.tuner.count()) && !cursor.is_dense {
            &per_tier!(leap::<_, BACKWARD, FOLD>)
        } else {
            if cursor.at + 8 * BLOCK > cursor.tuner.trial_at() {
                cursor.tuner.relax(cursor.at);
            }
            &per_tier!(sift::<_, BACKWARD, FOLD>)
        };
    // SAFETY: the processor supports the current tier, and both bounds were checked above. Either
    // stage lists only positions of the search.
    unsafe {
        stages[Tier::current().index()](search, cursor, batch);
        verify(search, cursor, batch);
    }
    cursor.stale_misses = None;
}

impl Cursor {
    /// `from` is as far as the near scan came.
    #[inline(always)]
    pub(super) fn new(needle: &Needle<'_>, from: usize, wanted: Wanted) -> Self {
        let is_dense = from < DENSE_GAP * BLOCK / 2 && wanted != Wanted::First;
        Self {
            at: from,
            stride: needle.stride(wanted == Wanted::Overlapping),
            tuner: Tuner::new(needle, from, if is_dense { 3 } else { 2 }),
            leaps: Leaps::new(),
            is_dense,
            hop_until: 0,
            next_hop: 0,
            wanted,
            comparisons: Debt::default(),
            stale_misses: None,
            machine_until: 0,
            state: 0,
        }
    }

    /// How far to scan past a batch's first candidate, at `at`. It grows with the way come, so a
    /// caller that stops early has wasted a bounded share.
    #[inline(always)]
    pub(super) fn lookahead(&self, at: usize) -> usize {
        let ahead =
            if self.wanted == Wanted::First { 2 * BLOCK + at / 16 } else { LOOKAHEAD.0 + at };
        ahead.min(LOOKAHEAD.1)
    }

    /// Moves on to `at`, where sifting a batch of `blocks` ended.
    #[inline(always)]
    pub(super) fn note_progress<V: Vector>(&mut self, at: usize, blocks: usize) {
        self.is_dense = at - self.at <= blocks * DENSE_GAP * V::LANES && blocks > 2;
        self.at = at;
    }

    /// Charges for comparing `agreed` bytes at `at`. True if that hands the search to the machine.
    #[inline(always)]
    pub(super) fn hands_over(&mut self, at: usize, agreed: usize, len: usize) -> bool {
        let is_overdrawn = self.comparisons.overdraws(at, agreed / PIECE + 1, CREDIT + 2 * len);
        if is_overdrawn {
            self.machine_until = (at + STRETCH).saturating_add(2 * len);
            (self.comparisons, self.state) = (Debt::default(), 0);
        }
        is_overdrawn
    }

    /// Takes note of a false candidate, which differs from the needle in its `Ends` or in the
    /// `PIECE` at `agreed`. True if the rest of the batch is better sifted again.
    #[cold]
    pub(super) fn missed<const BACKWARD: bool, const FOLD: bool>(
        &mut self,
        search: &Search<'_, BACKWARD, FOLD>,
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
            self.hop_until = at.saturating_mul(4).saturating_add(hop::STRETCH);
            self.next_hop = self.hop_until;
            return true;
        }
        if too_often {
            self.tuner.tighten(at);
            (self.is_dense, self.stale_misses) = (false, Some(STALE_MISSES));
        }
        false
    }

    /// Collects matches until the stretch ends or the batch is full.
    #[inline(never)]
    fn run_machine<const BACKWARD: bool, const FOLD: bool>(
        &mut self,
        search: &Search<'_, BACKWARD, FOLD>,
        machine: Machine<'_>,
        batch: &mut Batch,
    ) {
        let (len, until) = (search.needle().len(), self.machine_until.min(search.positions()));
        let (mut batch, mut block) = (batch.refill(), Block::empty(self.at));
        while self.at < until && batch.has_room(2) {
            let read = self.at + self.state;
            let (state, taken) = machine(self.state, search.span(read, until + len - 1));
            (self.at, self.state) = (read + taken - state, state);
            if state == len {
                // SAFETY: the loop's condition.
                unsafe { batch.gather(&mut block, self.at) };
                self.state = search.needle().state_after_match(self.wanted == Wanted::Overlapping);
                self.at += len - self.state;
            }
        }
        // SAFETY: the loop takes one of the two places that it tests for.
        unsafe { batch.push(block.start, block.mask) };
    }
}
