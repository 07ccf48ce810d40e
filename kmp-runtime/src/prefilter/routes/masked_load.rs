//! A text of up to 64 bytes, on AVX-512. One masked load holds it, whatever its length: each probe
//! is compared with that, and the answers are shifted into line.

use crate::instrument::record_steps;
use crate::prefilter::kernel::{Search, Splat};
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::query::{Direction, Query, with_mode};
use crate::prefilter::tuning::MASKED_PROBES;
use crate::simd::block::bits_from;
use crate::simd::tiers::{Simulated, Widest};
use crate::simd::unroll::unroll;
use crate::simd::{Tier, Vector, enter};

/// The matches, as the mask of a block that starts at 0. As a function, the stride can be a
/// constant in this code, which is never inlined.
///
/// # Safety
/// The current tier has 64 lanes, and the text has at most 64 bytes.
#[inline(always)]
pub(crate) unsafe fn masked_load<Q: Query, D: Direction>(
    query: &Q,
    text: &[u8],
    stride: impl Fn() -> usize,
) -> u64 {
    // SAFETY: the caller's promises.
    unsafe {
        if const { Simulated::LANES == 64 } && Tier::is_simulated() {
            on::<Simulated, Q, D>(query, text, stride)
        } else if const { Widest::LANES == 64 } {
            on::<Widest, Q, D>(query, text, stride)
        } else {
            0
        }
    }
}

/// # Safety
/// The processor supports `V`, and the text fits it.
#[inline(always)]
unsafe fn on<V: Vector, Q: Query, D: Direction>(
    query: &Q,
    text: &[u8],
    stride: impl Fn() -> usize,
) -> u64 {
    // SAFETY: the caller's promises.
    unsafe {
        enter!(V, |text, stride, query| with_mode!(query: Q, D, |mode| {
            matches::<V, _>(mode, query.needle(), text, stride())
        }))
    }
}

/// # Safety
/// As for `on`.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn matches<V: Vector, M: Mode>(
    _: M,
    needle: &Needle<'_>,
    text: &[u8],
    stride: usize,
) -> u64 {
    record_steps(MASKED_PROBES);
    // SAFETY: the caller's promises.
    let lanes = unsafe { V::load_short(text) };
    let mut offsets = u64::MAX;
    unroll!(index in 0..MASKED_PROBES => {
        let probe = &needle.probes()[index];
        // SAFETY: the caller vouches for `V`.
        let hits = unsafe { Splat::new::<M>(probe) }.test::<M>(lanes);
        // An offset of 64 or more wraps, but then the needle has no position.
        offsets &= hits.bits().wrapping_shr(probe.offset() as u32);
    });
    if offsets == 0 {
        return 0;
    }
    // The lanes past the text hold zeros, which a needle may match.
    let search = Search::<M>::new(needle, text);
    offsets &= !bits_from(search.positions());
    // SAFETY: the text has at most 64 positions, and the other bits are cleared.
    unsafe { search.settle_offsets(offsets, MASKED_PROBES, stride) }
}
