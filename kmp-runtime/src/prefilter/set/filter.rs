//! The probes of a set, as the planner chose them.

use super::kernels::{Compiled, FillLoop, FirstLoop, PROBE_COUNTS, loops};
use super::row::{Kind, MOST_PROBES, Row, range_tables};

pub(crate) const MOST_RUNGS: usize = 6;
/// `Row::reach`, where there is a cheaper rung.
const NEAR_REACH: usize = 4 << 10;

/// Its rows are sound, whatever bytes it was read from.
#[derive(Clone, Copy)]
pub struct Filter {
    is_exact: bool,
    /// The positions that `Scan::step` tests the spans at: 16, 32 or 64. It is 0 if they
    /// are too many or tell too little.
    pub(super) peek: usize,
    pub(super) spans: Row,
    pub(super) hashes: Hashes,
    pub(super) rungs: [Rung; MOST_RUNGS],
    /// The highest rung, the one that a long search starts on, and the one for short texts.
    pub(super) top: usize,
    pub(super) first: usize,
    pub(super) steady: usize,
    /// That rung's way to the first candidate, unless it is the grams.
    pub(super) near: Option<Compiled<FirstLoop>>,
}

#[derive(Clone, Copy)]
pub(super) struct Hashes {
    /// Positions that one lookup covers: 1, 2 or 4, or 0 if there is no table.
    pub(super) stride: usize,
    /// The table of grams has two to this power of entries.
    pub(super) bits: u32,
    /// Which bits of eight bytes make a gram, and which make the start of a match.
    pub(super) gram_mask: u64,
    pub(super) start_mask: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Rung {
    /// None for the grams.
    pub(super) fill: Option<Compiled<FillLoop>>,
    /// Quarters of a cycle for 32 positions.
    pub(super) cost: usize,
    pub(super) row: Row,
}

struct Reader<'a> {
    bytes: &'a [u8],
    window: u8,
}

impl Reader<'_> {
    #[inline]
    const fn byte(&mut self) -> u8 {
        let [byte, rest @ ..] = self.bytes else { return 0 };
        self.bytes = rest;
        *byte
    }

    #[inline]
    const fn below(&mut self, limit: usize) -> usize {
        self.byte() as usize % limit
    }

    #[inline]
    const fn array<const N: usize>(&mut self) -> [u8; N] {
        let Some((array, rest)) = self.bytes.split_first_chunk() else { return [0; N] };
        self.bytes = rest;
        *array
    }

    #[inline]
    const fn row(&mut self, kind: Kind, len: usize, reach: usize) -> Row {
        let (mut offsets, mut tables) = ([0; MOST_PROBES], [[[0; 16]; 2]; MOST_PROBES]);
        let mut index = 0;
        while index < len {
            offsets[index] = self.byte() % self.window;
            tables[index] = match kind {
                Kind::Equal | Kind::OneOf => [[self.byte(); 16], [0; 16]],
                Kind::Range => range_tables(self.byte(), self.byte()),
                Kind::AsciiNibbles | Kind::Nibbles => [self.array(), self.array()],
                _ => [self.array(), [0; 16]],
            };
            index += 1;
        }
        Row { window: self.window as usize, reach, len, offsets, tables }
    }

    #[inline]
    const fn hashes(&mut self) -> Hashes {
        match self.byte() as usize {
            stride @ (1 | 2 | 4) => Hashes {
                stride,
                bits: self.below(24) as u32 + 1,
                gram_mask: u64::from_le_bytes(self.array()),
                start_mask: u64::from_le_bytes(self.array()),
            },
            _ => Hashes { stride: 0, bits: 1, gram_mask: 0, start_mask: 0 },
        }
    }

    #[inline]
    const fn rung(&mut self, reach: usize) -> (Rung, Option<Compiled<FirstLoop>>) {
        let (index, cost) = (self.below(PROBE_COUNTS.len()), self.byte() as usize);
        let ((kind, len), (first, fill)) = (PROBE_COUNTS[index], loops(index));
        let row = self.row(kind, len, reach);
        match kind {
            Kind::Grams => (Rung { fill: None, cost, row }, None),
            _ => (Rung { fill: Some(fill), cost, row }, Some(first)),
        }
    }
}

impl Filter {
    /// Reads the fields in order. The window, the spans' number and the hashes' bits are written as
    /// one less.
    #[inline]
    pub(crate) const fn read(bytes: &[u8]) -> Self {
        let mut from = Reader { bytes, window: 1 };
        from.window = from.below(128) as u8 + 1;
        let (is_exact, peek) = (from.byte() != 0, from.byte() as usize);
        let spans = from.below(MOST_PROBES) + 1;
        let spans = from.row(Kind::Range, spans, usize::MAX);
        let (hashes, top) = (from.hashes(), from.below(MOST_RUNGS));
        let (first, steady) = (from.below(top + 1), from.below(top + 1));
        let (lowest, mut near) = from.rung(usize::MAX);
        let (mut rungs, mut index) = ([lowest; MOST_RUNGS], 1);
        while index <= top {
            let (rung, way) = from.rung(NEAR_REACH);
            (rungs[index], near) = (rung, if index == steady { way } else { near });
            index += 1;
        }
        Self { is_exact, peek, spans, hashes, rungs, top, first, steady, near }
    }

    /// Whether every candidate is a match, one byte long.
    #[inline(always)]
    pub(crate) const fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The number of positions at which every probe lies inside `text`.
    #[inline(always)]
    pub(super) const fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.spans.window - 1)
    }

    #[inline(always)]
    pub(super) const fn rung(&self, index: usize) -> &Rung {
        &self.rungs[if index < MOST_RUNGS { index } else { 0 }]
    }
}
