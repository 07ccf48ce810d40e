//! The parts of a prefilter together: the first candidates of a text, and windows of them.

use core::ops::Range;

use super::anchors::Anchors;
use super::gate::Gate;
use super::levels::Levels;
use super::pieces::{Probes, short_mask};
use super::qgrams::QGrams;
use super::ranges::Ranges;
use super::teddy::{NearTeddy, Teddy};
use super::window::{Scan, Window};
use crate::simd::Tier;
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::tiers::{Baseline, Portable};

/// Whether a macro's ranges are compiled into its caller. That pays only if their loop is unrolled.
const INLINES: bool = crate::prefilter::INLINES && !cfg!(keeps_loops);

/// The prefilter of a set. Memory safety rests on none of its fields being right.
#[derive(Clone, Debug)]
pub struct Prefilter {
    /// What skips ahead of the other parts.
    pub gate: Option<Gate>,
    /// Teddy for long texts, unless the q-grams take every needle.
    pub levels: Option<Levels>,
    /// Teddy for short distances.
    pub near: NearTeddy,
    /// What stands in for both.
    pub ranges: Ranges,
    /// The positions that a macro's `find` tests with the ranges before any call: 0, 16 or 32.
    pub peek: usize,
    /// The prefilter for the other needles, or a rival of Teddy's for all.
    pub qgrams: QGrams,
    /// The needles with classes, by their anchors.
    pub anchors: Anchors,
    /// Whether Teddy's buckets are so full that it runs only as the rival of the q-grams, in a search
    /// that learns which suits the text.
    pub is_crowded: bool,
    /// Whether every candidate is a match, one byte long.
    pub is_exact: bool,
    /// The bytes from a position on that decide whether it is a candidate.
    pub reach: usize,
}

impl Prefilter {
    /// Whether some needle is found by the q-grams alone.
    #[inline(always)]
    fn needs_qgrams(&self) -> bool {
        self.qgrams.is_used() && !self.levels.as_ref().is_some_and(Levels::has_rival)
    }

    /// Whether the q-grams run over short distances, where nothing is learnt.
    #[inline(always)]
    pub(crate) fn has_qgrams_near(&self) -> bool {
        self.is_crowded || self.needs_qgrams()
    }

    /// The first block with a candidate from `from` on, unless it gives way first: then an empty
    /// block that starts later than `from`, where the search is to go on. Unless the text
    /// `is_whole`, matches may end after it.
    #[inline(always)]
    pub(crate) fn first_block(&self, text: &[u8], from: usize, is_whole: bool) -> Block {
        if !self.has_qgrams_near() {
            if let Some(block) = self.near.first_block(text, from) {
                return block;
            }
        }
        match &self.gate {
            Some(gate) if gate.is_sure => self.block_past(gate, text, from, is_whole),
            _ => self.one_block(text, from),
        }
    }

    #[inline(never)]
    fn block_past(&self, gate: &Gate, text: &[u8], from: usize, is_whole: bool) -> Block {
        let block = gate.skip(text, [from, text.len()], is_whole);
        match block.first().unwrap_or(block.start) {
            start if start < text.len() => self.one_block(text, start),
            _ => Block::empty(usize::MAX),
        }
    }

    #[inline(never)]
    fn one_block(&self, text: &[u8], from: usize) -> Block {
        let has_teddy = self.levels.is_some() && !self.is_crowded;
        let mut mask = [if has_teddy { self.teddy_mask(text, from) } else { 0 }];
        if self.has_qgrams_near() {
            self.qgrams.add_to(&self.anchors, text, from, &mut mask);
        }
        if mask == [0] { Block::empty(from + BLOCK) } else { Block { start: from, mask: mask[0] } }
    }

