//! The matches of a text or a chunk, from the left. Every forward search is this one.
//!
//! In the *body*, every needle has room to end. A leftmost search verifies each candidate there, and
//! needs the machine only when its budget is spent. A search by ends gives the machine a turn at each
//! candidate that proves true. In a chunk the machine also takes the *head*, while it holds bytes of
//! an earlier one, and each candidate of the *tail*.

use core::ops::ControlFlow;

use super::batch::{Batch, Source};
use super::turn::{State, Turn};
use super::verify::{Spent, last_end_from, match_at};
use crate::budget::Budget;
use crate::prefilter::SCANS;
use crate::prefilter::set::{Candidates, Tuner};
use crate::set::found::Match;
use crate::set::machine::{Ahead, Machine};
use crate::set::pattern::Pattern;
use crate::set::tables::Positions;
use crate::simd::Block;

/// Bytes that the machine takes when it takes over, beyond twice the longest match. That outweighs
/// the budget that was spent, and the bytes that it holds when the prefilter returns.
const MACHINE_STRETCH: usize = 8192;

/// So many bytes of a tail are tested one by one sooner than by the prefilter.
const FEW_BYTES: usize = 12;

#[derive(Clone)]
pub(crate) struct Search {
    turn: Turn,
    scan: Scan,
}

#[derive(Clone)]
struct Scan {
    part: Part,
    /// No match that is still to be given starts before this.
    floor: usize,
    budget: Budget,
    candidates: Candidates,
    batch: Option<Batch>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Body,
    BodyByEnds,
    Tail,
}

impl Search {
    #[inline(always)]
    fn new(turn: Turn, by_ends: bool, candidates: Candidates) -> Self {
        let (part, floor) = (if by_ends { Part::BodyByEnds } else { Part::Body }, turn.at);
        Self {
            turn,
            scan: Scan { part, floor, budget: Budget::default(), candidates, batch: None },
        }
    }

    /// For the matches of a whole text that start at the candidates in `block`, or from `from` on.
    #[inline(always)]
    pub(crate) fn of_text(text: &[u8], block: Block, from: usize, by_ends: bool) -> Self {
        Self::new(
            Turn::new(block.start, false, true),
            by_ends,
            Candidates::new(block, from, text.len()),
        )
    }

    /// For a chunk, in which no match starts before `from`. Verifying stops at `body_end`.
    #[inline(always)]
    pub(crate) fn of_chunk(
        [from, body_end]: [usize; 2],
        by_ends: bool,
        holds: bool,
        is_last: bool,
    ) -> Self {
        Self::new(
            Turn::new(from, holds, is_last),
            by_ends,
            Candidates::new(Block::empty(from), from, body_end),
        )
    }

    /// The prefilter's place, unless searches run the machine alone.
    #[inline(always)]
    pub(crate) fn candidates(&mut self) -> Option<&mut Candidates> {
        SCANS.then_some(&mut self.scan.candidates)
    }

    #[inline(always)]
    pub(crate) fn tuner(&self) -> Option<Tuner> {
        self.scan.candidates.tuner().filter(|_| SCANS)
    }

    /// After `None`, the last bytes that may be part of a match.
    #[inline(always)]
    pub(crate) fn held(&self) -> usize {
        self.turn.held
    }

    /// After a match that the machine gave, the bytes that it has taken.
    #[cfg(feature = "std")]
    pub(crate) fn taken(&self) -> usize {
        self.turn.at
    }

    /// The next match. Its start wraps if it lies in an earlier chunk. `IS_PLAIN` promises a whole
    /// text and a leftmost rule, for which a set that is code needs no machine.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next<P: Pattern, const IS_PLAIN: bool>(
        &mut self,
        pattern: &P,
        machine: &mut Machine<P>,
        text: &[u8],
    ) -> Option<Match> {
        if !SCANS {
            return self.turn.next(pattern, machine, text);
        }
        let scan = &mut self.scan;
        loop {
            if IS_PLAIN || scan.part == Part::Body {
                match scan.next_verified(pattern, text) {
                    Ok(None) => {}
                    Ok(found) => return found,
                    Err(at) => scan.hand_over(&mut self.turn, (pattern, machine), at),
                }
            }
            if IS_PLAIN && P::COMPARES_IN_CODE {
                if !scan.fetch(pattern, text) {
                    return None;
                }
            } else if let ControlFlow::Break(found) =
                scan.go_on(&mut self.turn, pattern, machine, text)
            {
                return found;
            }
        }
    }

    /// Lets the machine take some blocks of its turn into `ahead`, if it can.
    #[inline(always)]
    pub(super) fn run_ahead<P: Pattern>(
        &mut self,
        pattern: &P,
        machine: &mut Machine<P>,
        text: &[u8],
        ahead: &mut Option<Ahead>,
    ) -> bool {
        SCANS
            && self
                .turn
                .stride(text)
                .is_some_and(|part| machine.run_ahead(pattern, part, &mut self.turn.at, ahead))
    }
}

