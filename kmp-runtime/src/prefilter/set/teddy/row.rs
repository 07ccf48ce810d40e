//! Teddy's probes as data, and what each does with its byte.

use crate::simd::{BLOCK, Classes};

pub(super) const MOST_PROBES: usize = 6;
/// Positions after which a search that learns the text is quicker.
pub(super) const NEAR: usize = 64 * BLOCK;

/// What a probe asks of its byte. Only the last four tell buckets apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// That it is one byte.
    Equal,
    /// That it lies in one range.
    Range,
    /// That it is one of a few ASCII bytes, whose low nibbles differ.
    Member,
    /// That it is ASCII, and its low nibble is allowed. A shuffle asks the first for nothing.
    AsciiLowNibble,
    /// That its low nibble is allowed.
    LowNibble,
    /// That it is ASCII, and both its nibbles are allowed.
    AsciiNibbles,
    /// That both its nibbles are allowed.
    Nibbles,
}

/// From 1 to `MOST_PROBES` probes, and then copies of the last. Each offset is below `reach`.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub(super) masks: [[[u8; 16]; 2]; MOST_PROBES],
    pub(super) offsets: [u8; MOST_PROBES],
    pub(super) len: usize,
    pub(super) reach: usize,
    /// Positions after which the way to the first candidate gives way.
    pub(super) patience: usize,
}

impl Row {
    #[inline(never)]
    pub(super) const fn new(offsets: &[u8], masks: &[u8]) -> Self {
        assert!(matches!(offsets.len(), 1..=MOST_PROBES), "Teddy has from one to six probes");
        let mut row = Self {
            masks: [[[0; 16]; 2]; MOST_PROBES],
            offsets: [0; MOST_PROBES],
            len: offsets.len(),
            reach: 1,
            patience: NEAR,
        };
        let mut index = 0;
        while index < MOST_PROBES {
            let probe = if index < row.len { index } else { row.len - 1 };
            let (low, high) = masks.split_at(32 * probe).1.split_at(16);
            row.masks[index] = [*low.first_chunk().unwrap(), *high.first_chunk().unwrap()];
            row.offsets[index] = offsets[probe];
            if offsets[probe] as usize >= row.reach {
                row.reach = offsets[probe] as usize + 1;
            }
            index += 1;
        }
        row
    }
}

/// Hits, or for a test that has buckets, a bit for each that passes.
///
/// # Safety
/// The processor supports the shuffle.
#[inline(always)]
pub(super) unsafe fn probe<V: Classes, const TEST: u8>(text: V, first: V, second: V) -> V {
    // SAFETY: the caller's promise, and the arguments prove `V`.
    unsafe {
        if const { TEST == Test::Equal as u8 } {
            text.equal(first)
        } else if const { TEST == Test::Range as u8 } {
            text.add(first).less(second)
        } else if const { TEST == Test::Member as u8 } {
            text.look_up(first).equal(text)
        } else {
            let is_ascii =
                const { TEST == Test::AsciiLowNibble as u8 || TEST == Test::AsciiNibbles as u8 };
            let lows = if is_ascii { text } else { text.and(V::splat(0x0F)) }.look_up(first);
            if const { TEST < Test::AsciiNibbles as u8 } {
                lows
            } else {
                lows.and(text.high_nibbles().look_up(second))
            }
        }
    }
}
