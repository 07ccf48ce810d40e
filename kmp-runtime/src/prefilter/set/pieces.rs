//! Tests a text of at most a block of positions on a vector of 16 lanes. Four pieces cover it, and may
//! overlap, so that few branches depend on its length and no load leaves it.

use crate::instrument::IS_ACTIVE;
use crate::simd::Vector;
use crate::simd::block::{BLOCK, bits_from};
use crate::simd::unroll::unroll;

/// A test of some offsets from each position.
pub(super) trait Probes<V: Vector> {
    /// The bytes from a position on that it looks at.
    fn reach(&self) -> usize;

    /// `load` is given only offsets below the reach.
    ///
    /// # Safety
    /// The processor supports `V`.
    unsafe fn hits(&self, load: impl Fn(usize) -> V) -> V;

    /// The number of positions whose offsets all lie inside `text`.
    #[inline(always)]
    fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.reach() - 1)
    }

    /// Hits for the positions of the vector at `at`.
    ///
    /// # Safety
    /// As for `hits`, and the text has those positions.
    #[inline(always)]
    unsafe fn hits_at(&self, text: &[u8], at: usize) -> V {
        debug_assert!(!IS_ACTIVE || at + V::LANES <= self.positions(text));
        // SAFETY: the caller's promises.
        unsafe {
            self.hits(
                #[inline(always)]
                |offset| V::load(text.as_ptr().add(at + offset)),
            )
        }
    }

    /// The candidates among the `count` positions at `at`: whole vectors, and at most a block.
    ///
    /// # Safety
    /// As for `hits_at`.
    #[inline(always)]
    unsafe fn mask(&self, text: &[u8], at: usize, count: usize) -> u64 {
        let mut mask = 0;
        unroll!(index in 0..BLOCK / V::LANES => if index * V::LANES < count {
            // SAFETY: the caller's promises.
            mask |= unsafe { self.hits_at(text, at + index * V::LANES) }.bits() << (index * V::LANES);
        });
        mask
    }
}

/// The candidates among the first block of positions of `text`, however few it has.
///
/// # Safety
/// The processor supports `V`, which has 16 lanes.
#[inline(always)]
pub(super) unsafe fn short_mask<V: Vector>(probes: &impl Probes<V>, text: &[u8]) -> u64 {
    debug_assert!(V::LANES == 16);
    let positions = probes.positions(text).min(BLOCK);
    // SAFETY: the caller's promise, and each width is at most the number of positions.
    unsafe {
        match positions {
            16.. => {
                let [_, b, c, d] = quarters(16, positions);
                let (first, second) = (probes.hits_at(text, 0), probes.hits_at(text, b));
                let (third, fourth) = (probes.hits_at(text, c), probes.hits_at(text, d));
                if !first.either(second).either(third.either(fourth)).any() {
                    return 0;
                }
                first.bits() | second.bits() << b | third.bits() << c | fourth.bits() << d
            }
            4.. => packed_mask::<V, 4>(probes, text, positions),
            1.. => packed_mask::<V, 1>(probes, text, positions),
            0 => 0,
        }
    }
}

/// As `short_mask`, with four pieces of `WIDTH` positions side by side in one vector.
///
/// # Safety
/// As for `short_mask`, and the text has these `positions`, from `WIDTH` to `4 * WIDTH`.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn packed_mask<V: Vector, const WIDTH: usize>(
    probes: &impl Probes<V>,
    text: &[u8],
    positions: usize,
) -> u64 {
    debug_assert!(
        !IS_ACTIVE || (WIDTH..=probes.positions(text).min(4 * WIDTH)).contains(&positions)
    );
    let [_, b, c, d] = quarters(WIDTH, positions);
    // SAFETY: each piece lies inside the positions, and `lanes` has at least 16 bytes.
    let hits = unsafe {
        probes.hits(
            #[inline(always)]
            |offset| {
                let first = text.as_ptr().add(offset);
                let pieces: [[u8; WIDTH]; 4] = [
                    *first.cast(),
                    *first.add(b).cast(),
                    *first.add(c).cast(),
                    *first.add(d).cast(),
                ];
                let lanes = [pieces, [[0; WIDTH]; 4], [[0; WIDTH]; 4], [[0; WIDTH]; 4]];
                V::load((&raw const lanes).cast())
            },
        )
    };
    // The lanes past the pieces hold zeros, which a needle may match.
    let packed = hits.bits() & !bits_from(4 * WIDTH);
    if packed == 0 {
        return 0;
    }
    let piece = |index: usize| (packed >> (index * WIDTH)) & !bits_from(WIDTH);
    piece(0) | piece(1) << b | piece(2) << c | piece(3) << d
}

/// The starts of four pieces of `width` that cover `positions`.
#[inline(always)]
fn quarters(width: usize, positions: usize) -> [usize; 4] {
    let last = positions - width;
    let step = if last < width { last } else { width };
    [0, step, last - step, last]
}
