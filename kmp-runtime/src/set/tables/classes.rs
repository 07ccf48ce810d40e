//! The needles that have a class of bytes at some position.
//!
//! Failure links are unsound for classes, where `a?a` would match in `abba`, so these needles stay
//! out of the trie. Their positions lie in a row of bits, needle after needle, and each byte has a
//! mask of the positions that take it. The prefilter's `Anchors` say which needles to compare.

use crate::prefilter::set::Anchors;
use crate::set::kind::MatchKind;
use crate::table::{Bytes, Table, u64_at};

/// The masks of Shift-And.
#[derive(Clone, Debug)]
pub struct Classes {
    /// The `u64`s in a row of bits.
    pub words: usize,
    /// A row for each byte.
    pub masks: Bytes,
    /// The row of the needles' first positions, and then that of their last.
    pub bounds: Bytes,
    /// For each byte, a bit for each word in which a first position takes it.
    pub started_words: Bytes,
    /// The needles, in the order of their bits.
    pub needles: Table<3>,
    /// For each bit, its row of `needles`.
    pub owners: Table<1>,
}

pub(in crate::set) mod class_needle {
    pub(in crate::set) const INDEX: usize = 0;
    pub(in crate::set) const FIRST_BIT: usize = 1;
    pub(in crate::set) const LEN: usize = 2;
}

impl Classes {
    /// No needle.
    pub const NONE: Self = Self {
        words: 0,
        masks: Bytes::new(&[]),
        bounds: Bytes::new(&[]),
        started_words: Bytes::new(&[]),
        needles: Table::EMPTY,
        owners: Table::EMPTY,
    };

    /// The `u64`s of a row with a bit for each word.
    #[inline(always)]
    pub(in crate::set) const fn summary_words(&self) -> usize {
        self.words.div_ceil(64)
    }

    /// Those of Shift-And's state.
    #[inline(always)]
    pub(in crate::set) const fn scratch(&self) -> usize {
        self.words + self.summary_words()
    }

    /// One word of the positions that take `byte`.
    #[inline(always)]
    pub(in crate::set) fn taking(&self, byte: u8, word: usize) -> u64 {
        u64_at(&self.masks, (byte as usize).wrapping_mul(self.words).wrapping_add(word))
    }

    /// Replaces `best`, a needle and its length, by any that starts `text` and that `kind` prefers.
    /// Gives the steps that it took.
    pub(in crate::set) fn improve(
        &self,
        anchors: &Anchors,
        text: &[u8],
        kind: MatchKind,
        least_len: usize,
        best: &mut Option<(usize, usize)>,
    ) -> usize {
        let mut compared = 0;
        let steps = anchors.for_each_at_start(
            text,
            #[inline(always)]
            |row| {
                let [needle, first_bit, len] =
                    [0, 1, 2].map(|column| self.needles.get(row, column));
                let is_better =
                    best.is_none_or(|it| kind.rank(needle, len) < kind.rank(it.0, it.1));
                if is_better && (least_len..=text.len()).contains(&len) {
                    let is_taken = |&(&byte, bit): &(&u8, usize)| {
                        self.taking(byte, bit / 64) >> (bit % 64) & 1 == 1
                    };
                    let taken = text[..len].iter().zip(first_bit..).take_while(is_taken).count();
                    compared += taken;
                    if taken == len {
                        *best = Some((needle, len));
                    }
                }
            },
        );
        steps + compared
    }
}
