//! Finds the longest match at one position, on a budget.

use crate::instrument::record_steps;
use crate::prefilter::set::{hash, word_at};
use crate::set::found::Match;
use crate::set::machine::{Positions, States};
use crate::set::pattern::Pattern;
use crate::set::tables::{Comparisons, ENTRY, PIECE, bytes_at, number_at};

/// Steps that each position passed pays for, beside one for each word of the machine's state.
const STEPS_PER_POSITION: usize = 4;
/// Steps that comparisons may save up, beyond twice the longest match.
const SPARE_STEPS: usize = 256;

/// The steps that comparisons may still take.
#[derive(Clone, Copy)]
pub(in crate::set) struct Credit {
    steps: usize,
    paid_to: usize,
}

/// The credit has run out, so the machine must take over.
pub(in crate::set) struct Overdrawn;

impl Credit {
    #[inline(always)]
    pub(in crate::set) fn full<P: Pattern>(pattern: &P, at: usize) -> Self {
        let reach = pattern.shape().max_len.saturating_add(pattern.layout().shift.words);
        Self { steps: reach.saturating_mul(2).saturating_add(SPARE_STEPS), paid_to: at }
    }

    /// Takes the pay for the positions as far as `at`, in either direction.
    #[inline(always)]
    fn earn<P: Pattern>(&mut self, pattern: &P, at: usize) {
        let rate = STEPS_PER_POSITION + pattern.layout().shift.words;
        let steps = self.steps.saturating_add(self.paid_to.abs_diff(at).saturating_mul(rate));
        *self = Self { steps: steps.min(Self::full(pattern, at).steps), paid_to: at };
    }

    #[inline(always)]
    fn spend(&mut self, steps: usize) -> Result<(), Overdrawn> {
        record_steps(steps);
        self.steps = self.steps.checked_sub(steps).ok_or(Overdrawn)?;
        Ok(())
    }
}

/// The match that starts at the candidate `at`.
#[inline(always)]
pub(in crate::set) fn longest_at<P: Pattern>(
    pattern: &P,
    text: &[u8],
    at: usize,
    credit: &mut Credit,
) -> Result<Option<Match>, Overdrawn> {
    if pattern.filter().is_exact() {
        return Ok(Some(one_byte(pattern, text, at)));
    }
    let rest = text.get(at..).unwrap_or_default();
    let found = if P::IS_CODE {
        // A set that is code is small, so this takes a bounded time.
        record_steps(1);
        P::coded_longest_at(rest)
    } else {
        by_tables(pattern, rest, at, credit)?
    };
    Ok(found.map(|(needle, len)| Match::new(at, at + len, needle)))
}

/// The match at a candidate of an exact filter. With no branch on the needle, a caller that does
/// not ask for it does not pay for it.
#[inline(always)]
pub(super) fn one_byte<P: Pattern>(pattern: &P, text: &[u8], at: usize) -> Match {
    let rest = text.get(at..).unwrap_or_default();
    let found = if P::IS_CODE { P::coded_longest_at(rest) } else { by_byte(pattern, rest) };
    Match::new(at, at + 1, found.map_or(0, |(needle, _)| needle))
}

#[inline(always)]
fn by_byte<P: Pattern>(pattern: &P, text: &[u8]) -> Option<(usize, usize)> {
    let Comparisons::Bytes(needles) = pattern.layout().comparisons else { return None };
    record_steps(1);
    let needle = needles.get(pattern.comparison_tables(), usize::from(*text.first()?), 0);
    needle.checked_sub(1).map(|needle| (needle, 1))
}

#[inline(always)]
fn by_tables<P: Pattern>(
    pattern: &P,
    text: &[u8],
    at: usize,
    credit: &mut Credit,
) -> Result<Option<(usize, usize)>, Overdrawn> {
    let tables = pattern.comparison_tables();
    match pattern.layout().comparisons {
        Comparisons::Bytes(_) => Ok(by_byte(pattern, text)),
        Comparisons::Hashed { key_mask, shift, entries, buckets } => {
            credit.earn(pattern, at);
            let word = word_at(text, 0);
            let bucket = buckets + 4 * hash(word & key_mask, shift);
            let bucket =
                entries + number_at(tables, bucket)..entries + number_at(tables, bucket + 4);
            for entry in tables.get(bucket).unwrap_or_default().chunks_exact(ENTRY) {
                credit.spend(1)?;
                if agrees(entry, word) {
                    if let Some(len) = confirm(pattern, entry, text, credit)? {
                        return Ok(Some((number_at(entry, PIECE + 4), len)));
                    }
                }
            }
            Ok(None)
        }
        // Characters have no trie to walk, so their comparisons are code, though the machine is not.
        Comparisons::Machine if P::IS_CONSTANT && pattern.shape().has_classes => {
            record_steps(1);
            Ok(P::coded_longest_at(text))
        }
        Comparisons::Machine => {
            credit.earn(pattern, at);
            let (found, steps) = States(pattern).longest_at(text);
            credit.spend(steps).map(|()| found)
        }
    }
}

#[inline(always)]
fn agrees(piece: &[u8], word: u64) -> bool {
    word & u64::from_le_bytes(bytes_at(piece, 8)) == u64::from_le_bytes(bytes_at(piece, 0))
}

/// The length of the match of an entry whose first piece agrees with `text`.
#[inline(always)]
fn confirm<P: Pattern>(
    pattern: &P,
    entry: &[u8],
    text: &[u8],
    credit: &mut Credit,
) -> Result<Option<usize>, Overdrawn> {
    let (len, mut piece) = (number_at(entry, PIECE), number_at(entry, PIECE + 8));
    if len > text.len() {
        return Ok(None);
    }
    let mut offset = 8;
    while offset < len {
        credit.spend(1)?;
        if !agrees(&bytes_at::<PIECE>(pattern.comparison_tables(), piece), word_at(text, offset)) {
            return Ok(None);
        }
        (offset, piece) = (offset + 8, piece + PIECE);
    }
    match number_at(entry, PIECE + 12).checked_sub(1) {
        Some(rank) if pattern.shape().has_classes => {
            let (len, steps) = Positions(pattern).confirm(rank, text);
            credit.spend(steps).map(|()| len)
        }
        _ => Ok(Some(len)),
    }
}
