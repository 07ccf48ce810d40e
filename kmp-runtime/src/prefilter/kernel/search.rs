//! One needle against one text, in one direction.

use core::ops::Deref;

use super::compare::{Ends, PIECE, middle_agreement};
use super::probes::Bytes;
use super::sieve::Sieve;
use super::span::Span;
use crate::prefilter::mode::Mode;
use crate::prefilter::needle::{Needle, Probe};
use crate::simd::Vector;
use crate::simd::block::{BLOCK, Block, Offsets};

/// The stride of a caller that reads only the first match of a block.
pub(crate) const FIRST_ONLY: usize = usize::MAX;

/// A span whose window is a needle.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a, M> {
    needle: &'a Needle<'a>,
    span: Span<'a, M>,
}

impl<'a, M> Deref for Search<'a, M> {
    type Target = Span<'a, M>;

    #[inline(always)]
    fn deref(&self) -> &Span<'a, M> {
        &self.span
    }
}

impl<'a, M: Mode> Search<'a, M> {
    #[inline(always)]
    pub(crate) fn new(needle: &'a Needle<'a>, text: &'a [u8]) -> Self {
        Self { needle, span: Span::new(text, needle.len()) }
    }

    #[inline(always)]
    pub(crate) fn needle(&self) -> &'a Needle<'a> {
        self.needle
    }

    /// A sieve of the needle's first `N` probes.
    ///
    /// # Safety
    /// The processor supports `V`.
    #[inline(always)]
    pub(crate) unsafe fn sieve<V: Vector, const N: usize>(&self) -> Sieve<'a, Bytes<V, N, M>, M> {
        // SAFETY: the caller vouches for `V`, and the probes are the needle's own.
        unsafe { self.sieve_of(self.needle.probes()) }
    }

    /// A sieve of the first `N` of `probes`.
    ///
    /// # Safety
    /// The processor supports `V`, and the probes were made for the needle.
    #[inline(always)]
    pub(crate) unsafe fn sieve_of<V: Vector, const N: usize>(
        &self,
        probes: &[Probe],
    ) -> Sieve<'a, Bytes<V, N, M>, M> {
        // SAFETY: the caller's promises.
        unsafe { Sieve::over(self.span, Bytes::new(probes)) }
    }

    /// The needle's length if it is at `offset`. Otherwise about how much of it was compared.
    ///
    /// # Safety
    /// `offset < positions()`, and the needle has two bytes or more.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn agreement(&self, offset: usize) -> usize {
        let (needle, window) = (self.needle.bytes(), self.text().as_ptr().wrapping_add(offset));
        // SAFETY: the needle's length is readable at a position, and each width is at most that.
        unsafe {
            let ends_agree = match needle.len() {
                8.. => Ends::<8, M>::of(needle).agree(window),
                4.. => Ends::<4, M>::of(needle).agree(window),
                _ => Ends::<2, M>::of(needle).agree(window),
            };
            match ends_agree {
                true if needle.len() > PIECE => middle_agreement::<M>(needle, window),
                true => needle.len(),
                false => 0,
            }
        }
    }

    /// The position of the first match among candidates. After a false one, `gives_up` is told how
    /// much of the needle was compared.
    ///
    /// # Safety
    /// The offsets are below `positions()`. If the needle has one byte, `is_covered` is true.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn first_of(
        &self,
        mut candidates: impl Offsets,
        is_covered: bool,
        mut gives_up: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        while let Some(offset) = candidates.take(M::BACKWARD) {
            let len = self.needle.len();
            // SAFETY: the caller's promises.
            let agreed = if is_covered { len } else { unsafe { self.agreement(offset) } };
            if agreed == len {
                return Some(self.offset(offset, 1));
            }
            if gives_up(agreed) {
                break;
            }
        }
        None
    }

    /// As `settle`, for a short text whose candidates are given by their offsets in it.
    ///
    /// # Safety
    /// The search has at most `BLOCK` positions, and `offsets` has no bit at or above their number.
    /// `probes` is not 0.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn settle_offsets(&self, offsets: u64, probes: usize, stride: usize) -> u64 {
        if offsets == 0 {
            return 0;
        }
        let mask = if M::BACKWARD {
            offsets.reverse_bits() >> (BLOCK - self.positions())
        } else {
            offsets
        };
        // SAFETY: the caller's promise.
        unsafe { self.settle(Block { start: 0, mask }, probes, stride).mask }
    }

    /// The matches among candidates that passed the needle's first `probes` probes.
    ///
    /// # Safety
    /// The candidates are below `positions()`, and `probes` is not 0.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn settle(&self, candidates: Block, probes: usize, stride: usize) -> Block {
        if self.needle.len() > probes {
            candidates.settle(
                stride,
                #[inline(always)]
                // SAFETY: `settle` asks only about candidates, and the needle is longer than that.
                |at| unsafe { self.agreement(self.offset(at, 1)) } == self.needle.len(),
            )
        } else if stride == FIRST_ONLY {
            candidates
        } else {
            candidates.space_out(stride)
        }
    }
}
