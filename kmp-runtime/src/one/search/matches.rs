//! Every match in a text, fetched a block at a time.
//!
//! The first is sought as `find` would, since many an iterator is dropped after it. So are the others
//! while few are likely to follow, as in a short text. After that a `Cursor` finds them in batches.

use core::mem::replace;

use super::cursor::Cursor;
use super::first::by_machine_alone;
use crate::pattern::Query;
use crate::prefilter::SCANS;
use crate::prefilter::one::{
    Prefilter, Stop, count_byte, find_in_first_stretch, seek_untuned, short_matches,
};
use crate::simd::block::{BLOCK, Block, bits_from};

/// Matches that take as long to seek one by one as to list in a batch.
const WORTH_A_BATCH: usize = 8;
/// Seeking draws on no work budget, so it ends after this many matches.
const MOST_SOUGHT: u8 = 12;

/// An iteration over the matches of one needle in one text.
#[derive(Clone)]
pub(crate) struct Matches<'t, Q, const BACKWARD: bool> {
    query: Q,
    text: &'t [u8],
    overlapping: bool,
    /// The positions of matches that are found and not yet taken. The cursor has those after them.
    block: Block,
    cursor: Cursor,
    /// The matches that were sought one by one, or `MOST_SOUGHT` once the cursor has taken over.
    sought: u8,
}

impl<'t, Q: Query<BACKWARD>, const BACKWARD: bool> Matches<'t, Q, BACKWARD> {
    #[inline(always)]
    pub(crate) fn new(query: Q, text: &'t [u8], overlapping: bool) -> Self {
        Self { query, text, overlapping, block: Block::empty(0), cursor: Cursor::new(), sought: 0 }
    }

    #[inline(always)]
    pub(crate) fn query(&self) -> Q {
        self.query
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &'t [u8] {
        self.text
    }

    /// Changes the text of an iteration that has not begun.
    #[inline(always)]
    pub(crate) fn set_text(&mut self, text: &'t [u8]) {
        self.text = text;
    }

    /// The next match's offset. `PEEKS` says that the caller may want no other.
    #[inline(always)]
    pub(crate) fn next<const PEEKS: bool>(&mut self) -> Option<usize> {
        loop {
            if let Some(position) = self.block.pop() {
                return Some(Self::offset(self.last_offset(), position));
            }
            self.block = self.fetch::<PEEKS>();
            if self.block.mask == 0 {
                return None;
            }
        }
    }

    /// Folds the offsets of the matches that are left.
    #[inline(always)]
    pub(crate) fn fold<T>(&mut self, init: T, mut step: impl FnMut(T, usize) -> T) -> T {
        let last = self.last_offset();
        self.fold_blocks(init, |mut folded, mut block| {
            while let Some(position) = block.pop() {
                folded = step(folded, Self::offset(last, position));
            }
            folded
        })
    }

    /// The number of matches that are left.
    #[inline(always)]
    pub(crate) fn count(&mut self) -> usize {
        if SCANS && self.cursor.scan.from == 0 {
            if let Some(count) = count_byte(&self.query.prepared(), self.text) {
                return count;
            }
        }
        self.fold_blocks(0, |count, block| count + block.mask.count_ones() as usize)
    }

    /// The offset of the first position of a backward search.
    #[inline(always)]
    fn last_offset(&self) -> usize {
        if BACKWARD { self.text.len().wrapping_sub(self.query.prepared().len()) } else { 0 }
    }

    #[inline(always)]
    fn offset(last_offset: usize, position: usize) -> usize {
        if BACKWARD { last_offset - position } else { position }
    }

    /// Folds the blocks of matches that are left, which keeps each block in registers.
    #[inline(always)]
    fn fold_blocks<T>(&mut self, init: T, mut step: impl FnMut(T, Block) -> T) -> T {
        let (mut folded, mut block) = (init, replace(&mut self.block, Block::empty(0)));
        loop {
            folded = step(folded, block);
            block = self.fetch::<false>();
            if block.mask == 0 {
                return folded;
            }
        }
    }

    /// The next block of matches, or an empty one at the end.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn fetch<const PEEKS: bool>(&mut self) -> Block {
        let Self { query, text, overlapping, ref mut cursor, ref mut sought, .. } = *self;
        let block = if SCANS { cursor.scan.take() } else { Block::empty(0) };
        if block.mask != 0 {
            return block;
        }
        let (mut from, needle) = (cursor.scan.from, &*query.prepared());
        if needle.len() == 0 {
            // It matches at every offset.
            let positions = text.len() + 1;
            cursor.scan.from = positions.min(from + BLOCK);
            return Block { start: from, mask: !bits_from(positions - from) };
        }
        if from >= needle.positions(text) {
            return block;
        }
        if !SCANS {
            let kept = needle.state_after_match(overlapping);
            let start = by_machine_alone(query, text, from, if from == 0 { 0 } else { kept });
            cursor.scan.from = start.map_or(usize::MAX, |start| start + needle.len() - kept);
            return start.map_or(block, |start| Block { start, mask: 1 });
        }
        if *sought == 0 || are_few(*sought, from, needle.positions(text)) {
            let (rest, stride) = (
                if BACKWARD { &text[..text.len() - from] } else { &text[from..] },
                needle.stride(overlapping),
            );
            cursor.scan.from = usize::MAX;
            if let Some(mask) = short_matches::<Q, BACKWARD>(query, rest, stride) {
                return Block { start: from, mask };
            }
            let mut stop = find_in_first_stretch::<Q, BACKWARD, PEEKS>(query, rest);
            if let Stop::Pause(at) = stop {
                stop = seek_untuned(Prefilter::new(&query.prepared(), rest, BACKWARD), at);
            }
            match stop {
                Stop::Match(at) => {
                    (cursor.scan.from, *sought) = (from + at + stride, *sought + 1);
                    return Block { start: from + at, mask: 1 };
                }
                Stop::Pause(at) => from += at,
                Stop::End => return block,
            }
        }
        (cursor.scan.from, *sought) = (from, MOST_SOUGHT);
        let needle = &*query.prepared();
        cursor.next_block(&Prefilter::new(needle, text, BACKWARD), overlapping, &query.machine())
    }
}

/// Whether the rest of a text is likely to have too few matches to pay for a batch, if the
/// positions before `from` had this many.
#[inline(always)]
fn are_few(matches: u8, from: usize, positions: usize) -> bool {
    matches < MOST_SOUGHT
        && ((positions - from) / WORTH_A_BATCH).saturating_mul(matches as usize) <= from
}

#[cfg(test)]
mod tests {
    use super::{MOST_SOUGHT, are_few};

    #[test]
    fn matches_are_sought_only_while_few_are_likely_to_follow() {
        assert!(are_few(1, 700, 1460) && are_few(3, 1000, 1460));
        assert!(!are_few(1, 70, 1460) && !are_few(1, 700, 1 << 15) && !are_few(9, 700, 1460));
        assert!(!are_few(MOST_SOUGHT, 1459, 1460));
    }
}
