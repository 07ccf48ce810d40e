//! The kernel: tests probes at every position of a stretch of text.

use core::hint::assert_unchecked;

use super::span::Span;
use crate::instrument::record_steps;
use crate::simd::Vector;
use crate::simd::block::{BLOCK, Block};
use crate::simd::unroll::unroll;

struct Pair(Block, Block);

/// A test of the bytes at a few offsets from a position, made for many positions at once.
pub(crate) trait Probes {
    type Vector: Vector;

    /// The steps that one test counts as.
    const STEPS: usize;

    /// Hits in the lanes that pass, where `load` fetches the text at an offset.
    fn test(&self, load: impl Fn(usize) -> Self::Vector) -> Self::Vector;
}

/// Probes over a text. The vector, the kind of probe and the mode are its parameters.
pub(crate) struct Sieve<'t, P> {
    span: Span<'t>,
    probes: P,
}

impl<'t, V: Vector, P: Probes<Vector = V>> Sieve<'t, P> {
    /// # Safety
    /// The processor supports `V`, and the probes load only at offsets inside the span's window,
    /// or at 0.
    #[inline(always)]
    pub(crate) unsafe fn over(span: Span<'t>, probes: P) -> Self {
        Self { span, probes }
    }

    /// `hits`, for a caller that counts the steps of all its vectors at once.
    #[inline(always)]
    unsafe fn test(&self, address: *const u8) -> V {
        self.probes.test(
            #[inline(always)]
            // SAFETY: that many bytes are readable at any probe's offset; `self` proves `V`.
            |offset| unsafe { V::load(address.wrapping_add(offset)) },
        )
    }

