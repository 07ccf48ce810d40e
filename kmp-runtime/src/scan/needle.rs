//! A needle with its probes. The two are made together, which is what keeps loads in bounds.

use super::compare::Ends;
use super::rarity::{FIRST_PROBES, rarest_offsets};
use crate::machine::Held;

/// One byte of a needle, which the scan tests at many positions at once.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    pub(super) offset: usize,
    /// A text byte passes when `text_byte | case_bit == byte`.
    pub(super) byte: u8,
    pub(super) case_bit: u8,
}

impl Probe {
    /// The probe at `offset`, or at 0 when that is outside the needle.
    #[inline(always)]
    pub(super) const fn new(needle: &[u8], offset: usize, fold: bool) -> Self {
        let (offset, byte) = if offset < needle.len() { (offset, needle[offset]) } else { (0, 0) };
        let case_bit = if fold && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
        Self { offset, byte: byte | case_bit, case_bit }
    }

    pub(super) fn passes(self, window: &[u8]) -> bool {
        window.get(self.offset).is_some_and(|byte| byte | self.case_bit == self.byte)
    }
}

/// What the scan knows of a needle, at either binding time.
#[derive(Clone, Debug)]
pub struct Needle<'n> {
    bytes: Held<'n, u8>,
    /// Rarest first. The first `n` cover a needle of `n` bytes.
    probes: [Probe; FIRST_PROBES],
    ends: Ends,
    /// For a needle that repeats a short period, a bit for the low six bits of each of its bytes.
    /// Otherwise all are set.
    values: u64,
    border: usize,
    fold: bool,
}

impl<'n> Needle<'n> {
    /// `border` is the longest border of `bytes`; `fold` ignores ASCII case.
    pub(crate) const fn new(bytes: &'n [u8], fold: bool, border: usize) -> Self {
        let offsets = rarest_offsets(bytes, fold);
        let mut probes = [Probe::new(bytes, offsets[0], fold); FIRST_PROBES];
        let mut i = 1;
        while i < FIRST_PROBES {
            probes[i] = Probe::new(bytes, offsets[i], fold);
            i += 1;
        }
        let border = if border < bytes.len() { border } else { 0 };
        Self {
            bytes: Held::Borrowed(bytes),
            probes,
            ends: Ends::new(bytes, fold),
            values: values(bytes, border, fold),
            border,
            fold,
        }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn into_owned(self) -> Needle<'static> {
        let Self { bytes, probes, ends, values, border, fold } = self;
        Needle { bytes: bytes.into_owned(), probes, ends, values, border, fold }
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

    #[inline(always)]
    pub(super) fn ends(&self) -> &Ends {
        &self.ends
    }

    /// The least shift by which the needle agrees with itself.
    #[inline(always)]
    pub(super) fn period(&self) -> usize {
        self.len() - self.border
    }

    /// True only of a byte that matches none of the needle's.
    #[inline(always)]
    pub(super) fn lacks(&self, byte: u8) -> bool {
        self.values & (1 << (byte % 64)) == 0
    }

    /// The state in which the machine goes on after a match.
    #[inline(always)]
    pub(crate) fn state_after_match(&self, overlapping: bool) -> usize {
        if overlapping { self.border } else { 0 }
    }

    /// How far on from one match the scan looks for the next. Matches of a needle with no border
    /// never overlap, so nothing needs to be skipped.
    #[inline(always)]
    pub(crate) fn stride(&self, overlapping: bool) -> usize {
        if overlapping || self.border == 0 { 1 } else { self.len() }
    }

    /// How many places in `text` a match could start at. For each position below this and each
    /// probe, `position + probe.offset` is inside `text`. The empty needle has none.
    #[inline(always)]
    pub(crate) fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.len().wrapping_sub(1))
    }
}

const fn values(needle: &[u8], border: usize, fold: bool) -> u64 {
    let (period, mut values, mut i) = (needle.len() - border, 0, 0);
    if period > border || period > 64 {
        return u64::MAX;
    }
    while i < period {
        values |= 1 << (needle[i] % 64);
        if fold && needle[i].is_ascii_alphabetic() {
            values |= 1 << ((needle[i] ^ 0x20) % 64);
        }
        i += 1;
    }
    values
}

#[cfg(test)]
mod tests {
    use super::{Needle, Probe};

    #[test]
    fn a_folded_probe_passes_either_case() {
        let passed = [b"a", b"A", b"b"].map(|window| Probe::new(b"A", 0, true).passes(window));
        assert_eq!(passed, [true, true, false]);
    }

    #[test]
    fn only_a_needle_that_repeats_a_short_period_knows_what_it_lacks() {
        for (period, len, knows) in
            [(1, 2, true), (3, 5, false), (3, 9, true), (64, 130, true), (65, 130, false)]
        {
            let needle = Needle::new(&[b'a'; 130][..len], false, len - period);
            assert_eq!(
                (needle.lacks(b'a'), needle.lacks(b'A')),
                (false, knows),
                "{period} of {len}"
            );
        }
        let folded = Needle::new(b"a[a[", true, 2);
        assert_eq!([b'A', b'[', b'{'].map(|byte| folded.lacks(byte)), [false, false, true]);
    }
}
