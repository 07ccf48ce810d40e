//! The loop that goes to a near candidate, as a parser's `find` does again and again.
//!
//! Each call waits for the last one's answer, so what counts is latency. This loop aligns nothing,
//! saves no register, and is compiled for each literal, whose probes are then constants. A load of
//! 64 bytes that is not aligned is slow, so AVX-512 makes one for all probes and shifts their
//! answers into line. A round has one branch, and none asks which of its halves has the candidate.

use core::hint::black_box;

use super::probes::Probes;
use super::search::Search;
use super::source::NeedleSource;
use crate::instrument::precondition;
use crate::prefilter::rarity::FIRST_PROBES;
use crate::simd::block::{BLOCK, bits_from};
use crate::simd::tiers::{Simulated, Wide, Widest};
use crate::simd::{Tier, Vector, enter};

/// The longest needle that this loop takes. One load then holds 33 of its positions.
const LONGEST_NEEDLE: usize = 32;
/// Vectors after which `seek` is quicker, with its aligned loads and fewer probes.
const REACH: usize = 16;
/// The same in positions, where one probe is likely to be enough for it.
const REACH_OF_A_RARE_BYTE: usize = 256;

/// The position of the first candidate, if that is near. One of a needle of up to `FIRST_PROBES`
/// bytes is a match. Otherwise it gives the number of positions that it has ruled out, which is 0 for
/// a long needle, a short text, or a processor that has only the fallback vector.
#[inline(always)]
pub(super) fn near_candidate<S: NeedleSource, const BACKWARD: bool>(
    source: S,
    text: &[u8],
) -> Result<usize, usize> {
    let probes = probes_for(source.prepared().len());
    macro_rules! with_probes {
        ($($count:literal)*) => {$(
            if const { may_have::<S>($count) } && probes == $count {
                return on_this_tier::<S, BACKWARD, $count>(source, text);
            }
        )*};
    }
    with_probes!(1 2 3 4);
    Err(0)
}

/// A fourth probe seldom pays, unless it leaves nothing to compare.
#[inline(always)]
const fn probes_for(needle_len: usize) -> usize {
    match needle_len {
        ..=FIRST_PROBES => needle_len,
        5..=LONGEST_NEEDLE => 3,
        _ => 0,
    }
}

const fn may_have<S: NeedleSource>(probes: usize) -> bool {
    match S::LEN {
        Some(len) => probes_for(len) == probes,
        None => true,
    }
}

#[inline(always)]
fn on_this_tier<S: NeedleSource, const BACKWARD: bool, const N: usize>(
    source: S,
    text: &[u8],
) -> Result<usize, usize> {
    macro_rules! on {
        ($vector:ty) => {
            // SAFETY: the current tier has this vector.
            unsafe {
                enter!($vector, |text, source, ()| {
                    let needle = &*source.prepared();
                    rounds::<$vector, N>(Search {
                        needle,
                        text,
                        backward: BACKWARD,
                        may_fold: S::FOLDS,
                    })
                })
            }
        };
    }
    // A lone byte needs one load either way, and a narrower one answers sooner.
    if const { Simulated::LANES == BLOCK } && Tier::is_simulated() {
        on!(Simulated)
    } else if const { Widest::LANES == BLOCK && N > 1 } && Tier::is_widest() {
        on!(Widest)
    } else if Tier::has_wide() {
        on!(Wide)
    } else {
        Err(0)
    }
}

/// # Safety
/// The processor supports `V`.
#[inline(always)]
unsafe fn rounds<V: Vector, const N: usize>(search: Search<'_>) -> Result<usize, usize> {
    let (needle, len) = (search.needle, search.needle.len());
    if !(1..=LONGEST_NEEDLE).contains(&len) || search.text.len() < BLOCK {
        return Err(0);
    }
    let span = search.span();
    let half = if V::LANES == BLOCK { BLOCK + 1 - len } else { BLOCK / 2 };
    let reach =
        if len == 1 || needle.has_rare_byte() { REACH_OF_A_RARE_BYTE } else { REACH * V::LANES };
    // SAFETY: the caller vouches for `V`, and the probes are the needle's own. The text has a half's
    // positions or more, and each half ends at or before the last.
    unsafe {
        let probes = Probes::<V, N>::new(span, needle.probes());
        // If the compiler knew the reach it would write out every round, at each call site.
        let (mut at, limit) = (0, black_box(reach).min(span.positions.saturating_sub(2 * half)));
        while at < limit {
            if let Some(found) = probes.first_of_halves(at, at + half, half) {
                return Ok(found);
            }
            at += 2 * half;
        }
        if at >= reach {
            return Err(at);
        }
        // The last halves overlap those before them, which had no candidate.
        let last = span.positions - half;
        probes.first_of_halves(at.min(last), last, half).ok_or(span.positions)
    }
}

impl<V: Vector, const N: usize> Probes<V, N> {
    /// # Safety
    /// As for `half`, at both positions.
    #[inline(always)]
    unsafe fn first_of_halves(&self, first: usize, second: usize, count: usize) -> Option<usize> {
        // SAFETY: the caller's promise.
        let (near, far) = unsafe { (self.half(first, count), self.half(second, count)) };
        if near | far == 0 {
            return None;
        }
        let index = |mask: u64| match self.span.backward {
            true => (mask.leading_zeros() as usize + count).wrapping_sub(BLOCK),
            false => mask.trailing_zeros() as usize,
        };
        let (near_at, far_at) = (first.wrapping_add(index(near)), second.wrapping_add(index(far)));
        Some(near_at ^ ((near_at ^ far_at) & ((near == 0) as usize).wrapping_neg()))
    }

    /// The candidates of `count` positions from `at` on, in order of offset.
    ///
    /// # Safety
    /// `at + count <= positions`. A vector of 64 lanes holds just the bytes of those positions, and
    /// for any other they are half a block.
    #[inline(always)]
    unsafe fn half(&self, at: usize, count: usize) -> u64 {
        precondition!(at + count <= self.span.positions);
        let start = self.span.offset(at, count);
        // SAFETY: the caller's promises.
        unsafe {
            if const { V::LANES == BLOCK } {
                self.shifted(V::load(self.span.text.add(start))) & !bits_from(count)
            } else {
                self.mask::<N, { BLOCK / 2 }>(start)
            }
        }
    }
}
