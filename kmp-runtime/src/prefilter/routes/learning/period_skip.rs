//! Skips through a text that defeats the probes of a periodic needle.
//!
//! Against runs of 19 spaces, each probe of a needle of 20 stops one position in 20. But one
//! difference rules out many: if a whole period agrees beyond it, or if it is a byte that the
//! needle lacks, then no match covers it. So each window is compared from its far end.

use super::credit::Credit;
use super::task::Task;
use super::verify::Verdict;
use crate::budget::Budget;
use crate::instrument::record_steps;
use crate::prefilter::batch::Batch;
use crate::prefilter::kernel::{PIECE, Search, difference};
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::tuning::{
    COMPARISON_CREDIT, LEAST_SKIP, LONG_PERIODIC_NEEDLE, PERIOD_STRETCH,
};
use crate::simd::block::Block;

#[derive(Clone, Default)]
pub(super) struct PeriodSkip {
    /// The stage runs below this position. If it stops early, it waits until `next_try`.
    until: usize,
    next_try: usize,
    values: Values,
}

impl PeriodSkip {
    /// Whether the needle is longer than a word and repeats itself, and any wait is over.
    #[inline(always)]
    pub(super) fn is_due(&self, needle: &Needle<'_>, at: usize) -> bool {
        needle.len() > 8 && needle.period() <= needle.len() / 2 && at >= self.next_try
    }

    pub(super) fn begin(&mut self, needle: &Needle<'_>, at: usize) {
        self.next_try = at.saturating_mul(4).saturating_add(PERIOD_STRETCH);
        self.until = if needle.len() < LONG_PERIODIC_NEEDLE { self.next_try } else { usize::MAX };
        self.values = Values::of(needle);
    }

    #[inline(always)]
    pub(super) fn is_on(&self, at: usize) -> bool {
        at < self.until
    }

    /// Refills the batch with matches, and moves the task on.
    #[inline(never)]
    pub(super) fn run<M: Mode>(
        &mut self,
        search: &Search<'_, M>,
        task: &mut Task,
        credit: &mut Credit,
        batch: &mut Batch,
    ) -> Verdict {
        let (needle, values, mut verdict) = (search.needle(), self.values, Verdict::GoOn);
        let (len, period, stride) =
            (needle.len(), needle.period(), needle.stride(task.is_overlapping()));
        let (mut at, mut end) = (task.from, search.positions().min(self.until));
        let (mut batch, mut block, mut pace) =
            (batch.refill(), Block::empty(at), Budget::default());
        while batch.has_room(2) {
            // SAFETY: `at` is a position, and the last byte is inside its window.
            while at < end && values.lack(unsafe { byte_from_end(search, at, 0) }) {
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
                end = end.min(task.horizon(at));
                // SAFETY: the loop's condition.
                unsafe { batch.gather(&mut block, at) };
                at += stride.max(period);
            } else {
                // SAFETY: the byte that differs is inside the window.
                let is_foreign = values.lack(unsafe { byte_from_end(search, at, agreed) });
                at += if agreed >= period || period == 1 || is_foreign { len - agreed } else { 1 };
            }
            if credit.spend(from, agreed, len) {
                verdict = Verdict::Overdrawn;
            } else if !pace.spend(from, LEAST_SKIP, COMPARISON_CREDIT) {
                continue;
            }
            self.until = 0;
            break;
        }
        // SAFETY: the loop takes one of the two places that it tests for.
        unsafe { batch.push(block.start, block.mask) };
        task.from = at;
        verdict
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
