//! A needle with its probes. The two are made together, which is what keeps loads in bounds.

mod probe;
mod rarity;

pub(crate) use probe::Probe;
#[cfg(feature = "alloc")]
pub(crate) use rarity::COMMONNESS;
pub(crate) use rarity::FIRST_PROBES;
use rarity::rarest_offsets;

use crate::machine::Held;

/// What the scan knows of a needle, at either binding time.
#[derive(Clone, Debug)]
pub struct Needle<'n> {
    bytes: Held<'n, u8>,
    /// The most telling first. They differ as far as the needle's length allows, so the first `n`
    /// cover a needle of `n` bytes.
    probes: [Probe; FIRST_PROBES],
    border: usize,
    may_overlap: bool,
    fold: bool,
    /// How many probes the routes that do not learn test, less one.
    last_probe: u8,
}

impl<'n> Needle<'n> {
    /// `border` is the longest border of `bytes`; `fold` ignores ASCII case.
    #[inline(always)]
    pub(crate) const fn new(bytes: &'n [u8], fold: bool, border: usize) -> Self {
        let border = if border < bytes.len() { border } else { 0 };
        let [a, b, c, d] = rarest_offsets(bytes, fold);
        let probes = [
            Probe::new(bytes, a, fold),
            Probe::new(bytes, b, fold),
            Probe::new(bytes, c, fold),
            Probe::new(bytes, d, fold),
        ];
        Self::with_probes(bytes, fold, probes, border, border > 0)
    }

    /// A needle for one search, made in a few instructions. It does not know its border, so it
    /// cannot report matches that overlap.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) const fn unstudied(bytes: &'n [u8]) -> Self {
        let Some(last) = bytes.len().checked_sub(1) else {
            return Self::with_probes(
                bytes,
                false,
                [Probe::new(bytes, 0, false); FIRST_PROBES],
                0,
                true,
            );
        };
        let last = if last > u32::MAX as usize { u32::MAX } else { last as u32 };
        // In UTF-8 the first byte says little, so it is probed only where the probes are to cover
        // the needle.
        let (second, fourth) = ((last > 3) as u32, (last == 3) as u32);
        // SAFETY: no offset is above `last`.
        let probes = unsafe {
            [
                Probe::exact(bytes, last),
                Probe::exact(bytes, second),
                Probe::exact(bytes, last.div_ceil(2)),
                Probe::exact(bytes, fourth),
            ]
        };
        Self::with_probes(bytes, false, probes, 0, true)
    }

    #[inline(always)]
    const fn with_probes(
        bytes: &'n [u8],
        fold: bool,
        probes: [Probe; FIRST_PROBES],
        border: usize,
        may_overlap: bool,
    ) -> Self {
        // Probes that cover a needle leave nothing to compare. Otherwise a fourth seldom pays.
        let last_probe = match bytes.len() {
            len @ 1..=FIRST_PROBES => len as u8 - 1,
            _ => 2,
        };
        Self { bytes: Held::Borrowed(bytes), probes, border, may_overlap, fold, last_probe }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn into_owned(self) -> Needle<'static> {
        let Self { bytes, probes, border, may_overlap, fold, last_probe } = self;
        Needle { bytes: bytes.into_owned(), probes, border, may_overlap, fold, last_probe }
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

    /// Of a table with an entry for each number of probes, the one for this needle.
    #[inline(always)]
    pub(super) fn pick<'t, T>(&self, table: &'t [T; FIRST_PROBES]) -> &'t T {
        &table[self.last_probe as usize % FIRST_PROBES]
    }

    /// A shift by which the needle agrees with itself: the least, if it knows its border.
    #[inline(always)]
    pub(super) fn period(&self) -> usize {
        self.len() - self.border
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
        if overlapping || !self.may_overlap { 1 } else { self.len() }
    }

    /// How many places in `text` a match could start at. For each position below this and each
    /// probe, `position + probe.offset()` is inside `text`. The empty needle has none.
    #[inline(always)]
    pub(crate) fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.len().wrapping_sub(1))
    }
}
