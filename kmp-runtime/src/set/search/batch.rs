//! Verifies many candidates of a trie at once.
//!
//! One walk is a chain of dependent loads that ends in a mispredicted branch. So where candidates are
//! sparse, their walks take a few steps in turn, with no branch, and those that fail drop out. Where
//! they are dense, most lie inside a match, so they are walked one by one and skipped.

use super::verify::charge;
use crate::budget::Budget;
use crate::instrument::record_steps;
use crate::prefilter::SCANS;
use crate::prefilter::set::{Candidates, Window};
use crate::set::found::Match;
use crate::set::tables::{Edges, ROOT, Tables, unit};
use crate::simd::block::{Block, bits_from};
use crate::simd::with_bit_instructions;
use crate::table::array_at;

/// A search that runs the machine alone has no use for a batch, and little stack.
const CAPACITY: usize = if SCANS { 256 } else { 1 };
/// Candidates are dense if they are fewer positions apart than this.
const DENSE_GAP: usize = 4;
/// Matches that are evidence of a crowd.
const CROWD: usize = 16;
/// Walks go in step while there are this many, and no deeper than this.
const FEWEST_IN_STEP: usize = 3;
const DEEPEST_IN_STEP: usize = 24;
/// The most that start together, and the bytes that each takes in its turn.
const LANES: usize = 64;
const TURN: usize = 4;

#[derive(Clone, Copy, Default)]
struct Entry {
    offset: u16,
    len: u16,
    slot: u32,
}

/// Matches in the order of their starts.
#[derive(Clone)]
pub(super) struct Batch {
    entries: [Entry; CAPACITY],
    base: usize,
    next: usize,
    len: usize,
    /// The candidate after them, if only the machine can go on from there.
    pub(super) stuck_at: Option<usize>,
}

/// What a batch is filled from.
pub(super) struct Source<'a> {
    pub(super) tables: &'a Tables,
    pub(super) text: &'a [u8],
    pub(super) budget: &'a mut Budget,
    pub(super) floor: usize,
    /// If so, each entry only bounds the ends of the matches at its start, and entries may overlap.
    pub(super) by_ends: bool,
}

impl Batch {
    #[inline(always)]
    pub(super) fn pop(&mut self, tables: &Tables) -> Option<Match> {
        if self.next >= self.len {
            return None;
        }
        let Entry { offset, len, slot } = self.entries[self.next % CAPACITY];
        self.next += 1;
        let start = self.base + offset as usize;
        Some(Match::new(start, start + len as usize, tables.trie.needle_at(slot as usize)))
    }

