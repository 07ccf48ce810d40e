//! What the near scan leaves of a text that is too small to learn from, as one batch.

use super::batch::Batch;
use super::block::{BLOCK, Block, STRIP};
use super::isa::{Vector, enter};
use super::mode::Mode;
use super::near::LONGEST_NEEDLE;
use super::needle::Needle;
use super::search::Search;
use super::sieve::Sieve;

pub(super) type Rest = unsafe fn(&Needle<'_>, &[u8], usize, usize, &mut Batch);

/// Whether `rest` takes the positions from `from` on.
#[inline(always)]
pub(super) fn is_small(needle: &Needle<'_>, text: &[u8], from: usize) -> bool {
    let positions = needle.positions(text);
    positions >= BLOCK
        && (1..=STRIP * BLOCK).contains(&positions.wrapping_sub(from))
        && needle.len() <= LONGEST_NEEDLE
}

/// Refills the batch with every match from `from` on.
///
/// # Safety
/// The processor supports `V`, and `is_small` holds.
pub(super) unsafe fn rest<V: Vector, M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    from: usize,
    stride: usize,
    batch: &mut Batch,
) {
    // SAFETY: the caller's promises.
    unsafe {
        enter!(V, |(needle, batch), text, (from, stride)| one_strip::<V, M>(
            Search::new(needle, text),
            from,
            stride,
            batch
        ));
    }
}

/// # Safety
/// As for `rest`.
#[inline(always)]
unsafe fn one_strip<V: Vector, M: Mode>(
    search: Search<'_, M>,
    from: usize,
    stride: usize,
    batch: &mut Batch,
) {
    const PROBES: usize = 3;
    let whole = (search.positions() - from - 1) / BLOCK;
    let mut strip = [0; STRIP];
    // SAFETY: the caller vouches for `V`, and the probes are the needle's own. A position follows
    // the whole blocks, `whole < STRIP`, and an empty batch has room for a strip.
    unsafe {
        let sieve = Sieve::<V, PROBES, M>::new(search, search.needle().probes());
        sieve.fill(from, &mut strip[..whole]);
        strip[whole] = sieve.mask_to_end(from + whole * BLOCK);
        batch.refill().push_strip::<V>(from, &strip, whole + 1);
    }
    if search.needle().len() > PROBES || stride > 1 {
        // SAFETY: the candidates are in those blocks.
        batch.settle(
            stride,
            #[inline(always)]
            |candidates: Block| unsafe { search.settle(candidates, PROBES, stride) },
        );
    }
}
