//! The machine of a set with classes: Aho-Corasick and Shift-And, which take each byte together.

use super::aho_corasick::{AhoCorasick, States};
use super::found::Found;
use super::pending::Pending;
use super::shift_and;
use crate::set::kind::MatchKind;
use crate::set::pattern::Pattern;

/// What the machine keeps beside the trie's state and the scratch space.
#[derive(Clone, Copy, Default)]
pub(super) struct Union {
    /// The next match of Shift-And that ends here.
    output: Option<Found>,
    /// The bytes that a leftmost search has taken.
    taken: u64,
    pending: Pending,
}

impl Union {
    /// See `Machine::overlapping`.
    pub(super) fn overlapping<P: Pattern>(
        &mut self,
        (pattern, trie, scratch): (&P, &mut AhoCorasick, &mut [u64]),
        text: &[u8],
        at: &mut usize,
    ) -> Option<Found> {
        let (states, classes) = (States::of(pattern), &pattern.tables().classes);
        let mut has_output = self.output.is_some() || trie.output(pattern).is_some();
        while !has_output {
            let &byte = text.get(*at)?;
            *at += 1;
            if shift_and::take(pattern, scratch, byte) {
                self.output = shift_and::output_after(classes, scratch, None);
            }
            has_output = trie.take(&states, byte) || self.output.is_some();
        }
        let rank = |it: Found| MatchKind::LeftmostLongest.rank(it.needle, it.len);
        match self.output {
            Some(found) if trie.output(pattern).is_none_or(|plain| rank(found) < rank(plain)) => {
                self.output = shift_and::output_after(classes, scratch, Some(found));
                Some(found)
            }
            _ => trie.pop_output(pattern),
        }
    }

    #[inline]
    pub(super) fn drop_outputs(&mut self) {
        self.output = None;
    }

    /// See `Machine::next`.
    pub(super) fn leftmost<P: Pattern>(
        &mut self,
        (pattern, trie, scratch): (&P, &mut AhoCorasick, &mut [u64]),
        text: &[u8],
        at: &mut usize,
        is_last: bool,
    ) -> Option<Found> {
        let tables = pattern.tables();
        let (scratch, ring) = scratch.split_at_mut_checked(tables.classes.scratch())?;
        loop {
            // The first match is final once the longest needle would have ended.
            let wait = self.pending.first(ring).map_or(usize::MAX, |first| {
                tables.max_len.saturating_sub(self.taken.wrapping_sub(first.start()) as usize)
            });
            let (from, stop) = (*at, at.saturating_add(wait).min(text.len()));
            let found = self.overlapping((pattern, trie, scratch), &text[..stop], at);
            self.taken = self.taken.wrapping_add((*at - from) as u64);
            if let Some(found) = found {
                if self.pending.offer(ring, tables.kind, found.before_offset(self.taken)) {
                    self.drop_outputs();
                    trie.drop_outputs();
                }
                continue;
            }
            let first = self.pending.first(ring)?;
            let back = self.taken.wrapping_sub(first.start()) as usize;
            if back < tables.max_len && !is_last {
                let (open, rival) = self.open((pattern, trie, scratch), false);
                let is_beaten =
                    tables.kind == MatchKind::LeftmostFirst && first.needle_index() < rival;
                if open > back || (open == back && !is_beaten) {
                    return None;
                }
            }
            self.pending.pop(ring);
            return Some(Found { back, len: first.len() as usize, needle: first.needle_index() });
        }
    }

    /// The most bytes that a match which is not over has taken, and under leftmost-first the first
    /// needle that could win there. Unless it `overlaps`, it starts after the last that was given.
    pub(super) fn open<P: Pattern>(
        &self,
        (pattern, trie, scratch): (&P, &mut AhoCorasick, &mut [u64]),
        overlaps: bool,
    ) -> (usize, usize) {
        let since_last = usize::try_from(self.taken.wrapping_sub(self.pending.floor));
        let limit = since_last.ok().filter(|_| !overlaps).unwrap_or(usize::MAX);
        trie.forget_beyond(pattern, limit);
        let plain = (trie.depth(pattern), trie.rival(pattern).unwrap_or(usize::MAX));
        let class = shift_and::deepest(&pattern.tables().classes, scratch, limit);
        if (plain.0, class.1) > (class.0, plain.1) { plain } else { class }
    }
}
