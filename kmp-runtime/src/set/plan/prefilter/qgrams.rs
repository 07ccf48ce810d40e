//! Chooses the length and the stride of the q-grams by a model of their cost, and fills their tables.

use alloc::vec;
use alloc::vec::Vec;

use super::run::{LONGEST_RUN, Run};
use crate::prefilter::set::QGrams;
use crate::table::hash;

/// The most needles that are left to Teddy.
pub(super) const MOST_LEFT: usize = 40;
/// Cycles for a lookup, for a false candidate, and for each position that Teddy tests as well.
const LOOKUP: f32 = 1.1;
const FALSE_CANDIDATE: f32 = 10.0;
const TEDDY: f32 = 0.15;
/// Bytes that are next to each other agree this much more often than those drawn apart.
const CORRELATION: f32 = 2.0;
const BUCKETS: usize = 8;
const OFFSETS: usize = 8;

/// What the choice rests on.
pub(super) struct Census {
    /// The number of runs of each length.
    runs: [f32; LONGEST_RUN + 1],
    /// The number of needles whose shortest run has each length.
    pub(super) needles: [usize; LONGEST_RUN + 1],
    bytes: [u32; 256],
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    /// Needles with a shorter run are left to Teddy.
    pub(super) least_len: usize,
    q: usize,
    stride: usize,
    bits: u32,
    /// For each number of offsets that a run has q-grams at, its buckets.
    buckets: [usize; 9],
    /// For each position.
    pub(super) cycles: f32,
}

impl Census {
    pub(super) const fn new() -> Self {
        Self { runs: [0.0; LONGEST_RUN + 1], needles: [0; LONGEST_RUN + 1], bytes: [0; 256] }
    }

    #[inline]
    pub(super) fn add(&mut self, run: &Run) {
        self.runs[run.len] += 1.0;
        run.bytes[..run.len.min(8)].iter().for_each(|&byte| self.bytes[usize::from(byte)] += 1);
    }

    /// The odds that two bytes of the runs agree, taken for those of a run and a text. Odds above
    /// those of DNA come from padding, such as zeros, and the other bytes still tell.
    fn agreement(&self) -> f32 {
        let pairs = |count: f32| count * (count - 1.0);
        let alike: f32 = self.bytes.iter().map(|&count| pairs(count as f32)).sum();
        let all = pairs(self.bytes.iter().map(|&it| it as f32).sum());
        (alike / all.max(1.0)).clamp(1.0 / 256.0, 0.25)
    }

    /// The cheapest choice, if any takes all but so many needles.
    pub(super) fn choose(&self, most_left: usize) -> Option<Choice> {
        let (agreement, mut best) = (self.agreement(), None::<Choice>);
        // The odds that so many bytes in a row agree.
        let mut odds = [1.0; LONGEST_RUN + 1];
        let next = (CORRELATION * agreement).min(0.1 + 0.9 * agreement);
        (1..odds.len())
            .for_each(|len| odds[len] = odds[len - 1] * if len == 1 { agreement } else { next });
        let shortest = self.needles.iter().position(|&count| count > 0).unwrap_or(0);
        for least_len in (shortest.clamp(2, 11)..12).filter(|&it| it > 2 || self.needles[2] > 0) {
            let left: usize = self.needles[..least_len].iter().sum();
            let runs: f32 = self.runs[least_len..].iter().sum();
            if left > most_left || runs == 0.0 {
                break;
            }
            // The more needles share a bucket of Teddy's, the more each of its probes passes.
            let crowd = (left as f32 / 6.0).max(1.0);
            let rate = |len: usize| {
                (0..len.min(4)).fold(1.0 / crowd, |rate, _| rate * (crowd * agreement).min(1.0))
            };
            // A needle with no run costs the same whatever is chosen, so it has no say.
            let rate: f32 = (1..least_len).map(|len| self.needles[len] as f32 * rate(len)).sum();
            let teddy = if left == 0 {
                0.0
            } else {
                TEDDY * (1.0 + left as f32 / 12.0) + FALSE_CANDIDATE * rate
            };
            // A table leaves the fastest cache only for many runs, and the next only for a great many.
            let log = (runs as u32).ilog2();
            for stride in [1, 2, 4] {
                // At the longest stride a position may have one lookup, so collisions cost most.
                let roomy = log + 6 + u32::from(stride == 4);
                let bits = roomy.clamp(9, 15).max((log + 3).min(16)).max((log + 1).min(20));
                let longest = (least_len + 1).saturating_sub(stride).min(8);
                for q in longest.saturating_sub(2).max(least_len.min(3))..=longest {
                    let mut choice =
                        Choice { least_len, q, stride, bits, buckets: [0; 9], cycles: 0.0 };
                    let rate = self.deal(&mut choice, &odds);
                    choice.cycles = teddy + LOOKUP / stride as f32 + FALSE_CANDIDATE * rate;
                    best = best.filter(|it| it.cycles <= choice.cycles).or(Some(choice));
                }
            }
        }
        best
    }

