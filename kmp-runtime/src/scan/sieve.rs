//! The kernel: tests `N` probes at every position of a block.

use super::block::BLOCK;
use super::isa::Vector;
use super::mode::Mode;
use super::needle::Probe;
use super::search::Search;
use crate::instrument::record_steps;

/// A probe, spread over a vector.
#[derive(Clone, Copy)]
pub(super) struct Splat<V> {
    offset: usize,
    byte: V,
    case_bit: V,
}

impl<V: Vector> Splat<V> {
    /// # Safety
    /// The processor supports `V`.
    #[inline(always)]
    pub(super) unsafe fn new<M: Mode>(probe: Probe) -> Self {
        // SAFETY: the caller vouches for `V`.
        unsafe {
            let byte = V::splat(probe.byte);
            Self {
                offset: probe.offset,
                byte,
                case_bit: if M::FOLD { V::splat(probe.case_bit) } else { byte },
            }
        }
    }

    /// Hits in the lanes of `text` that pass.
    #[inline(always)]
    pub(super) fn test<M: Mode>(&self, text: V) -> V {
        (if M::FOLD { text.or(self.case_bit) } else { text }).equal(self.byte)
    }
}

/// The probes of one search. The loops are `while` loops over constants: they
/// unroll when optimised, and call nothing when not.
pub(super) struct Sieve<'s, V, const N: usize, M: Mode> {
    search: Search<'s, M>,
    probes: [Splat<V>; N],
}

impl<'s, V: Vector, const N: usize, M: Mode> Sieve<'s, V, N, M> {
    /// Takes the first `N` probes.
    ///
    /// # Safety
    /// The processor supports `V`, and each probe's offset is inside the search's needle, or 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn new(search: Search<'s, M>, probes: &[Probe]) -> Self {
        // SAFETY: the caller vouches for `V`.
        let (mut splats, mut i) = ([unsafe { Splat::new::<M>(probes[0]) }; N], 1);
        while i < N {
            // SAFETY: as above.
            splats[i] = unsafe { Splat::new::<M>(probes[i]) };
            i += 1;
        }
        Self { search, probes: splats }
    }

    /// Hits in the lanes that pass every probe, where `load` fetches the text at a probe's offset.
    #[inline(always)]
    pub(super) fn test(&self, load: impl Fn(usize) -> V) -> V {
        let (mut hits, mut i) = (self.probes[0].byte, 0);
        while i < N {
            let passes = self.probes[i].test::<M>(load(self.probes[i].offset));
            hits = if i == 0 { passes } else { hits.both(passes) };
            i += 1;
        }
        hits
    }

    /// # Safety
    /// `address` is `Search::address` of `V::LANES` positions of the search.
    #[inline(always)]
    pub(super) unsafe fn hits(&self, address: *const u8) -> V {
        self.test(
            #[inline(always)]
            // SAFETY: that many bytes are readable at any probe's offset; `self` proves `V`.
            |offset| unsafe { V::load(address.wrapping_add(offset)) },
        )
    }

    /// Whether any of the positions `at..at + count` is a candidate, with no branch between them.
    ///
    /// # Safety
    /// `count` is a multiple of `BLOCK` but not 0, and `at + count <= positions()`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn any(&self, at: usize, count: usize) -> bool {
        record_steps(N * count / V::LANES);
        let address = self.search.address(at, count);
        // SAFETY: the first vector's positions are among those that the caller vouches for.
        let mut hits = unsafe { self.hits(address) };
        let mut lane = V::LANES;
        while lane < count {
            // SAFETY: so are these, since `LANES` divides `count`.
            hits = hits.either(unsafe { self.hits(address.wrapping_add(lane)) });
            lane += V::LANES;
        }
        hits.any()
    }

    /// Passes over rounds of `round` positions that have no candidate. It gives the start of the
    /// first that has one, or that would end after `end`.
    ///
    /// # Safety
    /// `round` is a multiple of `BLOCK` but not 0, and `end <= positions()`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn skip(&self, mut at: usize, end: usize, round: usize) -> usize {
        let limit = end.saturating_sub(round - 1);
        // SAFETY: a round that starts below `limit` ends at or before `end`.
        while at < limit && !unsafe { self.any(at, round) } {
            at += round;
        }
        at
    }

    /// As `skip`, with a last round that overlaps the one before it and ends at `end`.
    ///
    /// # Safety
    /// As for `skip`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn skip_all(&self, at: usize, end: usize, round: usize) -> usize {
        // SAFETY: the caller's promises, and the last round ends at `end`.
        unsafe {
            let at = self.skip(at, end, round);
            if at + round > end && end >= round && !self.any(end - round, round) { end } else { at }
        }
    }

    /// Writes the candidates of the blocks from `at` on.
    ///
    /// # Safety
    /// `at + masks.len() * BLOCK <= positions()`.
    #[inline(always)]
    pub(super) unsafe fn fill(&self, at: usize, masks: &mut [u64]) {
        let mut index = 0;
        while index < masks.len() {
            // SAFETY: the block is one of those.
            masks[index] = unsafe { self.mask(at + index * BLOCK) };
            index += 1;
        }
    }

    /// The candidates in the block that starts at `at`.
    ///
    /// # Safety
    /// `at + BLOCK <= positions()`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn mask(&self, at: usize) -> u64 {
        record_steps(N * BLOCK / V::LANES);
        let (mut mask, mut lane) = (0, 0);
        while lane < BLOCK {
            // SAFETY: these positions are inside the block, since `LANES` divides `BLOCK`.
            let hits = unsafe { self.hits(self.search.address(at + lane, V::LANES)) };
            mask |= (if M::BACKWARD { hits.reversed_bits() } else { hits.bits() }) << lane;
            lane += V::LANES;
        }
        mask
    }

    /// As `mask`, for a block that may pass the last position.
    ///
    /// # Safety
    /// `at < positions()` and `BLOCK <= positions()`.
    #[inline(always)]
    pub(super) unsafe fn mask_to_end(&self, at: usize) -> u64 {
        // The last block overlaps the one before it, so shift out the positions already seen.
        let start = at.min(self.search.positions() - BLOCK);
        // SAFETY: that block ends at or before the last position.
        unsafe { self.mask(start) >> (at - start) }
    }
}

/// `Sieve::mask_to_end` for any number of probes, where a loop for each number would not pay.
///
/// # Safety
/// As for `Sieve::new` and `Sieve::mask_to_end`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn odd_block<V: Vector, M: Mode>(
    search: Search<'_, M>,
    probes: &[Probe],
    at: usize,
) -> u64 {
    let mut mask = u64::MAX;
    for &probe in probes {
        // SAFETY: the caller's promises.
        mask &= unsafe { Sieve::<V, 1, M>::new(search, &[probe]).mask_to_end(at) };
    }
    mask
}
