//! The run of fixed bytes by which a needle is found.

use alloc::vec::Vec;

use crate::prefilter::COMMONNESS;
use crate::set::plan::class::Class;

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
    #[inline]
    pub(super) fn of(bytes: impl Iterator<Item = u8>, mask: u8) -> Self {
        let mut run = Self { bytes: [0; LONGEST_RUN], len: 0, offset: 0, is_anchor: false };
        for (place, byte) in run.bytes.iter_mut().zip(bytes) {
            (*place, run.len) = (byte & mask, run.len + 1);
        }
        run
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
            ..Self::of(fixed[offset..].iter().map_while(|&it| it), mask)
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
    fn rarity(&self) -> usize {
        let bytes = &self.bytes[..self.len.min(8)];
        let weight = |(at, &byte): (usize, &u8)| {
            let weight = 1000 - usize::from(COMMONNESS[usize::from(byte)]);
            if at > 0 && bytes[at - 1] == byte { weight * 3 / 4 } else { weight }
        };
        bytes.iter().enumerate().map(weight).sum()
    }
}
