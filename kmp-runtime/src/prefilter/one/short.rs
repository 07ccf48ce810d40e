//! The candidates of a text as short as a line, with no loop whose length the processor would have
//! to guess, and no load that leaves the text.
//!
//! AVX-512 loads such a text whole, under a mask. Other vectors cover it with a fixed number of
//! pieces from each end, which overlap as much as they must:
//!
//! ```text
//! 40 positions, 2 pieces of 16 from each end:   0..16  16..32   8..24  24..40
//! ```

use core::hint::assert_unchecked;

use super::probes::Probes;
use super::search::Search;
use super::source::NeedleSource;
use crate::instrument::precondition;
use crate::simd::block::bits_from;
use crate::simd::tiers::{Simulated, Widest};
use crate::simd::unroll::unroll;
use crate::simd::{Baseline, Tier, Vector, enter};

/// Probes that are tested on pieces. With 3, lines lose 4 to 8%.
pub(super) const SHORT_PROBES: usize = 2;
/// Probes that are tested on a masked load. Each costs one comparison and no load.
const MASKED_PROBES: usize = 3;

/// The offsets that pass `SHORT_PROBES` probes or more, unless `HALF` pieces from each end would
/// not cover the text. They are below `positions()`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn short_candidates<S: NeedleSource, const HALF: usize>(
    source: S,
    search: Search<'_>,
) -> Option<u128> {
    if let Some(mask) = masked_candidates(source, search) {
        Some(mask as u128)
    } else if search.positions() <= reach(HALF) {
        // SAFETY: the test above.
        Some(unsafe { by_pieces::<SHORT_PROBES, HALF>(search) })
    } else {
        None
    }
}

/// The same, if one masked load holds the text.
#[inline(always)]
pub(super) fn masked_candidates<S: NeedleSource>(source: S, search: Search<'_>) -> Option<u64> {
    let text = search.text;
    macro_rules! on {
        ($vector:ty) => {
            enter!($vector, |text, source, ()| {
                let needle = &*source.prepared();
                let span = Search { needle, text, backward: false, may_fold: S::FOLDS }.span();
                let probes = Probes::<$vector, MASKED_PROBES>::new(span, needle.probes());
                probes.shifted(<$vector>::load_short(text))
            })
        };
    }
    if const { Widest::LANES == 64 || Simulated::LANES == 64 } && Tier::loads_whole(text.len()) {
        // SAFETY: `loads_whole` says that the current tier has 64 lanes, and that the text fits
        // them. The probes are the needle's own.
        let mask = unsafe {
            if const { Simulated::LANES == 64 } && Tier::is_simulated() {
                on!(Simulated)
            } else {
                on!(Widest)
            }
        };
        // The lanes past the text hold zeros, which a needle may match.
        Some(if mask == 0 { 0 } else { mask & !bits_from(search.positions()) })
    } else {
        None
    }
}

/// The most positions that `half` pieces from each end cover.
const fn reach(half: usize) -> usize {
    2 * half * Baseline::LANES
}

/// Bit `i` is set if offset `i` passes `N` probes, and for no other if the needle has `N` bytes or
/// fewer.
///
/// # Safety
/// `positions() <= reach(HALF)`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn by_pieces<const N: usize, const HALF: usize>(search: Search<'_>) -> u128 {
    const { assert!(Baseline::LANES == 16 && matches!(HALF, 2..=4)) };
    precondition!(search.positions() <= reach(HALF));
    // SAFETY: the whole target supports `Baseline`, the probes are the needle's own, and each
    // width of piece covers the positions of its arm.
    unsafe {
        let probes = Probes::<Baseline, N>::new(search.span(), search.needle.probes());
        match search.positions() {
            16.. => whole_pieces::<N, HALF>(&probes),
            4..16 => packed_pieces::<N, 4>(&probes) as u128,
            1..4 if search.needle.len() <= N => packed_pieces::<N, 1>(&probes) as u128,
            // Comparing at so few positions takes less code than probing them first.
            few @ 0..4 => (1_u8 << few) as u128 - 1,
        }
    }
}

/// # Safety
/// There are from 16 to `reach(HALF)` positions.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn whole_pieces<const N: usize, const HALF: usize>(probes: &Probes<Baseline, N>) -> u128 {
    precondition!((16..=reach(HALF)).contains(&probes.span.positions));
    let (step, gap) = spacing(16, HALF, probes.span.positions);
    // SAFETY: each piece lies inside the positions.
    let (mut low, mut high) =
        unsafe { ([probes.hits::<N>(0); HALF], [probes.hits::<N>(gap); HALF]) };
    let mut all = low[0].either(high[0]);
    unroll!(index in 1..HALF => {
        let start = index * step;
        // SAFETY: as above.
        (low[index], high[index]) = unsafe { (probes.hits::<N>(start), probes.hits::<N>(gap + start)) };
        all = all.either(low[index].either(high[index]));
    });
    if !all.any() {
        return 0;
    }
    let (mut low_mask, mut high_mask) = (0, 0);
    unroll!(index in 0..HALF => {
        low_mask |= low[index].bits() << (index * step);
        high_mask |= high[index].bits() << (index * step);
    });
    let mask = low_mask as u128 | (high_mask as u128) << (gap % 64);
    // SAFETY: a lane has a hit, and no bit is shifted out. With this known, `is_match` of a short
    // needle computes no mask.
    unsafe { assert_unchecked(mask != 0) };
    mask
}

/// Two pieces from each end that are narrower than a vector, packed side by side in one.
///
/// # Safety
/// There are from `WIDTH` to `4 * WIDTH` positions.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn packed_pieces<const N: usize, const WIDTH: usize>(probes: &Probes<Baseline, N>) -> u64 {
    let (text, positions) = (probes.span.text, probes.span.positions);
    precondition!((WIDTH..=4 * WIDTH).contains(&positions));
    let (b, c) = spacing(WIDTH, 2, positions);
    let d = b + c;
    let mut hits = u64::MAX;
    unroll!(index in 0..N => {
        let (a, mut lanes) = (text.wrapping_add(probes.offset(index)), [[[0_u8; WIDTH]; 4]; 4]);
        // SAFETY: each piece lies inside the positions, and `lanes` has at least 16 bytes.
        let lanes = unsafe {
            lanes[0] = [*a.cast(), *a.add(b).cast(), *a.add(c).cast(), *a.add(d).cast()];
            Baseline::load(&raw const lanes as *const u8)
        };
        hits &= probes.test(index, lanes).bits();
    });
    // Lanes past the four pieces hold zeros, which a needle may match.
    let (packed, piece) = (hits & ((1 << (4 * WIDTH)) - 1), (1 << WIDTH) - 1);
    if packed == 0 {
        return 0;
    }
    (packed & piece)
        | (((packed >> WIDTH) & piece) << b)
        | (((packed >> (2 * WIDTH)) & piece) << c)
        | ((packed >> (3 * WIDTH)) << d)
}

/// For `half` pieces from each end of some positions: how far apart they are, and where the second
/// half starts.
#[inline(always)]
fn spacing(width: usize, half: usize, positions: usize) -> (usize, usize) {
    let last = positions - width;
    let step = if last < width * (half - 1) { last / (half - 1) } else { width };
    (step, last - (half - 1) * step)
}
