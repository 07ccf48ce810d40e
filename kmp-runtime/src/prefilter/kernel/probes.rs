//! What a sieve tests at each position, and the kind that one needle has.

use core::marker::PhantomData;

use crate::prefilter::mode::Mode;
use crate::prefilter::needle::Probe;
use crate::simd::Vector;
use crate::simd::unroll::unroll;

/// A test of the bytes at a few offsets from a position, made for many positions at once.
pub(crate) trait Probes {
    type Vector: Vector;

    /// The steps that one test counts as.
    const STEPS: usize;

    /// Hits in the lanes that pass, where `load` fetches the text at an offset.
    fn test(&self, load: impl Fn(usize) -> Self::Vector) -> Self::Vector;
}

/// A probe, spread over a vector.
#[derive(Clone, Copy)]
pub(crate) struct Splat<V> {
    offset: usize,
    byte: V,
    case_bit: V,
}

impl<V: Vector> Splat<V> {
    /// # Safety
    /// The processor supports `V`.
    #[inline(always)]
    pub(crate) unsafe fn new<M: Mode>(probe: &Probe) -> Self {
        // SAFETY: the caller vouches for `V`.
        unsafe {
            let byte = V::splat(probe.byte);
            let case_bit = if M::FOLD { V::splat(probe.case_bit) } else { byte };
            Self { offset: probe.offset(), byte, case_bit }
        }
    }

    /// Hits in the lanes of `text` that pass.
    #[inline(always)]
    pub(crate) fn test<M: Mode>(&self, text: V) -> V {
        (if M::FOLD { text.or(self.case_bit) } else { text }).equal(self.byte)
    }
}

/// `N` bytes of a needle, which must all be there.
pub(crate) struct Bytes<V, const N: usize, M>([Splat<V>; N], PhantomData<M>);

impl<V: Vector, const N: usize, M: Mode> Bytes<V, N, M> {
    /// Takes the first `N` probes.
    ///
    /// # Safety
    /// The processor supports `V`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn new(probes: &[Probe]) -> Self {
        // SAFETY: the caller vouches for `V`.
        unsafe {
            let mut splats = [Splat::new::<M>(&probes[0]); N];
            unroll!(index in 0..N => splats[index] = Splat::new::<M>(&probes[index]));
            Self(splats, PhantomData)
        }
    }
}

impl<V: Vector, const N: usize, M: Mode> Probes for Bytes<V, N, M> {
    type Vector = V;
    const STEPS: usize = N;

    #[inline(always)]
    fn test(&self, load: impl Fn(usize) -> V) -> V {
        let mut hits = self.0[0].byte;
        unroll!(index in 0..N => {
            let passes = self.0[index].test::<M>(load(self.0[index].offset));
            hits = if index == 0 { passes } else { hits.both(passes) };
        });
        hits
    }
}
