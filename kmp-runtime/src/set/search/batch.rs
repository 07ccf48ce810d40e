//! Verifies many candidates of a trie at once.
//!
//! One walk is a chain of dependent loads that ends in a mispredicted branch. So where candidates are
//! sparse, all their walks take a step in turn, with no branch, and those that fail drop out. Where
//! they are dense, most lie inside a match, so they are walked one by one and skipped.

use super::verify::charge;
use crate::budget::Budget;
use crate::instrument::record_steps;
use crate::prefilter::set::{Candidates, Window};
use crate::set::found::Match;
use crate::set::tables::{Edges, ROOT, Tables, unit};

const CAPACITY: usize = 256;
/// Candidates are dense if they are fewer positions apart than this.
const DENSE_GAP: usize = 4;
/// Matches that are evidence of a crowd.
const CROWD: usize = 16;
/// Walks go in step while there are this many, and no deeper than this.
const FEWEST_IN_STEP: usize = 4;
const DEEPEST_IN_STEP: usize = 24;
/// More than a list of candidates holds.
const LANES: usize = 512;

/// A match, or a walk that is under way.
#[derive(Clone, Copy, Default)]
struct Entry {
    offset: u16,
    /// The match's length, or the walk's place among the candidates.
    len: u16,
    /// The match's state, or the base of the walk's.
    slot: u32,
}

/// The `len` of a walk that is to be taken again alone.
const UNFINISHED: u16 = u16::MAX;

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
        let batch = batch.get_or_insert_with(|| Self {
            entries: [Entry::default(); CAPACITY],
            base: 0,
            next: 0,
            len: 0,
            stuck_at: None,
        });
        (batch.next, batch.len) = (0, 0);
        let (prefilter, text, mut walks) = (&source.tables.prefilter, source.text, 0);
        candidates.fetch_unless_dense(prefilter, text, &mut |window, count| {
            let is_dense = DENSE_GAP * count > window.end() - window.start;
            is_dense.then(|| batch.take_window(window, &mut source, &mut walks))
        });
        candidates.count_false(walks - batch.len);
        let (base, offsets) = candidates.batch();
        // A few are verified as they are taken.
        if offsets.len() >= 2 * FEWEST_IN_STEP {
            let (taken, matched) = batch.take_list(base, offsets, &mut source);
            candidates.skip(taken);
            candidates.count_false(taken - matched.min(taken));
        }
    }

    /// Gives the first position that is left.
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
    #[inline(always)]
    fn walk(&mut self, edges: Edges<'_>, at: usize, source: &mut Source<'_>) -> Option<usize> {
        let entry = self.entries.get_mut(self.len)?;
        let walk = edges.walk(source.text.get(at..)?, source.flag());
        record_steps(walk.steps + 1);
        let wasted = walk.steps - if source.by_ends { 0 } else { walk.len };
        if walk.len >= UNFINISHED as usize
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

    /// Gives the number of candidates that it has dealt with, and of those that were not false.
    fn take_list(
        &mut self,
        base: usize,
        offsets: &[u16],
        source: &mut Source<'_>,
    ) -> (usize, usize) {
        let (edges, mut found) = (source.tables.trie.edges(), [Entry::default(); LANES + 1]);
        let offsets = &offsets[..offsets.len().min(LANES)];
        walk_in_step(edges, &source.text[base..], offsets, source.flag(), &mut found);
        let mut count = 0;
        for (index, &offset) in offsets.iter().enumerate() {
            let entry = Entry { offset, ..found[index] };
            found[count % LANES] = entry;
            count += usize::from(entry.len != 0);
        }
        self.base = base;
        for &entry in &found[..count] {
            let at = base + entry.offset as usize;
            if at < source.floor {
                continue;
            }
            let len = match self.entries.get_mut(self.len) {
                Some(place) if entry.len != UNFINISHED => {
                    (*place, self.len) = (entry, self.len + 1);
                    entry.len as usize
                }
                _ => match self.walk(edges, at, source) {
                    Some(len) => len,
                    None if self.stuck_at.is_some() => break,
                    None => return (offsets.partition_point(|&it| it < entry.offset), count),
                },
            };
            source.floor = if source.by_ends { at } else { at + len };
        }
        (offsets.len(), count)
    }
}

impl Source<'_> {
    #[inline(always)]
    fn flag(&self) -> u32 {
        if self.by_ends { unit::HAS_OUTPUT } else { unit::WINS }
    }
}

/// Notes in `found`, for each of `offsets`, the last state of its walk that has `flag`.
#[inline(always)]
fn walk_in_step(
    edges: Edges<'_>,
    text: &[u8],
    offsets: &[u16],
    flag: u32,
    found: &mut [Entry; LANES + 1],
) {
    let (mut walks, root) = ([Entry::default(); LANES], edges.base(edges.node(ROOT)) as u32);
    for (index, (walk, &offset)) in walks.iter_mut().zip(offsets).enumerate() {
        *walk = Entry { offset, len: index as u16, slot: root };
    }
    let (mut count, mut depth) = (offsets.len(), 0);
    let last = offsets.last().map_or(0, |&offset| offset as usize);
    while count >= FEWEST_IN_STEP && depth < DEEPEST_IN_STEP && last + depth < text.len() {
        record_steps(count);
        let (bytes, mut kept) = (&text[depth..], 0);
        depth += 1;
        for index in 0..count {
            let walk = walks[index % LANES];
            let byte = bytes.get(walk.offset as usize).copied().unwrap_or(0);
            let (node, is_child) = edges.probe(walk.slot as usize, edges.codes[byte as usize]);
            walks[kept % LANES] = Entry { slot: edges.base(node) as u32, ..walk };
            kept += usize::from(is_child);
            // The last place takes what is not wanted.
            let place = if is_child & node.has(flag) { walk.len as usize % LANES } else { LANES };
            found[place] = Entry { offset: 0, len: depth as u16, slot: node.slot as u32 };
        }
        count = kept;
    }
    for walk in &walks[..count] {
        found[walk.len as usize % LANES].len = UNFINISHED;
    }
}
