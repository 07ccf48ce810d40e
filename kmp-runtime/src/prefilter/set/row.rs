//! The probes of one rung, as data.

pub(crate) const MOST_PROBES: usize = 8;

/// What a probe tests: see the table in the module above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Equal,
    OneOf,
    Range,
    Member,
    AsciiLow,
    Low,
    AsciiNibbles,
    Nibbles,
    Grams,
}

/// Every offset in it is less than `window`.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Bytes that every match has, and so the text at each position. At least 1.
    pub(super) window: usize,
    /// Positions after which the way to the first candidate gives way to a search that can try a
    /// cheaper rung. At least a block.
    pub(super) reach: usize,
    /// At most `MOST_PROBES`.
    pub(super) len: usize,
    pub(super) offsets: [u8; MOST_PROBES],
    /// What each probe keeps in two vectors.
    pub(super) tables: [[[u8; 16]; 2]; MOST_PROBES],
}

/// The tables of a range that lacks a byte: what takes `low` to the least `i8`, and what `high`
/// then stays under.
#[inline]
pub(super) const fn range_tables(low: u8, high: u8) -> [[u8; 16]; 2] {
    let shift = 0x80_u8.wrapping_sub(low);
    [[shift; 16], [high.wrapping_add(shift).wrapping_add(1); 16]]
}
