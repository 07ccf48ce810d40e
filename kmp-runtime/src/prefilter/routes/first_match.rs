//! The way to the first match, with nothing to set up.
//!
//! A parser's next match is a few dozen bytes on, and its next call waits for this one's answer. So
//! the first steps are short in latency: no load is aligned until a whole block has found nothing.

use super::learning;
use crate::prefilter::kernel::{PIECE, Search};
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::{FIRST_PROBES, Needle};
use crate::prefilter::query::Machine;
use crate::prefilter::tuning::{
    FIRST_MATCH_CREDIT, FIRST_MATCH_REACH, LONE_PROBE_BLOCKS, PAIR_REACH, PEEK, PEEK_OF_A_PAIR,
};
use crate::simd::block::BLOCK;
use crate::simd::{Baseline, Vector, enter};

pub(crate) type FirstMatch = unsafe fn(&Needle<'_>, &[u8], usize, Machine<'_>) -> Option<usize>;

/// The first match among the first few positions, or else their number, in code that needs no
/// choice of instruction set.
///
/// # Safety
/// The needle has `BLOCK` positions or more in the text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn peek<M: Mode>(_: M, needle: &Needle<'_>, text: &[u8]) -> Result<usize, usize> {
    let search = Search::<M>::new(needle, text);
    // SAFETY: no peek is longer than a block, and the whole target supports `Baseline`.
    unsafe {
        let (candidates, count) = if needle.len() <= 2 {
            (search.sieve::<Baseline, 2>().offsets::<PEEK_OF_A_PAIR>(0), PEEK_OF_A_PAIR)
        } else {
            (search.sieve::<Baseline, FIRST_PROBES>().offsets::<PEEK>(0), PEEK)
        };
        search.first_of(candidates, needle.len() <= FIRST_PROBES, |_| false).ok_or(count)
    }
}

/// The position of the first match, where none starts before `from`, found with `N` probes.
///
/// # Safety
/// The processor supports `V`, which has at most 32 lanes. The needle has more than `BLOCK`
/// positions in the text, `from` is at most `BLOCK`, and `N` is the needle's number of probes.
pub(super) unsafe fn first_match<V: Vector, const N: usize, M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    from: usize,
    machine: Machine<'_>,
) -> Option<usize> {
    // SAFETY: the caller's promises.
    unsafe {
        enter!(V, |(needle, from), text, machine| rounds::<V, N, M>(
            Search::new(needle, text),
            from,
            machine
        ))
    }
}

/// # Safety
/// As for `first_match`.
#[inline(always)]
unsafe fn rounds<V: Vector, const N: usize, M: Mode>(
    search: Search<'_, M>,
    mut at: usize,
    machine: Machine<'_>,
) -> Option<usize> {
    let (positions, round, mut credit) = (search.positions(), 4 * V::LANES, FIRST_MATCH_CREDIT);
    // Only three probes ever stand for a longer needle.
    let is_covered = N != 3 || search.needle().len() == 3;
    // SAFETY: the caller vouches for `V`. No round is shorter than a block, each ends at or before
    // the last position, and there are more positions than a vector has.
    unsafe {
        let sieve = search.sieve::<V, N>();
        'fixed: {
            macro_rules! test {
                ($candidates:expr) => {
                    let spend = |agreed: usize| {
                        credit = credit.saturating_sub(agreed / PIECE + 1);
                        credit == 0
                    };
                    match search.first_of($candidates, is_covered, spend) {
                        None if credit == 0 => break 'fixed,
                        None => {}
                        found => return found,
                    }
                };
            }
            macro_rules! test_round {
                ($at:expr, $count:expr) => {
                    if let Some(candidates) = sieve.pieces::<2>($at, $count) {
                        test!(candidates);
                    }
                };
            }

            if positions - at > round {
                test!(sieve.offsets::<BLOCK>(at));
                at += BLOCK;
                // No match lies behind, so stepping back does no harm.
                at = search.align_back(at, search.needle().probes()[0].offset(), V::LANES);
                at = skip_by_fewer::<V, N, M>(search, at);
                while positions - at > round {
                    if N > 1 && at > FIRST_MATCH_REACH {
                        break 'fixed;
                    }
                    test_round!(at, round);
                    at += round;
                }
            }
            let count = if positions - at > V::LANES { positions - at } else { V::LANES };
            test_round!(positions - count, count);
            return None;
        }
        learning::first_match::<M>(search.needle(), search.text(), at, machine)
    }
}

/// Passes over text with fewer than `N` probes, until they have a candidate. Most needles have two
/// bytes that seldom meet, and a delimiter often has one that the text lacks.
///
/// # Safety
/// The processor supports `V`, and `at < positions()`.
#[inline(always)]
unsafe fn skip_by_fewer<V: Vector, const N: usize, M: Mode>(
    search: Search<'_, M>,
    mut at: usize,
) -> usize {
    let last = search.positions() - 1;
    // SAFETY: the caller vouches for `V`, and no skip passes the last position.
    unsafe {
        let (lone, pair) = (search.sieve::<V, 1>(), search.sieve::<V, 2>());
        if const { N > 2 } {
            let end = last.min(at + PAIR_REACH);
            at = pair.skip::<2>(at, end);
            if end - at >= 2 * BLOCK {
                return at;
            }
        }
        if const { N > 1 } {
            at = lone.skip::<LONE_PROBE_BLOCKS>(at, last);
        }
        if const { N > 2 } {
            at = pair.skip::<2>(at, last.min(FIRST_MATCH_REACH));
        }
    }
    at
}
