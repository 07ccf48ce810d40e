//! The next few blocks, with nothing to set up, so that an early match or a small chunk is cheap.

use super::block::{BLOCK, Block};
use super::isa::Vector;
use super::needle::Needle;

use super::search::Search;
use super::short;
use super::sieve::Sieve;

/// Positions that share a branch, after the first round's blocks have had one each.
const ROUND: usize = 4 * BLOCK;
/// How many positions are searched with two fixed probes before the far scan's set-up pays.
const REACH: usize = 2048;
/// It ends sooner after this many rounds with false candidates, which the far scan can learn from.
const MOST_FALSE_BLOCKS: usize = 6;
/// Nothing here limits the work spent on candidates, so each must have a bounded cost.
pub(super) const LONGEST_NEEDLE: usize = 64;

pub(super) type Near = unsafe fn(&Needle<'_>, &[u8], usize, usize) -> Block;

/// The first block of matches from `from` on, if it is near. Otherwise an empty block that starts
/// at the first position not searched. A short text is searched whole, whatever `from`.
///
/// # Safety
/// The processor supports `V`.
pub(super) unsafe fn near<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    needle: &Needle<'_>,
    text: &[u8],
    from: usize,
    stride: usize,
) -> Block {
    // SAFETY: the caller vouches for `V`.
    unsafe {
        V::enter(
            needle,
            text,
            (from, stride),
            #[inline(always)]
            |needle, text, (from, stride)| {
                near_inlined::<V, BACKWARD, FOLD>(needle, text, from, stride)
            },
        )
    }
}

/// As `near`.
///
/// # Safety
/// The processor supports `V`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn near_inlined<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    needle: &Needle<'_>,
    text: &[u8],
    from: usize,
    stride: usize,
) -> Block {
    let search = Search::<BACKWARD, FOLD>::new(needle, text);
    // SAFETY: the caller vouches for `V`, and each function gets the texts that it asks for.
    unsafe {
        if search.positions() < BLOCK {
            return few_positions::<BACKWARD, FOLD>(needle, text, stride);
        }
        if needle.len() > LONGEST_NEEDLE {
            return Block::empty(from);
        }
        let block = first_blocks::<V, BACKWARD, FOLD>(search, from, stride);
        if block.mask != 0 || block.start >= search.positions() {
            return block;
        }
        V::enter(
            needle,
            text,
            (block.start, stride),
            #[inline(always)]
            |needle, text, (from, stride)| {
                rounds::<V, BACKWARD, FOLD>(Search::new(needle, text), from, stride)
            },
        )
    }
}

/// # Safety
/// The needle has at most `BLOCK` positions in the text.
#[inline(never)]
unsafe fn few_positions<const BACKWARD: bool, const FOLD: bool>(
    needle: &Needle<'_>,
    text: &[u8],
    stride: usize,
) -> Block {
    // SAFETY: the caller's promise.
    let mask = unsafe { short::by_pieces::<BACKWARD, FOLD>(Search::new(needle, text), stride) };
    Block { start: if mask == 0 { BLOCK } else { 0 }, mask }
}

/// As `near`, as far as the first block with a candidate and for one round at most. The comparisons
/// stand after the loop, so that nothing is prepared for them unless they run.
///
/// # Safety
/// The processor supports `V`, and `BLOCK <= positions()`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn first_blocks<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    search: Search<'_, BACKWARD, FOLD>,
    from: usize,
    stride: usize,
) -> Block {
    const PROBES: usize = 3;
    let (last_block, probes) = (search.positions() - BLOCK, search.needle().probes());
    // SAFETY: the caller vouches for `V`, and the probes are the needle's own. Each block starts at
    // or before `last_block`, and the candidates are in it.
    unsafe {
        let sieve = Sieve::<V, PROBES, BACKWARD, FOLD>::new(search, probes);
        let end = search.positions().min(from + ROUND);
        let (mut at, mut mask) = (from, 0);
        while at < end {
            // The last block overlaps the one before it, so shift out the positions already seen.
            let start = at.min(last_block);
            mask = sieve.mask(start) >> (at - start);
            if mask != 0 {
                break;
            }
            at += BLOCK;
        }
        if mask == 0 {
            return Block::empty(at);
        }
        let matches = search.settle(Block { start: at, mask }, PROBES, stride);
        if matches.mask == 0 { Block::empty(at + BLOCK) } else { matches }
    }
}

/// As `near`, after `first_blocks` found nothing before `from`.
///
/// # Safety
/// The processor supports `V`, and `BLOCK <= positions()` and `BLOCK <= from < positions()`.
#[inline(always)]
unsafe fn rounds<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    search: Search<'_, BACKWARD, FOLD>,
    from: usize,
    stride: usize,
) -> Block {
    let (positions, probes) = (search.positions(), search.needle().probes());
    // No match lies just behind, so stepping back to align the loads does no harm.
    let mut at = from + search.misalignment(from, probes[0].offset, V::LANES) - V::LANES;
    // SAFETY: the caller vouches for `V`, the probes are the needle's own, and `end <= positions`.
    unsafe {
        // A delimiter often has a byte that the text lacks, and then one probe is enough.
        let rarest = Sieve::<V, 1, BACKWARD, FOLD>::new(search, probes);
        at = rarest.skip_all(at, positions, ROUND);
        let end = positions.min(at + REACH);
        let pair = Sieve::<V, 2, BACKWARD, FOLD>::new(search, probes);
        for _ in 0..MOST_FALSE_BLOCKS {
            if at >= end {
                break;
            }
            let block =
                first_blocks::<V, BACKWARD, FOLD>(search, pair.skip_all(at, end, ROUND), stride);
            if block.mask != 0 {
                return block;
            }
            at = block.start;
        }
    }
    Block::empty(at)
}
