//! Finds the first candidates of a text, with nothing to set up.

use super::filter::Filter;
use super::grams::Grams;
use super::kernels::Kernel;
use super::loops::NONE;
use super::probes::{Method, Spans};
use crate::scan::block::{BLOCK, Block};
use crate::scan::isa::Baseline;
use crate::scan::query::INLINES;

/// The positions that are tested before any call.
const PEEK: usize = 32;

/// A filter with its tables of hashes.
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub(crate) filter: &'a Filter,
    pub(crate) grams: &'a [u8],
}

/// What tests the probes of a rung on this processor.
pub(super) enum Means<'a> {
    Kernel(Kernel<'a>),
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
    fn kernel(self, rung: usize) -> Option<Kernel<'a>> {
        let rung = self.filter.rung(rung);
        Kernel::of(&rung.row, rung.loops.as_ref()?)
    }

    #[inline(always)]
    pub(super) fn means(self, rung: usize) -> Means<'a> {
        self.kernel(rung).map_or_else(|| self.means_without_shuffles(), Means::Kernel)
    }

    #[inline(always)]
    fn means_without_shuffles(self) -> Means<'a> {
        self.hashed().map_or(Means::Kernel(Kernel::of_spans(&self.filter.spans)), Means::Grams)
    }

    /// The first block with a candidate from `from` on. Failing that, an empty block that starts
    /// where the scan gave way, or after the text if it has no candidate.
    #[inline(always)]
    pub(crate) fn first(self, text: &[u8], from: usize) -> Block {
        match self.kernel(self.filter.steady) {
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
    fn is_inline(self) -> bool {
        INLINES && !cfg!(keeps_loops) && self.filter.is_inline
    }

    /// `first` from the start, for a filter that is a constant. An early candidate then costs no
    /// call, and no choice of instruction set. The block may have only its first half.
    #[inline(always)]
    pub(crate) fn first_inline(self, text: &[u8]) -> Block {
        let mut from = 0;
        if self.is_inline() && self.positions(text) >= PEEK {
            // SAFETY: the whole target supports `Baseline`, and the text has those positions.
            let block =
                unsafe { Spans::sieve::<Baseline>(&self.filter.spans, text).offsets::<PEEK>(0) };
            if block.mask != 0 {
                return block;
            }
            from = PEEK;
        }
        self.first(text, from)
    }

    /// The same, for a text that is more likely short than to have an early candidate.
    #[inline(always)]
    pub(crate) fn first_in_short(self, text: &[u8]) -> Block {
        if self.is_inline() && self.positions(text) <= BLOCK {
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
    match scan.means_without_shuffles() {
        Means::Kernel(kernel) => kernel.first(text, from),
        Means::Grams(grams) => grams.first(text, from..scan.positions(text)),
    }
}
