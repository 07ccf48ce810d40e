//! Skips ahead on a long needle.
//!
//! A *gram* is 8 or 16 neighbouring bytes. If a gram of the text is none of the needle's first `n`,
//! then none of the `n` positions that would line one of those up with it is a match. So one hash
//! lookup rules out `n` positions, and the sieve runs only where a lookup succeeds.

use super::probing::odd_block;
use super::task::Task;
use super::tuner::Tuner;
use crate::budget::Budget;
use crate::instrument::record_steps;
use crate::prefilter::batch::Batch;
use crate::prefilter::kernel::{Search, word};
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::tuning::{GRAM_WARM_UP, LOOKUP_COST, LOOKUPS_PER_HIT, TOLERATED_HITS};
use crate::simd::Vector;
use crate::simd::block::{BLOCK, bits_from};

/// The table is then 4 KiB, which a stack can spare and the fastest cache can hold.
const HASH_BITS: u32 = 15;
/// More would fill the table, and each lookup already skips whole cache lines.
const MOST_GRAMS: usize = 4 * BLOCK;

/// A bit for each hash.
type Grams = [u8; 1 << (HASH_BITS - 3)];

/// Whether and how a search skips by grams.
#[derive(Clone)]
pub(super) struct GramSkip {
    /// The position from which to try.
    from: usize,
    /// Grams of 8 bytes are too few to tell texts of two or three values apart.
    gram_len: usize,
}

impl GramSkip {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { from: GRAM_WARM_UP, gram_len: 8 }
    }

    /// Whether this is likely to beat a sieve of `probes` probes.
    #[inline(always)]
    pub(super) fn is_due(&self, needle: &Needle<'_>, at: usize, probes: usize) -> bool {
        at >= self.from && self.stride(needle) * probes >= LOOKUP_COST * self.gram_len / 8
    }

    /// Positions that one lookup rules out.
    #[inline(always)]
    fn stride(&self, needle: &Needle<'_>) -> usize {
        (needle.len() + 1).saturating_sub(self.gram_len).min(MOST_GRAMS)
    }

    fn fail(&mut self, at: usize) {
        if self.gram_len == 16 {
            self.from = at.saturating_mul(4);
        }
        self.gram_len = 16;
    }
}

/// As `probing`, when this stage is due.
///
/// # Safety
/// As for `probing`.
pub(super) unsafe fn gram_skip<V: Vector, M: Mode>(
    search: &Search<'_, M>,
    task: Task,
    grams: &mut GramSkip,
    tuner: &Tuner,
    batch: &mut Batch,
) -> Task {
    // SAFETY: the caller's promises, and `GRAM` is the stage's.
    unsafe {
        match grams.gram_len {
            8 => with_grams::<V, 8, M>(*search, task, grams, tuner, batch),
            _ => with_grams::<V, 16, M>(*search, task, grams, tuner, batch),
        }
    }
}

/// # Safety
/// As for `probing`, and `GRAM` is the stage's length of a gram.
#[inline(always)]
unsafe fn with_grams<V: Vector, const GRAM: usize, M: Mode>(
    search: Search<'_, M>,
    task: Task,
    grams: &mut GramSkip,
    tuner: &Tuner,
    batch: &mut Batch,
) -> Task {
    let (needle, stride) = (search.needle().bytes(), grams.stride(search.needle()));
    // Where the gram that the search meets first lies in a window.
    let lead = if M::BACKWARD { needle.len().wrapping_sub(GRAM) } else { 0 };
    let mut known: Grams = [0; 1 << (HASH_BITS - 3)];
    for index in 0..stride {
        let offset = if M::BACKWARD { lead - index } else { index };
        // SAFETY: `stride` is at most the number of grams in the needle.
        let hash = unsafe { hash::<GRAM, M>(needle.as_ptr().add(offset)) };
        known[hash / 8] |= 1 << (hash % 8);
    }

    let mut batch = batch.refill();
    let (mut at, mut end, mut hits) = (task.from, search.positions(), Budget::default());
    while stride > 0 && batch.has_room(MOST_GRAMS / BLOCK) {
        // The gram of the last position that each lookup rules out.
        let (gram, lookups) = (
            search.address(at + stride - 1, 1).wrapping_add(lead),
            end.saturating_sub(at) / stride,
        );
        let step = if M::BACKWARD { -(stride as isize) } else { stride as isize };
        // SAFETY: those positions are below `end`, and each gram lies inside its window.
        let unknown = unsafe { count_unknown::<GRAM, M>(&known, gram, step, lookups) };
        at += unknown * stride;
        if unknown == lookups {
            if end == search.positions() {
                grams.from = usize::MAX;
            }
            break;
        }
        let (next, was_empty) = (at + stride, batch.len() == 0);
        while at < next {
            // SAFETY: the caller's promises, and `next <= end`. There is room for a whole stride.
            unsafe {
                let mask = odd_block::<V, M>(&search, tuner.known(), at);
                batch.push(at, mask & !bits_from(next - at));
            }
            at += BLOCK;
        }
        at = next;
        if was_empty && batch.len() > 0 {
            end = end.min(task.horizon(at));
        }
        let cost = LOOKUPS_PER_HIT * stride;
        if hits.spend(at, cost, cost.saturating_mul(TOLERATED_HITS)) {
            grams.fail(at);
            break;
        }
    }
    task.after::<V>(at, batch.len())
}

/// How many of `count` grams, `step` bytes apart, come before the first that may be the needle's.
///
/// # Safety
/// Those grams are readable.
#[inline(never)]
unsafe fn count_unknown<const GRAM: usize, M: Mode>(
    known: &Grams,
    mut gram: *const u8,
    step: isize,
    count: usize,
) -> usize {
    const GROUP: usize = 4;
    // SAFETY: the loops below stay among the `count` grams.
    let hash =
        |from: *const u8, index: isize| unsafe { hash::<GRAM, M>(from.offset(index * step)) };
    let mut left = count;
    while left > 0 {
        // Most bytes of the table are 0, so whole bytes are tested first, a group to a branch.
        while left > GROUP
            && known[hash(gram, 0) / 8]
                | known[hash(gram, 1) / 8]
                | known[hash(gram, 2) / 8]
                | known[hash(gram, 3) / 8]
                == 0
        {
            (gram, left) = (gram.wrapping_offset(GROUP as isize * step), left - GROUP);
        }
        for _ in 0..left.min(GROUP) {
            let hash = hash(gram, 0);
            if known[hash / 8] & (1 << (hash % 8)) != 0 {
                return count - left;
            }
            (gram, left) = (gram.wrapping_offset(step), left - 1);
        }
    }
    count
}

/// # Safety
/// `GRAM` bytes at `gram` are readable.
#[inline(always)]
unsafe fn hash<const GRAM: usize, M: Mode>(gram: *const u8) -> usize {
    // Odd numbers with no pattern in their bits, so that each byte moves the product's top.
    const MIXERS: [u64; 2] = [0x9E37_79B9_7F4A_7C15, 0xD6E8_FEB8_6659_FD93];
    record_steps(1);
    // Folding more than letters only lets a few more lookups succeed.
    let fold = if M::FOLD { 0x2020_2020_2020_2020 } else { 0 };
    // SAFETY: both words lie inside the gram.
    let (first, last) = unsafe { (word::<8>(gram) | fold, word::<8>(gram.add(GRAM - 8)) | fold) };
    let second = if GRAM > 8 { last.wrapping_mul(MIXERS[1]) } else { 0 };
    (first.wrapping_mul(MIXERS[0]).wrapping_add(second) >> (64 - HASH_BITS)) as usize
}
