//! Finds needles with classes by their *anchors*, as YARA does by its atoms: a run of fixed bytes
//! that may lie anywhere in the needle, so leading wildcards cost nothing.
//!
//! The first bytes of an anchor are the key of a hash table. An entry then checks eight more bytes of
//! its needle under a mask, which few false candidates pass.

use crate::instrument::record_steps;
use crate::table::{Bytes, Table, hash, word_at};

/// A hash table of needles.
#[derive(Clone, Debug)]
pub struct Anchors {
    /// A bit for each offset at which some needle has its anchor.
    pub offsets: u64,
    /// The bits of eight bytes that are the key.
    pub key_mask: u64,
    /// What leaves a bucket of a hash.
    pub shift: u32,
    /// The first entry of each bucket. Those before the first have no anchor, and are always tried.
    pub buckets: Table<1>,
    /// An `Entry` for each needle.
    pub entries: Bytes,
}

/// What a needle is checked by.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// The bits that it fixes in the eight bytes at `check_at`.
    pub(crate) value: u64,
    pub(crate) mask: u64,
    pub(crate) check_at: u8,
    pub(crate) anchor_at: u8,
    /// Its row among the needles with classes.
    pub(crate) row: u32,
}

impl Entry {
    const LEN: usize = 22;

    #[cfg(feature = "alloc")]
    pub(crate) fn write(self, to: &mut alloc::vec::Vec<u8>) {
        to.extend([self.value, self.mask].map(u64::to_le_bytes).as_flattened());
        to.extend(self.row.to_le_bytes());
        to.extend([self.check_at, self.anchor_at]);
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn read(bytes: &[u8]) -> Self {
        let [check_at, anchor_at] = crate::table::array_at(bytes, 20);
        let row = u32::from_le_bytes(crate::table::array_at(bytes, 16));
        Self { value: word_at(bytes, 0), mask: word_at(bytes, 8), check_at, anchor_at, row }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn passes(self, text: &[u8], start: usize) -> bool {
        word_at(text, start.wrapping_add(self.check_at as usize)) & self.mask == self.value
    }
}

impl Anchors {
    /// No needle.
    pub const NONE: Self =
        Self { offsets: 0, key_mask: 0, shift: 0, buckets: Table::EMPTY, entries: Bytes::new(&[]) };

    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) fn bucket_of(&self, word: u64) -> usize {
        hash(word & self.key_mask, self.shift)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn entries(&self, first: usize, end: usize) -> impl ExactSizeIterator<Item = Entry> {
        let bytes = self.entries.get(first.wrapping_mul(Entry::LEN)..end.wrapping_mul(Entry::LEN));
        bytes.unwrap_or_default().chunks_exact(Entry::LEN).map(Entry::read)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn entries_at(&self, text: &[u8], at: usize) -> impl ExactSizeIterator<Item = Entry> {
        let bucket = self.bucket_of(word_at(text, at));
        self.entries(self.buckets.get(bucket, 0), self.buckets.get(bucket.wrapping_add(1), 0))
    }

    /// A bit for each offset before `at` where a needle may start whose anchor lies there. The highest
    /// is for 0.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn starts_before(&self, text: &[u8], at: usize) -> u64 {
        /// A longer bucket is left to the search, which has a budget.
        const LONGEST_BUCKET: usize = 48;
        let entries = self.entries_at(text, at);
        if entries.len() > LONGEST_BUCKET {
            return self.offsets.reverse_bits();
        }
        record_steps(entries.len());
        entries.fold(0, |starts, entry| {
            let offset = entry.anchor_at as usize % 64;
            starts | (entry.passes(text, at.wrapping_sub(offset)) as u64) << (63 - offset)
        })
    }

    /// Gives `visit` the row of each needle that may start `text`, and gives the steps that it took.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) fn for_each_at_start(&self, text: &[u8], mut visit: impl FnMut(usize)) -> usize {
        let (mut offsets, mut steps) = (self.offsets, self.buckets.get(0, 0));
        self.entries(0, steps)
            .filter(|entry| entry.passes(text, 0))
            .for_each(|entry| visit(entry.row as usize));
        while offsets != 0 {
            let offset = offsets.trailing_zeros() as usize;
            let entries = self.entries_at(text, offset);
            (offsets, steps) = (offsets & (offsets - 1), steps + 1 + entries.len());
            let passing = entries
                .filter(|entry| (entry.anchor_at as usize == offset) & entry.passes(text, 0));
            passing.for_each(|entry| visit(entry.row as usize));
        }
        steps
    }
}
