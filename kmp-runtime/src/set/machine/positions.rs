//! Reads the tables of the machine for classes.

use crate::instrument::record_steps;
use crate::set::pattern::Pattern;
use crate::set::tables::{Shift, bytes_at, rank};

/// The positions of a pattern's needles, whether in code or in tables.
pub(in crate::set) struct Positions<'p, P>(pub(in crate::set) &'p P);

impl<P: Pattern> Positions<'_, P> {
    #[inline(always)]
    pub(super) fn shift(&self) -> &Shift {
        &self.0.layout().shift
    }

    #[inline(always)]
    fn mask(&self, row: usize, word: usize) -> u64 {
        let Shift { masks, words, .. } = *self.shift();
        u64::from_le_bytes(bytes_at(self.0.machine_tables(), masks + 8 * (row * words + word)))
    }

    /// One word of the bits at which needles start.
    #[inline(always)]
    pub(super) fn starts(&self, word: usize) -> u64 {
        self.mask(0, word)
    }

    /// One word of the bits at which they end.
    #[inline(always)]
    pub(super) fn ends(&self, word: usize) -> u64 {
        self.mask(1, word)
    }

    /// One word of the positions that take `symbol`.
    #[inline(always)]
    pub(super) fn taking(&self, symbol: usize, word: usize) -> u64 {
        if P::IS_CODE { P::coded_positions(symbol as u8) } else { self.mask(2 + symbol, word) }
    }

    /// The symbol of a unit's first byte. Code takes the byte itself.
    #[inline(always)]
    pub(super) fn symbol(&self, byte: u8) -> usize {
        if P::IS_CODE {
            return byte.into();
        }
        self.shift().symbols.get(self.0.machine_tables(), byte.into(), 0)
    }

    #[inline(always)]
    pub(super) fn may_start(&self, byte: u8) -> bool {
        let (symbol, words) = (self.symbol(byte), self.shift().words);
        record_steps(words);
        (0..words).any(|word| self.starts(word) & self.taking(symbol, word) != 0)
    }

    /// What `extend` needs if `symbol` is only part of a character, and otherwise 0.
    #[inline(always)]
    pub(super) fn sequel(&self, symbol: usize) -> usize {
        if P::IS_CODE { 0 } else { self.shift().sequels.get(self.0.machine_tables(), symbol, 0) }
    }

    /// The symbol of a character that goes on with `byte`, if any position takes it.
    #[inline(always)]
    pub(super) fn extend(&self, sequel: usize, byte: u8) -> Option<usize> {
        let 0x80..=0xBF = byte else { return None };
        let row = sequel + usize::from(byte - 0x80);
        Some(self.shift().symbols.get(self.0.machine_tables(), row, 0)).filter(|&it| it != 0)
    }

    #[inline(always)]
    pub(super) fn rank(&self, rank: usize, column: usize) -> usize {
        self.shift().ranks.get(self.0.machine_tables(), rank, column)
    }

    /// The rank of the first needle that ends at a bit of `state` from `bit` on, and that bit.
    #[inline]
    pub(super) fn first_end(&self, state: &[u64], bit: usize) -> Option<(usize, usize)> {
        let mut wanted = u64::MAX << (bit % 64);
        for (word, &bits) in state.iter().enumerate().skip(bit / 64) {
            record_steps(1);
            let ends = self.ends(word);
            if bits & ends & wanted != 0 {
                let end = (bits & ends & wanted).trailing_zeros();
                let before = self.shift().ends_before.get(self.0.machine_tables(), word, 0);
                let beside = (ends & !(u64::MAX << end)).count_ones();
                return Some((before + beside as usize, 64 * word + end as usize));
            }
            wanted = u64::MAX;
        }
        None
    }

    /// The most units, up to `limit`, that a match which is not over has taken in `state`. Its last
    /// position counts only while that is `in_character`.
    pub(super) fn deepest(&self, state: &[u64], limit: usize, in_character: bool) -> usize {
        let mut deepest = 0;
        for needle in 0..self.0.shape().needles {
            let open = self.rank(needle, rank::UNITS).saturating_sub(usize::from(!in_character));
            if open.min(limit) <= deepest {
                break;
            }
            let first = self.rank(needle, rank::FIRST_BIT);
            deepest = deepest.max(bits_in_use(state, open.min(limit) + first, first) - first);
        }
        deepest
    }

    /// The length of the match at the start of `text` of the needle of rank `needle`, and the
    /// steps that it took.
    #[inline]
    pub(in crate::set) fn confirm(&self, needle: usize, text: &[u8]) -> (Option<usize>, usize) {
        let (first, mut bytes) = (self.rank(needle, rank::FIRST_BIT), text.iter());
        let is_match = (first..first + self.rank(needle, rank::UNITS)).all(|bit| {
            let mut symbol = bytes.next().map(|&byte| self.symbol(byte));
            while let Some(sequel @ 1..) = symbol.map(|symbol| self.sequel(symbol)) {
                symbol = bytes.next().and_then(|&byte| self.extend(sequel, byte));
            }
            symbol.is_some_and(|symbol| (self.taking(symbol, bit / 64) >> (bit % 64)) & 1 == 1)
        });
        let taken = text.len() - bytes.len();
        (is_match.then_some(taken), taken)
    }
}

/// One more than the highest bit below `end` that is set, or `floor` if that is more.
#[inline]
fn bits_in_use(state: &[u64], mut end: usize, floor: usize) -> usize {
    while end > floor {
        let (word, spare) = ((end - 1) / 64, 63 - (end - 1) % 64);
        match state.get(word).map_or(0, |bits| bits << spare) {
            0 => end = 64 * word,
            bits => return (end - bits.leading_zeros() as usize).max(floor),
        }
    }
    floor
}