    /// Shares out the buckets, and gives the share of positions that are then guessed to pass.
    fn deal(&self, choice: &mut Choice, odds: &[f32]) -> f32 {
        let mut runs = [0.0; 9];
        (choice.least_len..=LONGEST_RUN)
            .for_each(|len| runs[choice.offsets(len)] += self.runs[len]);
        let Choice { q, stride, bits, .. } = *choice;
        let each = 1.0 / (1_u32 << bits) as f32 + odds[q];
        // Each q-gram of the text may pass for a different run, or all for the start of one.
        let rate = |offsets: usize, buckets: usize| {
            let passes = (runs[offsets] / buckets as f32 * each).min(1.0);
            let apart = (0..offsets / stride).fold(buckets as f32, |rate, _| rate * passes);
            let apart = apart * (1.0 - (offsets % stride) as f32 / stride as f32 * (1.0 - passes));
            apart + runs[offsets] * odds[q + offsets - stride]
        };
        let used = || (stride..=OFFSETS).filter(|&offsets| runs[offsets] > 0.0);
        let (mut rates, mut gains) = ([0.0; 9], [0.0; 9]);
        for offsets in used() {
            (choice.buckets[offsets], rates[offsets]) = (1, rate(offsets, 1));
            gains[offsets] = rates[offsets] - rate(offsets, 2);
        }
        for _ in used().count()..BUCKETS {
            let best = used()
                .fold(0, |best, it| if best == 0 || gains[it] > gains[best] { it } else { best });
            choice.buckets[best] += 1;
            rates[best] = rate(best, choice.buckets[best]);
            gains[best] = rates[best] - rate(best, choice.buckets[best] + 1);
        }
        rates.iter().sum::<f32>().min(1.0)
    }
}

impl Choice {
    /// The offsets at which a run of `len` bytes has q-grams in the table.
    fn offsets(&self, len: usize) -> usize {
        (len + 1 - self.q).min(OFFSETS)
    }

    /// What the lookups cost, in the units of `Teddy::cost`.
    pub(super) fn cost(&self) -> usize {
        20 + 128 / self.stride
    }

    /// The bytes from a run's start that are looked at.
    pub(super) fn reach(&self) -> usize {
        self.q + OFFSETS - 1
    }

    /// The tables for `runs`, which are masked by `mask` and long enough.
    pub(super) fn build(&self, runs: &[Run], mask: u8) -> QGrams {
        let (every_byte, unused) = (u64::from_le_bytes([mask; 8]), 64 - 8 * self.q);
        let (mask, gram) = (every_byte << unused, |run: &Run, at: usize| run.word(at) << unused);
        let bit = |bucket: usize, offset: usize| 1_u64 << (8 * (OFFSETS - 1 - offset) + bucket);
        let (mut first_buckets, mut next, mut rejects) = ([0; 9], 0, 0);
        for (offsets, &count) in self.buckets.iter().enumerate().skip(1) {
            let buckets = (((1_u32 << count) - 1) << next) as u8;
            rejects |= u64::from_le_bytes([buckets; 8]) << (8 * (OFFSETS - offsets));
            (first_buckets[offsets], next) = (next, next + count);
        }
        let mut entries = vec![rejects; 1 << self.bits];
        for run in runs {
            let offsets = self.offsets(run.len);
            // Runs that start alike share a bucket, where they add the fewest bits.
            let bucket =
                first_buckets[offsets] + ((hash(gram(run, 0), 56) * self.buckets[offsets]) >> 8);
            for offset in 0..offsets {
                entries[hash(gram(run, offset), 64 - self.bits)] &= !bit(bucket, offset);
            }
        }

        let start_mask = every_byte >> (64 - 8 * self.least_len.min(8));
        let mut starts = Vec::new();
        for run in runs.iter().filter(|run| !run.is_anchor) {
            let bits = (runs.len().ilog2() + 7).min(self.bits + 4).max(8);
            starts.resize(1 << (bits - 3), 0);
            let index = hash(run.word(0) & start_mask, 64 - bits);
            starts[index / 8] |= 1 << (index % 8);
        }
        let entries = Vec::from_iter(entries.into_iter().map(u64::to_le_bytes)).into_flattened();
        QGrams {
            scan: QGrams::SCAN,
            stride: self.stride,
            mask,
            entries: entries.into(),
            start_mask,
            starts: starts.into(),
        }
    }
}
