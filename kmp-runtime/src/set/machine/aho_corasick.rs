//! The automaton of Aho and Corasick ("Efficient String Matching", 1975), with a second way to fail
//! for leftmost search.
//!
//! A state stands for the bytes since the leftmost start that could still match. Beside its failure
//! link it has an *exit*: the matches that become final when the next byte leads nowhere, and the
//! state that tries that byte again. With the needles `ab`, `c` and `abcd`, the state `abc` exits by
//! reporting `ab` and `c`, and goes on from the root. So no byte is read twice.

use super::found::Found;
use crate::instrument::record_steps;
use crate::set::kind::MatchKind;
use crate::set::pattern::Pattern;
use crate::set::tables::{Edges, Node, ROOT, Trie, exit, needle, report, state, unit};

/// The states of a pattern, whether in code or in tables.
pub(super) struct States<'p, P> {
    pattern: &'p P,
    trie: &'p Trie,
    edges: Edges<'p>,
}

impl<'p, P: Pattern> States<'p, P> {
    #[inline(always)]
    pub(super) fn of(pattern: &'p P) -> Self {
        let trie = &pattern.tables().trie;
        Self { pattern, trie, edges: trie.edges() }
    }

    #[inline(always)]
    pub(super) fn may_start(&self, byte: u8) -> bool {
        self.child(self.edges.node(ROOT), byte).is_some()
    }

    #[inline(always)]
    fn child(&self, node: Node, byte: u8) -> Option<Node> {
        record_steps(1);
        if P::MACHINE_IS_CODE {
            P::coded_next(node.slot, byte).map(|slot| self.edges.node(slot))
        } else {
            self.edges.child(node, byte)
        }
    }

    #[inline(always)]
    fn fail(&self, node: Node) -> Node {
        let fail =
            if P::MACHINE_IS_CODE { P::coded_fail(node.slot) } else { self.get(node, state::FAIL) };
        self.edges.node(fail)
    }

    #[inline(always)]
    fn get(&self, node: Node, column: usize) -> usize {
        self.trie.states.get(node.slot, column)
    }

    /// The state with its unit. Code needs none to step, so it reads one only where it is asked for.
    #[inline(always)]
    fn with_unit(&self, node: Node) -> Node {
        if P::MACHINE_IS_CODE { self.edges.node(node.slot) } else { node }
    }

    /// Whether more bytes could change which match starts where the state does.
    #[inline(always)]
    fn is_open(&self, node: Node) -> bool {
        match self.pattern.tables().kind {
            MatchKind::LeftmostFirst => self.get(node, state::RIVAL) != 0,
            _ => self.edges.base(self.with_unit(node)) != 0,
        }
    }

    /// The state after `byte`, by failure links.
    #[inline(always)]
    pub(super) fn step(&self, mut node: Node, byte: u8) -> Node {
        loop {
            match self.child(node, byte) {
                Some(child) => return child,
                None if node.slot == ROOT => return node,
                None => node = self.fail(node),
            }
        }
    }
}

/// The automaton at work. Its lengths count the trie's positions.
#[derive(Clone, Copy)]
pub(super) struct AhoCorasick {
    pub(super) slot: usize,
    /// What is still to be reported: for `leftmost`, the rows `next..end` of the reports; for
    /// `overlapping`, the output `next` and those after it.
    next: usize,
    end: usize,
    /// The depth of the state that the reports belong to.
    depth: usize,
}

impl AhoCorasick {
    /// Any depth will do. With zeros alone, firmware would link `memset` for this.
    pub(super) const IDLE: Self = Self { slot: ROOT, next: 0, end: 0, depth: 1 };

