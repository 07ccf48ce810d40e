//! One needle against one text, in one direction, and the comparison that verifies a candidate.
//!
//! An *offset* counts from the text's start. A *position* counts from the end where the search
//! begins, so the direction shows only where the text is read. At each offset below `positions()`,
//! a needle's length of the text is readable.

use super::needle::Needle;
use crate::instrument::{precondition, record_steps};

/// The bytes that one step compares. A needle of up to this many needs no loop.
pub(super) const PIECE: usize = 16;

/// The flags are plain data. Where a kernel or a literal sets them to constants, they cost nothing.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) needle: &'a Needle<'a>,
    pub(super) text: &'a [u8],
    pub(super) backward: bool,
    /// False only if the needle is known not to ignore case.
    pub(super) may_fold: bool,
}

/// Where a search for the first match ended.
#[derive(Clone, Copy)]
pub(crate) enum Stop {
    /// At the position of that match.
    Match(usize),
    /// At a position before which there is none, from where a search that takes more to set up
    /// should go on.
    Pause(usize),
    /// At the end of the text.
    End,
}

/// An offset in the needle at which a candidate differs from it.
#[derive(Clone, Copy)]
pub(super) struct Mismatch {
    pub(super) offset: usize,
    /// The pieces that agreed before it was found.
    pub(super) pieces: usize,
}

/// What the probes need of a search, in few enough words to be passed in registers.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) text: *const u8,
    pub(super) positions: usize,
    pub(super) backward: bool,
    pub(super) may_fold: bool,
}

impl Span {
    /// The lowest offset of the positions `at..at + count`. For a count of 1 it also turns an
    /// offset into a position.
    #[inline(always)]
    pub(super) fn offset(&self, at: usize, count: usize) -> usize {
        // Backwards this is `positions - at - count`, in a form that has no branch inside a loop.
        let (flip, end) = if self.backward {
            (usize::MAX, self.positions.wrapping_sub(count).wrapping_add(1))
        } else {
            (0, 0)
        };
        (at ^ flip).wrapping_add(end)
    }

    /// A block's mask in order of position, from one in order of offset.
    #[inline(always)]
    pub(super) fn in_order(&self, mask: u64) -> u64 {
        if self.backward { mask.reverse_bits() } else { mask }
    }

    /// How many positions before `at` the loads of the needle's byte `offset` are aligned to
    /// `lanes` bytes. A load that straddles two cache lines costs double.
    #[inline(always)]
    pub(super) fn past_alignment(&self, at: usize, offset: usize, lanes: usize) -> usize {
        self.step(self.text.addr().wrapping_add(self.offset(at, 0)).wrapping_add(offset)) % lanes
    }

    /// What moves an offset on by `count` positions, in a sum that wraps.
    #[inline(always)]
    pub(super) fn step(&self, count: usize) -> usize {
        if self.backward { count.wrapping_neg() } else { count }
    }
}

impl Search<'_> {
    #[inline(always)]
    pub(super) fn positions(&self) -> usize {
        self.needle.positions(self.text)
    }

    #[inline(always)]
    pub(super) fn span(&self) -> Span {
        let Self { text, backward, may_fold, .. } = *self;
        Span { text: text.as_ptr(), positions: self.positions(), backward, may_fold }
    }

    #[inline(always)]
    pub(super) fn offset(&self, at: usize, count: usize) -> usize {
        self.span().offset(at, count)
    }

    #[inline(always)]
    pub(super) fn folds(&self) -> bool {
        self.may_fold && self.needle.ignores_case()
    }

    /// The position of the first match among the offsets `start + i`, for each bit `i` of `mask`.
    /// They have passed the needle's first `probes` probes. `gives_up` hears of each false one, and
    /// may end the search there.
    ///
    /// # Safety
    /// The offsets are below `positions()`, and `probes` is not 0.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) unsafe fn first_among(
        &self,
        start: usize,
        mut mask: u128,
        probes: usize,
        mut gives_up: impl FnMut(Mismatch) -> bool,
    ) -> Option<usize> {
        precondition!(probes > 0);
        precondition!(mask == 0 || start + (mask.ilog2() as usize) < self.positions());
        while mask != 0 {
            let index =
                if self.backward { 127 - mask.leading_zeros() } else { mask.trailing_zeros() };
            let offset = start + index as usize;
            // SAFETY: the caller vouches for the offset, and the needle is longer than one probe.
            match if self.needle.len() <= probes { None } else { unsafe { self.mismatch(offset) } }
            {
                None => return Some(self.offset(offset, 1)),
                Some(mismatch) if gives_up(mismatch) => break,
                Some(_) => {}
            }
            mask &= if self.backward { !(1 << index) } else { mask - 1 };
        }
        None
    }

    /// Where the text at `offset` differs from the needle, if it does.
    ///
    /// # Safety
    /// `offset < positions()`, and the needle has two bytes or more.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) unsafe fn mismatch(&self, offset: usize) -> Option<Mismatch> {
        precondition!(offset < self.positions() && self.needle.len() >= 2);
        // SAFETY: the caller's promises, and each width is at most the needle's length.
        unsafe {
            match self.needle.len() {
                8.. => self.ends::<8>().compare(self, offset),
                4..8 => self.ends::<4>().compare(self, offset),
                0..4 => self.ends::<2>().compare(self, offset),
            }
        }
    }

    /// # Safety
    /// The needle has `WIDTH` bytes or more.
    #[inline(always)]
    pub(super) unsafe fn ends<const WIDTH: usize>(&self) -> Ends<WIDTH> {
        precondition!(WIDTH <= self.needle.len());
        // SAFETY: both words lie inside the needle.
        unsafe { Ends(self.word(0), self.word(self.needle.len() - WIDTH)) }
    }

    /// # Safety
    /// `at + WIDTH` is at most the needle's length.
    #[inline(always)]
    pub(super) unsafe fn word<const WIDTH: usize>(&self, at: usize) -> Word<WIDTH> {
        precondition!(at + WIDTH <= self.needle.len());
        // SAFETY: the caller's promise.
        let bytes = unsafe { read::<WIDTH>(self.needle.bytes(), at) };
        Word { at, bytes, significant: if self.folds() { !case_bits(bytes) } else { u64::MAX } }
    }
}

