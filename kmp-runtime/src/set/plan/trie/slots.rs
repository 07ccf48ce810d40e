//! Finds a base for each state of a double array: first fit, among the last few hundred slots.
//!
//! Bases are tried 64 at a time, by shifting and and-ing two bitmaps. Holes that fall behind are given
//! up, which keeps the time linear.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use crate::table::grow;

/// Words of the bitmap, from the last that is in use, in which a first child may be placed.
const OPEN_WORDS: usize = 6;
/// Bits before that of base 0, all set, so that a slot less its code is never negative.
const MARGIN: usize = 256;

pub(super) struct Slots {
    taken: Vec<u64>,
    bases: Vec<u64>,
    /// The first word of `taken` that is still tried.
    cursor: usize,
    /// One more than the last slot that is taken.
    pub(super) len: usize,
}

/// The label of a slot that is no one's child. It would take a base of 255, modulo 256, to reach it,
/// and no state has one.
pub(super) fn vacant_label(slot: usize) -> u8 {
    (slot + 1) as u8
}

/// The 64 bits from `at` on.
#[inline]
fn bits_at(bitmap: &[u64], at: usize) -> u64 {
    let (low, high) = (bitmap[at / 64], bitmap[at / 64 + 1]);
    low >> (at % 64) | (high << 1) << (63 - at % 64)
}

impl Slots {
    /// The root has slot 0, and base 0 is kept for leaves.
    pub(super) fn new() -> Self {
        let bases = alloc::vec![u64::MAX, u64::MAX, u64::MAX, u64::MAX, 1, 0, 0, 1 << 63];
        Self { taken: alloc::vec![1], bases, cursor: 0, len: 1 }
    }

    /// Takes a base and its slots for children with these `codes`, of which the first is the least.
    pub(super) fn place(&mut self, codes: &[u8]) -> Result<usize, TryReserveError> {
        // A base is found by 256 slots past the end, and its children lie within 256 more.
        if self.taken.len() < self.len / 64 + 12 {
            self.make_room()?;
        }
        self.cursor = self.cursor.max((self.len / 64).saturating_sub(OPEN_WORDS));
        while self.taken[self.cursor] == u64::MAX {
            self.cursor += 1;
        }
        let (first, mut at) = (usize::from(codes[0]), 64 * self.cursor);
        loop {
            let mut misfits = self.taken[at / 64] | bits_at(&self.bases, MARGIN + at - first);
            for &code in &codes[1..] {
                if misfits == u64::MAX {
                    break;
                }
                misfits |= bits_at(&self.taken, at + usize::from(code) - first);
            }
            if misfits != u64::MAX {
                let base = at + misfits.trailing_ones() as usize - first;
                self.bases[(MARGIN + base) / 64] |= 1 << (base % 64);
                for slot in codes.iter().map(|&code| base + usize::from(code)) {
                    self.taken[slot / 64] |= 1 << (slot % 64);
                    self.len = self.len.max(slot + 1);
                }
                return Ok(base);
            }
            at += 64;
        }
    }

    #[cold]
    fn make_room(&mut self) -> Result<(), TryReserveError> {
        let (words, old) = (self.len / 64 + 16, self.bases.len());
        grow(&mut self.taken, words, usize::MAX)?;
        grow(&mut self.bases, words + MARGIN / 64, usize::MAX)?;
        (old..self.bases.len())
            .filter(|word| word % 4 == 3)
            .for_each(|it| self.bases[it] = 1 << 63);
        Ok(())
    }
}
