//! The matches that one chunk settles.
//!
//! The machine walks the chunk's *head*, for as long as it holds bytes of an earlier one. The scan
//! takes the *body*. The machine then walks the *tail*, if a match may start there.

use core::iter::FusedIterator;
use core::{array, fmt};

use super::body::{Body, LONG_CHUNK, Next};
use super::carry::Carry;
use super::starts::Starts;
use super::walk::{Stop, Walk};
use crate::prefilter::SCANS;
use crate::set::found::Match;
use crate::set::machine::Found;
use crate::set::pattern::Pattern;

/// The matches that one chunk settles; see [`Stream::feed`](super::Stream::feed).
///
/// ```
/// let mut stream = const_kmp::any::Finder::new(["ab", "cd"])?.stream();
/// assert_eq!(stream.feed("ab cd a").next().unwrap().start(), 0);
/// assert_eq!(stream.feed("b").next().unwrap().start(), 6);
/// # Ok::<(), const_kmp::any::Error>(())
/// ```
pub struct Feed<'s, 't, P: Pattern> {
    pattern: &'s P,
    carry: &'s mut Carry<P>,
    /// The offset of the chunk in the stream.
    base: u64,
    part: Part,
    walk: Walk<'t>,
    /// Where streams do not scan there is none, so it takes neither stack nor flash.
    body: [Body<P>; SCANS as usize],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Machine,
    /// The machine is idle, and candidates are taken one by one.
    Candidates,
    Batches,
    Done,
}

impl<'s, 't, P: Pattern> Feed<'s, 't, P> {
    #[inline(always)]
    pub(super) fn new(
        pattern: &'s P,
        carry: &'s mut Carry<P>,
        chunk: &'t [u8],
        base: u64,
        is_last: bool,
    ) -> Self {
        let (mut part, mut starts) = (Part::Candidates, Starts::UNSCANNED);
        if carry.held > 0 {
            (part, carry.held) = (Part::Machine, 0);
        } else if is_last {
            part = Part::Done;
        } else if !SCANS {
            carry.run.reset(pattern);
            part = Part::Machine;
        } else if chunk.len() < LONG_CHUNK {
            (part, starts) =
                Starts::of(pattern, chunk).map_or((Part::Done, starts), |it| (part, it));
        }
        let body = array::from_fn(|_| Body::new(pattern, starts));
        Self { pattern, carry, base, part, walk: Walk::new(chunk, is_last), body }
    }

    /// After `None`, the stream's partial length.
    #[inline(always)]
    pub(in crate::set) fn held(&self) -> usize {
        self.carry.held
    }

    #[inline(always)]
    fn locate(&self, found: Found) -> Match<u64> {
        found.before_offset(self.base.wrapping_add(self.walk.at as u64))
    }

    /// The next match, unless the batches or the end come first.
    #[inline(never)]
    fn next_alone(&mut self) -> Option<Match<u64>> {
        let (pattern, chunk, body) = (self.pattern, self.walk.chunk, self.body.first_mut()?);
        // Comparisons give only the longest match at a position, so overlaps have no body.
        let reach = self.carry.overlaps.map_or(pattern.shape().max_len - 1, |_| usize::MAX);
        loop {
            if self.part == Part::Machine {
                match self.walk.run(pattern, self.carry) {
                    Stop::Match(found) => return Some(self.locate(found)),
                    Stop::Clear(from) => body.floor = from,
                    Stop::End => break,
                }
            }
            match body.next(pattern, chunk, chunk.len().saturating_sub(reach)) {
                Next::Match(found) => {
                    self.part = Part::Candidates;
                    return Some(found.offset_by(self.base));
                }
                Next::Batches => {
                    self.part = Part::Batches;
                    return None;
                }
                Next::Tail(start) if self.part == Part::Machine && start < self.walk.at => {}
                Next::Tail(start) => {
                    self.walk.restart(pattern, self.carry, start);
                    self.part = Part::Machine;
                }
                Next::End => break,
            }
        }
        self.part = Part::Done;
        None
    }

    /// Where streams do not scan, the machine takes the whole chunk.
    fn next_by_machine(&mut self) -> Option<Found> {
        if self.part != Part::Done {
            if let Stop::Match(found) = self.walk.run(self.pattern, self.carry) {
                return Some(found);
            }
            self.part = Part::Done;
        }
        None
    }

    #[cold]
    fn drain(&mut self) {
        while self.next().is_some() {}
    }
}

impl<P: Pattern> Iterator for Feed<'_, '_, P> {
    type Item = Match<u64>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Match<u64>> {
        if !SCANS {
            let found = self.next_by_machine()?;
            return Some(self.locate(found));
        }
        while self.part != Part::Done {
            if let (Part::Batches, Some(body)) = (self.part, self.body.first_mut()) {
                if let Some(found) = body.next_in_batches(self.pattern, self.walk.chunk) {
                    return Some(found.offset_by(self.base));
                }
                self.part = Part::Candidates;
            }
            if let Some(found) = self.next_alone() {
                return Some(found);
            }
        }
        None
    }
}

impl<P: Pattern> FusedIterator for Feed<'_, '_, P> {}

impl<P: Pattern> Drop for Feed<'_, '_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.part != Part::Done {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Feed<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").finish_non_exhaustive()
    }
}