impl Scan {
    /// The next match among the candidates in hand, or the one at which the budget was spent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_verified<P: Pattern>(
        &mut self,
        pattern: &P,
        text: &[u8],
    ) -> Result<Option<Match>, usize> {
        if !P::COMPARES_IN_CODE {
            if let Some(found) = self.batch.as_mut().and_then(|it| it.pop(pattern.tables())) {
                self.floor = found.end();
                return Ok(Some(found));
            }
        }
        while let Some(at) = self.candidates.pop() {
            if at < self.floor && !(P::IS_CONSTANT && pattern.tables().prefilter.is_exact) {
                continue;
            }
            match match_at(pattern, text, at, &mut self.budget).map_err(|Spent| at)? {
                Some(found) => {
                    self.floor = found.end();
                    return Ok(Some(found));
                }
                None => self.candidates.count_false(1),
            }
        }
        Ok(None)
    }

    /// Fetches more candidates, unless no position is left.
    #[inline(always)]
    fn fetch<P: Pattern>(&mut self, pattern: &P, text: &[u8]) -> bool {
        let tables = pattern.tables();
        if !self.candidates.skip_to(self.floor) {
            return false;
        } else if self.candidates.step(&tables.prefilter, text) {
            return true;
        }
        let is_trie = tables.positions != Positions::Classes && !tables.prefilter.is_exact;
        if !P::COMPARES_IN_CODE && is_trie && self.part != Part::Tail {
            let (floor, by_ends) = (self.floor, self.part == Part::BodyByEnds);
            let source = Source { tables, text, budget: &mut self.budget, floor, by_ends };
            Batch::refill(&mut self.batch, &mut self.candidates, source);
        } else {
            self.candidates.fetch(&tables.prefilter, text);
        }
        true
    }

    #[cold]
    fn hand_over<P: Pattern>(&mut self, turn: &mut Turn, by: (&P, &mut Machine<P>), at: usize) {
        let stretch = by.0.tables().max_len.saturating_mul(2).saturating_add(MACHINE_STRETCH);
        turn.begin(by, [at, at.saturating_add(stretch)], self.floor == turn.floor);
        self.candidates.restart(at, self.candidates.end());
    }

    /// All but verifying: gives a match or the end, unless it has fetched candidates for that.
    #[inline(never)]
    fn go_on<P: Pattern>(
        &mut self,
        turn: &mut Turn,
        pattern: &P,
        machine: &mut Machine<P>,
        text: &[u8],
    ) -> ControlFlow<Option<Match>> {
        let tables = pattern.tables();
        loop {
            if turn.state != State::Paused {
                let found = turn.next(pattern, machine, text);
                if turn.state != State::Paused {
                    return ControlFlow::Break(found);
                }
                self.floor = turn.floor;
            }
            // A match that verifying gave has moved the floor, and the machine does not know of it.
            let (by, may_resume) = ((pattern, &mut *machine), self.floor == turn.floor);
            let batch = self.batch.as_mut().filter(|_| !P::COMPARES_IN_CODE);
            if let Some(batch) = batch {
                if let Some(found) = batch.pop(tables) {
                    if found.start() >= self.floor {
                        turn.begin(by, [found.start(), found.end()], may_resume);
                    }
                    continue;
                } else if let Some(at) = batch.stuck_at.take() {
                    self.hand_over(turn, by, at.max(self.floor));
                    continue;
                }
            }
            match self.candidates.pop() {
                Some(at) if at < self.floor => {}
                Some(at) if self.part == Part::Tail => turn.begin_open(by, at, may_resume),
                Some(at) => match last_end_from(pattern, text, at, &mut self.budget) {
                    Ok(Some(end)) => turn.begin(by, [at, end], may_resume),
                    Ok(None) => self.candidates.count_false(1),
                    Err(Spent) => self.hand_over(turn, by, at),
                },
                None if self.fetch(pattern, text) => {
                    if self.part == Part::Body {
                        return ControlFlow::Continue(());
                    }
                }
                None if turn.is_last => turn.state = State::Done,
                None if self.part != Part::Tail => {
                    // Nearer the end, the prefilter would need bytes of the next chunk.
                    let from = self.candidates.end();
                    let end = text.len().saturating_sub(tables.prefilter.reach.saturating_sub(1));
                    self.candidates.restart(from, if end > from + FEW_BYTES { end } else { from });
                    self.part = Part::Tail;
                }
                None => {
                    match first_possible_start(pattern, text, self.floor.max(self.candidates.end()))
                    {
                        Some(at) => turn.begin_open(by, at, may_resume),
                        None => turn.state = State::Done,
                    }
                }
            }
        }
    }
}

/// The first position from `from` on whose byte starts some needle.
#[inline(always)]
pub(crate) fn first_possible_start<P: Pattern>(
    pattern: &P,
    text: &[u8],
    from: usize,
) -> Option<usize> {
    let offset = text.get(from..)?.iter().position(|&byte| Machine::may_start(pattern, byte))?;
    Some(from + offset)
}
