//! A text of up to 64 bytes, on AVX-512. One masked load holds it, whatever its length: each probe
//! is compared with that, and the answers are shifted into line.

use super::block::bits_from;
use super::isa::{Avx512, Vector};
use super::mode::Mode;
use super::needle::Needle;
use super::search::Search;
use super::sieve::Splat;
use crate::instrument::record_steps;

const PROBES: usize = 3;

/// The matches, as the mask of a block that starts at 0.
///
/// # Safety
/// The processor supports AVX-512, and the text has at most 64 bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn matches<M: Mode>(needle: &Needle<'_>, text: &[u8], stride: usize) -> u64 {
    record_steps(PROBES);
    // SAFETY: the caller's promises.
    let lanes = unsafe { Avx512::load_short(text) };
    let mut offsets = u64::MAX;
    for &probe in &needle.probes()[..PROBES] {
        // SAFETY: the caller vouches for AVX-512.
        let hits = unsafe { Splat::new::<M>(probe) }.test::<M>(lanes);
        // An offset of 64 or more wraps, but then the needle has no position.
        offsets &= hits.bits().wrapping_shr(probe.offset as u32);
    }
    if offsets == 0 {
        return 0;
    }
    // The lanes past the text hold zeros, which a needle may match.
    let search = Search::<M>::new(needle, text);
    // SAFETY: the text has at most 64 positions, and the other bits are cleared.
    unsafe { search.settle_offsets(offsets & !bits_from(search.positions()), PROBES, stride) }
}
