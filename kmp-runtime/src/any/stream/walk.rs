//! The machine's way through a chunk. The scan only tells it what to pass over, so it never moves
//! back, and it ends in the state for the next chunk.

use core::mem;

use super::carry::Carry;
use crate::any::machine::Found;
use crate::any::pattern::Pattern;
use crate::scan::STREAMS_SCAN;

/// Bytes that the machine takes before it is asked again what it holds.
const STRIDE: usize = 8;
/// A rest of at most this many bytes is quicker through the machine alone.
const TINY: usize = 16;

pub(super) struct Walk<'t> {
    chunk: &'t [u8],
    is_last: bool,
    /// The next byte for the machine, and the end of its stride.
    at: usize,
    stop: usize,
    /// One more than the position that the scan last gave.
    scanned: usize,
}

/// Why a stride ended.
pub(super) enum Stop {
    Match(Found),
    /// No match that is still to come starts before this position of the chunk.
    Clear(usize),
    End,
}

impl<'t> Walk<'t> {
    #[inline(always)]
    pub(super) fn new<P: Pattern>(carry: &mut Carry<P>, chunk: &'t [u8], is_last: bool) -> Self {
        if mem::take(&mut carry.held) == 0 {
            carry.run.reset();
        }
        let stop = if STREAMS_SCAN && chunk.len() > TINY { 0 } else { chunk.len() };
        Self { chunk, is_last, at: 0, stop, scanned: 0 }
    }

    #[inline(always)]
    pub(super) fn chunk(&self) -> &'t [u8] {
        self.chunk
    }

    #[inline(always)]
    pub(super) fn at(&self) -> usize {
        self.at
    }

    /// The next match that the chunk settles. After `None`, all of it is taken.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn next<P: Pattern>(&mut self, pattern: &P, carry: &mut Carry<P>) -> Option<Found> {
        loop {
            match self.stride(pattern, carry) {
                Stop::Match(found) => return Some(found),
                Stop::Clear(from) => self.skip(pattern, carry, from),
                Stop::End => return None,
            }
        }
    }

    /// Runs the machine, at least until it holds nothing of an earlier chunk.
    #[inline]
    pub(super) fn stride<P: Pattern>(&mut self, pattern: &P, carry: &mut Carry<P>) -> Stop {
        loop {
            let text = self.chunk.get(..self.stop).unwrap_or_default();
            let found = if carry.overlaps {
                carry.run.overlapping(pattern, text, &mut self.at)
            } else {
                carry.run.leftmost(pattern, text, &mut self.at, self.is_last)
            };
            if let Some(found) = found {
                return Stop::Match(found);
            }
            let held = carry.run.held(pattern);
            if !STREAMS_SCAN || self.at >= self.chunk.len() {
                carry.held = if self.is_last { 0 } else { held };
                return Stop::End;
            }
            self.plan_stride();
            if let Some(from) = self.at.checked_sub(held) {
                return Stop::Clear(from);
            }
        }
    }

    /// Moves on to the first candidate from `from` on, unless the machine has passed it.
    #[inline]
    pub(super) fn skip<P: Pattern>(&mut self, pattern: &P, carry: &mut Carry<P>, from: usize) {
        if self.scanned <= from {
            let scan = pattern.scan();
            // The scan cannot tell whether a match starts in the last few bytes.
            let untested = scan.positions(self.chunk).max(from);
            let candidate = scan.first_before(self.chunk, from, usize::MAX).first();
            self.scanned = candidate.unwrap_or(untested) + 1;
        }
        if self.scanned > self.at {
            self.restart(carry, self.scanned - 1);
        }
    }

    /// Starts the machine afresh at `at`.
    #[inline]
    pub(super) fn restart<P: Pattern>(&mut self, carry: &mut Carry<P>, at: usize) {
        carry.run.reset();
        self.at = at;
        self.plan_stride();
    }

    #[inline(always)]
    fn plan_stride(&mut self) {
        let is_near_end = self.chunk.len() <= self.at + TINY;
        self.stop = if is_near_end { self.chunk.len() } else { self.at + STRIDE };
    }
}
