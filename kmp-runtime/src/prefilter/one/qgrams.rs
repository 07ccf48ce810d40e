//! Skips ahead on a long needle: Skip Search with hashed q-grams, as in Külekci's SSEF ("Filter based
//! fast matching of long patterns by using SIMD instructions", 2009).
//!
//! A *q-gram* is q neighbouring bytes, here 8 or 16. If a q-gram of the text is none of the needle's
//! first `n`, then none of the `n` positions that would line one of those up with it is a match. So
//! one lookup in a table of hashes rules out `n` positions, and no match is ever skipped.

use super::needle::Needle;
use super::search::{Search, read};
use crate::budget::Budget;
use crate::instrument::{precondition, record_steps};

/// The table is then 4 KiB, which a stack can spare and the fastest cache can hold.
const HASH_BITS: u32 = 15;
/// More would fill the table, and each lookup already skips whole cache lines.
const MOST_GRAMS: usize = 256;
/// A lookup of 8 bytes takes as long as one probe at this many positions.
const LOOKUP_COST: usize = 80;
/// Positions before the first skip, which outweigh filling the table.
const WARM_UP: usize = 4 << 10;
/// Skipping stops when more than one lookup in this many succeeds.
const LOOKUPS_PER_HIT: usize = 48;
/// Lookups that may succeed close together.
const BURST_OF_HITS: usize = 12;

/// Whether and how a search skips by q-grams.
#[derive(Clone)]
pub(super) struct QGrams {
    /// The position from which to try.
    from: usize,
    /// 8 bytes are too few to tell texts of two or three values apart, so after those come 16.
    q: usize,
    hits: Budget,
}

impl QGrams {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { from: WARM_UP, q: 8, hits: Budget::default() }
    }

    /// Whether skipping is likely to beat this many probes.
    #[inline(always)]
    pub(super) fn is_due(&self, needle: &Needle<'_>, at: usize, probes: usize) -> bool {
        at >= self.from && self.stride(needle) * probes >= LOOKUP_COST * self.q / 8
    }

    /// The positions that one lookup rules out.
    #[inline(always)]
    pub(super) fn stride(&self, needle: &Needle<'_>) -> usize {
        (needle.len() + 1).saturating_sub(self.q).min(MOST_GRAMS)
    }

    /// Takes note of a lookup that succeeded, and says whether skipping still pays. A match costs
    /// more than a false hit, since the table is filled again after it.
    pub(super) fn note_hit(&mut self, needle: &Needle<'_>, at: usize, is_match: bool) -> bool {
        let cost = LOOKUPS_PER_HIT * self.stride(needle);
        let allowance = cost.saturating_mul(BURST_OF_HITS);
        if !self.hits.spend(at, cost + if is_match { WARM_UP } else { 0 }, allowance) {
            return true;
        }
        let from = if self.q == 16 { at.saturating_mul(4) } else { self.from };
        *self = Self { from, q: 16, hits: Budget::default() };
        false
    }

    pub(super) fn table<'a>(&self, search: Search<'a>) -> Table<'a> {
        let (needle, stride) = (search.needle.bytes(), self.stride(search.needle));
        // Folding more than letters only lets a few more lookups succeed.
        let fold = if search.folds() { 0x2020_2020_2020_2020 } else { 0 };
        let mut table = Table { search, q: self.q, stride, fold, bits: [0; 1 << (HASH_BITS - 3)] };
        for index in 0..stride {
            let offset = if search.backward { needle.len() - self.q - index } else { index };
            // SAFETY: `stride` is at most the number of q-grams in the needle.
            let hash = unsafe { hash(needle, offset, self.q, fold) };
            table.bits[hash / 8] |= 1 << (hash % 8);
        }
        table
    }
}

/// A bit for the hash of each of the `stride` q-grams of the needle that its search meets first.
pub(super) struct Table<'a> {
    search: Search<'a>,
    q: usize,
    stride: usize,
    fold: u64,
    bits: [u8; 1 << (HASH_BITS - 3)],
}

impl Table<'_> {
    /// The first position from `at` on that no lookup rules out.
    #[inline(never)]
    pub(super) fn skip(&self, at: usize) -> usize {
        let Self { search, q, stride, fold, .. } = *self;
        let lookups = search.positions().saturating_sub(at).checked_div(stride).unwrap_or(0);
        // The first q-gram that the search meets at the last position which a lookup rules out.
        let lead = if search.backward { search.needle.len().wrapping_sub(q) } else { 0 };
        let first = search.offset((at + stride).saturating_sub(1), 1).wrapping_add(lead);
        // SAFETY: those positions are below `positions()`, and each q-gram lies in a needle's
        // length of the text from one.
        let absent = unsafe {
            match (q, fold) {
                (8, 0) => self.count_absent(first, lookups, 8, 0),
                (8, _) => self.count_absent(first, lookups, 8, fold),
                (q, _) => self.count_absent(first, lookups, q, fold),
            }
        };
        at + absent * stride
    }

    /// How many of `count` q-grams, from the offset `gram` on, come before one that may be the
    /// needle's.
    ///
    /// # Safety
    /// Those q-grams lie in the text.
    #[inline(always)]
    unsafe fn count_absent(&self, mut gram: usize, count: usize, q: usize, fold: u64) -> usize {
        const GROUP: usize = 4;
        precondition!(count == 0 || gram + q <= self.search.text.len());
        let (text, step) = (self.search.text, self.search.span().step(self.stride));
        let nth = |gram: usize, index: usize| gram.wrapping_add(step.wrapping_mul(index));
        // SAFETY: the loops below stay among the `count` q-grams.
        let hash_at = |gram: usize| unsafe { hash(text, gram, q, fold) };
        let entry = |gram: usize, index: usize| self.bits[hash_at(nth(gram, index)) / 8];
        let mut left = count;
        while left > 0 {
            // Most bytes of the table are 0, so whole bytes are tested first, a group to a branch.
            while left > GROUP
                && entry(gram, 0) | entry(gram, 1) | entry(gram, 2) | entry(gram, 3) == 0
            {
                (gram, left) = (nth(gram, GROUP), left - GROUP);
            }
            for _ in 0..left.min(GROUP) {
                let hash = hash_at(gram);
                if self.bits[hash / 8] & (1 << (hash % 8)) != 0 {
                    return count - left;
                }
                (gram, left) = (nth(gram, 1), left - 1);
            }
        }
        count
    }
}

/// # Safety
/// The `q` bytes at `at` lie inside `bytes`, and they are 8 or more.
#[inline(always)]
unsafe fn hash(bytes: &[u8], at: usize, q: usize, fold: u64) -> usize {
    // Odd numbers with no pattern in their bits, so that each byte moves the product's top.
    const MIXERS: [u64; 2] = [0x9E37_79B9_7F4A_7C15, 0xD6E8_FEB8_6659_FD93];
    precondition!(q >= 8 && at + q <= bytes.len());
    record_steps(1);
    // SAFETY: both words lie inside the q-gram.
    let (first, last) = unsafe { (read::<8>(bytes, at), read::<8>(bytes, at + q - 8)) };
    let second = if q > 8 { (last | fold).wrapping_mul(MIXERS[1]) } else { 0 };
    ((first | fold).wrapping_mul(MIXERS[0]).wrapping_add(second) >> (64 - HASH_BITS)) as usize
}
