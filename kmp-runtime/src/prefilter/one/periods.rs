//! Skips through a text that defeats the probes of a periodic needle, by comparing each window
//! from its far end, as Boyer and Moore do.
//!
//! Against runs of 19 spaces, each probe of a needle of 20 stops one position in 20. But one
//! difference rules out many: if a whole period agrees beyond it, or if it is a byte that the
//! needle lacks, then no match covers it.

use super::batch::Batch;
use super::needle::Needle;
use super::search::{PIECE, Search};
use super::verify::Verifier;
use crate::budget::Budget;
use crate::instrument::{precondition, record_steps};
use crate::simd::Block;

/// A needle of this many bytes skips as soon as its probes miss, and for as long as that pays.
const LONG_NEEDLE: usize = 64;
/// A shorter one skips only if this many probes are not enough.
const PROBES_BEFORE_SKIPS: usize = 4;
/// It then skips for this many positions, beyond three times the way come.
const STRETCH: usize = 16 << 10;
/// Skipping stops when it keeps under this many positions for each window.
const LEAST_SKIP: usize = 3;
/// Positions by which it may fall behind that.
const SLACK: usize = 256;

/// Whether a search skips by periods.
#[derive(Clone, Default)]
pub(super) struct Periods {
    /// It skips below this position. If it stops early, it waits until `next_try`.
    until: usize,
    next_try: usize,
    windows: Budget,
    values: Values,
}

impl Periods {
    /// Begins to skip, if the needle is longer than a word and repeats itself, and any wait is over.
    /// `probes` probes have missed too often.
    pub(super) fn try_at(&mut self, needle: &Needle<'_>, at: usize, probes: usize) {
        let (len, is_long) = (needle.len(), needle.len() >= LONG_NEEDLE);
        let is_periodic = len > 8 && needle.period() <= len / 2;
        if is_periodic && at >= self.next_try && (is_long || probes >= PROBES_BEFORE_SKIPS) {
            let next_try = at.saturating_mul(4).saturating_add(STRETCH);
            let until = if is_long { usize::MAX } else { next_try };
            *self =
                Self { until, next_try, windows: Budget::default(), values: Values::of(needle) };
        }
    }

    #[inline(always)]
    pub(super) fn is_on(&self, at: usize) -> bool {
        at < self.until
    }

    /// Puts the first match from `at` on in an empty batch, unless skipping stops before that, and
    /// gives the position from which to go on.
    #[inline(never)]
    pub(super) fn skip(
        &mut self,
        search: Search<'_>,
        mut at: usize,
        stride: usize,
        verifier: &mut Verifier,
        batch: &mut Batch,
    ) -> usize {
        let (len, period, values) = (search.needle.len(), search.needle.period(), self.values);
        // The byte of the window at `at` that lies `back` bytes before its far end.
        let far_byte = |at: usize, back: usize| {
            let within = if search.backward { back } else { len - 1 - back };
            search.text.get(search.offset(at, 1).wrapping_add(within))
        };
        while at < self.until {
            while far_byte(at, 0).is_some_and(|&byte| values.lack(byte)) {
                record_steps(1);
                at += len;
            }
            if at >= search.positions() {
                break;
            }
            // SAFETY: `at` is a position.
            let agreed = unsafe { agreement_from_far_end(search, at) };
            if verifier.charge(len, at, agreed / PIECE) || self.windows.spend(at, LEAST_SKIP, SLACK)
            {
                self.until = 0;
            }
            if agreed == len {
                batch.push(Block { start: at, mask: 1 });
                return at + stride;
            }
            let is_foreign = || far_byte(at, agreed).is_some_and(|&byte| values.lack(byte));
            at += if agreed >= period || period == 1 || is_foreign() { len - agreed } else { 1 };
        }
        at
    }
}

/// A bit for the low six bits of each byte of a needle. All are set if its period is long.
#[derive(Clone, Copy, Default)]
struct Values(u64);

impl Values {
    fn of(needle: &Needle<'_>) -> Self {
        let bits = |byte: &u8| {
            let case_bit =
                if needle.ignores_case() && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
            (1 << (byte % 64)) | (1 << ((byte ^ case_bit) % 64))
        };
        Self(match needle.period() {
            period @ ..=64 => {
                needle.bytes().iter().take(period).fold(0, |all, byte| all | bits(byte))
            }
            _ => u64::MAX,
        })
    }

    /// True only of a byte that matches none of the needle's.
    #[inline(always)]
    fn lack(self, byte: u8) -> bool {
        self.0 & (1 << (byte % 64)) == 0
    }
}

/// How many bytes at the far end of the window at `at` equal the needle's.
///
/// # Safety
/// `at < positions()`.
#[inline(always)]
unsafe fn agreement_from_far_end(search: Search<'_>, at: usize) -> usize {
    precondition!(at < search.positions());
    let Some(last_word) = search.needle.len().checked_sub(8) else { return 0 };
    let (offset, mut agreed) = (search.offset(at, 1), 0);
    loop {
        let word = if search.backward { agreed } else { last_word - agreed };
        // SAFETY: `agreed <= last_word`, so the word lies inside the needle.
        let differs = unsafe { search.word::<8>(word).difference(&search, offset) };
        if differs != 0 || agreed == last_word {
            record_steps(agreed / PIECE + 1);
            let zeros =
                if search.backward { differs.trailing_zeros() } else { differs.leading_zeros() };
            return agreed + zeros as usize / 8;
        }
        agreed = last_word.min(agreed + 8);
    }
}

#[cfg(test)]
mod tests {
    use super::{Needle, Values};

    #[test]
    fn only_a_needle_with_a_short_period_knows_what_it_lacks() {
        for (period, len, knows) in [(1, 2, true), (3, 9, true), (64, 130, true), (65, 130, false)]
        {
            let values = Values::of(&Needle::new(&[b'a'; 130][..len], false, len - period));
            assert_eq!((values.lack(b'a'), values.lack(b'A')), (false, knows), "{period} of {len}");
        }
        let folded = Values::of(&Needle::new(b"a[a[", true, 2));
        assert_eq!([b'A', b'[', b'{'].map(|byte| folded.lack(byte)), [false, false, true]);
    }
}
