//! The kernel: tests a needle's probes at a vector's worth of offsets at once.
//!
//! Every loop of this prefilter inlines it, whatever its instruction set, direction or case rule.
//! A probe lies inside the needle, so its load at an offset below `positions()` stays in the text.

use super::needle::Probe;
use super::search::Span;
use crate::instrument::{precondition, record_steps};
use crate::simd::Vector;
use crate::simd::unroll::unroll;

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

    /// The offset of a probe in the needle, and hits in the lanes that pass it, where `load`
    /// fetches the text for that offset.
    #[inline(always)]
    pub(super) fn test_one(&self, index: usize, load: impl Fn(usize) -> V) -> (usize, V) {
        let Splat { offset, byte, case_bit } = self.splats[index];
        let lanes = load(offset);
        (offset, (if self.span.may_fold { lanes.or(case_bit) } else { lanes }).equal(byte))
    }

    /// Hits in the lanes that pass `K` probes.
    #[inline(always)]
    pub(super) fn test<const K: usize>(&self, load: impl Fn(usize) -> V + Copy) -> V {
        record_steps(K);
        let mut hits = self.test_one(0, load).1;
        unroll!(index in 1..K => hits = hits.both(self.test_one(index, load).1));
        hits
    }

    /// Hits in the lanes of the candidates from `start` on.
    ///
    /// # Safety
    /// `start + V::LANES <= positions()`.
    #[inline(always)]
    pub(super) unsafe fn hits<const K: usize>(&self, start: usize) -> V {
        precondition!(start + V::LANES <= self.span.positions);
        let text = self.span.text.wrapping_add(start);
        self.test::<K>(
            #[inline(always)]
            // SAFETY: the needle's length is readable at each lane, and `self` proves `V`.
            move |offset| unsafe { V::load(text.wrapping_add(offset)) },
        )
    }

    /// Bit `i` is set if `start + i` is a candidate, for `COUNT` offsets.
    ///
    /// # Safety
    /// `V::LANES` divides `COUNT`, and `start + COUNT <= positions`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) unsafe fn mask<const K: usize, const COUNT: usize>(&self, start: usize) -> u64 {
        const { assert!(COUNT <= 64) };
        let mut mask = 0;
        unroll!(index in 0..COUNT / V::LANES => {
            let lane = index * V::LANES;
            // SAFETY: each vector lies among those offsets.
            mask |= unsafe { self.hits::<K>(start + lane) }.bits() << lane;
        });
        mask
    }
}
