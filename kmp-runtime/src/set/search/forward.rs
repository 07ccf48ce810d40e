//! The leftmost-longest matches of a text, in order.

use super::compare::{Credit, Overdrawn, longest_at};
use crate::prefilter::set::Candidates;
use crate::set::found::Match;
use crate::set::machine::Run;
use crate::set::pattern::Pattern;

/// Bytes that the machine takes when it takes over, beyond twice the longest match. That outweighs
/// the credit that was spent, and the bytes that it holds when the scan returns.
const MACHINE_STRETCH: usize = 1024;

/// A search for the matches that start in a range of positions.
#[derive(Clone)]
pub(crate) struct Search<P: Pattern> {
    candidates: Candidates,
    /// No match that is still to be given starts before this.
    floor: usize,
    credit: Credit,
    /// Where the machine is and where it stops, while it has taken over.
    stretch: Option<(usize, usize)>,
    /// Made when it is first needed, since a finder's may allocate.
    run: Option<Run<P>>,
}

impl<P: Pattern> Search<P> {
    #[inline(always)]
    pub(crate) fn new(pattern: &P, from: usize, limit: usize) -> Self {
        Self {
            candidates: Candidates::new(from, limit),
            floor: from,
            credit: Credit::full(pattern, from),
            stretch: None,
            run: None,
        }
    }

    /// A parser makes an iterator for each token, so a macro's starts as `find` does.
    #[inline(always)]
    pub(crate) fn of_whole(pattern: &P, text: &[u8]) -> Self {
        let candidates = Candidates::of_whole(pattern.scan(), text, P::IS_CONSTANT);
        Self { candidates, floor: 0, credit: Credit::full(pattern, 0), stretch: None, run: None }
    }

    /// After `None`, where a search for later matches starts.
    #[inline]
    pub(crate) fn resume_at(&self) -> usize {
        self.floor.max(self.candidates.limit())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, pattern: &P, text: &[u8]) -> Option<Match> {
        loop {
            while let Some(at) = self.candidates.pop() {
                if at < self.floor && !pattern.filter().is_exact() {
                    continue;
                }
                match longest_at(pattern, text, at, &mut self.credit) {
                    Ok(Some(found)) => {
                        self.floor = found.end();
                        return Some(found);
                    }
                    Ok(None) => self.candidates.count_miss(),
                    Err(Overdrawn) => self.hand_over(pattern, text, at),
                }
            }
            if !P::IS_CODE && self.stretch.is_some() {
                if let Some(found) = self.by_machine(pattern, text) {
                    return Some(found);
                }
            }
            if !self.candidates.advance(pattern.scan(), text, self.floor) {
                return None;
            }
        }
    }

    /// The number of matches that are left.
    #[inline]
    pub(crate) fn count(&mut self, pattern: &P, text: &[u8]) -> usize {
        if pattern.filter().is_exact() {
            return self.candidates.count(pattern.scan(), text);
        }
        core::iter::from_fn(|| self.next(pattern, text)).count()
    }

    #[cold]
    fn hand_over(&mut self, pattern: &P, text: &[u8], at: usize) {
        let len = pattern.shape().max_len.saturating_mul(2).saturating_add(MACHINE_STRETCH);
        self.stretch = Some((at, at.saturating_add(len).min(text.len())));
        self.candidates.forget_from(at);
    }

    #[inline(never)]
    fn by_machine(&mut self, pattern: &P, text: &[u8]) -> Option<Match> {
        let (at, stop) = self.stretch.as_mut()?;
        let run = self.run.get_or_insert_with(|| Run::new(pattern));
        let found = run.leftmost(pattern, text.get(..*stop)?, at, *stop == text.len());
        let clear = match found.map(|found| found.before(*at)) {
            Some(found) if found.start() < self.candidates.limit() => {
                self.floor = found.end();
                return Some(found);
            }
            Some(found) => found.start(),
            None => *at - run.held(pattern),
        };
        // Past the limit, a stream may have a match that the end of this text cuts short.
        self.floor = self.floor.max(clear.min(self.candidates.limit()));
        run.reset(pattern);
        (self.stretch, self.credit) = (None, Credit::full(pattern, self.floor));
        None
    }
}
