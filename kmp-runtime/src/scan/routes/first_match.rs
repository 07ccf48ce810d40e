//! The way to the first match, with nothing to set up.
//!
//! A parser's next match is a few dozen bytes on, and its next call waits for this one's answer. So
//! the first steps are short in latency: no load is aligned until a whole round has found nothing.

use super::learning;
use crate::scan::block::Block;
use crate::scan::isa::{Baseline, Vector, enter};
use crate::scan::kernel::{PIECE, Search};
use crate::scan::mode::Mode;
use crate::scan::needle::{FIRST_PROBES, Needle};
use crate::scan::query::Machine;
use crate::scan::tuning::{FIRST_MATCH_CREDIT, FIRST_MATCH_REACH, LONE_PROBE_BLOCKS};

/// The positions that are tested before anything else.
pub(crate) const PEEK: usize = 32;

pub(crate) type FirstMatch = unsafe fn(&Needle<'_>, &[u8], usize, Machine<'_>) -> Option<usize>;

/// The first match among `PEEK` positions, in code that needs no choice of instruction set.
///
/// # Safety
/// The needle has `PEEK` positions or more in the text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn peek<M: Mode>(_: M, needle: &Needle<'_>, text: &[u8]) -> Option<usize> {
    let search = Search::<M>::new(needle, text);
    // SAFETY: the caller's promise, and the whole target supports `Baseline`.
    unsafe {
        let candidates = search.sieve::<Baseline, FIRST_PROBES>().opening::<PEEK>();
        first_of(search, needle.len() <= FIRST_PROBES, candidates, &mut { usize::MAX })
    }
}

/// The position of the first match, where none starts before `from`, found with `N` probes.
///
/// # Safety
/// The processor supports `V`, which has at most 32 lanes. The needle has more than `BLOCK`
/// positions in the text, `from` is 0 or `PEEK`, and `N` is the needle's number of probes.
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
    // SAFETY: the caller vouches for `V`. Each round ends at or before the last position, and
    // there are more positions than two vectors have.
    unsafe {
        let sieve = search.sieve::<V, N>();
        'fixed: {
            macro_rules! test {
                ($candidates:expr) => {
                    match first_of(search, is_covered, $candidates, &mut credit) {
                        None if credit == 0 => break 'fixed,
                        None => {}
                        found => return found,
                    }
                };
            }
            macro_rules! test_round {
                ($at:expr, $count:expr) => {
                    if let Some([low, high]) = sieve.pieces($at, $count) {
                        let (near, far) = if M::BACKWARD { (high, low) } else { (low, high) };
                        // Which half has the first candidate is too hard to guess.
                        test!(near.or_else(far));
                        test!(if near.mask == 0 { near } else { far });
                    }
                };
            }

            if at == 0 && positions > round {
                test!(sieve.opening::<PEEK>());
                at = PEEK;
            }
            if positions - at > round {
                test_round!(at, round);
                // No match lies behind, so stepping back does no harm.
                at = search.align_back(at + round, search.needle().probes()[0].offset(), V::LANES);
                if N > 1 {
                    // A delimiter often has a byte that the text lacks, and then one probe is enough.
                    at = search.sieve::<V, 1>().skip::<LONE_PROBE_BLOCKS>(at, positions - 1);
                }
                let reach = at.saturating_add(FIRST_MATCH_REACH);
                while positions - at > round {
                    if N > 1 && at > reach {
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

/// The position of the first match among candidates that are given by their offsets. The pieces
/// compared in vain are taken from `credit`, and it gives up when that is 0.
///
/// # Safety
/// The offsets are below `positions()`. If the needle has one byte, `is_covered` is true.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn first_of<M: Mode>(
    search: Search<'_, M>,
    is_covered: bool,
    mut candidates: Block,
    credit: &mut usize,
) -> Option<usize> {
    while let Some(offset) = if M::BACKWARD { candidates.pop_last() } else { candidates.pop() } {
        let len = search.needle().len();
        // SAFETY: the caller's promises.
        let agreed = if is_covered { len } else { unsafe { search.agreement(offset) } };
        if agreed == len {
            return Some(search.offset(offset, 1));
        }
        *credit = credit.saturating_sub(agreed / PIECE + 1);
        if *credit == 0 {
            break;
        }
    }
    None
}
