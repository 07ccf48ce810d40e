//! Runs the trie's automaton a block ahead of an overlapping search.
//!
//! In a dictionary each match costs two cache misses, for its state and for its needle, and one waits
//! for the other. Here each kind is loaded for a whole block in one loop, so the misses overlap.

use super::aho_corasick::{AhoCorasick, States};
use crate::set::found::Match;
use crate::set::pattern::Pattern;
use crate::set::tables::{Trie, needle, state};
use crate::simd::{BLOCK, Block};

/// The matches that end in one block, and are not yet given.
#[derive(Clone)]
pub(in crate::set) struct Ahead {
    /// The last bytes of matches, after the one before `end`.
    lasts: Block,
    /// For each byte, its first output, that one's length, and the next output.
    outputs: [[u32; 3]; BLOCK],
    end: usize,
    next: usize,
}

impl Ahead {
    pub(in crate::set) const EMPTY: Self =
        Self { lasts: Block::empty(0), outputs: [[0; 3]; BLOCK], end: 0, next: 0 };

    /// Takes the block that lies at `start`. The automaton has no output left to give.
    pub(super) fn take<P: Pattern>(
        &mut self,
        pattern: &P,
        automaton: &mut AhoCorasick,
        block: &[u8; BLOCK],
        start: usize,
    ) {
        let (trie, mut slots) = (&pattern.tables().trie, [0; BLOCK]);
        self.lasts =
            Block { start, mask: automaton.take_block(&States::of(pattern), block, &mut slots) };
        let slots = slots.map(|slot| trie.states.get(slot as usize, state::OUTPUT));
        for (row, output) in self.outputs.iter_mut().zip(slots) {
            let column = |column| trie.needles.get(output.saturating_sub(1), column) as u32;
            *row = [output as u32, column(needle::LEN), column(needle::NEXT_OUTPUT)];
        }
    }

    #[inline(always)]
    pub(in crate::set) fn pop(&mut self, trie: &Trie) -> Option<Match> {
        let (output, len);
        if self.next != 0 {
            (output, len) = (self.next, trie.needles.get(self.next - 1, needle::LEN));
            self.next = trie.needles.get(output - 1, needle::NEXT_OUTPUT);
        } else {
            let last = self.lasts.pop()?;
            let row = self.outputs[(last - self.lasts.start) % BLOCK].map(|it| it as usize);
            (output, len, self.next, self.end) = (row[0], row[1], row[2], last + 1);
        }
        Some(Match::new(self.end.wrapping_sub(len), self.end, output.wrapping_sub(1)))
    }

    /// Passes over the other matches that end where the last did.
    #[inline(always)]
    pub(in crate::set) fn skip_shorter(&mut self) {
        self.next = 0;
    }
}
