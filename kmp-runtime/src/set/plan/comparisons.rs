//! Builds the tables that find the longest match at one position.

use alloc::vec;
use alloc::vec::Vec;

use super::class::Class;
use super::needle::{Needle, ranked};
use super::outline::{Outlines, fixed_bits};
use crate::prefilter::set::hash;
use crate::set::tables::{Comparisons, ENTRY, Shape, Writer};

/// More plain needles than this are found in the trie alone, which halves their memory.
const MOST_HASHED_NEEDLES: usize = 1 << 14;
/// So are needles whose buckets would have more entries than this, on average.
const LONGEST_BUCKET: u64 = 12;

#[inline]
pub(super) fn write(
    to: &mut Writer<'_>,
    needles: &[Needle],
    shape: &Shape,
    outlines: Outlines<'_>,
) {
    if shape.max_len == 1 {
        let mut table = [[0]; 256];
        for (index, needle) in needles.iter().enumerate().rev() {
            for byte in needle.class(0, shape.ignores_case).bytes() {
                table[usize::from(byte)] = [index as u32 + 1];
            }
        }
        to.number(Comparisons::BYTES);
        to.table(&table);
    } else if shape.has_classes || needles.len() <= MOST_HASHED_NEEDLES {
        let hashed = Hashed::new(needles, outlines.cut_to(8));
        if shape.has_classes || !hashed.is_crowded() {
            hashed.write(to, needles, shape.ignores_case);
        }
    }
}

/// One outline of a needle.
struct Entry {
    bucket: usize,
    rank: usize,
    needle: usize,
    value: u64,
    mask: u64,
}

struct Hashed {
    /// By bucket, and in each by rank.
    entries: Vec<Entry>,
    key_mask: u64,
    bits: u32,
    window: usize,
}

impl Hashed {
    #[inline]
    fn new(needles: &[Needle], outlines: Outlines<'_>) -> Self {
        let mut ranks = vec![0; needles.len()];
        ranked(needles).into_iter().enumerate().for_each(|(rank, needle)| ranks[needle] = rank);
        let (mut entries, mut key_mask) = (Vec::new(), u64::MAX);
        outlines.for_each(&mut |needle, outline| {
            let (value, mask) = fixed_bits(outline);
            let (value, mask) = (value as u64, mask as u64);
            entries.push(Entry { bucket: 0, rank: ranks[needle], needle, value, mask });
            key_mask &= mask;
        });
        // Small sets get room to spare, since a second entry in a bucket is a mispredicted branch.
        let bits =
            (2 * entries.len()).max((8 * entries.len()).min(256)).next_power_of_two().ilog2();
        for entry in &mut entries {
            entry.bucket = hash(entry.value & key_mask, 64 - bits);
        }
        entries.sort_unstable_by_key(|entry| (entry.bucket, entry.rank));
        Self { entries, key_mask, bits, window: outlines.window }
    }

    #[inline]
    fn is_crowded(&self) -> bool {
        let buckets = self.entries.chunk_by(|a, b| a.bucket == b.bucket);
        let met: u64 = buckets.map(|bucket| (bucket.len() as u64).pow(2)).sum();
        met > LONGEST_BUCKET * self.entries.len() as u64
    }

    #[inline]
    fn write(&self, to: &mut Writer<'_>, needles: &[Needle], fold: bool) {
        let mut entries = Vec::with_capacity(ENTRY * self.entries.len());
        let mut buckets = vec![0; (1 << self.bits) + 1];
        for entry in &self.entries {
            let needle = &needles[entry.needle];
            let (mut len, more_pieces, mut is_decided) = (self.window, to.tables.len(), false);
            if let Needle::Chars(_) = needle {
                push_piece(&mut entries, entry.value, entry.mask);
            } else {
                (len, is_decided) = (needle.positions(), true);
                for from in (0..len).step_by(8) {
                    let classes: Vec<Class> =
                        (from..len.min(from + 8)).map(|at| needle.class(at, fold)).collect();
                    is_decided &=
                        classes.iter().all(|it| it.len() == 1 << it.shared_bits().1.count_zeros());
                    let (value, mask) = fixed_bits(&classes);
                    push_piece(
                        if from == 0 { &mut entries } else { to.tables },
                        value as u64,
                        mask as u64,
                    );
                }
            }
            let undecided = if is_decided { 0 } else { entry.rank + 1 };
            for number in [len, entry.needle, more_pieces, undecided] {
                entries.extend((number as u32).to_le_bytes());
            }
            buckets[entry.bucket + 1] += ENTRY as u32;
        }
        to.number(Comparisons::HASHED);
        to.word(self.key_mask);
        to.word((64 - self.bits).into());
        to.bytes(&entries);
        to.bytes(&[]);
        let mut start = 0;
        for len in buckets {
            start += len;
            to.tables.extend(start.to_le_bytes());
        }
    }
}

#[inline]
fn push_piece(to: &mut Vec<u8>, value: u64, mask: u64) {
    to.extend(value.to_le_bytes());
    to.extend(mask.to_le_bytes());
}
