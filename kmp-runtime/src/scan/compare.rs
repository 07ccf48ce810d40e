//! Compares a candidate with the needle, a word at a time.

use crate::instrument::record_steps;

/// Bytes compared before each branch.
pub(super) const PIECE: usize = 16;

/// How much of `window` is known to equal `needle`, which is as long. The whole length means a
/// match; anything less is followed by a difference within `PIECE` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn agreement(needle: &[u8], window: &[u8], fold: bool) -> usize {
    let len = needle.len();
    let mut agreed = 0;
    let difference = if len > PIECE {
        while len - agreed > PIECE {
            if piece_difference(needle, window, agreed, fold) != 0 {
                return agreed;
            }
            agreed += PIECE;
        }
        piece_difference(needle, window, len - PIECE, fold)
    } else if len >= 8 {
        end_difference::<8>(needle, window, fold)
    } else if len >= 4 {
        end_difference::<4>(needle, window, fold)
    } else if len >= 2 {
        end_difference::<2>(needle, window, fold)
    } else {
        end_difference::<1>(needle, window, fold)
    };
    if difference == 0 { len } else { agreed }
}

#[inline(always)]
fn piece_difference(needle: &[u8], window: &[u8], at: usize, fold: bool) -> u64 {
    match (needle.get(at..at + PIECE), window.get(at..at + PIECE)) {
        (Some(needle), Some(window)) => end_difference::<8>(needle, window, fold),
        _ => u64::MAX,
    }
}

/// Zero when the first `WIDTH` bytes agree and so do the last.
#[cfg_attr(not(debug_assertions), inline(always))]
fn end_difference<const WIDTH: usize>(needle: &[u8], window: &[u8], fold: bool) -> u64 {
    record_steps(1);
    difference::<WIDTH>(needle.first_chunk(), window.first_chunk(), fold)
        | difference::<WIDTH>(needle.last_chunk(), window.last_chunk(), fold)
}

#[inline(always)]
fn difference<const WIDTH: usize>(
    needle: Option<&[u8; WIDTH]>,
    window: Option<&[u8; WIDTH]>,
    fold: bool,
) -> u64 {
    let (Some(needle), Some(window)) = (needle, window) else { return u64::MAX };
    let (needle, window) = (word(needle), word(window));
    (needle ^ window) & if fold { !case_bits(needle) } else { u64::MAX }
}

#[inline(always)]
fn word<const WIDTH: usize>(bytes: &[u8; WIDTH]) -> u64 {
    let mut padded = [0; 8];
    if let Some(front) = padded.first_chunk_mut() {
        *front = *bytes;
    }
    u64::from_ne_bytes(padded)
}

/// 0x20 in each byte of `word` that is an ASCII letter.
#[inline(always)]
fn case_bits(word: u64) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let lower = (word | (0x20 * EACH)) & (0x7F * EACH);
    // The sums stay inside their bytes, and reach the high bit from `a` on and from after `z` on.
    let from_a = lower + (0x80 - b'a' as u64) * EACH;
    let after_z = lower + (0x7F - b'z' as u64) * EACH;
    (from_a & !after_z & !word & (0x80 * EACH)) >> 2
}
