//! A machine as plain data, for the generator to write as code or to show.

use alloc::vec;
use alloc::vec::Vec;

use super::class::Class;
use super::needle::{Needle, ranked};
use crate::set::kind::MatchKind;
use crate::set::tables::{Node, ROOT, Trie, exit, needle, report, state, unit};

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
    /// Its place in the tables, which is its number in an expansion.
    pub slot: usize,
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

/// The states of a trie, breadth first.
#[inline]
pub(super) fn of_trie(trie: &Trie, kind: MatchKind) -> Vec<State> {
    let edges = trie.edges();
    let (mut states, mut indices) = (vec![State::default()], vec![0; trie.units.len() / 4]);
    let mut index = 0;
    while let Some(state) = states.get(index) {
        let (node, prefix) = (edges.node(state.slot), state.prefix.clone());
        // Where the cases of a letter share a code, the lower stands for both.
        let is_lower = |&byte: &u8| {
            !byte.is_ascii_uppercase()
                || edges.codes[usize::from(byte)] != edges.codes[usize::from(byte | 0x20)]
        };
        for byte in (0..=u8::MAX).filter(is_lower) {
            if let Some(Node { slot, .. }) = edges.child(node, byte) {
                let child = states.len();
                indices[slot] = child;
                states[index].edges.push((byte, child));
                states.push(State {
                    slot,
                    prefix: [&prefix[..], &[byte]].concat(),
                    ..State::default()
                });
            }
        }
        index += 1;
    }
    for it in &mut states {
        let mut output = trie.states.get(it.slot, state::OUTPUT);
        while let Some(needle) = output.checked_sub(1) {
            it.outputs.push(needle);
            output = trie.needles.get(needle, needle::NEXT_OUTPUT);
        }
        it.fail = indices[trie.states.get(it.slot, state::FAIL)];
        let (row, is_earliest) =
            (trie.states.get(it.slot, state::EXIT), kind == MatchKind::Earliest);
        (it.settles, it.resume) = match it.outputs.first() {
            Some(&first) if is_earliest || edges.node(it.slot).has(unit::WINS) => {
                (vec![(first, it.prefix.len() - trie.needles.get(first, needle::LEN))], ROOT)
            }
            _ if row == 0 => (Vec::new(), it.fail),
            _ => {
                let rows = (trie.exits.get(row, exit::FIRST_REPORT)..)
                    .take(trie.exits.get(row, exit::REPORTS));
                let report = |row| {
                    (trie.reports.get(row, report::NEEDLE), trie.reports.get(row, report::OFFSET))
                };
                (rows.map(report).collect(), indices[trie.exits.get(row, exit::RESUME)])
            }
        };
    }
    states
}

/// The positions of the needles, longest first.
#[inline]
pub(super) fn of_positions(needles: &[Needle], fold: bool) -> Vec<Position> {
    let positions = ranked(needles, MatchKind::LeftmostLongest).into_iter().flat_map(|needle| {
        let len = needles[needle].positions();
        (0..len).map(move |offset| {
            let class = needles[needle].class(offset, fold);
            Position { needle, offset, class, is_last: offset + 1 == len }
        })
    });
    positions.collect()
}
