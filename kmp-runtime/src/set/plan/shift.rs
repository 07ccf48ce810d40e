//! Builds the machine for needles with classes.

use alloc::vec;
use alloc::vec::Vec;

use super::class::Class;
use super::needle::{Needle, ranked, utf8};
use super::view::Position;
use crate::set::tables::{Writer, rank};

/// The rows of `masks` before the first symbol's.
const STARTS: usize = 0;
const ENDS: usize = 1;
const SYMBOLS: usize = 2;

pub(super) struct ShiftPlan {
    words: usize,
    masks: Vec<u64>,
    symbols: Vec<[u32; 1]>,
    sequels: Vec<[u32; 1]>,
    ranks: Vec<[u32; 4]>,
}

impl ShiftPlan {
    /// A bound on the size of the masks, which is quick to find.
    #[inline]
    pub(super) fn most_mask_bytes(needles: &[Needle], positions: usize) -> u64 {
        let mut chars = Vec::new();
        for needle in needles {
            if let Needle::Chars(choices) = needle {
                chars.extend(choices.iter().flatten().map(|&it| it as u32));
            }
        }
        chars.sort_unstable();
        // A symbol for each character, and for each of its beginnings.
        let mut symbols = 256;
        for _ in 0..3 {
            chars.dedup();
            symbols += chars.len() as u64;
            chars.iter_mut().for_each(|it| *it >>= 6);
        }
        symbols * positions as u64 / 8
    }

    #[inline]
    pub(super) fn new(needles: &[Needle], fold: bool) -> Self {
        let words = needles.iter().map(Needle::positions).sum::<usize>().div_ceil(64);
        let mut plan = Self {
            words,
            masks: vec![0; (SYMBOLS + 1) * words],
            symbols: vec![[0]; 256],
            sequels: vec![[0]],
            ranks: Vec::new(),
        };
        let order = ranked(needles);
        if !matches!(needles[0], Needle::Chars(_)) {
            plan.add_byte_symbols(needles, fold);
        }
        let mut bit = 0;
        for group in order.chunk_by(|&a, &b| needles[a].positions() == needles[b].positions()) {
            let units = needles[group[0]].positions();
            let shorter = bit + group.len() * units;
            for &index in group {
                plan.ranks.push([index, bit, units, shorter].map(|it| it as u32));
                plan.set(STARTS, bit);
                plan.set(ENDS, bit + units - 1);
                for at in 0..units {
                    plan.add_position(&needles[index], at, fold, bit + at);
                }
                bit += units;
            }
        }
        plan
    }

    #[inline]
    fn set(&mut self, row: usize, bit: usize) {
        self.masks[row * self.words + bit / 64] |= 1 << (bit % 64);
    }

    #[inline]
    fn add_symbol(&mut self) -> u32 {
        self.masks.resize(self.masks.len() + self.words, 0);
        self.sequels.push([0]);
        self.sequels.len() as u32 - 1
    }

    /// Gives one symbol to the bytes that no class tells apart.
    #[inline]
    fn add_byte_symbols(&mut self, needles: &[Needle], fold: bool) {
        let mut groups = vec![Class::ALL];
        for needle in needles {
            for class in (0..needle.positions()).map(|at| needle.class(at, fold)) {
                for index in 0..groups.len() {
                    let (inside, outside) = (groups[index] & class, groups[index] & !class);
                    if !inside.is_empty() && !outside.is_empty() {
                        groups[index] = inside;
                        groups.push(outside);
                    }
                }
            }
        }
        for group in groups {
            let symbol = self.add_symbol();
            group.bytes().for_each(|byte| self.symbols[usize::from(byte)] = [symbol]);
        }
    }

    #[inline]
    fn add_position(&mut self, needle: &Needle, at: usize, fold: bool, bit: usize) {
        let Needle::Chars(chars) = needle else {
            for byte in needle.class(at, fold).bytes() {
                self.set(SYMBOLS + self.symbols[usize::from(byte)][0] as usize, bit);
            }
            return;
        };
        for &choice in &chars[at] {
            let mut symbol = 0;
            for &byte in &utf8(choice)[..choice.len_utf8()] {
                let mut row = usize::from(byte);
                if symbol != 0 {
                    if self.sequels[symbol] == [0] {
                        self.sequels[symbol] = [self.symbols.len() as u32];
                        self.symbols.resize(self.symbols.len() + 64, [0]);
                    }
                    row = self.sequels[symbol][0] as usize + row % 64;
                }
                if self.symbols[row] == [0] {
                    self.symbols[row] = [self.add_symbol()];
                }
                symbol = self.symbols[row][0] as usize;
                self.set(SYMBOLS + symbol, bit);
            }
        }
    }

    #[inline]
    pub(super) fn write(mut self, to: &mut Writer<'_>, is_code: bool) {
        if is_code {
            self.masks.truncate(SYMBOLS * self.words);
            self.symbols.clear();
        }
        let mut ends = 0;
        let ends_before = self.masks[ENDS * self.words..][..self.words].iter().map(|word| {
            ends += word.count_ones();
            [ends - word.count_ones()]
        });
        to.number(self.words);
        to.number(self.ranks[0][rank::UNITS] as usize);
        to.bytes(&[]);
        to.tables.extend(self.masks.iter().flat_map(|word| word.to_le_bytes()));
        to.table(&self.symbols);
        to.table(&self.sequels);
        to.table(&ends_before.collect::<Vec<_>>());
        to.table(&self.ranks);
    }

    #[inline]
    pub(super) fn view(needles: &[Needle], fold: bool) -> Vec<Position> {
        let positions = ranked(needles).into_iter().flat_map(|needle| {
            let len = needles[needle].positions();
            (0..len).map(move |offset| {
                let class = needles[needle].class(offset, fold);
                Position { needle, offset, class, is_last: offset + 1 == len }
            })
        });
        positions.collect()
    }
}
