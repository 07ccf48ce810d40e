//! The start of a text, with nothing to set up, so that an early match or a small chunk is cheap.

use super::block::{BLOCK, Block};
use super::isa::{Vector, enter};
use super::mode::Mode;
use super::needle::Needle;
use super::search::Search;
use super::short;
use super::sieve::Sieve;
use super::tuning::{NEAR_REACH, NEAR_ROUNDS};

/// Positions that share a branch, after the first round's blocks have had one each.
const ROUND: usize = 4 * BLOCK;
/// Nothing here limits the work spent on candidates, so each must have a bounded cost.
pub(super) const LONGEST_NEEDLE: usize = 64;

pub(super) type Near = unsafe fn(&Needle<'_>, &[u8], usize) -> Block;

/// `first_matches`, compiled once for all needles.
///
/// # Safety
/// The processor supports `V`.
pub(super) unsafe fn near<V: Vector, M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    stride: usize,
) -> Block {
    // SAFETY: the caller vouches for `V`.
    unsafe { enter!(V, |needle, text, stride| first_matches::<V, M>(needle, text, stride)) }
}

/// The first block of matches, if it is near. Otherwise an empty block that starts at the first
/// position not searched.
///
/// # Safety
/// The processor supports `V`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn first_matches<V: Vector, M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    stride: usize,
) -> Block {
    let search = Search::<M>::new(needle, text);
    // SAFETY: the caller vouches for `V`, and each function gets the texts that it asks for.
    unsafe {
        if search.positions() < BLOCK {
            return few_positions::<M>(needle, text, stride);
        }
        if needle.len() > LONGEST_NEEDLE {
            return Block::empty(0);
        }
        let block @ Block { start: from, .. } = one_round::<V, M>(search, 0, stride);
        if block.mask != 0 || from >= search.positions() {
            return block;
        }
        enter!(V, |needle, text, (from, stride)| more_rounds::<V, M>(
            Search::new(needle, text),
            from,
            stride
        ))
    }
}

/// # Safety
/// The needle has at most `BLOCK` positions in the text.
#[inline(never)]
unsafe fn few_positions<M: Mode>(needle: &Needle<'_>, text: &[u8], stride: usize) -> Block {
    // SAFETY: the caller's promise.
    let mask = unsafe { short::matches::<M>(needle, text, stride) };
    Block { start: if mask == 0 { BLOCK } else { 0 }, mask }
}

/// As `first_matches`, for one round and only as far as the first block with a candidate. The
/// comparisons stand after the loop, so that nothing is prepared for them unless they run.
///
/// # Safety
/// The processor supports `V`, and `BLOCK <= positions()`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn one_round<V: Vector, M: Mode>(
    search: Search<'_, M>,
    mut at: usize,
    stride: usize,
) -> Block {
    const PROBES: usize = 3;
    let end = search.positions().min(at + ROUND);
    // SAFETY: the caller vouches for `V` and a whole block, the probes are the needle's own, and
    // `end <= positions()`.
    unsafe {
        let sieve = Sieve::<V, PROBES, M>::new(search, search.needle().probes());
        let candidates = loop {
            if at >= end {
                return Block::empty(at);
            }
            match sieve.mask_to_end(at) {
                0 => at += BLOCK,
                mask => break Block { start: at, mask },
            }
        };
        let matches = search.settle(candidates, PROBES, stride);
        if matches.mask == 0 { Block::empty(at + BLOCK) } else { matches }
    }
}

/// As `first_matches`, where no match starts before `from`.
///
/// # Safety
/// The processor supports `V`, and `BLOCK <= from < positions()`.
#[inline(always)]
unsafe fn more_rounds<V: Vector, M: Mode>(
    search: Search<'_, M>,
    from: usize,
    stride: usize,
) -> Block {
    let (positions, probes) = (search.positions(), search.needle().probes());
    // No match lies behind, so stepping back to align the loads does no harm.
    let mut at = from + search.misalignment(from, probes[0].offset, V::LANES) - V::LANES;
    // SAFETY: the caller vouches for `V`, the probes are the needle's own, and `end <= positions`.
    unsafe {
        // A delimiter often has a byte that the text lacks, and then one probe is enough.
        at = Sieve::<V, 1, M>::new(search, probes).skip_all(at, positions, ROUND);
        let (pair, end) = (Sieve::<V, 2, M>::new(search, probes), positions.min(at + NEAR_REACH));
        let mut rounds = 0;
        while at < end && rounds < NEAR_ROUNDS {
            let block = one_round::<V, M>(search, pair.skip_all(at, end, ROUND), stride);
            if block.mask != 0 {
                return block;
            }
            (at, rounds) = (block.start, rounds + 1);
        }
    }
    Block::empty(at)
}
