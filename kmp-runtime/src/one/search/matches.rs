//! Every match in a text, fetched a block at a time.
//!
//! The first costs what `find` does, since many an iterator is dropped after it. A `Cursor` finds
//! the others.

use core::mem::replace;

use super::cursor::Cursor;
use super::first::by_machine_alone;
use crate::pattern::Query;
use crate::prefilter::SCANS;
use crate::prefilter::one::{Prefilter, Stop, count_byte, seek_near, short_matches};
use crate::simd::block::{BLOCK, Block, bits_from};

/// An iteration over the matches of one needle in one text.
#[derive(Clone)]
pub(crate) struct Matches<'t, Q, const BACKWARD: bool> {
    query: Q,
    text: &'t [u8],
    overlapping: bool,
    /// The positions of matches that are found and not yet taken. The cursor has those after them.
    block: Block,
    cursor: Cursor,
}

impl<'t, Q: Query<BACKWARD>, const BACKWARD: bool> Matches<'t, Q, BACKWARD> {
    #[inline(always)]
    pub(crate) fn new(query: Q, text: &'t [u8], overlapping: bool) -> Self {
        Self { query, text, overlapping, block: Block::empty(0), cursor: Cursor::new() }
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
            match self.fetch::<PEEKS>() {
                Some(block) => self.block = block,
                None => return None,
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
        let (mut folded, mut next) = (init, Some(replace(&mut self.block, Block::empty(0))));
        while let Some(block) = next {
            folded = step(folded, block);
            next = self.fetch::<false>();
        }
        folded
    }

    /// The next block, which may be empty.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn fetch<const PEEKS: bool>(&mut self) -> Option<Block> {
        let Self { query, text, overlapping, ref mut cursor, .. } = *self;
        if let (true, Some(block)) = (SCANS, cursor.scan.take()) {
            return Some(block);
        }
        let (from, needle) = (cursor.scan.from, &*query.prepared());
        if needle.len() == 0 {
            let positions = text.len() + 1;
            cursor.scan.from = positions.min(from + BLOCK);
            return (from < positions)
                .then(|| Block { start: from, mask: !bits_from(positions - from) });
        }
        if from >= needle.positions(text) {
            return None;
        }
        if SCANS && from > 0 {
            let needle = &*query.prepared();
            let prefilter = &Prefilter::new(needle, text, BACKWARD);
            return cursor.next_block(prefilter, overlapping, &query.machine());
        }
        cursor.scan.from = usize::MAX;
        if !SCANS {
            let kept = needle.state_after_match(overlapping);
            let start = by_machine_alone(query, text, from, if from == 0 { 0 } else { kept })?;
            cursor.scan.from = start + needle.len() - kept;
            return Some(Block { start, mask: 1 });
        }
        let stride = needle.stride(overlapping);
        if let Some(mask) = short_matches::<Q, BACKWARD>(query, text, stride) {
            return if mask == 0 { None } else { Some(Block { start: 0, mask }) };
        }
        let (block, from) = match seek_near::<Q, BACKWARD, PEEKS>(query, text) {
            Stop::Match(start) => (Block { start, mask: 1 }, start + stride),
            Stop::Pause(from) => {
                return cursor.resume_at(
                    from,
                    &Prefilter::new(&query.prepared(), text, BACKWARD),
                    overlapping,
                    &query.machine(),
                );
            }
            Stop::End => return None,
        };
        cursor.scan.from = from;
        Some(block)
    }
}
