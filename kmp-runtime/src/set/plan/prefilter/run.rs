//! The run of fixed bytes by which a needle is found.

use alloc::vec::Vec;

use crate::prefilter::COMMONNESS;
use crate::set::plan::class::Class;
use crate::table::word_at;

/// The most bytes of a run that count.
pub(super) const LONGEST_RUN: usize = 16;

/// Some bytes that every match of a needle has, once they are masked.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) bytes: [u8; LONGEST_RUN],
    pub(super) len: usize,
    /// Where they lie in the match. It is below 64.
    pub(super) offset: usize,
    /// Whether the needle is found by it in the table of anchors. If not, the offset is 0.
    pub(super) is_anchor: bool,
}

impl Run {
    /// The first of `bytes`, at offset 0.
    #[inline(never)]
    pub(super) fn of(bytes: &[u8], mask: u8) -> Self {
        let words = [0, 8].map(|at| (word_at(bytes, at) & u64::from_le_bytes([mask; 8])) as u128);
        let len = bytes.len().min(LONGEST_RUN);
        Self { bytes: (words[0] | words[1] << 64).to_le_bytes(), len, offset: 0, is_anchor: false }
    }

    /// The eight bytes at `at`, the first lowest.
    #[inline]
    pub(super) fn word(&self, at: usize) -> u64 {
        (u128::from_le_bytes(self.bytes) >> (8 * at)) as u64
    }

    /// The rarest run of `classes` that starts before `end`. It is empty if they fix no byte there.
    pub(super) fn rarest(classes: &[Class], mask: u8, end: usize) -> Self {
        let fixed = Vec::from_iter(classes.iter().take(end + LONGEST_RUN).map(|class| {
            let (value, shared) = class.shared_bits();
            (shared & mask == mask).then_some(value)
        }));
        let run = |offset: usize| Self {
            offset,
            ..Self::of(&Vec::from_iter(fixed[offset..].iter().map_while(|&it| it)), mask)
        };
        // Each offset that some needle uses is a lookup at each candidate, so few are on offer, and a
        // later one must be clearly better.
        let is_offered = |&at: &usize| at % 8 == 0 || fixed[at - 1].is_none();
        let mut best = run(0);
        for run in (1..fixed.len().min(end)).filter(is_offered).map(run) {
            if 7 * run.rarity() > 8 * best.rarity() {
                best = run;
            }
        }
        best
    }

    /// Roughly the information in its first bytes. One that repeats the last adds less.
    #[inline(never)]
    fn rarity(&self) -> usize {
        let bytes = &self.bytes[..self.len.min(8)];
        let weight = |(at, &byte): (usize, &u8)| {
            let weight = 1000 - usize::from(COMMONNESS[usize::from(byte)]);
            if at > 0 && bytes[at - 1] == byte { weight * 3 / 4 } else { weight }
        };
        bytes.iter().enumerate().map(weight).sum()
    }
}
