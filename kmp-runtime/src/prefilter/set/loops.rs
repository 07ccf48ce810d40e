//! The two ways through a text: to the first candidate, and to the end of a batch.

use super::probes::Method;
use super::row::Row;
use super::sieve::Span;
use super::sieve::{Batch, Filler};
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::{Classes, enter};

/// What `first` gives for a text with no candidate.
pub(super) const NONE: Block = Block::empty(usize::MAX);
/// Blocks that share a branch while nothing is found.
pub(super) const ROUND: usize = 2;
/// The most blocks that are listed with no branch on whether they are empty.
pub(super) const LONGEST_BURST: usize = 32;

/// Asks for a batch, and learns how far it got.
pub(super) struct Fill<'a> {
    /// The first position that is not listed.
    pub(super) at: usize,
    /// Positions to list, from the first block with a candidate on.
    pub(super) reach: usize,
    /// Blocks to list in one go once one has a candidate: from `ROUND` to `LONGEST_BURST`.
    pub(super) burst: usize,
    pub(super) batch: &'a mut Batch,
}

impl Fill<'_> {
    /// Lists whole blocks before `end`. `skip` passes over empty ones, and `mask` tests one.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        end: usize,
        skew: usize,
        skip: impl Fn(usize, usize) -> usize,
        mask: impl Fn(usize) -> u64,
    ) {
        let (mut at, mut stop, burst) = (self.at, end, self.burst.clamp(ROUND, LONGEST_BURST));
        let mut filler: Filler<'_> = self.batch.refill();
        if skew != 0 && at.saturating_add(BLOCK + skew) <= end {
            // SAFETY: an empty batch has room.
            unsafe { filler.push(at, mask(at) & !bits_from(skew)) };
            if filler.len() != 0 {
                stop = end.min(at.saturating_add(self.reach));
            }
            at += skew;
        }
        while stop.saturating_sub(at) >= BLOCK && filler.has_room(burst) {
            at = skip(at, stop);
            if filler.len() == 0 {
                stop = end.min(at.saturating_add(self.reach));
            }
            let burst_end = at + BLOCK * burst.min((stop - at) / BLOCK);
            while at < burst_end {
                // SAFETY: the batch had room for the burst.
                unsafe { filler.push(at, mask(at)) };
                at += BLOCK;
            }
        }
        self.at = at;
    }
}

/// # Safety
/// As for `Method::probes`.
pub(super) unsafe fn fill<V: Classes, M: Method>(row: &Row, text: &[u8], request: &mut Fill<'_>) {
    // SAFETY: the caller's promise. `run` asks only about whole blocks before the end.
    unsafe {
        enter!(V, |row, text, request| {
            let (span, sieve) = (Span::new(text, row.window), M::sieve::<V>(row, text));
            request.run(
                span.positions(),
                span.misalignment(request.at, row.offsets[0] as usize, V::LANES),
                #[inline(always)]
                |at, stop| sieve.skip::<ROUND>(at, stop),
                #[inline(always)]
                |at| sieve.mask(at),
            );
        });
    }
}

/// The first block with a candidate from `from` on. Failing that, `NONE`, or an empty block that
/// starts where the row's reach ended.
///
/// # Safety
/// As for `Method::probes`, and `Narrow` has 16 lanes and is supported wherever `V` is.
pub(super) unsafe fn first<V: Classes, Narrow: Classes, M: Method>(
    row: &Row,
    text: &[u8],
    from: usize,
) -> Block {
    // SAFETY: the caller's promises. Each call is made with as many positions as it asks for.
    unsafe {
        enter!(V, |row, text, from| {
            let span = Span::new(text, row.window);
            let (positions, mut at) = (span.positions(), from);
            if at >= positions {
                return NONE;
            }
            if positions <= BLOCK {
                let mask = M::sieve::<Narrow>(row, text).short_text() >> at;
                return if mask == 0 { NONE } else { Block { start: at, mask } };
            }
            let sieve = M::sieve::<V>(row, text);
            // A parser waits for the first block, so that does without the shift of the last.
            while positions - at > BLOCK {
                let mask = sieve.mask(at);
                if mask != 0 {
                    return Block { start: at, mask };
                }
                at += BLOCK;
                if at - from >= 2 * ROUND * BLOCK {
                    // No candidate lies in the last block, so stepping back does no harm.
                    at -= span.misalignment(at, row.offsets[0] as usize, V::LANES).wrapping_neg()
                        % V::LANES;
                    let end = (positions - 1).min(from.saturating_add(row.reach));
                    at = sieve.skip::<ROUND>(at, end);
                    if at - from >= row.reach {
                        return Block::empty(at);
                    }
                }
            }
            match sieve.mask_to_end(at) {
                0 => NONE,
                mask => Block { start: at, mask },
            }
        })
    }
}
