//! Shift-Or over hashed q-grams, after Hyperscan's FDR (Wang and others, "Hyperscan: A Fast
//! Multi-pattern Regex Matcher for Modern CPUs", 2019).
//!
//! Each needle has a run of fixed bytes, and the runs are dealt into eight buckets by length. The
//! entry for a hash has a byte for each of eight offsets, with a bit that is set if no run of that
//! bucket has such a q-gram there. Entries are shifted so that the bytes for one start meet, and
//! or-ed: a start is a candidate if a bit stays clear. A bucket allows anything past its shortest run.
//!
//! Only every `stride`th q-gram of the text is looked up. Each run is long enough to hold one. What
//! passes is thinned by one bit for a hash of its first bytes, as in a Bloom filter.

use core::mem::MaybeUninit;

use super::anchors::Anchors;
use super::window::Window;
use crate::instrument::record_steps;
use crate::simd::block::{BLOCK, Block};
use crate::simd::unroll::unroll;
use crate::simd::{Baseline, Splice, Vector, with_bit_instructions};
use crate::table::{Bytes, array_at, hash, short_word, word_at};

type Scan = fn(&QGrams, &Anchors, &[u8], usize, &mut [u64]) -> u64;

/// The tables of the q-gram prefilter.
#[derive(Clone, Debug)]
pub struct QGrams {
    /// `QGrams::SCAN`. Through a pointer, only a program that has q-grams has their code.
    pub scan: Option<Scan>,
    /// 1, 2 or 4.
    pub stride: usize,
    /// The bits that make a q-gram, in the eight bytes that end with it.
    pub mask: u64,
    /// A power of two of `u64`, or none if the set has no such prefilter. The first byte of each is
    /// for the last offset.
    pub entries: Bytes,
    /// The bits of eight bytes that every run has.
    pub start_mask: u64,
    /// A power of two of bytes, with a bit for the hash of the start of each run that starts its
    /// needle. The other runs are anchors.
    pub starts: Bytes,
}

impl QGrams {
    /// No tables.
    pub const NONE: Self = Self {
        scan: None,
        stride: 1,
        mask: 0,
        entries: Bytes::new(&[]),
        start_mask: 0,
        starts: Bytes::new(&[]),
    };

    /// The code that reads the tables.
    pub const SCAN: Option<Scan> = Some(Self::scan);

    #[inline(always)]
    pub(super) fn is_used(&self) -> bool {
        self.entries.len() >= 16
    }

    /// From 1 to 8.
    #[inline(always)]
    fn q(&self) -> usize {
        8 - (self.mask | 1 << 63).trailing_zeros() as usize / 8
    }

    /// Adds its candidates to `masks`, which are those of up to `MOST_BLOCKS` from `start` on. Gives
    /// a bit for each block to which it added any.
    #[inline(always)]
    pub(super) fn add_to(
        &self,
        anchors: &Anchors,
        text: &[u8],
        start: usize,
        masks: &mut [u64],
    ) -> u64 {
        self.scan.map_or(0, |scan| scan(self, anchors, text, start, masks))
    }