    /// Fetches candidates and verifies them. Any that it has no room for stay in hand.
    pub(super) fn refill(
        batch: &mut Option<Self>,
        candidates: &mut Candidates,
        mut source: Source<'_>,
    ) {
        if batch.is_none() {
            *batch = Some(Self {
                entries: [Entry::default(); CAPACITY],
                base: 0,
                next: 0,
                len: 0,
                stuck_at: None,
            });
        }
        let Some(batch) = batch else { return };
        (batch.next, batch.len) = (0, 0);
        let (prefilter, text, mut walks) = (&source.tables.prefilter, source.text, 0);
        let mut take = |window: &Window<'_>| {
            window
                .is_denser_than(DENSE_GAP)
                .then(|| batch.take_window(window, &mut source, &mut walks))
        };
        candidates.fetch_unless_taken(prefilter, text, Some(&mut take));
        candidates.count_false(walks - batch.len);
        // The last few are verified as they are taken.
        while candidates.batch().1.len() >= 2 * FEWEST_IN_STEP
            && batch.len + LANES <= CAPACITY
            && batch.stuck_at.is_none()
        {
            let (base, offsets) = candidates.batch();
            let offsets = &offsets[..offsets.len().min(LANES)];
            let (taken, matched) = (offsets.len(), batch.take_list(base, offsets, &mut source));
            candidates.skip(if batch.stuck_at.is_some() { usize::MAX } else { taken });
            candidates.count_false(taken - matched);
        }
    }

    /// Gives the first position that is left.
    #[inline(never)]
    fn take_window(
        &mut self,
        window: &Window<'_>,
        source: &mut Source<'_>,
        walks: &mut usize,
    ) -> usize {
        let (edges, mut from) = (source.tables.trie.edges(), source.floor);
        self.base = window.start;
        while let Some(at) = window.first_from(from) {
            // Where matches crowd, the machine would read every byte anyway.
            if source.by_ends && self.len >= CROWD && at - self.base < 2 * DENSE_GAP * self.len {
                self.stuck_at = Some(at);
                return at;
            }
            let Some(len) = self.walk(edges, at, source) else { return at };
            (from, *walks) = (at + if source.by_ends { 1 } else { len.max(1) }, *walks + 1);
        }
        window.end().max(from)
    }

    /// Walks from one candidate, and gives the length of its match or 0. None ends the batch.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn walk(&mut self, edges: Edges<'_>, at: usize, source: &mut Source<'_>) -> Option<usize> {
        let entry = self.entries.get_mut(self.len)?;
        let walk = edges.walk(source.text.get(at..)?, source.flag());
        record_steps(walk.steps + 1);
        let wasted = walk.steps - if source.by_ends { 0 } else { walk.len };
        if walk.len > u16::MAX as usize
            || (wasted > 8 && charge(source.tables, source.budget, at, wasted).is_err())
        {
            self.stuck_at = Some(at);
            return None;
        }
        *entry =
            Entry { offset: (at - self.base) as u16, len: walk.len as u16, slot: walk.slot as u32 };
        self.len += usize::from(walk.len != 0);
        Some(walk.len)
    }

    /// Gives the number that were not false. The batch has room for all.
    fn take_list(&mut self, base: usize, offsets: &[u16], source: &mut Source<'_>) -> usize {
        let (edges, mut lanes) = (source.tables.trie.edges(), [Lane::default(); LANES]);
        let (text, flag) = (&source.text[base..], source.flag());
        let [matched, unfinished] = with_bit_instructions(
            &mut lanes,
            #[inline(always)]
            |lanes| walk_in_step(edges, text, offsets, flag, lanes),
        );
        let mut left = Block { start: 0, mask: matched | unfinished };
        self.base = base;
        while let Some(index) = left.pop() {
            let (offset, found) = (offsets[index], lanes[index].found);
            let (at, slot, mut len) = (base + offset as usize, found >> 8, found as u8 as usize);
            if at < source.floor {
                continue;
            } else if unfinished >> index & 1 == 0 {
                self.entries[self.len % CAPACITY] = Entry { offset, len: len as u16, slot };
                self.len += 1;
            } else {
                let Some(whole) = self.walk(edges, at, source) else { break };
                len = whole;
            }
            source.floor = if source.by_ends { at } else { at + len };
        }
        (matched | unfinished).count_ones() as usize
    }
}

impl Source<'_> {
    #[inline(always)]
    fn flag(&self) -> u32 {
        if self.by_ends { unit::HAS_OUTPUT } else { unit::WINS }
    }
}

/// A walk: the base of its state, and the last state that had the flag, with its depth in the low byte.
#[derive(Clone, Copy, Default)]
struct Lane {
    base: u32,
    found: u32,
}

/// Gives a bit for each of `offsets` whose walk has met `flag`, and for each that is unfinished.
#[cfg_attr(not(unoptimised), inline(always))]
fn walk_in_step(
    edges: Edges<'_>,
    text: &[u8],
    offsets: &[u16],
    flag: u32,
    lanes: &mut [Lane; LANES],
) -> [u64; 2] {
    *lanes = [Lane { base: edges.node(ROOT).unit >> unit::BASE_SHIFT, found: 0 }; LANES];
    let (mut live, mut matched, mut depth) = (!bits_from(offsets.len()), 0, 0);
    // The slots of the largest tries do not fit a lane.
    let deepest = if edges.high_bases.is_empty() { DEEPEST_IN_STEP } else { 0 };
    let deepest =
        deepest.min(text.len().saturating_sub(offsets.last().map_or(0, |&it| it as usize)));
    while live.count_ones() as usize >= FEWEST_IN_STEP && depth + TURN <= deepest {
        let (mut turns, text) = (Block { start: 0, mask: live }, &text[depth..]);
        while let Some(index) = turns.pop() {
            record_steps(TURN);
            let Lane { mut base, mut found } = lanes[index];
            let bytes: [u8; TURN] = array_at(text, offsets[index] as usize);
            for (len, byte) in (depth as u32 + 1..).zip(bytes) {
                // A walk that fails stays at base 0, which has no children.
                let code = edges.codes[byte as usize];
                let slot = base + u32::from(code);
                let unit = edges.node(slot as usize).unit;
                let unit = if unit as u8 == code { unit } else { 0 };
                (base, found) = (
                    unit >> unit::BASE_SHIFT,
                    if unit & flag != 0 { slot << 8 | len } else { found },
                );
            }
            lanes[index] = Lane { base, found };
            live ^= u64::from(base == 0) << index;
            matched |= u64::from(found != 0) << index;
        }
        depth += TURN;
    }
    [matched, live]
}
