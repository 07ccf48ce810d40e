//! The way to a first match that is not near, with the needle's own probes and nothing to set up.
//!
//! It draws on no work budget, so it pauses after a few false candidates, and where the text is long
//! enough to be worth learning from.

use super::search::{Mismatch, Stop};
use super::seek::{Level, Prefilter};
use crate::simd::{BLOCK, Block};

/// Positions after which a search is worth tuning to its text. An estimate.
const REACH: usize = 16 << 10;
/// The same, in pieces that are compared in vain.
const PIECES: usize = 4;

/// Looks for the first match, where none starts before the position `from`.
///
/// # Panics
/// Unless the text has more than `BLOCK` positions.
#[cfg_attr(not(any(debug_assertions, unoptimised)), inline(always))]
pub(crate) fn seek_untuned(prefilter: Prefilter<'_>, mut from: usize) -> Stop {
    let (search, needle, positions) = (prefilter.search, prefilter.needle(), prefilter.positions());
    assert!(positions > BLOCK);
    // A delimiter often has a byte that the text lacks, and most needles have two that seldom meet.
    let level = Level::rising_from(if needle.has_rare_byte() { 1 } else { 2 });
    let (until, mut pieces) = (if needle.len() == 1 { usize::MAX } else { REACH }, 0);
    while from < positions {
        // SAFETY: there are enough positions, and the probes are the needle's own.
        let Block { start, mask } = unsafe { prefilter.seek(from, until, needle.probes(), level) };
        let gives_up = |mismatch: Mismatch| {
            pieces += 1 + mismatch.pieces;
            pieces >= PIECES
        };
        let (offset, probes) = (search.offset(start, BLOCK), prefilter.examined());
        // SAFETY: probes pass only at positions.
        match unsafe { search.first_among(offset, mask as u128, probes, gives_up) } {
            Some(at) => return Stop::Match(at),
            None if start >= positions => break,
            None if mask == 0 || pieces >= PIECES => return Stop::Pause(start),
            None => from = start + BLOCK,
        }
    }
    Stop::End
}