    #[inline(never)]
    fn scan(&self, anchors: &Anchors, text: &[u8], start: usize, masks: &mut [u64]) -> u64 {
        with_bit_instructions(
            masks,
            #[inline(always)]
            |masks| self.look_up_and_thin(anchors, text, start, masks),
        )
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn look_up_and_thin(
        &self,
        anchors: &Anchors,
        whole: &[u8],
        start: usize,
        masks: &mut [u64],
    ) -> u64 {
        let (mut text, padded);
        text = &whole[start.min(whole.len())..];
        // An anchor may lie in the block after its needle's start.
        let room = masks.len() * BLOCK + BLOCK - anchors.offsets.leading_zeros() as usize;
        let positions = room.min((text.len() + 1).saturating_sub(self.q()));
        if text.len() < 8 {
            padded = short_word(text).to_le_bytes();
            text = &padded;
        }
        if !self.is_used() || positions == 0 {
            return 0;
        }
        let mut runs = [const { MaybeUninit::uninit() }; Window::MOST_BLOCKS + 1];
        // SAFETY: there are two entries, and the text has eight bytes.
        let mut blocks = unsafe {
            match self.stride {
                4 => self.shift_or::<4>(text, positions, &mut runs),
                2 => self.shift_or::<2>(text, positions, &mut runs),
                _ => self.shift_or::<1>(text, positions, &mut runs),
            }
        };
        let mut present = 0;
        while let Some(index) = blocks.pop() {
            // SAFETY: `shift_or` has written the mask of each block that it gives.
            let mask = unsafe { runs[index].assume_init() };
            let mut runs = Block { start: index * BLOCK, mask };
            let mut add = |index: usize, starts: u64| {
                if let Some(mask) = masks.get_mut(index) {
                    (*mask, present) =
                        (*mask | starts, present | u64::from(starts != 0) << (index % 64));
                }
            };
            add(index, self.thin(text, runs));
            if anchors.offsets != 0 {
                let mut starts = 0_u128;
                while let Some(at) = runs.pop() {
                    starts |= (anchors.starts_before(text, at) as u128) << (at % BLOCK + 1);
                }
                add(index.wrapping_sub(1), starts as u64);
                add(index, (starts >> BLOCK) as u64);
            }
        }
        present
    }

    /// Writes, for each block of the `positions`, those at which a run may start, and gives the indices
    /// of the blocks that have any.
    ///
    /// # Safety
    /// `is_used`, and the text has eight bytes.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn shift_or<const STRIDE: usize>(
        &self,
        text: &[u8],
        positions: usize,
        runs: &mut [MaybeUninit<u64>; Window::MOST_BLOCKS + 1],
    ) -> Block {
        debug_assert!(self.is_used() && text.len() >= 8);
        let (q, last) = (self.q(), text.len() - 8);
        let table = Entries {
            first: self.entries.as_ptr().cast(),
            mask: self.mask,
            shift: shift_for(&self.entries),
        };
        // SAFETY: it is given no offset past `last`.
        let word = |at: usize| u64::from_le_bytes(unsafe { *text.as_ptr().add(at).cast() });

        // SAFETY: the whole target supports `Baseline`.
        let mut earlier = [unsafe { Baseline::splat(0) }; 8];
        unroll!(index in 1..8 / STRIDE => {
            let end = STRIDE * index - 1 + q;
            let entry = table.get(word(end.saturating_sub(8).min(last)) << (8 * 8_usize.saturating_sub(end)));
            earlier[index] = pair([0; 8], entry);
        });
        let (mut at, mut present) = (0, 0);
        let mut note = |at: usize, mask: u64| {
            present |=
                u64::from(*runs[at / BLOCK % BLOCK].write(mask) != 0) << (at / BLOCK % BLOCK);
        };
        // The q-gram that starts 7 after a position ends the word that starts `q - 1` after it.
        let inner = positions.min(last.saturating_sub(q));
        while at + BLOCK <= inner {
            let mut mask = 0;
            unroll!(index in 0..BLOCK / 16 => {
                let from = at + 16 * index + q - 1;
                mask |= table.step::<STRIDE>(&mut earlier, #[inline(always)] |it| word(from + it)) << (16 * index);
            });
            note(at, !mask);
            at += BLOCK;
        }
        while at < positions {
            let (mut mask, mut offset, count) = (0, 0, BLOCK.min(positions - at));
            // A q-gram that passes the end is in no run that fits, so any entry will do for it.
            while offset < count {
                let from = at + offset + q - 1;
                mask |= table.step::<STRIDE>(
                    &mut earlier,
                    #[inline(always)]
                    |it| word(last.min(from + it)),
                ) << offset;
                offset += 16;
            }
            note(at, !mask & (u64::MAX >> (BLOCK - count)));
            at += BLOCK;
        }
        Block { start: 0, mask: present }
    }

    /// Those of `runs` at which a needle may start. Most blocks have up to two, so two at a time are
    /// tested, with no branch.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn thin(&self, text: &[u8], runs: Block) -> u64 {
        let Some(shift) = self.starts.len().checked_ilog2().map(|log| 61 - log.min(60)) else {
            return 0;
        };
        let is_start = |word: u64| {
            let index = hash(word & self.start_mask, shift);
            // SAFETY: the shift leaves a hash below eight times the length.
            u64::from(unsafe { self.starts.get_unchecked(index / 8) } >> (index % 8)) & 1
        };
        match text.get(runs.start..).and_then(<[u8]>::first_chunk::<{ BLOCK + 8 }>) {
            Some(block) => keep(runs.mask, |at| is_start(u64::from_le_bytes(array_at(block, at)))),
            None => keep(runs.mask, |at| is_start(word_at(text, runs.start + at))),
        }
    }
}

/// The bits of `mask` for whose index `test` gives 1. It may be asked about 64 too.
#[cfg_attr(not(unoptimised), inline(always))]
fn keep(mask: u64, test: impl Fn(usize) -> u64) -> u64 {
    let (mut left, mut kept) = (mask, 0);
    loop {
        record_steps(1);
        for _ in 0..2 {
            kept |= test(left.trailing_zeros() as usize).wrapping_shl(left.trailing_zeros());
            left &= left.wrapping_sub(1);
        }
        if left == 0 {
            return kept & mask;
        }
    }
}

/// A table that has an entry for each hash that `shift` leaves.
#[derive(Clone, Copy)]
struct Entries {
    first: *const [u8; 8],
    mask: u64,
    shift: u32,
}

impl Entries {
    /// The entry of the q-gram that ends `word`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn get(self, word: u64) -> [u8; 8] {
        // SAFETY: the table has an entry for each hash.
        unsafe { *self.first.add(hash(word & self.mask, self.shift)) }
    }

    /// A bit for each of 16 positions that is no candidate. Lookups that are eight apart lie side by
    /// side in a vector, and so are shifted together; `earlier` has those of the last 16 positions.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn step<const STRIDE: usize>(
        self,
        earlier: &mut [Baseline; 8],
        word: impl Fn(usize) -> u64,
    ) -> u64 {
        record_steps(4 / STRIDE);
        let mut all = pair(self.get(word(0)), self.get(word(8)));
        unroll!(index in 1..8 / STRIDE => {
            let entries = pair(self.get(word(STRIDE * index)), self.get(word(STRIDE * index + 8)));
            all = all.or(entries.after(earlier[index], STRIDE * index));
            earlier[index] = entries;
        });
        // SAFETY: the whole target supports `Baseline`.
        all.equal(unsafe { Baseline::splat(0xFF) }).bits()
    }
}

#[inline(always)]
fn pair(low: [u8; 8], high: [u8; 8]) -> Baseline {
    let lanes = [low, high];
    // SAFETY: the whole target supports `Baseline`, which has 16 lanes.
    unsafe { Baseline::load((&raw const lanes).cast()) }
}

/// What leaves of a hash an index into an array of `u64`, if that has two or more.
#[inline(always)]
fn shift_for(table: &[u8]) -> u32 {
    64 - ((table.len() / 8) | 1).ilog2()
}
