//! Builds the machine for plain needles.
//!
//! A state that cannot go on *pops* the matches that its bytes settle, and *resumes* at the state
//! of what is left. It pops what its parent does, then what each state pops that the parent would
//! resume at and that lacks the last byte. Along a needle that work is paid for as a failure table's
//! is, and no more matches are popped than it has bytes.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use super::needle::Needle;
use super::view::State;
use crate::prefilter::set::MOST_LABELS;
use crate::set::tables::{Writer, detour, needle, node};

const ROOT: u32 = 0;

/// A match that a state pops. States share the earlier ones.
#[derive(Clone, Copy, Default)]
struct Pop {
    needle: u32,
    offset: u32,
    /// The pop before it; 0 is none.
    previous: u32,
}

pub(super) struct TriePlan {
    labels: Vec<u8>,
    nodes: Vec<[u32; 5]>,
    /// The state to resume at and the last pop, by `node::DETOUR`. Each whole needle has its own.
    detours: Vec<(u32, u32)>,
    pops: Vec<Pop>,
    needles: Vec<[u32; 2]>,
}

impl TriePlan {
    #[inline]
    pub(super) fn new(needles: &[Needle], fold: bool) -> Self {
        let mut trie = Self {
            labels: vec![0],
            nodes: vec![[0; 5]],
            detours: vec![(ROOT, 0)],
            pops: vec![Pop::default()],
            needles: needles.iter().map(|it| [it.positions() as u32, 0]).collect(),
        };
        // Each state that waits for its children has a range of `order`: the needles that go on.
        let mut order: Vec<(u8, bool, u32)> =
            (0..needles.len()).map(|it| (0, true, it as u32)).collect();
        let (mut waiting, mut parent) = (VecDeque::from([(0, needles.len() as u32)]), 0);
        while let Some((mut from, to)) = waiting.pop_front() {
            trie.nodes[parent][node::FIRST_CHILD] = trie.nodes.len() as u32;
            let depth = trie.nodes[parent][node::DEPTH] as usize;
            let order = &mut order[from as usize..to as usize];
            for (label, goes_on, needle) in order.iter_mut() {
                let bytes = needles[*needle as usize].plain_bytes();
                *label = if fold { bytes[depth].to_ascii_lowercase() } else { bytes[depth] };
                *goes_on = bytes.len() > depth + 1;
            }
            order.sort_unstable();
            for group in order.chunk_by(|a, b| a.0 == b.0) {
                let ending = &group[..group.partition_point(|&(_, goes_on, _)| !goes_on)];
                trie.add_child(parent as u32, group[0].0, ending.iter().map(|it| it.2));
                waiting.push_back((from + ending.len() as u32, from + group.len() as u32));
                from += group.len() as u32;
            }
            parent += 1;
        }
        trie.nodes.push([parent as u32, 0, 0, 0, 0]);
        trie
    }

    #[inline]
    fn get(&self, state: u32, column: usize) -> u32 {
        self.nodes[state as usize][column]
    }

    #[inline]
    fn child(&self, state: u32, label: u8) -> Option<u32> {
        let (first, end) =
            (self.get(state, node::FIRST_CHILD), self.get(state + 1, node::FIRST_CHILD));
        let index = self.labels[first as usize..end as usize].binary_search(&label).ok()?;
        Some(first + index as u32)
    }

    /// The state to resume at, and the last pop.
    #[inline]
    fn detour(&self, state: u32) -> (u32, u32) {
        match self.get(state, node::DETOUR) {
            0 => (self.get(state, node::FAIL), 0),
            row => self.detours[row as usize],
        }
    }

    #[inline]
    fn add_child(&mut self, parent: u32, label: u8, ending: impl DoubleEndedIterator<Item = u32>) {
        let fail = self.fall_back(parent, label, |trie, state| trie.get(state, node::FAIL));
        let inherited = self.get(fail, node::OUTPUT);
        let mut output = inherited;
        for index in ending.rev() {
            self.needles[index as usize][needle::ALSO] = output;
            output = index + 1;
        }

        let (resume, last_pop) = if output == inherited {
            self.inherit_detour(parent, label)
        } else {
            (ROOT, self.add_pop(Pop { needle: output - 1, offset: 0, previous: 0 }))
        };
        let mut row = 0;
        if last_pop != 0 {
            row = self.detours.len() as u32;
            self.detours.push((resume, last_pop));
        }
        self.labels.push(label);
        self.nodes.push([0, self.get(parent, node::DEPTH) + 1, fail, output, row]);
    }

