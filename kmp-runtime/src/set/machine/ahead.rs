//! Runs the trie's automaton some blocks ahead of an overlapping search.
//!
//! In a dictionary each byte costs a chain of cache misses and mispredicted branches. So each block
//! gets an automaton of its own, and they go in step with no branch. All but the first start at the
//! root, which may be wrong, so each is then overtaken by the one before it until their states agree.

use super::aho_corasick::{AhoCorasick, States};
use crate::instrument::record_steps;
use crate::set::found::Match;
use crate::set::pattern::Pattern;
use crate::set::tables::{ROOT, Trie, needle, state};
use crate::simd::{BLOCK, Block};

const LANES: usize = 4;
pub(super) type Blocks = [u8; LANES * BLOCK];

/// The matches that end in some blocks, and are not yet given.
#[derive(Clone)]
pub(in crate::set) struct Ahead {
    start: usize,
    /// For each block, the bytes with which matches end. `lasts` is what is left of those before `block`.
    masks: [u64; LANES],
    block: usize,
    lasts: Block,
    /// For each byte, its first output, that one's length, and the next output.
    outputs: [[u32; 3]; LANES * BLOCK],
    /// The end of the last match, and the next output that has it.
    end: usize,
    next: usize,
}

impl Ahead {
    pub(super) const EMPTY: Self = Self {
        start: 0,
        masks: [0; LANES],
        block: 0,
        lasts: Block::empty(0),
        outputs: [[0; 3]; LANES * BLOCK],
        end: 0,
        next: 0,
    };

    /// Takes the blocks that lie at `start`. The automaton has no output left to give.
    #[inline(never)]
    pub(super) fn take<P: Pattern>(
        &mut self,
        pattern: &P,
        automaton: &mut AhoCorasick,
        text: &Blocks,
        start: usize,
    ) {
        let (trie, states) = (&pattern.tables().trie, States::of(pattern));
        let (mut slots, edges) = ([0; LANES * BLOCK], trie.edges());
        let known = run_in_step(trie, automaton.slot, text, &mut slots);
        let (mut node, mut at) = (edges.node(automaton.slot), 0);
        while at < slots.len() {
            node = states.step(node, text[at]);
            if at < known[at / BLOCK] && slots[at] == node.slot as u32 {
                at = known[at / BLOCK] - 1;
                node = edges.node(slots[at] as usize);
            }
            (slots[at], at) = (node.slot as u32, at + 1);
        }
        (automaton.slot, self.start, self.block, self.masks) = (node.slot, start, 0, [0; LANES]);

        // The loads of each loop are independent, so their cache misses overlap.
        slots
            .iter_mut()
            .for_each(|slot| *slot = trie.states.get(*slot as usize, state::OUTPUT) as u32);
        for ((mask, rows), outputs) in
            self.masks.iter_mut().zip(self.outputs.chunks_mut(BLOCK)).zip(slots.chunks(BLOCK))
        {
            *mask = rows.iter_mut().zip(outputs).rev().fold(0, |mask, (row, &output)| {
                let column =
                    |column| trie.needles.get(output.saturating_sub(1) as usize, column) as u32;
                *row = [output, column(needle::LEN), column(needle::NEXT_OUTPUT)];
                2 * mask + u64::from(output != 0)
            });
        }
    }

    #[inline(always)]
    pub(in crate::set) fn pop(&mut self, trie: &Trie) -> Option<Match> {
        let (output, len);
        if self.next != 0 {
            (output, len) = (self.next, trie.needles.get(self.next - 1, needle::LEN));
            self.next = trie.needles.get(output - 1, needle::NEXT_OUTPUT);
        } else {
            while self.lasts.mask == 0 {
                self.lasts =
                    Block { start: self.block * BLOCK, mask: *self.masks.get(self.block)? };
                self.block += 1;
            }
            let last = self.lasts.pop()?;
            let row = self.outputs[last % (LANES * BLOCK)].map(|it| it as usize);
            (output, len, self.next, self.end) = (row[0], row[1], row[2], self.start + last + 1);
        }
        Some(Match::new(self.end.wrapping_sub(len), self.end, output.wrapping_sub(1)))
    }

    /// Passes over the other matches that end where the last did.
    #[inline(always)]
    pub(in crate::set) fn skip_shorter(&mut self) {
        self.next = 0;
    }
}

/// Notes the state after each byte, until some lane has ended its block, and gives how far each came.
fn run_in_step(
    trie: &Trie,
    first: usize,
    text: &Blocks,
    slots: &mut [u32; LANES * BLOCK],
) -> [usize; LANES] {
    let (edges, mut ends) = (trie.edges(), 0);
    let mut lanes: [(usize, usize); LANES] =
        core::array::from_fn(|lane| (if lane == 0 { first } else { ROOT }, 0));
    while ends < BLOCK {
        record_steps(LANES);
        for (lane, (slot, taken)) in lanes.iter_mut().enumerate() {
            let at = lane * BLOCK + *taken % BLOCK;
            let (child, is_child) =
                edges.probe(edges.base(edges.node(*slot)), edges.codes[text[at] as usize]);
            let (fail, choice) =
                (trie.states.get(*slot, state::FAIL), 0_usize.wrapping_sub(is_child.into()));
            *taken += usize::from(is_child | (*slot == ROOT));
            *slot = child.slot & choice | fail & !choice;
            (slots[at], ends) = (*slot as u32, ends | *taken);
        }
    }
    core::array::from_fn(|lane| lane * BLOCK + lanes[lane].1)
}
