//! Finds the first candidates of a text, with nothing to set up.

use super::filter::{Filter, GRAMS};
use super::grams::Grams;
use super::kernels::Kernel;
use crate::scan::block::{BLOCK, Block};

/// Positions after which `first` gives way to a search that can try a cheaper rung.
const NEAR_REACH: usize = 4 << 10;
/// What `first` gives for a text with no candidate.
const NONE: Block = Block::empty(usize::MAX);

/// A filter with its tables of hashes.
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub(crate) filter: &'a Filter,
    pub(crate) grams: &'a [u8],
}

/// What tests the probes of a rung on this processor.
pub(super) enum Means<'a> {
    Kernel(Kernel),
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
        Grams::new(self.filter.hashes, self.grams)
    }

    #[inline(always)]
    pub(super) fn means(self, rung: usize) -> Means<'a> {
        let rung = self.filter.rung(rung);
        if rung.kernel != GRAMS {
            if let Some(kernel) = Kernel::of(rung) {
                return Means::Kernel(kernel);
            }
        }
        match self.hashed() {
            Some(grams) => Means::Grams(grams),
            None => Means::Kernel(Kernel::of_spans()),
        }
    }

    /// The first block with a candidate from `from` on. Failing that, an empty block that starts
    /// where the scan gave way, or after the text if it has no candidate.
    #[inline(always)]
    pub(crate) fn first(self, text: &[u8], from: usize) -> Block {
        let gives_way = self.filter.steady > 0 && text.len().saturating_sub(from) > 2 * NEAR_REACH;
        let end = if gives_way { from + NEAR_REACH } else { usize::MAX };
        let block = self.first_before(text, from, end);
        if block.mask != 0 { block } else { Block::empty(end) }
    }

    /// The first block with a candidate among the positions `from..end`, or an empty one.
    #[inline(always)]
    pub(crate) fn first_before(self, text: &[u8], from: usize, end: usize) -> Block {
        match self.means(self.filter.steady) {
            Means::Kernel(kernel) => {
                let rest = self.cut(text, end).get(from..).unwrap_or_default();
                let block = kernel.first(self.filter, rest);
                Block { start: from + block.start, mask: block.mask }
            }
            Means::Grams(grams) => {
                first_by_grams(&grams, text, from..end.min(self.positions(text)))
            }
        }
    }

    /// `first` from the start, for a filter that is a constant. An early candidate then costs no
    /// call, and no choice of instruction set. The block may have only its first half.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn first_inline(self, text: &[u8]) -> Block {
        let _ = self.filter.is_inline;
        self.first(text, 0)
    }
}

#[inline(never)]
fn first_by_grams(
    grams: &Grams<'_>,
    text: &[u8],
    positions: impl Into<core::ops::Range<usize>>,
) -> Block {
    let positions = positions.into();
    let blocks = positions.clone().step_by(BLOCK);
    let mut blocks =
        blocks.map(|start| Block { start, mask: grams.block(text, start, positions.end - start) });
    blocks.find(|block| block.mask != 0).unwrap_or(NONE)
}
