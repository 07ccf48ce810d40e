//! Counts one byte, in the lanes of vectors, with no mask and no branch on the text.

use crate::prefilter::kernel::Search;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::simd::Counters;
use crate::simd::block::{BLOCK, bits_from};
use crate::simd::unroll::unroll;

/// Vectors that count side by side, so that none waits for its last addition.
const COUNTERS: usize = 4;

pub(crate) type CountByte = unsafe fn(&Needle<'_>, &[u8]) -> usize;

/// How many positions pass the needle's first probe.
///
/// # Safety
/// The processor supports `V`, and the needle has `BLOCK` positions or more in the text.
pub(super) unsafe fn count_byte<V: Counters, M: Mode>(needle: &Needle<'_>, text: &[u8]) -> usize {
    // SAFETY: the caller's promises.
    unsafe {
        V::enter(
            needle,
            text,
            (),
            #[inline(always)]
            |needle, text, ()| count::<V, M>(Search::new(needle, text)),
        )
    }
}

/// # Safety
/// As for `count_byte`.
#[inline(always)]
unsafe fn count<V: Counters, M: Mode>(search: Search<'_, M>) -> usize {
    let (positions, round) = (search.positions(), COUNTERS * V::LANES);
    // SAFETY: the caller's promises, and each round ends at or before the last position.
    unsafe {
        let sieve = search.sieve::<V, 1>();
        let mut at = search.misalignment(0, 0, BLOCK);
        let mut total = (sieve.mask(0) & !bits_from(at)).count_ones() as usize;
        while positions - at >= round {
            let end = at + ((positions - at) / round).min(u8::MAX as usize) * round;
            let mut counters = [V::splat(0); COUNTERS];
            while at < end {
                let address = search.address(at, round);
                unroll!(index in 0..COUNTERS => {
                    let hits = sieve.hits(address.wrapping_add(index * V::LANES));
                    counters[index] = counters[index].count(hits);
                });
                at += round;
            }
            unroll!(index in 0..COUNTERS => total += counters[index].total());
        }
        while at < positions {
            total += sieve.mask_to_end(at).count_ones() as usize;
            at += BLOCK;
        }
        total
    }
}
