//! The graph of a set. A trie's dashed edges are those of a leftmost search that cannot go on,
//! with the needles that it then reports; one that only goes back to the root is left out.

use kmp_runtime::__private::any::{Machine, Position, State};

use super::{Set, joined};
use crate::graph::{Edge, Graph, Kind, Node};

impl Graph for Set {
    fn nodes(&self) -> impl Iterator<Item = Node> {
        let ends: Vec<Vec<usize>> = match &self.machine {
            Machine::Trie(states) => states.iter().map(|state| state.outputs.clone()).collect(),
            Machine::Shift(positions) => {
                positions.iter().map(|it| Vec::from_iter(it.is_last.then_some(it.needle))).collect()
            }
        };
        ends.into_iter().enumerate().map(|(index, needles)| {
            let is_match = !needles.is_empty();
            let label = if is_match {
                format!("{index} ends {}", joined(needles, " "))
            } else {
                index.to_string()
            };
            Node { name: self.node(index), label: Some(label), is_match }
        })
    }

    fn entries(&self) -> Vec<(String, Option<String>)> {
        let Machine::Shift(positions) = &self.machine else { return vec![(self.node(0), None)] };
        let firsts = positions.iter().enumerate().filter(|(_, position)| position.offset == 0);
        firsts.map(|(bit, position)| (self.node(bit), Some(self.takes(position)))).collect()
    }

    fn edges(&self) -> impl Iterator<Item = Edge> {
        let edges = match &self.machine {
            Machine::Trie(states) => self.trie_edges(states),
            Machine::Shift(positions) => self.shift_edges(positions),
        };
        edges.into_iter()
    }
}

impl Set {
    fn node(&self, index: usize) -> String {
        match self.machine {
            Machine::Trie(_) => format!("state_{index}"),
            Machine::Shift(_) => format!("bit_{index}"),
        }
    }

    fn edge(&self, from: usize, to: usize, label: String, kind: Kind) -> Edge {
        Edge { from: self.node(from), to: self.node(to), label, kind }
    }

    fn trie_edges(&self, states: &[State]) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (from, state) in states.iter().enumerate() {
            for &(byte, to) in &state.edges {
                edges.push(self.edge(from, to, self.label(byte), Kind::Advance));
            }
            let label = match &state.settles[..] {
                [] if state.resume == 0 => continue,
                [] => "else".to_owned(),
                settled => format!("else report {}", joined(settled.iter().map(|it| it.0), " ")),
            };
            edges.push(self.edge(from, state.resume, label, Kind::Mismatch));
        }
        edges
    }

    fn shift_edges(&self, positions: &[Position]) -> Vec<Edge> {
        let later = positions.iter().enumerate().filter(|(_, position)| position.offset > 0);
        later.map(|(bit, it)| self.edge(bit - 1, bit, self.takes(it), Kind::Advance)).collect()
    }
}
