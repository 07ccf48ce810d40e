//! Builds the tables of hashes for a set that is too large for probes alone.

use alloc::vec;
use alloc::vec::Vec;

use crate::prefilter::set::{SIFT_BITS, hash};
use crate::set::plan::outline::{Outlines, fixed_bits};

/// Sets of up to this many needles have a group for each, and no hashes.
const FEW_NEEDLES: usize = 8;
/// The fewest bits that the needles must all fix in a gram: those of four letters, in either case.
const LEAST_GRAM_BITS: u32 = 26;
/// The same for a gram of stride 1, which has no alternative.
const LEAST_KEY_BITS: u32 = 12;

pub(super) struct Hashes {
    pub(super) stride: usize,
    pub(super) bits: u32,
    pub(super) gram_mask: u64,
    pub(super) start_mask: u64,
    pub(super) tables: Vec<u8>,
}

impl Hashes {
    #[inline]
    pub(super) fn new(outlines: Outlines<'_>) -> Option<Self> {
        let (needles, outlines) = (outlines.needle_count(), outlines.cut_to(11));
        if needles <= FEW_NEEDLES {
            return None;
        }
        let mut fixed = u128::MAX;
        outlines.for_each(&mut |_, outline| fixed &= fixed_bits(outline).1);
        let gram_mask =
            |stride| (0..stride).fold(u64::MAX, |mask, at| mask & (fixed >> (8 * at)) as u64);
        // The more needles there are, the longer a gram must be to be rare.
        let least_bits = LEAST_GRAM_BITS + if needles > 1024 { 8 } else { 0 };
        let stride =
            [4, 2].into_iter().find(|&it| gram_mask(it).count_ones() >= least_bits).unwrap_or(1);
        let (gram_mask, start_mask) = (gram_mask(stride), fixed as u64);
        if gram_mask.count_ones() < LEAST_KEY_BITS {
            return None;
        }

        // A small expansion stays small, and a table leaves the fastest cache only when it must.
        let entries = match needles as u64 {
            needles @ ..=32 => 32 * needles,
            needles => (128 * needles).min(32 << 10).max(4 * needles).min(1 << 22),
        };
        let bits = entries.next_power_of_two().ilog2();
        let mut tables = vec![0; (1 << bits) + (1 << (bits + SIFT_BITS)) / 8];
        outlines.for_each(&mut |_, outline| {
            let value = fixed_bits(outline).0;
            for at in 0..stride {
                tables[hash((value >> (8 * at)) as u64 & gram_mask, 64 - bits)] |=
                    1 << (stride - 1 - at);
            }
            let start = hash(value as u64 & start_mask, 64 - bits - SIFT_BITS);
            tables[(1 << bits) + start / 8] |= 1 << (start % 8);
        });
        Some(Self { stride, bits, gram_mask, start_mask, tables })
    }
}
