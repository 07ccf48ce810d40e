//! Finds the first candidates of a text, with nothing to set up.

use super::filter::Filter;
use super::grams::Grams;
use super::kernels::{FillLoop, Kernel, of_spans};
use super::loops::NONE;
use super::probes::{Method, Spans};
use crate::prefilter::INLINES;
use crate::simd::Baseline;
use crate::simd::block::{BLOCK, Block};

/// A filter with its tables of hashes.
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub(crate) filter: &'a Filter,
    pub(crate) grams: &'a [u8],
}

/// What tests the probes of a rung on this processor.
pub(super) enum Means<'a> {
    Kernel(Kernel<'a, FillLoop>),
    Grams(Grams<'a>),
}

impl<'a> Scan<'a> {
    /// The number of positions in `text`. No match starts after them.
    #[inline(always)]
    pub(crate) fn positions(self, text: &[u8]) -> usize {
        self.filter.positions(text)
    }

    /// The part of `text` whose positions are those before `end`.
    #[inline(always)]
    pub(super) fn cut(self, text: &[u8], end: usize) -> &[u8] {
        &text[..text.len() - self.positions(text).saturating_sub(end)]
    }

    #[inline(always)]
    pub(super) fn hashed(self) -> Option<Grams<'a>> {
        Grams::new(&self.filter.hashes, self.grams)
    }

    #[inline(always)]
    pub(super) fn means(self, rung: usize) -> Means<'a> {
        let rung = self.filter.rung(rung);
        match (Kernel::of(&rung.row, &rung.fill), self.hashed()) {
            (Some(kernel), _) => Means::Kernel(kernel),
            (None, Some(grams)) => Means::Grams(grams),
            (None, None) => Means::Kernel(of_spans(&self.filter.spans).1),
        }
    }

    /// The first block with a candidate from `from` on. Failing that, an empty block that starts
    /// where the scan gave way, or after the text if it has no candidate.
    #[inline(always)]
    pub(crate) fn first(self, text: &[u8], from: usize) -> Block {
        match Kernel::of(&self.filter.rung(self.filter.steady).row, &self.filter.near) {
            Some(kernel) => kernel.first(text, from),
            None => first_without_shuffles(self, text, from),
        }
    }

    /// The first block with a candidate among the positions `from..end`, or an empty one.
    #[inline(always)]
    pub(crate) fn first_before(self, text: &[u8], from: usize, end: usize) -> Block {
        let (text, mut block) = (self.cut(text, end), Block::empty(from));
        while block.mask == 0 && block.start != NONE.start {
            block = self.first(text, block.start);
        }
        block
    }

    #[inline(always)]
    fn peek(self) -> usize {
        if INLINES && !cfg!(keeps_loops) { self.filter.peek } else { 0 }
    }

    /// The candidates among the first few positions, and how many those are. For a constant filter
    /// it takes no call, and no choice of instruction set.
    #[inline(always)]
    pub(super) fn early(self, text: &[u8]) -> (u64, usize) {
        let peek = self.peek();
        if peek < 16 || self.positions(text) < peek {
            return (0, 0);
        }
        // SAFETY: the whole target supports `Baseline`, and the text has those positions.
        unsafe {
            let sieve = Spans::sieve::<Baseline>(&self.filter.spans, text);
            match peek {
                32.. => (sieve.offsets::<32>(0).mask, 32),
                _ => (sieve.offsets::<16>(0).mask, 16),
            }
        }
    }

    /// `first`, with the first position that it leaves untested. If it `peeks`, it tries `early`.
    #[inline(always)]
    pub(crate) fn step(self, text: &[u8], mut from: usize, peeks: bool) -> (Block, usize) {
        if peeks {
            let (mask, tested) = self.early(text.get(from..).unwrap_or_default());
            if mask != 0 {
                return (Block { start: from, mask }, from + tested);
            }
            from += tested;
        }
        let block = self.first(text, from);
        (block, if block.mask == 0 { block.start } else { block.start + BLOCK })
    }

    /// `first` from the start, for a constant filter and a text that is likely to be short.
    #[inline(always)]
    pub(crate) fn first_in_short(self, text: &[u8]) -> Block {
        if self.peek() != 0 && self.positions(text) <= BLOCK {
            // SAFETY: the whole target supports `Baseline`, and the text is short enough.
            let mask = unsafe { Spans::sieve::<Baseline>(&self.filter.spans, text).short_text() };
            return if mask == 0 { NONE } else { Block { start: 0, mask } };
        }
        self.first(text, 0)
    }
}

/// It is generic only so that a program which has no set does not compile it.
#[inline(never)]
fn first_without_shuffles<'a>(scan: impl Into<Scan<'a>>, text: &[u8], from: usize) -> Block {
    let scan = scan.into();
    match scan.hashed() {
        Some(grams) => grams.first(text, from..scan.positions(text)),
        None => of_spans(&scan.filter.spans).0.first(text, from),
    }
}
