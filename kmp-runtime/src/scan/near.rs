//! The next few blocks, with nothing to set up, so that an early match is cheap.

use super::block::{BLOCK, Block};
use super::isa::{Vector, dispatch};
use super::needle::Needle;
use super::rarity::FIRST_PROBES;
use super::search::Search;
use super::short;
use super::sieve::Sieve;

/// How many positions are searched this way before the far scan's set-up pays.
pub(super) const REACH: usize = 512;
/// Nothing here limits the work spent on candidates, so each must have a bounded cost.
pub(super) const LONGEST_NEEDLE: usize = 64;

dispatch!(fn near(needle: &Needle<'_>, text: &[u8], from: usize, stride: usize) -> Block = kernel);

/// The first block of matches within `REACH` of `from`. If there is none, an empty block that
/// starts at the first position not searched. A short text is searched whole, whatever `from`.
///
/// # Safety
/// The processor supports `V`.
#[inline(always)]
unsafe fn kernel<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    needle: &Needle<'_>,
    text: &[u8],
    from: usize,
    stride: usize,
) -> Block {
    let search = &Search::new(needle, text, BACKWARD, FOLD);
    if search.positions() <= BLOCK {
        return short::matches(search, stride);
    }
    if needle.len() > LONGEST_NEEDLE {
        return Block::empty(from);
    }
    let (rarest, others) = needle.probes().split_at(2);
    // SAFETY: the caller vouches for `V`, and the probes are the needle's own.
    let sieve = unsafe { Sieve::<V, 2>::new(search, rarest) };
    let last_block = search.positions() - BLOCK;
    let (mut at, end) = (from, search.positions().min(from.saturating_add(REACH)));
    while at < end {
        // The last block overlaps the one before it, so shift out the positions already seen.
        let start = at.min(last_block);
        // SAFETY: `start <= last_block`.
        if unsafe { sieve.any(start, BLOCK) } {
            // SAFETY: as for the first sieve and its block.
            let mask =
                unsafe { sieve.mask(start) & Sieve::<V, 2>::new(search, others).mask(start) };
            let candidates = Block { start: at, mask: mask >> (at - start) };
            let matches = search.settle(candidates, FIRST_PROBES, stride);
            if matches.mask != 0 {
                return matches;
            }
        }
        at += BLOCK;
    }
    Block::empty(at)
}
