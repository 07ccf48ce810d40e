//! The loop that lists candidates with no branch on the text, for where they are too many to predict.
//!
//! It writes the mask of every block of a strip, with up to four probes, and then keeps the blocks
//! that have a candidate. Further probes are tested four at a time, and only on those: in DNA the
//! first four leave one block in five, and the next four one in a thousand.

use super::batch::Batch;
use super::needle::Probe;
use super::probes::Probes;
use super::search::{Search, Span};
use super::tuner::Tuner;
use crate::instrument::precondition;
use crate::prefilter::rarity::FIRST_PROBES;
use crate::simd::block::{BLOCK, Block, STRIP};
use crate::simd::tiers::Wide;
use crate::simd::{PerTier, Tier, Vector, enter, per_tier};

/// The fewest blocks that are worth a strip.
const LEAST_STRIP: usize = 24;

type Fill = unsafe fn(&Span, &[Probe], usize, &mut [u64]);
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
    let (mut strip, last) = ([0; STRIP], span.positions - BLOCK);
    let mut at =
        from.checked_sub(span.past_alignment(from, probes[0].offset(), BLOCK)).unwrap_or(from);
    // SAFETY: the caller's promises, and the processor supports the current tier. No block starts
    // after `last`, and each strip leaves room in the batch for one more.
    unsafe {
        while at < until && at <= last && batch.room() > LEAST_STRIP {
            let wanted = (until.min(last + 1) - at).div_ceil(BLOCK);
            let blocks = wanted.min(batch.room() - 1);
            fill(span, probes, at, &mut strip[..blocks]);
            batch.extend(tier, at, &mut strip, blocks, span.backward);
            at += blocks * BLOCK;
        }
        if last < at && at < span.positions {
            // The last block overlaps the one before it, so mask off the positions already seen.
            fill(span, probes, last, &mut strip[..1]);
            batch.push(Block { start: last, mask: span.in_order(strip[0]) }.from(at));
            at = span.positions;
        }
        let mut tested = FIRST_PROBES;
        while tested < probes.len() {
            tested = probes.len().min(tested + FIRST_PROBES);
            tier.pick(&kernels.thin)(span, &probes[tested - FIRST_PROBES..], batch);
        }
    }
    if let Some(first) = batch.get(0) {
        batch.set_mask(0, first.from(from).mask);
    }
    at
}

/// Writes the masks of the blocks from the position `at` on, each in order of offset.
///
/// # Safety
/// The processor supports `V`, the probes lie inside the span's needle, and the blocks end at or
/// before its last position.
unsafe fn fill<V: Vector, const N: usize, const FOLDS: bool>(
    span: &Span,
    probes: &[Probe],
    at: usize,
    masks: &mut [u64],
) {
    precondition!(at + masks.len() * BLOCK <= span.positions);
    // SAFETY: the caller's promises.
    unsafe {
        // Few processors lack the wider vector, so theirs has only the loop that takes any needle.
        if const { V::LANES < Wide::LANES && !FOLDS } {
            return fill::<V, N, true>(span, probes, at, masks);
        }
        enter!(V, |(span, at), probes, masks| {
            let probes = Probes::<V, N>::new(Span { may_fold: FOLDS, ..*span }, probes);
            let (mut start, step, mut index) = (span.offset(at, BLOCK), span.step(BLOCK), 0);
            while index < masks.len() {
                masks[index] = probes.mask::<N, BLOCK>(start);
                (start, index) = (start.wrapping_add(step), index + 1);
            }
        });
    }
}

/// Keeps the candidates of a batch that pass four more probes.
///
/// # Safety
/// As for `fill`, with the batch's blocks.
unsafe fn thin<V: Vector, const FOLDS: bool>(span: &Span, probes: &[Probe], batch: &mut Batch) {
    // SAFETY: the caller's promises.
    unsafe {
        if const { V::LANES < Wide::LANES && !FOLDS } {
            return thin::<V, true>(span, probes, batch);
        }
        enter!(V, |span, probes, batch| {
            let probes = Probes::<V, FIRST_PROBES>::new(Span { may_fold: FOLDS, ..*span }, probes);
            batch.retain(
                #[inline(always)]
                |Block { start, mask }| {
                    mask & span
                        .in_order(probes.mask::<FIRST_PROBES, BLOCK>(span.offset(start, BLOCK)))
                },
            );
        });
    }
}