    /// Leaves `state` by `leave` until `label` leads on, and gives the state that it leads to.
    #[inline]
    fn fall_back(
        &mut self,
        mut state: u32,
        label: u8,
        mut leave: impl FnMut(&mut Self, u32) -> u32,
    ) -> u32 {
        while state != ROOT {
            state = leave(self, state);
            if let Some(child) = self.child(state, label) {
                return child;
            }
        }
        ROOT
    }

    #[inline]
    fn inherit_detour(&mut self, parent: u32, label: u8) -> (u32, u32) {
        let mut last = 0;
        let resume = self.fall_back(parent, label, |trie, state| {
            let (resume, theirs) = trie.detour(state);
            if state == parent {
                last = theirs;
            } else if theirs != 0 {
                let skipped = trie.get(parent, node::DEPTH) - trie.get(state, node::DEPTH);
                let chain: Vec<u32> = trie.chain(theirs).collect();
                for &index in chain.iter().rev() {
                    let Pop { needle, offset, .. } = trie.pops[index as usize];
                    last = trie.add_pop(Pop { needle, offset: skipped + offset, previous: last });
                }
            }
            resume
        });
        (resume, last)
    }

    #[inline]
    fn add_pop(&mut self, pop: Pop) -> u32 {
        self.pops.push(pop);
        self.pops.len() as u32 - 1
    }

    /// The pops from `last` back to the first.
    #[inline]
    fn chain(&self, last: u32) -> impl Iterator<Item = u32> {
        core::iter::successors(Some(last), |&index| Some(self.pops[index as usize].previous))
            .take_while(|&index| index != 0)
    }

    #[inline]
    fn is_whole(&self, state: u32) -> bool {
        let output = self.get(state, node::OUTPUT) as usize;
        output != 0 && self.needles[output - 1][needle::LEN] == self.get(state, node::DEPTH)
    }

    #[inline]
    pub(super) fn write(mut self, to: &mut Writer<'_>, is_code: bool) {
        // The deepest states come first, so that the others find their pops laid out already.
        let (mut places, mut pops) = (vec![[0; 2]; self.pops.len()], Vec::new());
        let mut detours = vec![[0; 3]; detour::WHOLE + 1];
        for state in (1..self.labels.len() as u32).rev() {
            let (resume, last) = self.detour(state);
            self.nodes[state as usize][node::DETOUR] = if last == 0 {
                detour::NONE
            } else if self.is_whole(state) {
                detour::WHOLE
            } else {
                if places[last as usize][1] == 0 {
                    let first = pops.len();
                    let mut count = self.chain(last).count();
                    pops.resize(first + count, [0; 2]);
                    for index in self.chain(last) {
                        places[index as usize] = [first as u32, count as u32];
                        count -= 1;
                        let pop = self.pops[index as usize];
                        pops[first + count] = [pop.needle, pop.offset];
                    }
                }
                let [first, count] = places[last as usize];
                detours.push([resume, first, count]);
                detours.len() - 1
            } as u32;
        }
        drop((places, self.pops, self.detours));
        self.nodes.iter_mut().zip(0..).for_each(|(row, state)| row[node::FIRST_CHILD] -= state);
        if is_code {
            self.labels.clear();
            self.nodes.iter_mut().for_each(|row| row[node::FAIL] = 0);
        } else {
            // Labels are read several at a time.
            self.labels.extend([0; MOST_LABELS]);
        }
        to.bytes(&self.labels);
        to.table(&self.nodes);
        drop(self.nodes);
        to.table(&detours);
        to.table(&pops);
        to.table(&self.needles);
    }

    #[inline]
    pub(super) fn view(&self) -> Vec<State> {
        let mut states = vec![State::default(); self.labels.len()];
        for state in 0..self.labels.len() as u32 {
            let mut view = core::mem::take(&mut states[state as usize]);
            for child in self.get(state, node::FIRST_CHILD)..self.get(state + 1, node::FIRST_CHILD)
            {
                let label = self.labels[child as usize];
                view.edges.push((label, child as usize));
                states[child as usize].prefix = [&view.prefix[..], &[label]].concat();
            }
            let mut output = self.get(state, node::OUTPUT) as usize;
            while output != 0 {
                view.outputs.push(output - 1);
                output = self.needles[output - 1][needle::ALSO] as usize;
            }
            let (resume, last) = self.detour(state);
            let pops = self.chain(last).map(|index| self.pops[index as usize]);
            view.settles = pops.map(|pop| (pop.needle as usize, pop.offset as usize)).collect();
            view.settles.reverse();
            (view.fail, view.resume) = (self.get(state, node::FAIL) as usize, resume as usize);
            states[state as usize] = view;
        }
        states
    }
}
