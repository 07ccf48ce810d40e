//! Hops through a text that defeats the probes of a periodic needle.
//!
//! Against runs of 19 spaces, each probe of a needle of 20 stops one position in 20. But one
//! difference rules out many: if a whole period agrees beyond it, or if it is a byte that the
//! needle lacks, then no match covers it. So each window is compared from its far end.

use super::cursor::Cursor;
use super::debt::Debt;
use crate::instrument::record_steps;
use crate::scan::batch::Batch;
use crate::scan::block::Block;
use crate::scan::compare::{PIECE, difference};
use crate::scan::mode::Mode;
use crate::scan::needle::Needle;
use crate::scan::search::Search;
use crate::scan::tuning::{COMPARISON_CREDIT, LEAST_HOP};

/// Whether the needle is longer than a word, and repeats itself at least twice.
pub(super) fn suits(needle: &Needle<'_>) -> bool {
    needle.len() > 8 && 2 * needle.period() <= needle.len()
}

/// Refills the batch with matches, and moves the cursor on.
#[inline(never)]
pub(super) fn hop<M: Mode>(search: &Search<'_, M>, cursor: &mut Cursor, batch: &mut Batch) {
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
        if cursor.hands_over(from, agreed, len)
            || pace.overdraws(from, LEAST_HOP, COMPARISON_CREDIT)
        {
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
unsafe fn byte_from_end<M: Mode>(search: &Search<'_, M>, at: usize, back: usize) -> u8 {
    let offset = if M::BACKWARD { back } else { search.needle().len() - 1 - back };
    // SAFETY: the offset is inside the needle.
    unsafe { *search.address(at, 1).add(offset) }
}

/// How many bytes at the far end of the window at `at` equal the needle's.
///
/// # Safety
/// `at < positions()`.
#[inline(always)]
unsafe fn agreement_from_end<M: Mode>(search: &Search<'_, M>, at: usize) -> usize {
    let (needle, window) = (search.needle().bytes(), search.address(at, 1));
    let Some(last_word) = needle.len().checked_sub(8) else { return 0 };
    let mut agreed = 0;
    loop {
        // SAFETY: `agreed <= last_word`, so the word lies inside the needle and the window.
        let differs = unsafe {
            difference::<M>(needle, window, if M::BACKWARD { agreed } else { last_word - agreed })
        };
        if differs != 0 || agreed == last_word {
            record_steps(agreed / PIECE + 1);
            let zeros =
                if M::BACKWARD { differs.trailing_zeros() } else { differs.leading_zeros() };
            return agreed + zeros as usize / 8;
        }
        agreed = last_word.min(agreed + 8);
    }
}
