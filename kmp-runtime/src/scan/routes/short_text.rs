//! A text of at most one block of positions, with no loop.

use crate::scan::block::BLOCK;
use crate::scan::isa::{Baseline, Vector, enter};
use crate::scan::kernel::{Bytes, Search, Sieve, Span};
use crate::scan::mode::Mode;
use crate::scan::needle::{Needle, Probe};

const _: () = assert!(Baseline::LANES == 16);

pub(crate) type ShortText = unsafe fn(&Needle<'_>, &[u8], usize) -> u64;

/// The matches, as the mask of a block that starts at 0, found with `N` probes.
///
/// # Safety
/// The needle has at most `BLOCK` positions in the text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn short_text<const N: usize, M: Mode>(
    _: M,
    needle: &Needle<'_>,
    text: &[u8],
    stride: usize,
) -> u64 {
    let search = Search::<M>::new(needle, text);
    // SAFETY: the caller's promise, and the whole target supports `Baseline`.
    unsafe { search.settle_offsets(search.sieve::<Baseline, N>().short_text(), N, stride) }
}

/// `short_text`, compiled where a probe is quickest to spread over a vector.
///
/// # Safety
/// As for `short_text`, and the processor supports `V`.
pub(super) unsafe fn shared_short_text<V: Vector, const N: usize, M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    stride: usize,
) -> u64 {
    // SAFETY: the caller's promises.
    unsafe { enter!(V, |needle, text, stride| short_text::<N, M>(M::VALUE, needle, text, stride)) }
}

/// Of the first `BLOCK` bytes of `text`, those that are the needle's first.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn first_bytes<M: Mode>(_: M, needle: &Needle<'_>, text: &[u8]) -> u64 {
    let span = Span::<M>::new(&text[..text.len().min(BLOCK)], 1);
    let probe = Probe::new(needle.bytes(), 0, M::FOLD);
    // SAFETY: the whole target supports `Baseline`, the probe's offset is 0, and the text is short.
    unsafe { Sieve::over(span, Bytes::<Baseline, 1, M>::new(&[probe])).short_text() }
}
