//! The first match in a text as long as a line, with no loop and no call.

use crate::scan::block::{Block, Pair};
use crate::scan::isa::{Baseline, Vector};
use crate::scan::kernel::Search;
use crate::scan::mode::Mode;
use crate::scan::needle::Needle;
use crate::scan::tuning::{LINE_HALF, SHORT_PROBES};

/// The most positions that this route takes.
pub(super) const LINE: usize = 2 * LINE_HALF * Baseline::LANES;

/// The position of the first match.
///
/// # Safety
/// The needle has at most `LINE` positions in the text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn line<M: Mode>(_: M, needle: &Needle<'_>, text: &[u8]) -> Option<usize> {
    let search = Search::<M>::new(needle, text);
    // SAFETY: the caller's promise, and the whole target supports `Baseline`.
    unsafe {
        let sieve = search.sieve::<Baseline, SHORT_PROBES>();
        let candidates = if search.positions() < Baseline::LANES {
            match sieve.tiny_text() {
                0 => return None,
                mask => Pair(Block { start: 0, mask }, Block::empty(0)),
            }
        } else {
            sieve.pieces::<LINE_HALF>(0, search.positions())?
        };
        search.first_of(candidates, needle.len() <= SHORT_PROBES, |_| false)
    }
}
