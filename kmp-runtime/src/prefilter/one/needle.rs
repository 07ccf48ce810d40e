//! A needle with its probes. The two are made together, so no probe lies outside its needle, and
//! that is what keeps every load in bounds.

use crate::machine::Held;
use crate::prefilter::rarity::{FIRST_PROBES, is_rare, rarest_offsets};

/// One byte of a needle. A text byte passes when `text_byte | case_bit == byte`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    offset: u32,
    pub(super) byte: u8,
    pub(super) case_bit: u8,
}

impl Probe {
    /// The probe at `offset`, or at 0 when that is outside the needle. Past 4 GiB the offset wraps
    /// to another that is inside.
    #[inline(always)]
    pub(super) const fn new(needle: &[u8], offset: usize, fold: bool) -> Self {
        let at = offset as u32 as usize;
        let at = if at < needle.len() { at } else { 0 };
        let byte = if at < needle.len() { needle[at] } else { 0 };
        let case_bit = if fold && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
        Self { offset: at as u32, byte: byte | case_bit, case_bit }
    }

    #[inline(always)]
    pub(super) const fn offset(self) -> usize {
        self.offset as usize
    }
}

/// What the prefilter knows of a needle, at either binding time.
#[derive(Clone, Debug)]
pub struct Needle<'n> {
    bytes: Held<'n, u8>,
    /// The most telling first. They differ as far as the needle's length allows, so the first `n`
    /// cover a needle of `n` bytes.
    probes: [Probe; FIRST_PROBES],
    border: usize,
    may_overlap: bool,
    fold: bool,
}

impl<'n> Needle<'n> {
    /// `border` is the longest border of `bytes`; `fold` ignores ASCII case.
    #[inline(always)]
    pub(crate) const fn new(bytes: &'n [u8], fold: bool, border: usize) -> Self {
        Self::with_probes(bytes, fold, rarest_offsets(bytes, fold, 1), border)
    }

    /// The bytes of elements that have `width` bytes each. The border counts elements.
    #[inline]
    pub(crate) const fn wide(bytes: &'n [u8], width: usize, border: usize) -> Self {
        let offsets = rarest_offsets(bytes, false, width);
        Self::with_probes(bytes, false, offsets, border.saturating_mul(width))
    }

    /// A needle for one search, made in a few instructions. It does not know its border, so it
    /// cannot report matches that overlap.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) const fn unstudied(bytes: &'n [u8]) -> Self {
        let last = bytes.len().saturating_sub(1);
        let last = if last > u32::MAX as usize { u32::MAX } else { last as u32 };
        // In UTF-8 the first byte says little, so it is probed only where the probes are to cover
        // the needle.
        let offsets = [last, (last > 3) as u32, last.div_ceil(2), (last == 3) as u32];
        let mut probes = [Probe { offset: 0, byte: 0, case_bit: 0 }; FIRST_PROBES];
        let mut index = 0;
        while index < FIRST_PROBES && !bytes.is_empty() {
            probes[index].offset = offsets[index];
            // SAFETY: no offset is above `last`. Unchecked, a probe that goes unused costs nothing.
            probes[index].byte = unsafe { *bytes.as_ptr().add(offsets[index] as usize) };
            index += 1;
        }
        Self { bytes: Held::Borrowed(bytes), probes, border: 0, may_overlap: true, fold: false }
    }

    /// The needle's first bytes, up to `len` of them, with a probe on each of the first four.
    #[inline(always)]
    pub(super) fn prefix(&self, len: usize, may_fold: bool) -> Needle<'_> {
        let bytes = if len < self.len() { &self.bytes()[..len] } else { self.bytes() };
        Needle::with_probes(bytes, may_fold && self.fold, [0, 1, 2, 3], 0)
    }

    #[inline(always)]
    const fn with_probes(
        bytes: &'n [u8],
        fold: bool,
        [a, b, c, d]: [usize; FIRST_PROBES],
        border: usize,
    ) -> Self {
        let border = if border < bytes.len() { border } else { 0 };
        let probes = [
            Probe::new(bytes, a, fold),
            Probe::new(bytes, b, fold),
            Probe::new(bytes, c, fold),
            Probe::new(bytes, d, fold),
        ];
        Self { bytes: Held::Borrowed(bytes), probes, border, may_overlap: border > 0, fold }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn into_owned(self) -> Needle<'static> {
        let Self { bytes, probes, border, may_overlap, fold } = self;
        Needle { bytes: bytes.into_owned(), probes, border, may_overlap, fold }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.bytes.get()
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes().len()
    }

    #[inline(always)]
    pub(crate) fn ignores_case(&self) -> bool {
        self.fold
    }

    #[inline(always)]
    pub(super) fn probes(&self) -> &[Probe; FIRST_PROBES] {
        &self.probes
    }

    /// Whether a text may well lack the first probe's byte.
    #[inline(always)]
    pub(super) fn has_rare_byte(&self) -> bool {
        is_rare(self.probes[0].byte)
    }

    /// A shift by which the needle agrees with itself.
    #[inline(always)]
    pub(super) fn period(&self) -> usize {
        self.len() - self.border
    }

    /// The state in which the machine goes on after a match.
    #[inline(always)]
    pub(crate) fn state_after_match(&self, overlapping: bool) -> usize {
        if overlapping { self.border } else { 0 }
    }

    /// How far on from one match a search looks for the next. Matches of a needle with no border
    /// never overlap, so nothing needs to be skipped.
    #[inline(always)]
    pub(crate) fn stride(&self, overlapping: bool) -> usize {
        if overlapping || !self.may_overlap { 1 } else { self.len() }
    }

    /// How many places in `text` a match could start at. The empty needle has none.
    #[inline(always)]
    pub(crate) fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.len().wrapping_sub(1))
    }
}
