//! The machine's way through a chunk. It goes in strides, so that the scan can take over soon.

use super::carry::Carry;
use crate::prefilter::SCANS;
use crate::set::machine::Found;
use crate::set::pattern::Pattern;

/// Bytes that the machine takes before it is asked again what it holds.
const STRIDE: usize = 8;

pub(super) struct Walk<'t> {
    pub(super) chunk: &'t [u8],
    is_last: bool,
    /// The next byte for the machine, and the end of its stride.
    pub(super) at: usize,
    stop: usize,
}

/// Why the machine stopped.
pub(super) enum Stop {
    Match(Found),
    /// No match that is still to come starts before this position of the chunk.
    Clear(usize),
    /// All of the chunk is taken.
    End,
}

impl<'t> Walk<'t> {
    #[inline(always)]
    pub(super) fn new(chunk: &'t [u8], is_last: bool) -> Self {
        let mut walk = Self { chunk, is_last, at: 0, stop: 0 };
        walk.plan_stride();
        walk
    }

    /// Runs the machine, at least until it holds nothing of an earlier chunk.
    #[inline]
    pub(super) fn run<P: Pattern>(&mut self, pattern: &P, carry: &mut Carry<P>) -> Stop {
        loop {
            let text =
                if SCANS { self.chunk.get(..self.stop).unwrap_or_default() } else { self.chunk };
            let mut at = self.at;
            let found = match carry.overlaps {
                Some(overlapping) => overlapping(&mut carry.run, pattern, text, &mut at),
                None => carry.run.leftmost(pattern, text, &mut at, self.is_last),
            };
            self.at = at;
            if let Some(found) = found {
                return Stop::Match(found);
            }
            let held = carry.run.held(pattern);
            if !SCANS || self.at >= self.chunk.len() {
                carry.held = if self.is_last { 0 } else { held };
                return Stop::End;
            }
            self.plan_stride();
            if let Some(from) = self.at.checked_sub(held) {
                return Stop::Clear(from);
            }
        }
    }

    /// Starts the machine afresh at `at`.
    #[inline]
    pub(super) fn restart<P: Pattern>(&mut self, pattern: &P, carry: &mut Carry<P>, at: usize) {
        carry.run.reset(pattern);
        self.at = at;
        self.plan_stride();
    }

    #[inline(always)]
    fn plan_stride(&mut self) {
        self.stop = self.chunk.len().min(self.at + STRIDE);
    }
}
