//! The loop that goes to a near candidate, as a parser's `find` does again and again.
//!
//! Each call waits for the last one's answer, so what counts is latency. This loop aligns nothing and
//! saves no register. A round has one branch, and none asks which of its halves has the candidate.
//!
//! A load of 64 bytes that is not aligned is slow. So AVX-512 makes one for all probes and shifts
//! their answers into line, in a copy of the loop where a literal's shifts are constants.

use core::hint::black_box;

use super::needle::{Needle, Probe};
use super::probes::Probes;
use super::search::{Search, Span};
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
    macro_rules! for_this_source {
        ($vector:ty) => {
            enter!($vector, |text, source, ()| {
                let needle = &*source.prepared();
                if probes_for(needle.len()) != N || text.len() < BLOCK {
                    return Err(0);
                }
                let span = Search { needle, text, backward: BACKWARD, may_fold: S::FOLDS }.span();
                // If the compiler knew the reach it would write out every round, at each call site.
                let reach = black_box(reach(needle, BLOCK));
                Probes::<$vector, N>::new(span, needle.probes())
                    .first_in_rounds(BLOCK + 1 - needle.len(), reach)
            })
        };
    }
    let needle = &*source.prepared();
    let span = Search { needle, text, backward: BACKWARD, may_fold: S::FOLDS }.span();
    // SAFETY: the current tier has each vector, and the probes are the needle's own. A text of a
    // block holds a half's positions, since the needle has at most `LONGEST_NEEDLE` bytes.
    unsafe {
        if const { Simulated::LANES == BLOCK } && Tier::is_simulated() {
            for_this_source!(Simulated)
        } else if const { Widest::LANES == BLOCK && N > 1 } && Tier::is_widest() {
            // A lone byte needs one load either way, and a narrower one answers sooner.
            for_this_source!(Widest)
        } else if !Tier::has_wide() || span.positions < BLOCK / 2 {
            Err(0)
        } else if const { S::FOLDS } {
            for_any_source::<N, BACKWARD, true>(span, needle.probes(), reach(needle, Wide::LANES))
        } else {
            for_any_source::<N, BACKWARD, false>(span, needle.probes(), reach(needle, Wide::LANES))
        }
    }
}

#[inline(always)]
fn reach(needle: &Needle<'_>, lanes: usize) -> usize {
    if needle.len() == 1 || needle.has_rare_byte() { REACH_OF_A_RARE_BYTE } else { REACH * lanes }
}

/// The loop on `Wide`, which call sites share: a copy for each would add a quarter to their build.
///
/// # Safety
/// The processor supports `Wide`. The span has half a block of positions or more, and the probes
/// lie inside its needle.
#[inline(always)]
unsafe fn for_any_source<const N: usize, const BACKWARD: bool, const FOLDS: bool>(
    Span { text, positions, .. }: Span,
    probes: &[Probe; FIRST_PROBES],
    reach: usize,
) -> Result<usize, usize> {
    precondition!(BLOCK / 2 <= positions);
    // SAFETY: the caller's promises.
    unsafe {
        enter!(Wide, |(text, positions), probes, reach| {
            let span = Span { text, positions, backward: BACKWARD, may_fold: FOLDS };
            Probes::<Wide, N>::new(span, probes).first_in_rounds(BLOCK / 2, reach)
        })
    }
}

impl<V: Vector, const N: usize> Probes<V, N> {
    /// Takes two halves of `half` positions at a time, up to about `reach`.
    ///
    /// # Safety
    /// `half <= positions`, and it is a count that `candidates` takes.
    #[inline(always)]
    unsafe fn first_in_rounds(&self, half: usize, reach: usize) -> Result<usize, usize> {
        let positions = self.span.positions;
        precondition!(half <= positions);
        let (mut at, limit) = (0, reach.min(positions.saturating_sub(2 * half)));
        // SAFETY: each half ends at or before the last position.
        unsafe {
            while at < limit {
                if let Some(found) = self.first_of_halves(at, at + half, half) {
                    return Ok(found);
                }
                at += 2 * half;
            }
            if at >= reach {
                return Err(at);
            }
            // The last halves overlap those before them, which had no candidate.
            let last = positions - half;
            self.first_of_halves(at.min(last), last, half).ok_or(positions)
        }
    }

    /// # Safety
    /// As for `candidates`, at both positions.
    #[inline(always)]
    unsafe fn first_of_halves(&self, first: usize, second: usize, count: usize) -> Option<usize> {
        precondition!(first <= second && second + count <= self.span.positions);
        // SAFETY: the caller's promise.
        let (near, far) =
            unsafe { (self.candidates(first, count), self.candidates(second, count)) };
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
    unsafe fn candidates(&self, at: usize, count: usize) -> u64 {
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