    /// Teddy's candidates in the block at `from`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn teddy_mask(&self, text: &[u8], from: usize) -> u64 {
        let seen = &text[..text.len().min(from.saturating_add(BLOCK + self.near.reach() - 1))];
        // SAFETY: the whole target supports these vectors, which have 16 lanes.
        unsafe {
            match self.near.first_block(seen, from) {
                Some(block) if block.start == from => block.mask,
                Some(_) => 0,
                None if Tier::is_portable() => self.ranges.block::<Portable>(text, from),
                None => self.ranges.block::<Baseline>(text, from),
            }
        }
    }

    /// The candidates among the first few positions, and how many those are. For a constant prefilter
    /// it takes no call, and no choice of instruction set.
    #[inline(always)]
    pub(crate) fn peek(&self, text: &[u8]) -> (u64, usize) {
        let count = if self.peek < 32 { 16 } else { 32 };
        if !INLINES || self.peek == 0 || Probes::<Baseline>::positions(&self.ranges, text) < count {
            return (0, 0);
        }
        // SAFETY: the whole target supports `Baseline`, and the text has those positions.
        (unsafe { Probes::<Baseline>::mask(&self.ranges, text, 0, count) }, count)
    }

    /// `first_block` from the start, for a constant prefilter and a text that is likely to be short.
    #[inline(always)]
    pub(crate) fn first_block_of_short(&self, text: &[u8], is_whole: bool) -> Block {
        if INLINES && self.peek != 0 && Probes::<Baseline>::positions(&self.ranges, text) <= BLOCK {
            // SAFETY: the whole target supports `Baseline`.
            let mask = unsafe { short_mask::<Baseline>(&self.ranges, text) };
            return Block { start: if mask == 0 { usize::MAX } else { 0 }, mask };
        }
        self.first_block(text, 0, is_whole)
    }

    /// The candidates of some positions in a whole text, for which `masks` has enough blocks. It learns nothing from
    /// the text, so it takes the most telling level.
    pub(crate) fn masks<'a>(
        &self,
        text: &[u8],
        positions: Range<usize>,
        masks: &'a mut [u64],
    ) -> &'a [u64] {
        let (Range { start, end }, mut filled) = (positions, 0);
        let gate = self
            .gate
            .as_ref()
            .filter(|it| (it.is_sure && self.has_qgrams_near()) || end - start > 4 * BLOCK);
        if gate.is_some_and(|gate| gate.skip(text, [start, end], true).start >= end) {
            return &[];
        }
        let masks = &mut masks[..(end - start).div_ceil(BLOCK)];
        if masks.len() > 1 {
            let levels = self.levels.as_ref().filter(|_| !self.is_crowded);
            let teddy = levels.and_then(|levels| levels.parts().0.last());
            filled = self.fill(teddy, text, Scan::new([start, 0, end], masks, false)).masks.len();
        }
        for (index, mask) in masks.iter_mut().enumerate().skip(filled) {
            let at = start + index * BLOCK;
            let mask_at = if self.has_qgrams_near() {
                self.one_block(text, at).mask
            } else {
                self.teddy_mask(text, at)
            };
            *mask = mask_at & !bits_from(end - at);
        }
        masks
    }

    /// The positions that the other parts pass in the time of one attempt to skip.
    #[inline(always)]
    pub(super) fn price_of_gate(&self) -> usize {
        BLOCK * if self.needs_qgrams() { 3 } else { 24 }
    }

    /// Answers `scan` with that level of Teddy, if any, and with the q-grams where they are needed.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn fill<'a>(&self, teddy: Option<&Teddy>, text: &[u8], mut scan: Scan<'a>) -> Scan<'a> {
        // SAFETY: the whole target supports these vectors, which have 16 lanes.
        unsafe {
            match teddy {
                None => scan.run(|_| false, |_| 0),
                Some(teddy) if teddy.scan(text, &mut scan) => {}
                Some(_) if Tier::is_portable() => self.ranges.scan::<Portable>(text, &mut scan),
                Some(_) => self.ranges.scan::<Baseline>(text, &mut scan),
            }
        }
        if self.needs_qgrams() || teddy.is_none() {
            scan.present |= self.qgrams.add_to(&self.anchors, text, scan.start, scan.masks);
        }
        scan
    }

    /// The next window of candidates among the positions `from..end`, which are not none. It has no
    /// more blocks than `masks`, and may start anywhere up to `skip_to` if there is none before.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn window<'a>(
        &self,
        teddy: Option<&Teddy>,
        text: &[u8],
        [from, skip_to, end]: [usize; 3],
        masks: &'a mut [u64],
        is_sparse: bool,
    ) -> Window<'a> {
        let is_sparse = is_sparse && teddy.is_some();
        let range = match teddy.filter(|_| !self.needs_qgrams()) {
            Some(teddy) => {
                [from.checked_sub(teddy.misalignment(text, from)).unwrap_or(from), skip_to, end]
            }
            None => [from, 0, end],
        };
        let scan = self.fill(teddy, text, Scan::new(range, masks, is_sparse));
        let (mut start, mut filled, mut present) = (scan.start, scan.masks.len(), scan.present);
        if filled == 0 {
            // The probes of a whole block would leave the text.
            let block = self.first_block(text, start.max(from), false);
            start = if block.mask == 0 {
                block.start.min(end.saturating_add(BLOCK)) - BLOCK
            } else {
                block.start
            };
            (masks[0], filled, present) = (block.mask, 1, u64::from(block.mask != 0));
        }
        masks[0] &= bits_from(from.saturating_sub(start));
        masks[filled - 1] &= !bits_from(end.saturating_sub(start + (filled - 1) * BLOCK));
        Window { start, masks: &masks[..filled], present }
    }
}