    /// See `Machine::next`.
    #[inline]
    pub(super) fn leftmost<P: Pattern>(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
        is_last: bool,
    ) -> Option<Found> {
        let states = States::of(pattern);
        let Trie { exits, reports, needles, .. } = states.trie;
        let (mut node, mut taken) = (states.edges.node(self.slot), *at);
        // Most small sets have no exit, and a macro's then has no code for one.
        let has_exits = !(P::IS_CONSTANT && exits.has_only_zeros());
        while !has_exits || self.next == self.end {
            if let Some(&byte) = text.get(taken) {
                let child = states.child(node, byte);
                if child.is_some() || node.slot == ROOT {
                    (node, taken) = (child.unwrap_or(node), taken + 1);
                    continue;
                }
            } else if node.slot == ROOT || (!is_last && states.is_open(node)) {
                (self.slot, *at) = (node.slot, taken);
                return None;
            }
            if states.with_unit(node).has(unit::WINS) {
                (self.slot, *at) = (ROOT, taken);
                let len = states.get(node, state::DEPTH);
                return Some(Found { back: len, len, needle: states.trie.needle_at(node.slot) });
            }
            node = match states.get(node, state::EXIT) {
                row if row == 0 || !has_exits => states.fail(node),
                row => {
                    self.depth = states.get(node, state::DEPTH);
                    self.next = exits.get(row, exit::FIRST_REPORT);
                    self.end = self.next.wrapping_add(exits.get(row, exit::REPORTS));
                    states.edges.node(exits.get(row, exit::RESUME))
                }
            };
        }
        record_steps(1);
        let needle = reports.get(self.next, report::NEEDLE);
        let back = self.depth.wrapping_sub(reports.get(self.next, report::OFFSET));
        (self.slot, self.next, *at) = (node.slot, self.next.wrapping_add(1), taken);
        Some(Found { back, len: needles.get(needle, needle::LEN), needle })
    }

    /// As `leftmost`, for every match.
    #[inline(always)]
    pub(super) fn overlapping<P: Pattern>(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
    ) -> Option<Found> {
        if self.next == 0 {
            let states = States::of(pattern);
            let (mut node, mut taken) = (states.edges.node(self.slot), *at);
            loop {
                let Some(&byte) = text.get(taken) else {
                    (self.slot, *at) = (node.slot, taken);
                    self.forget_beyond(pattern, usize::MAX);
                    return None;
                };
                (node, taken) = (states.step(node, byte), taken + 1);
                if node.has(unit::HAS_OUTPUT) {
                    break;
                }
            }
            (self.slot, self.next, *at) = (node.slot, states.get(node, state::OUTPUT), taken);
        }
        self.pop_output(pattern)
    }

    /// Takes one byte, after which `output` gives the matches that end with it.
    #[inline(always)]
    pub(super) fn take<P: Pattern>(&mut self, states: &States<'_, P>, byte: u8) -> bool {
        let node = states.step(states.edges.node(self.slot), byte);
        self.slot = node.slot;
        if node.has(unit::HAS_OUTPUT) {
            self.next = states.get(node, state::OUTPUT);
        }
        node.has(unit::HAS_OUTPUT)
    }

    #[inline(always)]
    pub(super) fn output<P: Pattern>(&self, pattern: &P) -> Option<Found> {
        let needle = self.next.checked_sub(1)?;
        let len = pattern.tables().trie.needles.get(needle, needle::LEN);
        Some(Found { back: len, len, needle })
    }

    #[inline(always)]
    pub(super) fn pop_output<P: Pattern>(&mut self, pattern: &P) -> Option<Found> {
        let found = self.output(pattern)?;
        self.next = pattern.tables().trie.needles.get(found.needle, needle::NEXT_OUTPUT);
        Some(found)
    }

    #[inline(always)]
    pub(super) fn drop_outputs(&mut self) {
        self.next = 0;
    }

    /// Fails until the state is no leaf, and no deeper than `depth`.
    #[inline]
    pub(super) fn forget_beyond<P: Pattern>(&mut self, pattern: &P, depth: usize) {
        let states = States::of(pattern);
        let mut node = states.edges.node(self.slot);
        while node.slot != ROOT
            && (states.edges.base(node) == 0 || states.get(node, state::DEPTH) > depth)
        {
            node = states.fail(node);
        }
        self.slot = node.slot;
    }

    #[inline(always)]
    pub(super) fn depth<P: Pattern>(&self, pattern: &P) -> usize {
        pattern.tables().trie.states.get(self.slot, state::DEPTH)
    }

    /// Under leftmost-first, the first needle that could still win where the state starts.
    #[inline]
    pub(super) fn rival<P: Pattern>(&self, pattern: &P) -> Option<usize> {
        pattern.tables().trie.states.get(self.slot, state::RIVAL).checked_sub(1)
    }
}
