//! Hops through a text that defeats the probes of a periodic needle.
//!
//! Against runs of 19 spaces, each probe of a needle of 20 stops one position in 20. But one
//! difference rules out many: if a whole period agrees beyond it, or if it is a byte that the
//! needle lacks, then no match covers it. So each window is compared from its far end.

use super::batch::Batch;
use super::block::Block;
use super::compare::{PIECE, difference};
use super::debt::Debt;
use super::far::Cursor;
use super::needle::Needle;
use super::search::Search;
use crate::instrument::record_steps;

/// Up to this length, the probes can cover the needle.
const SHORTEST_NEEDLE: usize = 9;
/// The scan is tried again after this many positions beyond those already come.
pub(super) const STRETCH: usize = 16 << 10;
/// Hopping ends when it falls this far behind a pace of `LEAST_HOP` positions for each window.
const LEAST_HOP: usize = 3;
const CREDIT: usize = 256;

/// Whether the needle is long, and repeats itself at least twice.
pub(super) fn suits(needle: &Needle<'_>) -> bool {
    needle.len() >= SHORTEST_NEEDLE && 2 * needle.period() <= needle.len()
}

/// Refills the batch with matches, and moves the cursor on.
#[inline(never)]
pub(super) fn hop<const BACKWARD: bool, const FOLD: bool>(
    search: &Search<'_, BACKWARD, FOLD>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    let (len, period) = (search.needle().len(), search.needle().period());
    let (mut at, mut end) = (cursor.at, search.positions().min(cursor.hop_until));
    let (mut batch, mut block, mut pace) = (batch.refill(), Block::empty(at), Debt::default());
    while batch.has_room(2) {
        // SAFETY: `at` is a position, and the last byte is inside its window.
        while at < end && search.needle().lacks(unsafe { byte_from_end(search, at, 0) }) {
            record_steps(1);
            at += len;
        }
        if at >= end {
            break;
        }
        // SAFETY: `at` is a position.
        let agreed = unsafe { agreement_from_end(search, at) };
        let from = at;
        if agreed == len {
            end = end.min(at + cursor.lookahead(at));
            // SAFETY: the loop's condition.
            unsafe { batch.gather(&mut block, at) };
            at += cursor.stride.max(period);
        } else {
            // SAFETY: the byte that differs is inside the window.
            let is_foreign = search.needle().lacks(unsafe { byte_from_end(search, at, agreed) });
            at += if agreed >= period || period == 1 || is_foreign { len - agreed } else { 1 };
        }
        if cursor.hands_over(from, agreed, len) || pace.overdraws(from, LEAST_HOP, CREDIT) {
            cursor.hop_until = 0;
            break;
        }
    }
    // SAFETY: the loop takes one of the two places that it tests for.
    unsafe { batch.push(block.start, block.mask) };
    cursor.at = at;
}

/// # Safety
/// `at < positions()`, and `back` is less than the needle's length.
#[inline(always)]
unsafe fn byte_from_end<const BACKWARD: bool, const FOLD: bool>(
    search: &Search<'_, BACKWARD, FOLD>,
    at: usize,
    back: usize,
) -> u8 {
    let offset = if BACKWARD { back } else { search.needle().len() - 1 - back };
    // SAFETY: the offset is inside the needle.
    unsafe { *search.address(at, 1).add(offset) }
}

/// How many bytes at the far end of the window at `at` equal the needle's.
///
/// # Safety
/// `at < positions()`.
#[inline(always)]
unsafe fn agreement_from_end<const BACKWARD: bool, const FOLD: bool>(
    search: &Search<'_, BACKWARD, FOLD>,
    at: usize,
) -> usize {
    let (needle, window) = (search.needle().bytes(), search.address(at, 1));
    let Some(last_word) = needle.len().checked_sub(8) else { return 0 };
    let mut agreed = 0;
    loop {
        // SAFETY: `agreed <= last_word`, so the word lies inside the needle and the window.
        let differs = unsafe {
            difference::<FOLD>(needle, window, if BACKWARD { agreed } else { last_word - agreed })
        };
        if differs != 0 || agreed == last_word {
            record_steps(agreed / PIECE + 1);
            let zeros = if BACKWARD { differs.trailing_zeros() } else { differs.leading_zeros() };
            return agreed + zeros as usize / 8;
        }
        agreed = last_word.min(agreed + 8);
    }
}
