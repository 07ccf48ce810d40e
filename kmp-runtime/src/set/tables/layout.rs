//! What the tables of a set hold, and where.

use super::table::{Reader, Table};

/// The description of a set. A macro's is read while compiling, so its fields are constants.
#[derive(Clone, Copy)]
pub struct Layout {
    pub(crate) shape: Shape,
    pub(in crate::set) trie: Trie,
    pub(in crate::set) shift: Shift,
    pub(in crate::set) comparisons: Comparisons,
}

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) needles: usize,
    /// The fewest bytes of a text that a match takes.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only the planner reads it"))]
    pub(crate) min_len: usize,
    /// The most.
    pub(crate) max_len: usize,
    /// Whether A to Z match a to z.
    pub(crate) ignores_case: bool,
    /// Whether the machine is `Shift`, and not `Trie`.
    pub(crate) has_classes: bool,
}

/// The machine for plain needles. States are numbered breadth first, from the root.
#[derive(Clone, Copy)]
pub(in crate::set) struct Trie {
    /// For each state, the byte that leads to it.
    pub(in crate::set) labels: usize,
    pub(in crate::set) nodes: Table<5>,
    pub(in crate::set) detours: Table<3>,
    pub(in crate::set) pops: Table<2>,
    pub(in crate::set) needles: Table<2>,
}

/// The columns of `Trie::nodes`, which has a row for each state and one more.
pub(in crate::set) mod node {
    /// Its children are the states from this one to the next row's. The table has its distance from
    /// the state, which takes fewer bits.
    pub(in crate::set) const FIRST_CHILD: usize = 0;
    pub(in crate::set) const DEPTH: usize = 1;
    /// The state of the longest proper suffix that has one.
    pub(in crate::set) const FAIL: usize = 2;
    /// One more than the longest needle that ends here, or 0.
    pub(in crate::set) const OUTPUT: usize = 3;
    /// What a leftmost search does if it cannot go on: see `detour`.
    pub(in crate::set) const DETOUR: usize = 4;
}

/// The columns of `Trie::detours`, and the two detours that need no row.
pub(in crate::set) mod detour {
    /// No match is settled, and the search goes on from `node::FAIL`.
    pub(in crate::set) const NONE: usize = 0;
    /// The state is a whole needle, and the search goes on from the root.
    pub(in crate::set) const WHOLE: usize = 1;

    /// The state to go on from.
    pub(in crate::set) const RESUME: usize = 0;
    /// The rows of `Trie::pops` that hold the matches which are settled.
    pub(in crate::set) const FIRST_POP: usize = 1;
    pub(in crate::set) const POPS: usize = 2;
}

/// The columns of `Trie::pops`.
pub(in crate::set) mod pop {
    pub(in crate::set) const NEEDLE: usize = 0;
    /// Where it starts in the bytes that the state stands for.
    pub(in crate::set) const OFFSET: usize = 1;
}

/// The columns of `Trie::needles`.
pub(in crate::set) mod needle {
    pub(in crate::set) const LEN: usize = 0;
    /// One more than the next needle that ends wherever this one does, or 0.
    pub(in crate::set) const ALSO: usize = 1;
}

/// The machine for needles with classes: a bit for each position, longest needle first.
///
/// A position takes one *unit* of text, which is a byte or, ignoring Unicode case, a character. A
/// *symbol* stands for the units, or first bytes of one, that the same positions take.
#[derive(Clone, Copy)]
pub(in crate::set) struct Shift {
    /// Words in a state.
    pub(in crate::set) words: usize,
    /// Positions in the longest needle.
    pub(in crate::set) max_units: usize,
    /// States of `words` words: the needles' first positions, their last, then one for each symbol.
    pub(in crate::set) masks: usize,
    /// The symbol of each first byte, then of each of the 64 ways to go on with a character.
    pub(in crate::set) symbols: Table<1>,
    /// For each symbol, where its 64 rows of `symbols` start, or 0 if it is a whole unit.
    pub(in crate::set) sequels: Table<1>,
    /// For each word, how many needles end in the words before it.
    pub(in crate::set) ends_before: Table<1>,
    pub(in crate::set) ranks: Table<4>,
}

/// The slots in the ring of a `Shift`. One is spare, for the byte that breaks a character.
#[inline]
pub(in crate::set) const fn slots(words: usize, max_units: usize) -> usize {
    if words == 0 { 0 } else { max_units + 1 }
}

/// The bytes that a splitter keeps: those held back, and a chunk's head and tail.
#[inline]
pub(in crate::set) const fn text_room(max_len: usize) -> usize {
    max_len.saturating_sub(1).saturating_mul(3)
}

/// The columns of `Shift::ranks`, which has a row for each needle, in the order of their bits.
pub(in crate::set) mod rank {
    pub(in crate::set) const NEEDLE: usize = 0;
    pub(in crate::set) const FIRST_BIT: usize = 1;
    pub(in crate::set) const UNITS: usize = 2;
    /// The first bit of the needles that are shorter.
    pub(in crate::set) const SHORTER: usize = 3;
}

/// Bytes in a piece: eight that a text must have, then a mask of the bits that count.
pub(in crate::set) const PIECE: usize = 16;
/// Bytes in an entry: its first piece, then four numbers of four bytes. They are its length, its
/// needle, where its other pieces lie, and one more than its rank if the pieces do not decide.
pub(in crate::set) const ENTRY: usize = 32;

/// How the longest match at one position is found.
#[derive(Clone, Copy)]
pub(in crate::set) enum Comparisons {
    /// By the code of an expansion, or else by a walk down the trie.
    Machine,
    /// Each needle is one byte long. One more than the needle of each byte, or 0.
    Bytes(Table<1>),
    /// A hash of the first bytes names a bucket of entries, longest first.
    Hashed { key_mask: u64, shift: u32, entries: usize, buckets: usize },
}

impl Layout {
    #[inline]
    pub(in crate::set) const fn read(bytes: &[u8]) -> Self {
        let from = &mut Reader(bytes);
        let shape = Shape {
            needles: from.number(),
            min_len: from.number(),
            max_len: from.number(),
            ignores_case: from.flag(),
            has_classes: from.flag(),
        };
        // The machine that a set lacks is read from nothing, as zeros.
        let nothing = &mut Reader(&[]);
        let (trie, shift) = if shape.has_classes {
            (Trie::read(nothing), Shift::read(from))
        } else {
            (Trie::read(from), Shift::read(nothing))
        };
        Self { shape, trie, shift, comparisons: Comparisons::read(from) }
    }
}

impl Trie {
    #[inline]
    const fn read(from: &mut Reader<'_>) -> Self {
        Self {
            labels: from.number(),
            nodes: from.table(),
            detours: from.table(),
            pops: from.table(),
            needles: from.table(),
        }
    }
}

impl Shift {
    #[inline]
    const fn read(from: &mut Reader<'_>) -> Self {
        Self {
            words: from.number(),
            max_units: from.number(),
            masks: from.number(),
            symbols: from.table(),
            sequels: from.table(),
            ends_before: from.table(),
            ranks: from.table(),
        }
    }
}

impl Comparisons {
    pub(in crate::set) const BYTES: usize = 1;
    pub(in crate::set) const HASHED: usize = 2;

    #[inline]
    const fn read(from: &mut Reader<'_>) -> Self {
        match from.number() {
            Self::BYTES => Self::Bytes(from.table()),
            Self::HASHED => Self::Hashed {
                key_mask: from.word(),
                shift: from.word() as u32,
                entries: from.number(),
                buckets: from.number(),
            },
            _ => Self::Machine,
        }
    }
}
