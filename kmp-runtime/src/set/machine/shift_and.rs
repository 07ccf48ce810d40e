//! Shift-And (Baeza-Yates and Gonnet, "A New Approach to Text Searching", 1992), for the needles
//! with classes.
//!
//! A bit of the state is set while the text ends with its needle as far as that position. Each byte
//! shifts the bits, sets the first ones, and keeps those whose positions take it.
//!
//! After the state's words comes a *summary*, with a bit for each word that the next byte may
//! change. Only those are touched. The needles lie in the order of their first bytes, so a byte
//! starts few words, and a needle costs nothing where it cannot match.

use super::found::Found;
use crate::instrument::record_steps;
use crate::set::kind::MatchKind;
use crate::set::pattern::Pattern;
use crate::set::tables::{Classes, class_needle};
use crate::simd::Block;
use crate::table::u64_at;

#[inline(always)]
fn taking<P: Pattern>(classes: &Classes, byte: u8, word: usize) -> u64 {
    if P::MACHINE_IS_CODE { P::coded_positions(byte) } else { classes.taking(byte, word) }
}

/// One word of the summary of the words in which a needle starts with `byte`.
#[inline(always)]
fn started<P: Pattern>(classes: &Classes, byte: u8, index: usize) -> u64 {
    if P::MACHINE_IS_CODE {
        return u64::from(P::coded_positions(byte) & u64_at(&classes.bounds, 0) != 0);
    }
    u64_at(&classes.started_words, usize::from(byte) * classes.summary_words() + index)
}

#[inline(always)]
pub(super) fn may_start<P: Pattern>(pattern: &P, byte: u8) -> bool {
    let classes = &pattern.tables().classes;
    (0..classes.summary_words()).any(|index| started::<P>(classes, byte, index) != 0)
}

/// Takes one byte, and says whether a needle ends with it.
#[inline(always)]
pub(super) fn take<P: Pattern>(pattern: &P, scratch: &mut [u64], byte: u8) -> bool {
    let classes = &pattern.tables().classes;
    let Some((state, summary)) = scratch.split_at_mut_checked(classes.words) else { return false };
    // A word whose top bit is set has the next in the summary, so a carry never skips one.
    let (mut carry, mut spill, mut ends) = (0, 0, 0);
    for (index, live) in summary.iter_mut().enumerate().take(classes.summary_words()) {
        let mut words =
            Block { start: 64 * index, mask: *live | started::<P>(classes, byte, index) };
        (*live, spill) = (spill, 0);
        while let Some(word) = words.pop() {
            record_steps(1);
            let Some(bits) = state.get_mut(word) else { break };
            let shifted = *bits << 1 | carry | u64_at(&classes.bounds, word);
            (*bits, carry) = (shifted & taking::<P>(classes, byte, word), *bits >> 63);
            ends |= *bits & u64_at(&classes.bounds, classes.words + word);
            *live |= (u64::from(*bits != 0) | (*bits >> 63) << 1) << (word % 64);
            spill = if word % 64 == 63 { *bits >> 63 } else { 0 };
        }
    }
    ends != 0
}

/// The words that may have a bit set.
fn live_words<'a>(classes: &Classes, scratch: &'a [u64]) -> impl Iterator<Item = Block> + 'a {
    let (state, rest) = scratch.split_at_checked(classes.words).unwrap_or_default();
    let summary = rest.iter().take(classes.summary_words()).enumerate();
    summary.flat_map(move |(index, &mask)| {
        let mut words = Block { start: 64 * index, mask };
        core::iter::from_fn(move || {
            let word = words.pop()?;
            Some(Block { start: 64 * word, mask: *state.get(word)? })
        })
    })
}

pub(super) fn reset(classes: &Classes, scratch: &mut [u64]) {
    let Some((state, summary)) = scratch.split_at_mut_checked(classes.words) else { return };
    for (index, live) in summary.iter_mut().enumerate().take(classes.summary_words()) {
        let mut words = Block { start: 64 * index, mask: core::mem::take(live) };
        while let Some(bits) = words.pop().and_then(|word| state.get_mut(word)) {
            *bits = 0;
        }
    }
}

/// Of the matches that end here, longest first and then as listed, the one that follows `last`.
pub(super) fn output_after(
    classes: &Classes,
    scratch: &[u64],
    last: Option<Found>,
) -> Option<Found> {
    let rank = |it: Found| MatchKind::LeftmostLongest.rank(it.needle, it.len);
    let mut next = None;
    for mut bits in live_words(classes, scratch) {
        record_steps(1);
        bits.mask &= u64_at(&classes.bounds, classes.words + bits.start / 64);
        while let Some(bit) = bits.pop() {
            let row = classes.owners.get(bit, 0);
            let len = classes.needles.get(row, class_needle::LEN);
            let found =
                Found { back: len, len, needle: classes.needles.get(row, class_needle::INDEX) };
            if last.is_none_or(|it| rank(it) < rank(found))
                && next.is_none_or(|it| rank(found) < rank(it))
            {
                next = Some(found);
            }
        }
    }
    next
}

/// The most bytes, up to `limit`, that a match which is not over has taken, and the first needle
/// that has taken so many.
pub(super) fn deepest(classes: &Classes, scratch: &[u64], limit: usize) -> (usize, usize) {
    let (mut depth, mut first) = (0, usize::MAX);
    for mut bits in live_words(classes, scratch) {
        bits.mask &= !u64_at(&classes.bounds, classes.words + bits.start / 64);
        while bits.mask != 0 {
            let bit = bits.last();
            let row = classes.owners.get(bit, 0);
            let first_bit = classes.needles.get(row, class_needle::FIRST_BIT).min(bit);
            let (taken, needle) =
                (bit + 1 - first_bit, classes.needles.get(row, class_needle::INDEX));
            if taken <= limit && (taken, first) > (depth, needle) {
                (depth, first) = (taken, needle);
            }
            // The needle's other bits matter only if this one has taken too much.
            let end = if taken <= limit { first_bit } else { first_bit + limit };
            bits.mask &= !bits.from(end).mask;
        }
    }
    (depth, first)
}
