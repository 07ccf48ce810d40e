//! All the tables of a set.

use super::classes::Classes;
use super::trie::Trie;
use crate::prefilter::set::Prefilter;
use crate::set::kind::MatchKind;
use crate::table::Bytes;

/// What the positions of a set's needles take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Positions {
    /// One byte each, or both cases of an ASCII letter.
    Bytes,
    /// The characters that fold together. The trie's lengths then count characters.
    Chars,
    /// Some take a class of bytes. Their needles are not in the trie.
    Classes,
}

/// A set of needles.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The number of needles.
    pub needles: usize,
    /// The fewest bytes in a match; at least 1.
    pub min_len: usize,
    /// The most.
    pub max_len: usize,
    /// The rule.
    pub kind: MatchKind,
    /// What the needles are made of.
    pub positions: Positions,
    /// The first needle as it was written, or nothing if it has a class.
    pub first_needle: Bytes,
    /// The needles with no class.
    pub trie: Trie,
    /// The others.
    pub classes: Classes,
    /// What lists the candidates of both.
    pub prefilter: Prefilter,
}

impl Tables {
    /// The `u64`s of scratch space that the machine needs.
    #[inline]
    #[must_use]
    pub const fn machine_scratch(&self) -> usize {
        match self.positions {
            Positions::Bytes => 0,
            Positions::Chars => self.max_len.next_power_of_two(),
            Positions::Classes => self.classes.scratch() + self.pending_scratch(),
        }
    }

    /// Those for the matches that lie side by side within the length of the longest.
    #[inline]
    #[must_use]
    pub const fn pending_scratch(&self) -> usize {
        2 * (self.max_len / if self.min_len == 0 { 1 } else { self.min_len } + 1)
    }

    /// The bytes that a splitter keeps: those held, and a chunk's first and last.
    #[inline]
    #[must_use]
    pub const fn splitter_scratch(&self) -> usize {
        self.max_len.saturating_sub(1).saturating_mul(3)
    }
}
