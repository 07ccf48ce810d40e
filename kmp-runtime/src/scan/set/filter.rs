//! The probes of a set, as the planner chose them.

pub(crate) const MOST_RUNGS: usize = 5;
pub(crate) const MOST_SPANS: usize = 8;
const MOST_PROBES: usize = 8;

/// See the table in the module above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Range,
    Member,
    Low,
    Nibbles,
    Grams,
}

/// The loops that exist: a kind and its number of probes. A rung names one by its index.
pub(crate) const PROBE_COUNTS: [(Kind, usize); 17] = {
    use Kind::{Grams, Low, Member, Nibbles, Range};
    [
        (Range, 1),
        (Range, 2),
        (Range, 3),
        (Range, 4),
        (Member, 1),
        (Member, 2),
        (Member, 3),
        (Low, 3),
        (Low, 4),
        (Low, 6),
        (Low, 8),
        (Nibbles, 1),
        (Nibbles, 2),
        (Nibbles, 3),
        (Nibbles, 4),
        (Nibbles, 6),
        (Grams, 0),
    ]
};
pub(super) const GRAMS: usize = PROBE_COUNTS.len() - 1;

/// Every offset in it is less than `window`, whatever bytes it was read from.
#[derive(Clone, Copy)]
pub struct Filter {
    /// Bytes that every match has, and so the text at each position. At least 1.
    window: usize,
    is_exact: bool,
    /// Whether the spans are few and telling enough to test inline.
    pub(super) is_inline: bool,
    pub(super) spans: Spans,
    pub(super) hashes: Hashes,
    pub(super) rungs: [Rung; MOST_RUNGS],
    /// The highest rung, the one that a long search starts on, and the one for short texts.
    pub(super) top: usize,
    pub(super) first: usize,
    pub(super) steady: usize,
}

/// A position passes if, at each offset that has any, its byte lies in one of these ranges.
#[derive(Clone, Copy)]
pub(super) struct Spans {
    /// At least 1.
    pub(super) len: usize,
    /// The offset, and the first and last byte. Those of one offset are neighbours.
    pub(super) spans: [[u8; 3]; MOST_SPANS],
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
    /// An index into `PROBE_COUNTS`.
    pub(super) kernel: usize,
    /// Quarters of a cycle for 32 positions.
    pub(super) cost: usize,
    pub(super) offsets: [u8; MOST_PROBES],
    /// One for each probe, or two for `Nibbles`. That of a `Range` starts with its two ends.
    pub(super) tables: [[u8; 16]; 12],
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
    const fn spans(&mut self) -> Spans {
        let (mut spans, mut index) = ([[0; 3]; MOST_SPANS], 0);
        let len = self.below(MOST_SPANS) + 1;
        while index < len {
            spans[index] = [self.byte() % self.window, self.byte(), self.byte()];
            index += 1;
        }
        Spans { len, spans }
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
    const fn rung(&mut self) -> Rung {
        let (kernel, cost) = (self.below(PROBE_COUNTS.len()), self.byte() as usize);
        let mut rung = Rung { kernel, cost, offsets: [0; MOST_PROBES], tables: [[0; 16]; 12] };
        let ((kind, count), mut index) = (PROBE_COUNTS[kernel], 0);
        while index < count {
            rung.offsets[index] = self.byte() % self.window;
            match kind {
                Kind::Range => {
                    (rung.tables[index][0], rung.tables[index][1]) = (self.byte(), self.byte())
                }
                Kind::Nibbles => {
                    (rung.tables[2 * index], rung.tables[2 * index + 1]) =
                        (self.array(), self.array());
                }
                _ => rung.tables[index] = self.array(),
            }
            index += 1;
        }
        rung
    }
}

impl Filter {
    /// Reads the fields in order. The window, the spans' number and the hashes' bits are written as
    /// one less.
    #[inline]
    pub(crate) const fn read(bytes: &[u8]) -> Self {
        let mut from = Reader { bytes, window: 1 };
        from.window = from.below(128) as u8 + 1;
        let (is_exact, is_inline) = (from.byte() != 0, from.byte() != 0);
        let (spans, hashes, top) = (from.spans(), from.hashes(), from.below(MOST_RUNGS));
        let (first, steady) = (from.below(top + 1), from.below(top + 1));
        let (mut rungs, mut index) = ([from.rung(); MOST_RUNGS], 1);
        while index <= top {
            rungs[index] = from.rung();
            index += 1;
        }
        let window = from.window as usize;
        Self { window, is_exact, is_inline, spans, hashes, rungs, top, first, steady }
    }

    /// Whether every candidate is a match, one byte long.
    #[inline(always)]
    pub(crate) const fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The number of positions at which every probe lies inside `text`.
    #[inline(always)]
    pub(super) const fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.window - 1)
    }

    #[inline(always)]
    pub(super) const fn rung(&self, index: usize) -> &Rung {
        &self.rungs[if index < MOST_RUNGS { index } else { 0 }]
    }
}
