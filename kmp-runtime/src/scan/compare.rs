//! Compares a candidate with the needle, a word at a time.

use super::mode::Mode;
use crate::instrument::record_steps;

/// The longest needle that its `Ends` cover, and the bytes of a longer one compared at each step.
pub(super) const PIECE: usize = 16;

/// The first and the last word of a needle, which may overlap. A word is the most of 1, 2, 4 and 8
/// bytes that fits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ends {
    first: u64,
    last: u64,
    first_case_bits: u64,
    last_case_bits: u64,
}

impl Ends {
    pub(super) const fn new(needle: &[u8], fold: bool) -> Self {
        let width = if needle.is_empty() { 0 } else { word_width(needle.len()) };
        let (mut first, mut last, mut i) = (0, 0, 0);
        while i < width {
            first |= (needle[i] as u64) << (8 * i);
            last |= (needle[needle.len() - width + i] as u64) << (8 * i);
            i += 1;
        }
        let (first_case_bits, last_case_bits) =
            if fold { (case_bits(first), case_bits(last)) } else { (0, 0) };
        Self {
            first: first | first_case_bits,
            last: last | last_case_bits,
            first_case_bits,
            last_case_bits,
        }
    }

    /// Whether `len` bytes at `window` start and end as the needle does.
    ///
    /// # Safety
    /// `len` bytes at `window` are readable, and `WIDTH <= len`.
    #[inline(always)]
    pub(super) unsafe fn agree<const WIDTH: usize, M: Mode>(
        &self,
        window: *const u8,
        len: usize,
    ) -> bool {
        record_steps(1);
        let fold = |word: u64, case_bits: u64| if M::FOLD { word | case_bits } else { word };
        // SAFETY: both words lie inside the window.
        unsafe {
            fold(word::<WIDTH>(window), self.first_case_bits) == self.first
                && fold(word::<WIDTH>(window.add(len - WIDTH)), self.last_case_bits) == self.last
        }
    }
}

/// The width of the words in the `Ends` of a needle of `len` bytes.
#[inline(always)]
pub(super) const fn word_width(len: usize) -> usize {
    match len {
        8.. => 8,
        4.. => 4,
        2.. => 2,
        _ => 1,
    }
}

/// Where the part of `window` between the `Ends` first differs from `needle`: the start of a
/// `PIECE` that holds a difference, or the needle's length if there is none.
///
/// # Safety
/// `needle.len()` bytes at `window` are readable, and that is more than `PIECE`.
#[inline(always)]
pub(super) unsafe fn middle_agreement<M: Mode>(needle: &[u8], window: *const u8) -> usize {
    // SAFETY: the loop below passes no offset above `needle.len() - 8`.
    let difference = |at: usize| unsafe { difference::<M>(needle, window, at) };
    let mut at = 8;
    while at < needle.len() - 8 {
        record_steps(1);
        if difference(at) != 0 || difference((at + 8).min(needle.len() - 8)) != 0 {
            return at;
        }
        at += PIECE;
    }
    needle.len()
}

/// Not 0 in each byte where the words at offset `at` differ; the first byte is the lowest.
///
/// # Safety
/// `needle.len()` bytes at `window` are readable, and `at + 8` is at most that.
#[inline(always)]
pub(super) unsafe fn difference<M: Mode>(needle: &[u8], window: *const u8, at: usize) -> u64 {
    // SAFETY: the caller's promise.
    let (wanted, found) =
        unsafe { (word::<8>(needle.as_ptr().add(at)), word::<8>(window.add(at))) };
    (wanted ^ found) & if M::FOLD { !case_bits(wanted) } else { u64::MAX }
}

/// # Safety
/// `WIDTH` bytes at `from` are readable. It is 2, 4 or 8.
#[inline(always)]
pub(super) unsafe fn word<const WIDTH: usize>(from: *const u8) -> u64 {
    // SAFETY: each arm reads `WIDTH` bytes, as an array that needs no alignment.
    unsafe {
        match WIDTH {
            2 => u16::from_le_bytes(*from.cast()) as u64,
            4 => u32::from_le_bytes(*from.cast()) as u64,
            _ => u64::from_le_bytes(*from.cast()),
        }
    }
}

/// 0x20 in each byte of `word` that is an ASCII letter.
#[inline(always)]
const fn case_bits(word: u64) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let lower = (word | (0x20 * EACH)) & (0x7F * EACH);
    // The sums stay inside their bytes, and reach the high bit from `a` on and from after `z` on.
    let from_a = lower + (0x80 - b'a' as u64) * EACH;
    let after_z = lower + (0x7F - b'z' as u64) * EACH;
    (from_a & !after_z & !word & (0x80 * EACH)) >> 2
}
