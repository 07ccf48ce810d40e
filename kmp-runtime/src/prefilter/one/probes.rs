//! The kernel: tests a needle's probes at a vector's worth of offsets at once.
//!
//! Every loop of this prefilter inlines it, whatever its instruction set, direction or case rule.
//! A probe lies inside the needle, so its load at an offset below `positions()` stays in the text.

use super::needle::Probe;
use super::search::Span;
use crate::instrument::{precondition, record_steps};
use crate::simd::Vector;
use crate::simd::tiers::Wide;
use crate::simd::unroll::unroll;

/// Whether `V` runs only on the few processors that lack a wider vector. To save build time, such a
/// vector has only the loops that ignore case, which take any needle.
pub(super) const fn is_fallback<V: Vector>() -> bool {
    V::LANES < Wide::LANES
}

/// `N` probes, each spread over a vector. A method with a parameter `K` tests the first `K`.
pub(super) struct Probes<V, const N: usize> {
    pub(super) span: Span,
    splats: [Splat<V>; N],
}

#[derive(Clone, Copy)]
struct Splat<V> {
    offset: usize,
    byte: V,
    case_bit: V,
}

impl<V: Vector, const N: usize> Probes<V, N> {
    /// Takes the first `N` of `probes`.
    ///
    /// # Safety
    /// The processor supports `V`, the span is that of a search whose text outlives this, and the
    /// probes lie inside its needle, if that has a byte.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) unsafe fn new(span: Span, probes: &[Probe]) -> Self {
        precondition!(V::is_supported());
        // SAFETY: the caller vouches for `V`.
        unsafe {
            let mut splats = [Splat { offset: 0, byte: V::splat(0), case_bit: V::splat(0) }; N];
            unroll!(index in 0..N => {
                let probe = &probes[index];
                let (byte, case_bit) = (V::splat(probe.byte), V::splat(probe.case_bit));
                splats[index] = Splat { offset: probe.offset(), byte, case_bit };
            });
            Self { span, splats }
        }
    }

    /// How many positions before `at` the loads of the first probe are aligned.
    #[inline(always)]
    pub(super) fn past_alignment(&self, at: usize) -> usize {
        self.span.past_alignment(at, self.splats[0].offset, V::LANES)
    }

    /// The offset of a probe in the needle.
    #[inline(always)]
    pub(super) fn offset(&self, index: usize) -> usize {
        self.splats[index].offset
    }

    /// Hits in the lanes that pass a probe.
    #[inline(always)]
    pub(super) fn test(&self, index: usize, lanes: V) -> V {
        record_steps(1);
        let Splat { byte, case_bit, .. } = self.splats[index];
        (if self.span.may_fold { lanes.or(case_bit) } else { lanes }).equal(byte)
    }

    /// Hits in the lanes of the candidates from `start` on.
    ///
    /// # Safety
    /// `start + V::LANES <= positions`.
    #[inline(always)]
    pub(super) unsafe fn hits<const K: usize>(&self, start: usize) -> V {
        precondition!(start + V::LANES <= self.span.positions);
        let (text, mut hits) = (self.span.text.wrapping_add(start), self.splats[0].byte);
        unroll!(index in 0..K => {
            // SAFETY: the needle's length is readable at each lane, and `self` proves `V`.
            let passes = self.test(index, unsafe { V::load(text.wrapping_add(self.offset(index))) });
            hits = if index == 0 { passes } else { hits.both(passes) };
        });
        hits
    }

    /// Bit `i` is set if the bytes from lane `i` on pass all the probes, as far as the lanes reach.
    /// Each probe is compared with the same lanes, and the answers are shifted into line.
    #[inline(always)]
    pub(super) fn shifted(&self, lanes: V) -> u64 {
        let mut mask = u64::MAX;
        // An offset of 64 or more wraps, but then the needle has no position in the lanes.
        unroll!(index in 0..N => {
            mask &= self.test(index, lanes).bits().wrapping_shr(self.offset(index) as u32);
        });
        mask
    }

    /// Bit `i` is set if `start + i` is a candidate, for `COUNT` offsets.
    ///
    /// # Safety
    /// `start + COUNT <= positions`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) unsafe fn mask<const K: usize, const COUNT: usize>(&self, start: usize) -> u64 {
        const { assert!(COUNT <= 64) };
        precondition!(start + COUNT <= self.span.positions);
        let mut mask = 0;
        unroll!(index in 0..COUNT / V::LANES => {
            let lane = index * V::LANES;
            // SAFETY: each vector lies among those offsets.
            mask |= unsafe { self.hits::<K>(start + lane) }.bits() << lane;
        });
        mask
    }
}
