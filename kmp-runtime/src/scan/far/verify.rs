//! Turns a batch of candidates into one of matches.

use super::cursor::Cursor;
use crate::scan::batch::Batch;
use crate::scan::block::bits_from;
use crate::scan::compare::{PIECE, middle_agreement, word_width};
use crate::scan::mode::Mode;
use crate::scan::search::Search;

/// # Safety
/// The candidates are below `positions()`.
#[inline(always)]
pub(super) unsafe fn verify<M: Mode>(
    search: &Search<'_, M>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    let len = search.needle().len();
    if len < 2 || cursor.tuner.active().len() == len {
        return space_out(cursor, batch);
    }
    // SAFETY: the caller vouches for the candidates, and each arm has the word width of a
    // needle of two bytes or more.
    unsafe {
        match word_width(len) {
            _ if len > PIECE => compare::<8, true, M>(search, cursor, batch),
            8 => compare::<8, false, M>(search, cursor, batch),
            4 => compare::<4, false, M>(search, cursor, batch),
            _ => compare::<2, false, M>(search, cursor, batch),
        }
    }
}

/// Where the probes cover the needle, every candidate is a match unless it overlaps another.
#[inline(never)]
fn space_out(cursor: &mut Cursor, batch: &mut Batch) {
    let stride = cursor.stride;
    if stride > 1 {
        cursor.at = cursor.at.max(batch.settle(stride, |block| block.space_out(stride)));
    }
}

/// # Safety
/// As for `verify`. `WIDTH` is the needle's word width, and `LONG` only if it is over a `PIECE`.
#[inline(never)]
unsafe fn compare<const WIDTH: usize, const LONG: bool, M: Mode>(
    search: &Search<'_, M>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    let (needle, ends, stride) = (search.needle().bytes(), *search.needle().ends(), cursor.stride);
    let (len, beyond, mut floor, mut index) = (needle.len(), bits_from(stride), 0, 0);
    'batch: loop {
        if !LONG && stride == 1 {
            // SAFETY: the caller's promises.
            index = unsafe { pass_matches::<WIDTH, M>(*search, batch, index) };
        }
        let Some(block) = batch.get(index) else { break };
        let (mut left, mut matches) = (block.from(floor).mask, 0);
        while left != 0 {
            let (at, lowest) =
                (block.start + left.trailing_zeros() as usize, left & left.wrapping_neg());
            let window = search.address(at, 1);
            // SAFETY: `at` is a candidate, so the needle's length is readable there.
            let agreed = unsafe {
                match ends.agree::<WIDTH, M>(window, len) {
                    true if LONG => middle_agreement::<M>(needle, window),
                    true => len,
                    false => 0,
                }
            };
            let mut stops = LONG && cursor.hands_over(at, agreed, len);
            if agreed == len {
                (left, matches, floor) =
                    (left & beyond.wrapping_mul(lowest), matches | lowest, at + stride);
            } else {
                left ^= lowest;
                stops |= cursor.missed(search, at, agreed);
            }
            if stops {
                // The rest is sifted again with better probes, or left to the machine.
                batch.set_mask(index, matches);
                batch.truncate(index + 1);
                cursor.at = at + 1;
                break 'batch;
            }
        }
        batch.set_mask(index, matches);
        index += 1;
    }
    cursor.at = cursor.at.max(floor);
}

/// The index of the first block from `index` on that has a false candidate. Once the tuner has
/// learnt few do, and the others need no change.
///
/// # Safety
/// As for `compare`.
#[inline(never)]
unsafe fn pass_matches<const WIDTH: usize, M: Mode>(
    search: Search<'_, M>,
    batch: &Batch,
    mut index: usize,
) -> usize {
    let (len, ends) = (search.needle().len(), *search.needle().ends());
    while let Some(mut block) = batch.get(index) {
        while let Some(at) = block.pop() {
            // SAFETY: `at` is a candidate, so the needle's length is readable there.
            if !unsafe { ends.agree::<WIDTH, M>(search.address(at, 1), len) } {
                return index;
            }
        }
        index += 1;
    }
    index
}