/// The needle's `WIDTH` bytes from `at` on.
pub(super) struct Word<const WIDTH: usize> {
    at: usize,
    bytes: u64,
    significant: u64,
}

impl<const WIDTH: usize> Word<WIDTH> {
    /// Not 0 in each byte where a candidate differs from this word. The first byte is the lowest.
    ///
    /// # Safety
    /// The word is of the search's needle, and `offset < positions()`.
    #[inline(always)]
    pub(super) unsafe fn difference(&self, search: &Search<'_>, offset: usize) -> u64 {
        precondition!(offset < search.positions());
        // SAFETY: the needle's length is readable at that offset.
        (self.bytes ^ unsafe { read::<WIDTH>(search.text, offset + self.at) }) & self.significant
    }
}

/// The first and the last word of a needle, which may overlap. For a literal they are constants.
pub(super) struct Ends<const WIDTH: usize>(Word<WIDTH>, Word<WIDTH>);

impl<const WIDTH: usize> Ends<WIDTH> {
    /// Compares these words with a candidate, and then two at a time those that lie between them.
    ///
    /// # Safety
    /// As for `Word::difference`, and the words have 8 bytes if the needle has.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) unsafe fn compare(&self, search: &Search<'_>, offset: usize) -> Option<Mismatch> {
        precondition!(WIDTH == 8 || search.needle.len() < 8);
        // SAFETY: the caller's promises, and no word starts after the last.
        unsafe {
            let mut found = first_difference(&self.0, &self.1, search, offset);
            let (mut at, last) = (WIDTH, self.1.at);
            while WIDTH == 8 && found.is_none() && at < last {
                let next = if at + WIDTH < last { at + WIDTH } else { last };
                found =
                    first_difference::<WIDTH>(&search.word(at), &search.word(next), search, offset);
                at += PIECE;
            }
            Some(Mismatch { offset: found?, pieces: at / PIECE })
        }
    }
}

/// An offset in two words of the needle at which a candidate differs from them.
///
/// # Safety
/// As for `Word::difference`.
#[inline(always)]
unsafe fn first_difference<const WIDTH: usize>(
    a: &Word<WIDTH>,
    b: &Word<WIDTH>,
    search: &Search<'_>,
    offset: usize,
) -> Option<usize> {
    precondition!(offset < search.positions());
    record_steps(1);
    // SAFETY: the caller's promises.
    let (in_a, in_b) = unsafe { (a.difference(search, offset), b.difference(search, offset)) };
    if in_a | in_b == 0 {
        return None;
    }
    let (at, difference) = if in_a != 0 { (a.at, in_a) } else { (b.at, in_b) };
    Some(at + difference.trailing_zeros() as usize / 8)
}

/// The `WIDTH` bytes at `at`, as a little-endian number.
///
/// # Safety
/// They lie inside `bytes`.
#[inline(always)]
pub(super) unsafe fn read<const WIDTH: usize>(bytes: &[u8], at: usize) -> u64 {
    const { assert!(matches!(WIDTH, 2 | 4 | 8)) };
    precondition!(at + WIDTH <= bytes.len());
    // SAFETY: each branch reads `WIDTH` bytes, as an array that needs no alignment.
    unsafe {
        let from = bytes.as_ptr().add(at);
        if WIDTH == 2 {
            u16::from_le_bytes(*from.cast()) as u64
        } else if WIDTH == 4 {
            u32::from_le_bytes(*from.cast()) as u64
        } else {
            u64::from_le_bytes(*from.cast())
        }
    }
}

/// 0x20 in each byte of `word` that is an ASCII letter, by SWAR.
#[inline(always)]
const fn case_bits(word: u64) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let lower = (word | (0x20 * EACH)) & (0x7F * EACH);
    // The sums stay inside their bytes, and reach the high bit from `a` on and from after `z` on.
    let from_a = lower + (0x80 - b'a' as u64) * EACH;
    let after_z = lower + (0x7F - b'z' as u64) * EACH;
    (from_a & !after_z & !word & (0x80 * EACH)) >> 2
}
