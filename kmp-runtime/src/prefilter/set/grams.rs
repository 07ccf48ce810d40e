//! The probe for large sets: a hash of several bytes of the text, looked up in a table.
//!
//! One lookup covers `stride` positions, since the table has the grams at the first `stride` offsets
//! of each needle, with a bit for each offset. After it comes a table of bits, for a hash of the
//! start of a match. That sifts the candidates of any rung.

use core::ops::Range;

use super::filter::Hashes;
use super::list::List;
use super::loops::{Fill, NONE};
use crate::instrument::record_steps;
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::unroll::unroll;

/// Lookups that share a branch.
const GROUP: usize = 8;
/// The sifting table has two to this power of bits for each entry of the table of grams.
pub(crate) const SIFT_BITS: u32 = 1;

/// The top `64 - shift` bits of a product, which depend on all of `key`.
#[inline(always)]
pub(crate) const fn hash(key: u64, shift: u32) -> usize {
    key.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_shr(shift) as usize
}

/// The eight bytes at `at`, the first lowest, with zeros past the end of `text`.
#[inline(always)]
pub(crate) fn word_at(text: &[u8], at: usize) -> u64 {
    match text.get(at..at.wrapping_add(8)).and_then(<[u8]>::first_chunk) {
        Some(bytes) => u64::from_le_bytes(*bytes),
        None => last_word(text, at),
    }
}

#[cold]
#[inline]
fn last_word(text: &[u8], at: usize) -> u64 {
    text.iter().skip(at).rev().fold(0, |word, &byte| (word << 8) | u64::from(byte))
}

/// Tables that are known to be as large as their hashes.
#[derive(Clone, Copy)]
pub(super) struct Grams<'a> {
    hashes: &'a Hashes,
    grams: &'a [u8],
    starts: &'a [u8],
}

impl<'a> Grams<'a> {
    #[inline(always)]
    pub(super) fn new(hashes: &'a Hashes, tables: &'a [u8]) -> Option<Self> {
        let (grams, starts) = tables.split_at_checked(1_usize.checked_shl(hashes.bits)?)?;
        (hashes.stride != 0).then_some(Self { hashes, grams, starts })
    }

    /// The candidates among `count` positions, at most a block. `word` loads at an offset from the
    /// first.
    #[inline(always)]
    fn mask<const STRIDE: usize>(&self, count: usize, word: impl Fn(usize) -> u64) -> u64 {
        record_steps(count.div_ceil(STRIDE));
        let (mut mask, mut start) = (0, 0);
        while start < count {
            // From the last, so that a shift and a sum are one instruction.
            let mut group = 0;
            unroll!(lookup in 0..GROUP => {
                let gram = word(start + (GROUP - lookup) * STRIDE - 1) & self.hashes.gram_mask;
                // SAFETY: `bits` is 1 to 24, and the table's length is two to that power.
                let entry = unsafe { *self.grams.as_ptr().add(hash(gram, 64 - self.hashes.bits)) };
                group = (group << STRIDE) + entry as u64;
            });
            mask |= group << start;
            start += GROUP * STRIDE;
        }
        mask & !bits_from(count)
    }

    #[inline(always)]
    fn block_by<const STRIDE: usize>(&self, text: &[u8], at: usize, count: usize) -> u64 {
        match text.get(at..).and_then(<[u8]>::first_chunk::<{ BLOCK + 7 }>) {
            Some(bytes) if count >= BLOCK => self.mask::<STRIDE>(BLOCK, |it| word_at(bytes, it)),
            _ => self.mask::<STRIDE>(count.min(BLOCK), |it| word_at(text, at + it)),
        }
    }

    /// The candidates in the block at `at`, among the `count` positions from there on.
    #[inline(always)]
    fn block(&self, text: &[u8], at: usize, count: usize) -> u64 {
        match self.hashes.stride {
            4 => self.block_by::<4>(text, at, count),
            2 => self.block_by::<2>(text, at, count),
            _ => self.block_by::<1>(text, at, count),
        }
    }

    /// The first block with a candidate among `positions`, or `NONE`.
    #[inline(always)]
    pub(super) fn first(&self, text: &[u8], positions: Range<usize>) -> Block {
        let block = |start| Block { start, mask: self.block(text, start, positions.end - start) };
        positions.clone().step_by(BLOCK).map(block).find(|block| block.mask != 0).unwrap_or(NONE)
    }

    /// Lists a batch of the positions before `end`.
    #[inline(always)]
    pub(super) fn fill(&self, text: &[u8], end: usize, request: &mut Fill<'_>) {
        request.run(
            end,
            0,
            #[inline(always)]
            |at, _| at,
            #[inline(always)]
            |at| self.block(text, at, BLOCK),
        );
    }

    /// Whether the candidates of the grams have anything to gain from `sift`.
    #[inline(always)]
    pub(super) fn see_less_than_sift(&self) -> bool {
        self.hashes.stride > 1
    }

    /// Drops most of the candidates at which no needle starts.
    #[inline(always)]
    pub(super) fn sift(&self, text: &[u8], list: &mut List) {
        record_steps(list.remaining());
        let Hashes { bits, start_mask, .. } = *self.hashes;
        list.retain(|at| {
            let index = hash(word_at(text, at) & start_mask, 64 - bits - SIFT_BITS);
            self.starts.get(index / 8).is_some_and(|byte| (byte >> (index % 8)) & 1 == 1)
        });
    }
}
