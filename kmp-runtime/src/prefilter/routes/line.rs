//! The first match in a text as long as a line, with no loop and no call.

use crate::prefilter::kernel::Search;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::tuning::{LINE_HALF, SHORT_PROBES};
use crate::simd::block::{Block, Pair};
use crate::simd::{Baseline, Vector};

/// The most positions that this route takes.
pub(super) const LINE: usize = 2 * LINE_HALF * Baseline::LANES;

/// The position of the first match.
///
/// # Safety
/// The needle has at most `LINE` positions in the text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn line<M: Mode>(_: M, needle: &Needle<'_>, text: &[u8]) -> Option<usize> {
    let search = Search::<M>::new(needle, text);
    let (positions, is_covered) = (search.positions(), needle.len() <= SHORT_PROBES);
    // SAFETY: the whole target supports `Baseline`, and each kind of piece covers its positions.
    unsafe {
        let sieve = search.sieve::<Baseline, SHORT_PROBES>();
        let candidates = if positions >= Baseline::LANES {
            sieve.pieces::<LINE_HALF>(0, positions)?
        } else {
            let mask = match positions {
                4.. => sieve.packed_pieces::<4>(),
                1.. if is_covered => sieve.packed_pieces::<1>(),
                // Comparing at so few positions takes less code than probing them first.
                _ => (1 << positions) - 1,
            };
            if mask == 0 {
                return None;
            }
            Pair(Block { start: 0, mask }, Block::empty(0))
        };
        search.first_of(candidates, is_covered, |_| false)
    }
}
