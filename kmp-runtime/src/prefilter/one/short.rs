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
use crate::instrument::precondition;
use crate::simd::unroll::unroll;
use crate::simd::{Baseline, Vector};

/// Bit `i` is set if offset `i` passes `N` probes. Each probe is compared with the one load, and the
/// answers are shifted into line. The lanes past the text hold zeros, so bits past the last position
/// may be set.
///
/// # Safety
/// The processor supports `V`, and the text fits it.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn by_masked_load<V: Vector, const N: usize>(search: Search<'_>) -> u64 {
    precondition!(search.text.len() <= V::LANES);
    // SAFETY: the caller's promises, and the probes are the needle's own.
    let (lanes, probes) = unsafe {
        (V::load_short(search.text), Probes::<V, N>::new(search.span(), search.needle.probes()))
    };
    let mut mask = u64::MAX;
    unroll!(index in 0..N => {
        // An offset of 64 or more wraps, but then the needle has no position.
        mask &= probes.test(index, lanes).bits().wrapping_shr(probes.offset(index) as u32);
    });
    mask
}

/// The most positions that `half` pieces from each end cover.
pub(super) const fn reach(half: usize) -> usize {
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
