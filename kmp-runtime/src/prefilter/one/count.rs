//! Counts one byte, in the lanes of vectors, with no mask and no branch on the text.

use super::needle::Needle;
use super::probes::Probes;
use super::search::Search;
use crate::instrument::precondition;
use crate::simd::block::{BLOCK, bits_from};
use crate::simd::unroll::unroll;
use crate::simd::{Counters, PerTier, Tier, enter, per_tier};

/// Vectors that count side by side, so that none waits for its last addition.
const COUNTERS: usize = 4;

type Kernel = unsafe fn(&Needle<'_>, &[u8]) -> usize;

/// The number of matches, if the needle is one byte and the text is longer than a block.
#[inline(always)]
pub(crate) fn count_byte(needle: &Needle<'_>, text: &[u8]) -> Option<usize> {
    static EXACT: PerTier<Kernel> = per_tier!(narrow kernel::<_, false>);
    static FOLDED: PerTier<Kernel> = per_tier!(narrow kernel::<_, true>);
    if needle.len() != 1 || text.len() <= BLOCK {
        return None;
    }
    let kernels = if needle.ignores_case() { &FOLDED } else { &EXACT };
    // SAFETY: the processor supports the current tier, and the length is tested above.
    Some(unsafe { Tier::current().pick(kernels)(needle, text) })
}

/// # Safety
/// The processor supports `V`, and the needle has `BLOCK` positions or more in the text.
unsafe fn kernel<V: Counters, const FOLDS: bool>(needle: &Needle<'_>, text: &[u8]) -> usize {
    precondition!(BLOCK <= needle.positions(text));
    // SAFETY: the caller's promises.
    unsafe {
        enter!(V, |needle, text, ()| {
            add_up::<V>(Search { needle, text, backward: false, may_fold: FOLDS })
        })
    }
}

/// # Safety
/// As for `kernel`.
#[inline(always)]
unsafe fn add_up<V: Counters>(search: Search<'_>) -> usize {
    let (positions, round) = (search.positions(), COUNTERS * V::LANES);
    precondition!(BLOCK <= positions);
    // SAFETY: the caller's promises, and each round and block ends at or before the last position.
    unsafe {
        let probes = Probes::<V, 1>::new(search.span(), search.needle.probes());
        let mut at = V::LANES - probes.past_alignment(0);
        let mut total = (probes.mask::<1, BLOCK>(0) & !bits_from(at)).count_ones() as usize;
        while positions - at >= round {
            let end = at + ((positions - at) / round).min(u8::MAX as usize) * round;
            let mut counters = [V::splat(0); COUNTERS];
            while at < end {
                unroll!(index in 0..COUNTERS => {
                    counters[index] = counters[index].count(probes.hits::<1>(at + index * V::LANES));
                });
                at += round;
            }
            unroll!(index in 0..COUNTERS => total += counters[index].total());
        }
        while at < positions {
            // The last block overlaps the one before it, so shift out the positions already seen.
            let start = at.min(positions - BLOCK);
            total += (probes.mask::<1, BLOCK>(start) >> (at - start)).count_ones() as usize;
            at += BLOCK;
        }
        total
    }
}
