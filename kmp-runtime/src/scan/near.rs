//! The next few blocks, with nothing to set up, so that an early match or a small chunk is cheap.

use super::block::{BLOCK, Block};
use super::isa::Vector;
use super::needle::Needle;
use super::rarity::FIRST_PROBES;
use super::search::Search;
use super::short;
use super::sieve::Sieve;

/// How many positions are searched one block at a time, with no rounds to overshoot a match.
const EARLY: usize = 4 * BLOCK;
/// How many more are searched with fixed probes before the far scan's set-up pays.
const REACH: usize = 2048;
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
    let is_short = needle.positions(text) <= BLOCK;
    // SAFETY: the caller vouches for `V`, and each route gets the texts that it asks for.
    unsafe {
        if is_short {
            V::enter(
                needle,
                text,
                stride,
                #[inline(always)]
                |needle, text, stride| {
                    let mask =
                        short::matches::<V, BACKWARD, FOLD>(Search::new(needle, text), stride);
                    Block { start: if mask == 0 { BLOCK } else { 0 }, mask }
                },
            )
        } else if needle.len() <= LONGEST_NEEDLE {
            V::enter(
                needle,
                text,
                (from, stride),
                #[inline(always)]
                |needle, text, (from, stride)| {
                    blocks::<V, BACKWARD, FOLD>(Search::new(needle, text), from, stride)
                },
            )
        } else {
            Block::empty(from)
        }
    }
}

/// # Safety
/// The processor supports `V`, and `BLOCK <= positions()`.
#[inline(always)]
unsafe fn blocks<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    search: Search<'_, BACKWARD, FOLD>,
    from: usize,
    stride: usize,
) -> Block {
    const ROUND: usize = 4 * BLOCK;
    let (positions, probes) = (search.positions(), search.needle().probes());
    // SAFETY: the caller vouches for `V`, and the probes are the needle's own.
    let (rarest, pair) = unsafe {
        (
            Sieve::<V, 1, BACKWARD, FOLD>::new(search, probes),
            Sieve::<V, 2, BACKWARD, FOLD>::new(search, probes),
        )
    };
    let (mut at, mut end) = (from, positions.min(from.saturating_add(EARLY)));
    let mut reach = None;
    loop {
        while at < end {
            // The last block overlaps the one before it, so shift out the positions already seen.
            let start = at.min(positions - BLOCK);
            // SAFETY: the block is in bounds, and so are its candidates. The probes are as above.
            unsafe {
                if pair.any(start, BLOCK) {
                    let all = Sieve::<V, FIRST_PROBES, BACKWARD, FOLD>::new(search, probes);
                    let candidates = Block { start: at, mask: all.mask(start) >> (at - start) };
                    let matches = search.settle(candidates, FIRST_PROBES, stride);
                    if matches.mask != 0 {
                        return matches;
                    }
                }
            }
            at += BLOCK;
        }
        if at >= reach.unwrap_or(positions) {
            return Block::empty(at);
        }
        let reach = *reach.get_or_insert_with(
            #[inline(always)]
            || {
                // No match lies behind, so stepping back to align the loads does no harm.
                at -= V::LANES - search.misalignment(at, probes[0].offset, V::LANES);
                // A delimiter often has a byte that the text lacks, and then one probe is enough.
                // SAFETY: the end is `positions`.
                at = unsafe { rarest.skip(at, positions, ROUND) };
                positions.min(at + REACH)
            },
        );
        // SAFETY: `reach <= positions`.
        at = unsafe { pair.skip(at, reach, ROUND) };
        end = reach.min(at + ROUND);
    }
}
