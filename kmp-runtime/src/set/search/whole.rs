//! The two searches of a whole text, each with its machine.

use super::forward::Search;
use crate::prefilter::SCANS;
use crate::prefilter::set::Candidates;
use crate::set::found::Match;
use crate::set::kind::MatchKind;
use crate::set::machine::{Ahead, Machine};
use crate::set::pattern::Pattern;
use crate::simd::Block;

/// The matches that the rule chooses.
#[derive(Clone)]
pub(crate) struct ByRule<P: Pattern> {
    search: Search,
    machine: Machine<P>,
}

#[inline(always)]
fn is_earliest<P: Pattern>(pattern: &P) -> bool {
    pattern.tables().kind == MatchKind::Earliest
}

impl<P: Pattern> ByRule<P> {
    #[inline(always)]
    pub(crate) fn new(pattern: &P, text: &[u8], from: usize) -> Self {
        Self {
            search: Search::of_text(text, Block::empty(from), from, is_earliest(pattern)),
            machine: Machine::for_rule(),
        }
    }

    /// A parser makes an iterator for each token, so a macro's starts as `find` does.
    #[inline(always)]
    pub(crate) fn of_whole(pattern: &P, text: &[u8]) -> Self {
        let (mask, tested) =
            if P::IS_CONSTANT && SCANS { pattern.tables().prefilter.peek(text) } else { (0, 0) };
        let search = Search::of_text(text, Block { start: 0, mask }, tested, is_earliest(pattern));
        Self { search, machine: Machine::for_rule() }
    }

    #[inline(always)]
    pub(super) fn skip_first_steps(&mut self) {
        self.search.candidates().into_iter().for_each(Candidates::skip_first_steps);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, pattern: &P, text: &[u8]) -> Option<Match> {
        if P::IS_CONSTANT && !is_earliest(pattern) {
            self.search.next::<P, true>(pattern, &mut self.machine, text)
        } else {
            self.search.next::<P, false>(pattern, &mut self.machine, text)
        }
    }

    /// The number of matches that are left.
    #[inline]
    pub(crate) fn count(&mut self, pattern: &P, text: &[u8]) -> usize {
        let prefilter = &pattern.tables().prefilter;
        match self.search.candidates() {
            Some(candidates) if prefilter.is_exact && !is_earliest(pattern) => {
                candidates.count(prefilter, text)
            }
            _ => core::iter::from_fn(|| self.next(pattern, text)).count(),
        }
    }
}

/// Every match of every needle.
#[derive(Clone)]
pub(crate) struct Overlaps<P: Pattern> {
    search: Search,
    machine: Machine<P>,
    ahead: Option<Ahead>,
}

impl<P: Pattern> Overlaps<P> {
    /// For the matches that lie in `text[from..]`.
    #[inline(always)]
    pub(crate) fn new(text: &[u8], from: usize) -> Self {
        Self {
            search: Search::of_text(text, Block::empty(from), from, true),
            machine: Machine::for_every_match(),
            ahead: None,
        }
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, pattern: &P, text: &[u8]) -> Option<Match> {
        match self.ahead.as_mut().and_then(|ahead| ahead.pop(&pattern.tables().trie)) {
            None => self.next_from_search(pattern, text),
            found => found,
        }
    }

    #[inline(never)]
    fn next_from_search(&mut self, pattern: &P, text: &[u8]) -> Option<Match> {
        let Self { search, machine, ahead } = self;
        while search.run_ahead(pattern, machine, text, ahead) {
            if let Some(found) = ahead.as_mut()?.pop(&pattern.tables().trie) {
                return Some(found);
            }
        }
        search.next::<P, false>(pattern, machine, text)
    }

    /// Passes over the other matches that end where the last did.
    #[inline]
    pub(super) fn skip_shorter(&mut self) {
        self.machine.skip_shorter();
        self.ahead.iter_mut().for_each(Ahead::skip_shorter);
    }
}
