//! Every match in a text that is too small to learn from, such as a packet, with no branch on each.

use crate::prefilter::batch::Batch;
use crate::prefilter::kernel::Search;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Needle;
use crate::prefilter::tuning::{LONE_PROBE_BLOCKS, PAIR_BLOCKS, PAIR_REACH};
use crate::simd::block::{BLOCK, Block, STRIP, bits_from};
use crate::simd::{Vector, enter};

pub(crate) type FixedProbes = unsafe fn(&Needle<'_>, &[u8], usize, usize, &mut Batch) -> usize;

/// Refills the batch with the matches from `from` on, until it is full, and gives the position
/// from which to go on.
///
/// # Safety
/// The processor supports `V`, the needle has `BLOCK` positions or more in the text, and `N` is its
/// number of probes.
pub(super) unsafe fn fixed_probes<V: Vector, const N: usize, M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    from: usize,
    stride: usize,
    batch: &mut Batch,
) -> usize {
    // SAFETY: the caller's promises.
    unsafe {
        enter!(V, |(needle, batch), text, (from, stride)| {
            let search = Search::<M>::new(needle, text);
            let end = list::<V, N, M>(search, from, batch);
            if batch.len() == 0 || (needle.len() <= N && stride == 1) {
                return end;
            }
            let floor = batch.settle(
                stride,
                #[inline(always)]
                |candidates: Block| search.settle(candidates, N, stride),
            );
            end.max(floor)
        })
    }
}

/// Refills the batch with candidates, and gives the first position that it has not tested.
///
/// # Safety
/// As for `fixed_probes`.
#[inline(always)]
unsafe fn list<V: Vector, const N: usize, M: Mode>(
    search: Search<'_, M>,
    mut at: usize,
    batch: &mut Batch,
) -> usize {
    let (positions, round) = (search.positions(), LONE_PROBE_BLOCKS * BLOCK);
    let (mut batch, offset) = (batch.refill(), search.needle().probes()[0].offset());
    // SAFETY: the caller's promises. Each round and block ends at or before the last position, and
    // the loop leaves room for a block before its run and one after.
    unsafe {
        // A delimiter often has a byte that the text lacks, and then one probe is enough.
        let lone = search.sieve::<V, 1>();
        if at + round <= positions && !lone.any::<LONE_PROBE_BLOCKS>(at) {
            at =
                lone.skip_all::<LONE_PROBE_BLOCKS>(search.align_back(at + round, offset, V::LANES));
        }
        let sieve = search.sieve::<V, N>();
        while at + BLOCK <= positions && batch.has_room(STRIP + 2) {
            let mut most = STRIP;
            if const { N > 2 } && positions - at >= PAIR_REACH {
                // Where two probes seldom pass, the others are tested only around each that does.
                let from = at + search.misalignment(at, offset, V::LANES);
                batch.push(at, sieve.mask(at) & !bits_from(from - at));
                at = search.sieve::<V, 2>().skip::<PAIR_BLOCKS>(from, positions);
                if at - from >= PAIR_REACH {
                    most = PAIR_BLOCKS;
                }
            }
            let count = most.min((positions - at) / BLOCK);
            batch.push_run(
                at,
                count,
                #[inline(always)]
                |at| sieve.mask(at),
            );
            at += count * BLOCK;
        }
        if at < positions && positions - at < BLOCK {
            batch.push(at, sieve.mask_to_end(at));
            at += BLOCK;
        }
    }
    at
}
