//! The trie of the needles, as a double array (Aoe, "An Efficient Digital Search Algorithm by Using
//! a Double-Array Structure", 1989).
//!
//! Each state is a slot, with a *unit* of four bytes. The child for a byte lies at the state's base
//! plus the byte's code, and is there just if its unit has that code as its label. No two states
//! with different children share a base, so the label proves the parent. A step is one load.
//!
//! Under Unicode folding, each spelling of a character leads to a slot of its own, and those slots
//! share a base. So the text is never decoded.

use crate::table::{Bytes, Table, array_at};

pub(in crate::set) const ROOT: usize = 0;

/// A double array, with what makes it an Aho-Corasick automaton.
#[derive(Clone, Debug)]
pub struct Trie {
    /// The code of each byte. Bytes that fold together share one, and so do those of no needle.
    pub codes: Bytes,
    /// A `u32` for each slot.
    pub units: Bytes,
    /// For each slot, the bits of its base that its unit has no room for. Empty in all but the
    /// largest tries.
    pub high_bases: Bytes,
    /// A row for each slot.
    pub states: Table<5>,
    /// How a leftmost search leaves a state that has no edge for the next byte.
    pub exits: Table<3>,
    /// The matches that it then reports.
    pub reports: Table<2>,
    /// A row for each needle.
    pub needles: Table<2>,
}

/// The bits of a unit, whose lowest byte is its label.
pub(in crate::set) mod unit {
    /// A needle ends here that the rule prefers to each that it starts with.
    pub(in crate::set) const WINS: u32 = 1 << 8;
    /// Some needle is a suffix of the way here.
    pub(in crate::set) const HAS_OUTPUT: u32 = 1 << 9;
    /// The base lies above these bits. That of a leaf is 0.
    pub(in crate::set) const BASE_SHIFT: u32 = 10;
}

/// The columns of `states`. A needle is written as one more than its index, so that 0 is none.
pub(in crate::set) mod state {
    /// The state of the longest proper suffix.
    pub(in crate::set) const FAIL: usize = 0;
    pub(in crate::set) const DEPTH: usize = 1;
    /// The longest needle that ends here.
    pub(in crate::set) const OUTPUT: usize = 2;
    /// A row of `exits`, or 0 if leaving is just failing. A state that wins needs none.
    pub(in crate::set) const EXIT: usize = 3;
    /// Under leftmost-first, the first needle that goes on from here and could still win.
    pub(in crate::set) const RIVAL: usize = 4;
}

pub(in crate::set) mod exit {
    /// The state that tries the same byte again.
    pub(in crate::set) const RESUME: usize = 0;
    pub(in crate::set) const FIRST_REPORT: usize = 1;
    pub(in crate::set) const REPORTS: usize = 2;
}

pub(in crate::set) mod report {
    pub(in crate::set) const NEEDLE: usize = 0;
    /// Where the match starts in the way to the state.
    pub(in crate::set) const OFFSET: usize = 1;
}

pub(in crate::set) mod needle {
    pub(in crate::set) const LEN: usize = 0;
    /// The next needle that ends wherever this one does.
    pub(in crate::set) const NEXT_OUTPUT: usize = 1;
}

impl Trie {
    #[inline(always)]
    pub(in crate::set) fn edges(&self) -> Edges<'_> {
        let codes = self.codes.first_chunk().unwrap_or(&[0; 256]);
        Edges { codes, units: &self.units, high_bases: &self.high_bases }
    }

    /// The needle of a state that wins.
    #[inline(always)]
    pub(in crate::set) fn needle_at(&self, slot: usize) -> usize {
        self.states.get(slot, state::OUTPUT).wrapping_sub(1)
    }
}

/// A state, with its unit.
#[derive(Clone, Copy)]
pub(in crate::set) struct Node {
    pub(in crate::set) slot: usize,
    pub(in crate::set) unit: u32,
}

impl Node {
    #[inline(always)]
    pub(in crate::set) fn has(self, flag: u32) -> bool {
        self.unit & flag != 0
    }
}

/// What a walk down the trie reads.
#[derive(Clone, Copy)]
pub(in crate::set) struct Edges<'a> {
    pub(in crate::set) codes: &'a [u8; 256],
    pub(in crate::set) units: &'a [u8],
    pub(in crate::set) high_bases: &'a [u8],
}

impl Edges<'_> {
    #[inline(always)]
    pub(in crate::set) fn node(self, slot: usize) -> Node {
        Node { slot, unit: u32::from_le_bytes(array_at(self.units, slot.wrapping_mul(4))) }
    }

    #[inline(always)]
    pub(in crate::set) fn base(self, node: Node) -> usize {
        let low = node.unit >> unit::BASE_SHIFT;
        match self.high_bases.get(node.slot) {
            None => low as usize,
            Some(&high) => (low | (high as u32) << (32 - unit::BASE_SHIFT)) as usize,
        }
    }

    /// The slot where a child by `code` would lie, and whether it is one.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(in crate::set) fn probe(self, base: usize, code: u8) -> (Node, bool) {
        let slot = base.wrapping_add(code as usize);
        match self
            .units
            .get(slot.wrapping_mul(4)..slot.wrapping_mul(4).wrapping_add(4))
            .and_then(<[u8]>::first_chunk)
        {
            Some(&unit) => {
                let unit = u32::from_le_bytes(unit);
                (Node { slot, unit }, unit as u8 == code)
            }
            None => (Node { slot, unit: 0 }, false),
        }
    }

    #[inline(always)]
    pub(in crate::set) fn child(self, node: Node, byte: u8) -> Option<Node> {
        let (child, is_child) = self.probe(self.base(node), self.codes[byte as usize]);
        is_child.then_some(child)
    }

    /// Follows `text` from the root for as long as it can.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(in crate::set) fn walk(self, text: &[u8], flag: u32) -> Walk {
        // Most tries have no high bases, and their loop does not ask.
        if self.high_bases.is_empty() {
            Self { high_bases: &[], ..self }.follow(text, flag)
        } else {
            self.follow_large(text, flag)
        }
    }

    #[inline(never)]
    fn follow_large(self, text: &[u8], flag: u32) -> Walk {
        self.follow(text, flag)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn follow(self, text: &[u8], flag: u32) -> Walk {
        let (mut node, mut walk) = (self.node(ROOT), Walk { slot: ROOT, len: 0, steps: 0 });
        while let Some(child) = text.get(walk.steps).and_then(|&byte| self.child(node, byte)) {
            (node, walk.steps) = (child, walk.steps + 1);
            if node.has(flag) {
                (walk.slot, walk.len) = (node.slot, walk.steps);
            }
        }
        walk
    }
}

/// The last state of a walk that had the flag, and the bytes to it, which are 0 if none had.
#[derive(Clone, Copy)]
pub(in crate::set) struct Walk {
    pub(in crate::set) slot: usize,
    pub(in crate::set) len: usize,
    pub(in crate::set) steps: usize,
}