    /// Whether any position of `BLOCKS` blocks from `at` on is a candidate, with no branch between
    /// them.
    ///
    /// # Safety
    /// `BLOCKS` is from 1 to 4, and the blocks end at or before `positions()`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn any<const BLOCKS: usize>(&self, at: usize) -> bool {
        record_steps(P::STEPS * BLOCKS * BLOCK / V::LANES);
        let address = self.span.address(at);
        // SAFETY: each vector's positions are among those that the caller vouches for.
        unsafe {
            let mut hits = self.test(address);
            unroll!(index in 1..BLOCKS * BLOCK / V::LANES => {
                hits = hits.either(self.test(address.wrapping_add(index * V::LANES)));
            });
            hits.any()
        }
    }

    /// Passes over rounds of `BLOCKS` blocks that have no candidate. It gives the start of the
    /// first that has one, or that would end after `end`.
    ///
    /// # Safety
    /// `BLOCKS` is from 1 to 4, and `end <= positions()`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn skip<const BLOCKS: usize>(&self, mut at: usize, end: usize) -> usize {
        let limit = end.saturating_sub(BLOCKS * BLOCK - 1);
        // SAFETY: a round that starts below `limit` ends at or before `end`.
        while at < limit && !unsafe { self.any::<BLOCKS>(at) } {
            at += BLOCKS * BLOCK;
        }
        at
    }

    /// The candidates in the block that starts at `at`.
    ///
    /// # Safety
    /// `at + BLOCK <= positions()`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn mask(&self, at: usize) -> u64 {
        record_steps(P::STEPS * BLOCK / V::LANES);
        let mut mask = 0;
        unroll!(index in 0..BLOCK / V::LANES => {
            let lane = index * V::LANES;
            // SAFETY: these positions are inside the block, since `LANES` divides `BLOCK`.
            let hits = unsafe { self.test(self.span.address(at + lane)) };
            mask |= hits.bits() << lane;
        });
        mask
    }

    /// As `mask`, for a block that may pass the last position.
    ///
    /// # Safety
    /// `at < positions()` and `BLOCK <= positions()`.
    #[inline(always)]
    pub(crate) unsafe fn mask_to_end(&self, at: usize) -> u64 {
        // The last block overlaps the one before it, so shift out the positions already seen.
        let last = self.span.positions() - BLOCK;
        let start = if at < last { at } else { last };
        // SAFETY: that block ends at or before the last position.
        unsafe { self.mask(start) >> (at - start) }
    }

    /// The candidates among the `COUNT` positions from `at` on, as a block of *offsets*.
    ///
    /// # Safety
    /// `COUNT` is a multiple of `V::LANES`, and at most `BLOCK` and `positions() - at`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn offsets<const COUNT: usize>(&self, at: usize) -> Block {
        record_steps(P::STEPS * COUNT / V::LANES);
        let (text, mut mask) = (self.span.address(at), 0);
        unroll!(index in 0..COUNT / V::LANES => {
            let lane = index * V::LANES;
            // SAFETY: these positions are among those.
            mask |= unsafe { self.test(text.wrapping_add(lane)) }.bits() << lane;
        });
        Block { start: at, mask }
    }

    /// The candidates among the positions `at..at + count`, if there are any, as *offsets*. They are
    /// covered by `HALF` vectors from each end, whatever their number.
    ///
    /// # Safety
    /// `count` is from one to `2 * HALF` vectors, and `at + count <= positions()`. `HALF` is 2 or
    /// more, and that many vectors fit a block.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn pieces<const HALF: usize>(&self, at: usize, count: usize) -> Option<Pair> {
        record_steps(P::STEPS * 2 * HALF);
        let (start, text) = (at, self.span.address(at));
        let (step, gap) = spacing(V::LANES, HALF, count);
        // SAFETY: each piece lies inside the positions.
        let (mut low, mut high) =
            unsafe { ([self.test(text); HALF], [self.test(text.wrapping_add(gap)); HALF]) };
        let mut all = low[0].either(high[0]);
        unroll!(index in 1..HALF => {
            let piece = text.wrapping_add(index * step);
            // SAFETY: as above.
            (low[index], high[index]) = unsafe { (self.test(piece), self.test(piece.wrapping_add(gap))) };
            all = all.either(low[index].either(high[index]));
        });
        if !all.any() {
            return None;
        }
        let mut pair = Pair(Block::empty(start), Block::empty(start + gap));
        unroll!(index in 0..HALF => {
            pair.0.mask |= low[index].bits() << (index * step);
            pair.1.mask |= high[index].bits() << (index * step);
        });
        // SAFETY: a lane has a hit, and no bit is shifted out. With this known, `is_match` of a
        // short needle computes no mask.
        unsafe { assert_unchecked(pair.0.mask | pair.1.mask != 0) };
        Some(pair)
    }

    /// The candidates of a text with at most `BLOCK` positions. Bit `i` is set for offset `i`,
    /// whatever the direction. There is no loop whose length the processor would have to guess, and
    /// no load leaves the text.
    ///
    /// # Safety
    /// `positions() <= BLOCK`, and `V` has 16 lanes.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn short_text(&self) -> u64 {
        // SAFETY: each width is at most the number of positions, and at least a quarter of it.
        unsafe {
            match self.span.positions() {
                positions @ 16.. => match self.pieces::<2>(0, positions) {
                    Some(Pair(low, high)) => low.mask | (high.mask << high.start),
                    None => 0,
                },
                4.. => self.packed_pieces::<4>(),
                1.. => self.packed_pieces::<1>(),
                0 => 0,
            }
        }
    }

    /// As `short_text`, with pieces that are narrower than a vector packed side by side.
    ///
    /// # Safety
    /// There are from `WIDTH` to `4 * WIDTH` positions, and `V` has 16 lanes.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn packed_pieces<const WIDTH: usize>(&self) -> u64 {
        record_steps(P::STEPS);
        let text = self.span.text().as_ptr();
        let (b, c) = spacing(WIDTH, 2, self.span.positions());
        let d = b + c;
        let hits = self.probes.test(
            #[inline(always)]
            // SAFETY: each piece lies inside the positions, and `lanes` has at least 16 bytes.
            |offset| unsafe {
                let first = text.wrapping_add(offset);
                let lanes: [[[u8; WIDTH]; 4]; 4] = [
                    [
                        *first.cast(),
                        *first.add(b).cast(),
                        *first.add(c).cast(),
                        *first.add(d).cast(),
                    ],
                    [[0; WIDTH]; 4],
                    [[0; WIDTH]; 4],
                    [[0; WIDTH]; 4],
                ];
                V::load(&raw const lanes as *const u8)
            },
        );
        // Lanes past the four pieces hold zeros, which a needle may match.
        let (packed, piece) = (hits.bits() & ((1 << (4 * WIDTH)) - 1), (1 << WIDTH) - 1);
        if packed == 0 {
            return 0;
        }
        (packed & piece)
            | (((packed >> WIDTH) & piece) << b)
            | (((packed >> (2 * WIDTH)) & piece) << c)
            | ((packed >> (3 * WIDTH)) << d)
    }
}

/// For `half` pieces from each end of some positions: how far apart they are, and where the second
/// half starts.
#[inline(always)]
fn spacing(width: usize, half: usize, positions: usize) -> (usize, usize) {
    let last = positions - width;
    let step = if last < width * (half - 1) { last / (half - 1) } else { width };
    (step, last - (half - 1) * step)
}
