//! Compares a candidate with the needle, a word at a time.

use core::marker::PhantomData;

use crate::instrument::record_steps;
use crate::prefilter::mode::Mode;

/// The longest needle that its `Ends` cover, and the bytes of a longer one compared at each step.
pub(crate) const PIECE: usize = 16;

/// The first and the last word of a needle, which may overlap. For a literal they are constants.
pub(crate) struct Ends<const WIDTH: usize, M> {
    first: u64,
    last: u64,
    last_offset: usize,
    mode: PhantomData<M>,
}

impl<const WIDTH: usize, M: Mode> Ends<WIDTH, M> {
    /// # Safety
    /// The needle has at least `WIDTH` bytes, which is 2, 4 or 8.
    #[inline(always)]
    pub(crate) unsafe fn of(needle: &[u8]) -> Self {
        let (bytes, last_offset) = (needle.as_ptr(), needle.len() - WIDTH);
        // SAFETY: both words lie inside the needle.
        let (first, last) =
            unsafe { (word::<WIDTH>(bytes), word::<WIDTH>(bytes.add(last_offset))) };
        Self { first, last, last_offset, mode: PhantomData }
    }

    /// Whether the bytes at `window` start and end as the needle does.
    ///
    /// # Safety
    /// The needle's length is readable at `window`.
    #[inline(always)]
    pub(crate) unsafe fn agree(&self, window: *const u8) -> bool {
        record_steps(1);
        // SAFETY: both words lie inside the window.
        unsafe {
            differ::<M>(self.first, word::<WIDTH>(window)) == 0
                && differ::<M>(self.last, word::<WIDTH>(window.add(self.last_offset))) == 0
        }
    }
}

/// The width of the words in the `Ends` of a needle of `len` bytes.
#[inline(always)]
pub(crate) const fn word_width(len: usize) -> usize {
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
pub(crate) unsafe fn middle_agreement<M: Mode>(needle: &[u8], window: *const u8) -> usize {
    let (mut at, last_word) = (8, needle.len() - 8);
    while at < last_word {
        record_steps(1);
        let next = if at + 8 < last_word { at + 8 } else { last_word };
        // SAFETY: neither offset is above that of the last word.
        if unsafe { difference::<M>(needle, window, at) | difference::<M>(needle, window, next) }
            != 0
        {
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
pub(crate) unsafe fn difference<M: Mode>(needle: &[u8], window: *const u8, at: usize) -> u64 {
    // SAFETY: the caller's promise.
    unsafe { differ::<M>(word::<8>(needle.as_ptr().add(at)), word::<8>(window.add(at))) }
}

#[inline(always)]
fn differ<M: Mode>(wanted: u64, found: u64) -> u64 {
    (wanted ^ found) & if M::FOLD { !case_bits(wanted) } else { u64::MAX }
}

/// # Safety
/// `WIDTH` bytes at `from` are readable. It is 2, 4 or 8.
#[inline(always)]
pub(crate) unsafe fn word<const WIDTH: usize>(from: *const u8) -> u64 {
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
