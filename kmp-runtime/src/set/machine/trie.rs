//! The machine for plain needles: Aho and Corasick's, with a second way to fail.
//!
//! A state stands for the bytes since the leftmost start that could still match. When the next byte
//! leads nowhere, those bytes alone decide which matches are settled and where the search goes on.
//! The planner has tabulated both, so no byte is read twice, even for `"a" | "aaa…ab"`.

use super::found::Found;
use crate::instrument::record_steps;
use crate::prefilter::set::{LABELS, first_equal};
use crate::set::pattern::Pattern;
use crate::set::tables::{Trie, bytes_at, detour, needle, node, pop};

const ROOT: usize = 0;

/// The trie of a pattern, whether in code or in tables.
pub(in crate::set) struct States<'p, P>(pub(in crate::set) &'p P);

impl<P: Pattern> States<'_, P> {
    #[inline(always)]
    fn trie(&self) -> &Trie {
        &self.0.layout().trie
    }

    #[inline(always)]
    fn node(&self, state: usize, column: usize) -> usize {
        self.trie().nodes.get(self.0.machine_tables(), state, column)
    }

    #[inline(always)]
    fn needle(&self, index: usize, column: usize) -> usize {
        self.trie().needles.get(self.0.machine_tables(), index, column)
    }

    #[inline(always)]
    fn children(&self, state: usize) -> (usize, usize) {
        let first_child = |state: usize| state.wrapping_add(self.node(state, node::FIRST_CHILD));
        (first_child(state), first_child(state.wrapping_add(1)))
    }

    #[inline(always)]
    pub(super) fn may_start(&self, byte: u8) -> bool {
        self.next(ROOT, byte).is_some()
    }

    /// Whether any byte leads on from `state`.
    #[inline(always)]
    fn goes_on(&self, state: usize) -> bool {
        let (first, end) = self.children(state);
        first < end
    }

    #[inline(always)]
    fn next(&self, state: usize, byte: u8) -> Option<usize> {
        record_steps(1);
        if P::IS_CODE {
            return P::coded_next(state, byte);
        }
        let byte = if self.0.shape().ignores_case { byte.to_ascii_lowercase() } else { byte };
        let (mut child, end) = self.children(state);
        while child < end {
            let labels = bytes_at(self.0.machine_tables(), self.trie().labels + child);
            let index = first_equal(&labels, byte);
            if index < LABELS.min(end - child) {
                return Some(child + index);
            }
            child += LABELS;
        }
        None
    }

    #[inline(always)]
    fn fail(&self, state: usize) -> usize {
        if P::IS_CODE { P::coded_fail(state) } else { self.node(state, node::FAIL) }
    }

    /// The needle and the length of the match at the start of `text`, and the steps that it took.
    #[inline]
    pub(in crate::set) fn longest_at(&self, text: &[u8]) -> (Option<(usize, usize)>, usize) {
        let (mut state, mut depth, mut longest) = (ROOT, 0, (ROOT, 0));
        while let Some(next) = text.get(depth).and_then(|&byte| self.next(state, byte)) {
            (state, depth) = (next, depth + 1);
            if self.node(state, node::DETOUR) == detour::WHOLE {
                longest = (state, depth);
            }
        }
        let needle = self.node(longest.0, node::OUTPUT).checked_sub(1);
        (needle.map(|needle| (needle, longest.1)), depth)
    }
}

#[derive(Clone, Copy)]
pub(super) struct TrieRun {
    state: usize,
    /// What is still to be reported: for `leftmost`, the rows `next..end` of the pops; for
    /// `overlapping`, the needle before `next` and those that end with it.
    next: usize,
    end: usize,
    /// The depth of the state that the pops belong to.
    depth: usize,
}

impl TrieRun {
    pub(super) const IDLE: Self = Self { state: ROOT, next: 0, end: 0, depth: 0 };

    pub(super) fn leftmost<P: Pattern>(
        &mut self,
        states: States<'_, P>,
        text: &[u8],
        at: &mut usize,
        is_last: bool,
    ) -> Option<Found> {
        let (trie, tables) = (states.trie(), states.0.machine_tables());
        let (mut state, mut taken) = (self.state, *at);
        while self.next == self.end {
            if let Some(&byte) = text.get(taken) {
                let next = states.next(state, byte);
                if next.is_some() || state == ROOT {
                    (state, taken) = (next.unwrap_or(ROOT), taken + 1);
                    continue;
                }
            } else if state == ROOT || (!is_last && states.goes_on(state)) {
                (self.state, *at) = (state, taken);
                return None;
            }
            match states.node(state, node::DETOUR) {
                detour::NONE => state = states.fail(state),
                detour::WHOLE => {
                    (self.state, *at) = (ROOT, taken);
                    let len = states.node(state, node::DEPTH);
                    let needle = states.node(state, node::OUTPUT).wrapping_sub(1);
                    return Some(Found { back: len, len, needle });
                }
                row => {
                    self.depth = states.node(state, node::DEPTH);
                    self.next = trie.detours.get(tables, row, detour::FIRST_POP);
                    self.end = self.next + trie.detours.get(tables, row, detour::POPS);
                    state = trie.detours.get(tables, row, detour::RESUME);
                }
            }
        }
        record_steps(1);
        let needle = trie.pops.get(tables, self.next, pop::NEEDLE);
        let back = self.depth.wrapping_sub(trie.pops.get(tables, self.next, pop::OFFSET));
        (self.state, self.next, *at) = (state, self.next + 1, taken);
        Some(Found { back, len: states.needle(needle, needle::LEN), needle })
    }

    pub(super) fn overlapping<P: Pattern>(
        &mut self,
        states: States<'_, P>,
        text: &[u8],
        at: &mut usize,
    ) -> Option<Found> {
        let (mut state, mut output, mut taken) = (self.state, self.next, *at);
        while output == 0 {
            let byte = text.get(taken);
            if byte.is_none() && (state == ROOT || states.goes_on(state)) {
                (self.state, *at) = (state, taken);
                return None;
            }
            match byte.and_then(|&byte| states.next(state, byte)) {
                Some(next) => {
                    (state, output, taken) = (next, states.node(next, node::OUTPUT), taken + 1);
                }
                None if state == ROOT => taken += 1,
                None => state = states.fail(state),
            }
        }
        let (needle, len) = (output - 1, states.needle(output - 1, needle::LEN));
        (self.state, self.next, *at) = (state, states.needle(needle, needle::ALSO), taken);
        Some(Found { back: len, len, needle })
    }

    #[inline]
    pub(super) fn skip_shorter(&mut self) {
        self.next = 0;
    }

    #[inline]
    pub(super) fn held<P: Pattern>(&self, states: States<'_, P>) -> usize {
        states.node(self.state, node::DEPTH)
    }
}
