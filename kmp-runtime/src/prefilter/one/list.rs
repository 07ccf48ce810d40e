//! The loop that lists candidates with no branch on the text, for where they are too many to predict.
//!
//! It writes the mask of every block of a strip, with up to four probes, and then keeps the blocks
//! that have a candidate. Further probes are tested four at a time, and only on those: in DNA the
//! first four leave one block in five, and the next four one in a thousand.

use super::batch::Batch;
use super::needle::Probe;
use super::probes::{Probes, is_fallback};
use super::search::{Search, Span};
use super::tuner::Tuner;
use crate::instrument::precondition;
use crate::prefilter::rarity::FIRST_PROBES;
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::{PerTier, Tier, Vector, enter, per_tier};

/// The fewest blocks that are worth a strip.
const LEAST_STRIP: usize = 24;

type Fill = unsafe fn(&Span, &[Probe], usize, usize, &mut Batch);
type Thin = unsafe fn(&Span, &[Probe], &mut Batch);

/// The loops for one case rule.
struct Kernels {
    /// For each number of probes.
    fill: [PerTier<Fill>; FIRST_PROBES],
    thin: PerTier<Thin>,
}

impl Kernels {
    const fn new<const FOLDS: bool>() -> Self {
        let fill: [PerTier<Fill>; FIRST_PROBES] = [
            per_tier!(fill::<_, 1, FOLDS>),
            per_tier!(fill::<_, 2, FOLDS>),
            per_tier!(fill::<_, 3, FOLDS>),
            per_tier!(fill::<_, 4, FOLDS>),
        ];
        Self { fill, thin: per_tier!(thin::<_, FOLDS>) }
    }
}

/// Fills an empty batch with the candidates from the position `from` on, until it is full or has
/// come to `until`. It gives the first position that it has not tested.
///
/// # Safety
/// There are `BLOCK` positions or more, `from` is one, the tuner fits the needle, and the batch is
/// empty.
pub(super) unsafe fn list(
    search: &Search<'_>,
    tuner: &Tuner,
    from: usize,
    until: usize,
    batch: &mut Batch,
) -> usize {
    static KERNELS: [Kernels; 2] = [Kernels::new::<false>(), Kernels::new::<true>()];
    let (span, probes, tier) = (&search.span(), tuner.active(), Tier::current());
    precondition!(from < span.positions && BLOCK <= span.positions && tuner.fits(search.needle));
    precondition!(batch.len() == 0);
    let kernels = &KERNELS[search.folds() as usize];
    let fill = tier.pick(&kernels.fill[probes.len().clamp(1, FIRST_PROBES) - 1]);
    // The first block starts at an aligned load, and the last overlaps the one before it, so each
    // may have positions that are already seen.
    let mask_off = |batch: &mut Batch, index: usize, seen: usize| {
        if let Some(Block { start, mask }) = batch.get(index) {
            batch.set_mask(index, mask & span.in_order(bits_from(seen.saturating_sub(start))));
        }
    };
    let last = span.positions - BLOCK;
    let mut at =
        from.checked_sub(span.past_alignment(from, probes[0].offset(), BLOCK)).unwrap_or(from);
    // SAFETY: the caller's promises, and the processor supports the current tier. No block starts
    // after `last`, and each strip leaves room in the batch for one more.
    unsafe {
        while at < until && at <= last && batch.room() > LEAST_STRIP {
            let wanted = (until.min(last + 1) - at).div_ceil(BLOCK);
            let blocks = wanted.min(batch.room() - 1);
            fill(span, probes, at, blocks, batch);
            at += blocks * BLOCK;
        }
        if last < at && at < span.positions {
            let index = batch.len();
            fill(span, probes, last, 1, batch);
            mask_off(batch, index, at);
            at = span.positions;
        }
        mask_off(batch, 0, from);
        let mut tested = FIRST_PROBES;
        while tested < probes.len() {
            tested = probes.len().min(tested + FIRST_PROBES);
            tier.pick(&kernels.thin)(span, &probes[tested - FIRST_PROBES..], batch);
        }
    }
    if span.backward {
        batch.reverse_masks();
    }
    at
}

/// Adds the candidates of the blocks from the position `at` on, each mask in order of offset.
///
/// # Safety
/// The processor supports `V`, the probes lie inside the span's needle, the blocks end at or
/// before its last position, and the batch has room for them.
unsafe fn fill<V: Vector, const N: usize, const FOLDS: bool>(
    span: &Span,
    probes: &[Probe],
    at: usize,
    blocks: usize,
    batch: &mut Batch,
) {
    precondition!(at + blocks * BLOCK <= span.positions && blocks <= batch.room());
    // SAFETY: the caller's promises.
    unsafe {
        if const { is_fallback::<V>() && !FOLDS } {
            return fill::<V, N, true>(span, probes, at, blocks, batch);
        }
        enter!(V, |(span, at), probes, (blocks, batch)| {
            let probes = Probes::<V, N>::new(Span { may_fold: FOLDS, ..*span }, probes);
            let (mut next, step) = (span.offset(at, BLOCK), span.step(BLOCK));
            batch.extend(
                at,
                blocks,
                #[inline(always)]
                || {
                    let start = next;
                    next = next.wrapping_add(step);
                    probes.mask::<N, BLOCK>(start)
                },
            );
        });
    }
}

/// Keeps the candidates of a batch that pass four more probes.
///
/// # Safety
/// As for `fill`, with the batch's blocks.
unsafe fn thin<V: Vector, const FOLDS: bool>(span: &Span, probes: &[Probe], batch: &mut Batch) {
    precondition!(
        (0..batch.len())
            .flat_map(|at| batch.get(at))
            .all(|block| block.start + BLOCK <= span.positions)
    );
    // SAFETY: the caller's promises.
    unsafe {
        if const { is_fallback::<V>() && !FOLDS } {
            return thin::<V, true>(span, probes, batch);
        }
        enter!(V, |span, probes, batch| {
            let probes = Probes::<V, FIRST_PROBES>::new(Span { may_fold: FOLDS, ..*span }, probes);
            batch.retain(
                #[inline(always)]
                |Block { start, mask }| {
                    mask & probes.mask::<FIRST_PROBES, BLOCK>(span.offset(start, BLOCK))
                },
            );
        });
    }
}
