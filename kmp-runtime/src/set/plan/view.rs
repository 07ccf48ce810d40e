//! A machine as plain data, for the generator to write as code or to show.

use alloc::vec::Vec;

use super::class::Class;

/// The machine of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Machine {
    /// For plain needles. The states are breadth first, so the first is the root.
    Trie(Vec<State>),
    /// For a set with a class. Bit `i` of the state says that a match has come to position `i`.
    Shift(Vec<Position>),
}

/// A state of the trie. Letters are in lower case if the set ignores case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The bytes that lead here from the root.
    pub prefix: Vec<u8>,
    /// Each byte that leads on, with its state.
    pub edges: Vec<(u8, usize)>,
    /// Where an overlapping search falls back to.
    pub fail: usize,
    /// The needles that an overlapping search reports here.
    pub outputs: Vec<usize>,
    /// What a leftmost search reports if it cannot go on: needles, with their offsets in `prefix`.
    pub settles: Vec<(usize, usize)>,
    /// Where it then tries the same byte again. The root drops the byte.
    pub resume: usize,
}

/// A position of a needle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Position {
    /// The index of the needle.
    pub needle: usize,
    /// How many of its positions come before.
    pub offset: usize,
    /// The bytes that it takes; for a character, the first bytes.
    pub class: Class,
    /// Whether it ends the needle.
    pub is_last: bool,
}
