//! The machine's turns in a text. It goes in strides, so that the prefilter can take over soon.

use crate::prefilter::SCANS;
use crate::set::found::Match;
use crate::set::machine::Machine;
use crate::set::pattern::Pattern;

/// Bytes that the machine takes before it is asked again what it holds.
const STRIDE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Paused,
    Running,
    /// The machine has taken the text to its end, or nothing is left for it.
    Done,
}

#[derive(Clone)]
pub(super) struct Turn {
    pub(super) state: State,
    /// Whether no chunk follows the text.
    pub(super) is_last: bool,
    /// The next byte for the machine, and the end of its stride.
    pub(super) at: usize,
    stop: usize,
    /// The turn lasts until no match can start before this. After it, where the next may start.
    pub(super) floor: usize,
    /// At the end of the text, its last bytes that may be part of a match.
    pub(super) held: usize,
}

impl Turn {
    /// If the machine `holds` bytes of an earlier chunk, it has the first turn.
    #[inline(always)]
    pub(super) fn new(from: usize, holds: bool, is_last: bool) -> Self {
        let state = if holds || !SCANS { State::Running } else { State::Paused };
        Self { state, is_last, at: from, stop: STRIDE, floor: from, held: 0 }
    }

    /// Starts a turn at `start` that lasts at least until `stop`. If `may_resume`, the machine goes
    /// on from where it paused if that is later, so it reads no byte twice.
    #[inline]
    pub(super) fn begin<P: Pattern>(
        &mut self,
        (pattern, machine): (&P, &mut Machine<P>),
        [start, stop]: [usize; 2],
        may_resume: bool,
    ) {
        if !may_resume || start >= self.at {
            machine.reset(pattern);
            self.at = start;
        } else if stop <= self.at {
            return;
        }
        (self.state, self.stop, self.floor) = (State::Running, stop, start);
    }

    /// Starts a turn that lasts until no match can start at `start` any more.
    #[inline]
    pub(super) fn begin_open<P: Pattern>(
        &mut self,
        by: (&P, &mut Machine<P>),
        start: usize,
        may_resume: bool,
    ) {
        let from = if may_resume { start.max(self.at) } else { start };
        self.begin(by, [start, from + STRIDE], may_resume);
        self.floor = start + 1;
    }

    /// The text as far as the end of the stride, if the machine is running.
    #[inline(always)]
    pub(super) fn stride<'t>(&self, text: &'t [u8]) -> Option<&'t [u8]> {
        (self.state == State::Running).then(|| text.get(..self.stop).unwrap_or(text))
    }

    /// The next match of this turn. Its start wraps if it lies in an earlier chunk.
    #[inline(always)]
    pub(super) fn next<P: Pattern>(
        &mut self,
        pattern: &P,
        machine: &mut Machine<P>,
        text: &[u8],
    ) -> Option<Match> {
        while self.state == State::Running {
            let (part, is_end) = match text.get(..self.stop) {
                Some(part) if SCANS && part.len() < text.len() => (part, false),
                _ => (text, true),
            };
            if let Some(found) = machine.next(pattern, part, &mut self.at, self.is_last && is_end) {
                return Some(found.before(self.at));
            }
            let held = if self.is_last && is_end { 0 } else { machine.held(pattern) };
            match self.at.checked_sub(held) {
                _ if is_end => (self.state, self.held) = (State::Done, held),
                Some(floor) if floor >= self.floor => {
                    (self.state, self.floor) = (State::Paused, floor)
                }
                _ => self.stop = self.at + STRIDE,
            }
        }
        None
    }
}
