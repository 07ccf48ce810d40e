//! Where a match that the end of a chunk cuts off may start.

use crate::prefilter::kernel::{Bytes, Sieve, Span};
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::{Needle, Probe};
use crate::simd::Baseline;
use crate::simd::block::BLOCK;

/// The needle's first bytes that are tested where the tail is long. With one, the machine would
/// start at each space or `e`.
const PREFIX: usize = 4;

/// Of the first `BLOCK` bytes of `text`, those that are the needle's first.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn first_bytes<M: Mode>(_: M, needle: &Needle<'_>, text: &[u8]) -> u64 {
    let span = Span::<M>::new(&text[..text.len().min(BLOCK)], 1);
    let probe = Probe::new(needle.bytes(), 0, M::FOLD);
    // SAFETY: the whole target supports `Baseline`, the probe's offset is 0, and the text is short.
    unsafe { Sieve::over(span, Bytes::<Baseline, 1, M>::new(&[probe])).short_text() }
}

/// Of the first `BLOCK` bytes of a tail that is shorter than the needle, at least those from which
/// it agrees with the needle to its end.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn partial_starts<M: Mode>(mode: M, needle: &Needle<'_>, tail: &[u8]) -> u64 {
    let span = Span::<M>::new(tail, PREFIX);
    if span.positions() < BLOCK {
        return first_bytes(mode, needle, tail);
    }
    let probe = |offset: usize| Probe::new(needle.bytes(), offset, M::FOLD);
    let probes: [Probe; PREFIX] = [probe(0), probe(1), probe(2), probe(3)];
    // SAFETY: the whole target supports `Baseline`, each offset is below `PREFIX`, and the span
    // has a block of positions.
    unsafe { Sieve::over(span, Bytes::<Baseline, PREFIX, M>::new(&probes)).mask(0) }
}
