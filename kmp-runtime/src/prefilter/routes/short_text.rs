//! A text of at most one block of positions, with no loop.

use crate::prefilter::kernel::Search;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::tuning::SHORT_PROBES;
use crate::simd::{Baseline, Vector};

const _: () = assert!(Baseline::LANES == 16);

/// The matches, as the mask of a block that starts at 0.
///
/// # Safety
/// The needle has at most `BLOCK` positions in the text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn short_text<M: Mode>(
    _: M,
    needle: &Needle<'_>,
    text: &[u8],
    stride: usize,
) -> u64 {
    let search = Search::<M>::new(needle, text);
    // SAFETY: the caller's promise, and the whole target supports `Baseline`.
    unsafe {
        let candidates = search.sieve::<Baseline, SHORT_PROBES>().short_text();
        search.settle_offsets(candidates, SHORT_PROBES, stride)
    }
}
