//! The kernel: tests `N` probes at every position of a block.

use super::block::BLOCK;
use super::isa::Vector;
use super::needle::Probe;
use super::search::Search;
use crate::instrument::record_steps;

#[derive(Clone, Copy)]
pub(super) struct Splat<V> {
    pub(super) offset: usize,
    byte: V,
    case_bit: V,
}

impl<V: Vector> Splat<V> {
    /// # Safety
    /// The processor supports `V`.
    #[inline(always)]
    pub(super) unsafe fn new(probe: Probe) -> Self {
        // SAFETY: the caller vouches for `V`.
        let (byte, case_bit) = unsafe { (V::splat(probe.byte), V::splat(probe.case_bit)) };
        Self { offset: probe.offset, byte, case_bit }
    }

    /// Hits where the bytes of `text` pass this probe.
    #[inline(always)]
    pub(super) fn test(&self, text: V, fold: bool) -> V {
        (if fold { text.or(self.case_bit) } else { text }).equal(self.byte)
    }
}

/// Probes spread over vectors, for one search. The loops are `while` loops over constants: they
/// unroll when optimised, and call nothing when not.
pub(super) struct Sieve<'s, V, const N: usize> {
    search: &'s Search<'s>,
    probes: [Splat<V>; N],
}

impl<'s, V: Vector, const N: usize> Sieve<'s, V, N> {
    /// Takes the first `N` probes.
    ///
    /// # Safety
    /// The processor supports `V`, and the probes are of the search's needle.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn new(search: &'s Search<'s>, probes: &[Probe]) -> Self {
        // SAFETY: the caller vouches for `V`.
        let mut splats = [unsafe { Splat::new(probes[0]) }; N];
        let mut i = 1;
        while i < N {
            // SAFETY: as above.
            splats[i] = unsafe { Splat::new(probes[i]) };
            i += 1;
        }
        Self { search, probes: splats }
    }

    /// Hits in the lanes that pass every probe, where `load` fetches the text at a probe's offset.
    #[inline(always)]
    pub(super) fn test(&self, load: impl Fn(usize) -> V) -> V {
        let (first, fold) = (&self.probes[0], self.search.fold);
        let mut hits = first.test(load(first.offset), fold);
        let mut i = 1;
        while i < N {
            let probe = &self.probes[i];
            hits = hits.both(probe.test(load(probe.offset), fold));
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
            |offset| unsafe { V::load(address.add(offset)) },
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
            hits = hits.either(unsafe { self.hits(address.add(lane)) });
            lane += V::LANES;
        }
        hits.any()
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
            mask |= (if self.search.backward { hits.reversed_bits() } else { hits.bits() }) << lane;
            lane += V::LANES;
        }
        mask
    }
}
