//! A checked set of needles, and the tables that it becomes.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::error::{Cause, Error};
use super::needle::{Needle, ranked};
use super::view::{self, Machine};
use super::{classes, prefilter, trie};
use crate::set::kind::MatchKind;
use crate::set::tables::{Positions, Tables};

/// What the needles' bytes, and the masks of their classes, must stay under. Tables count in 32 bits.
pub(in crate::set) const TOO_MANY_BYTES: u64 = 256 << 20;
/// The most bytes in plain needles that expand to code.
const MOST_CODED_BYTES: usize = 256;
/// The most in one of them, and the most positions in any other set that does.
const MOST_CODED_POSITIONS: usize = 64;

/// A set of needles that is within its limits.
#[derive(Clone, Debug)]
pub struct Plan {
    needles: Vec<Needle>,
    ignores_ascii_case: bool,
    kind: MatchKind,
    positions: Positions,
    /// The positions of all the needles.
    total: usize,
    min_len: usize,
    max_len: usize,
}

impl Plan {
    /// A set that matches nothing.
    pub(in crate::set) const EMPTY: Self = Self {
        needles: Vec::new(),
        ignores_ascii_case: false,
        kind: MatchKind::LeftmostLongest,
        positions: Positions::Bytes,
        total: 0,
        min_len: 1,
        max_len: 1,
    };

    /// # Errors
    /// If there is no needle, or a needle or a class is empty, or a limit is passed.
    pub fn new(mut needles: Vec<Needle>, ignore_ascii_case: bool) -> Result<Self, Error> {
        let refuse = |needle, cause| Err(Error { needle, cause });
        let is_chars = |needle: &Needle| matches!(needle, Needle::Chars(_));
        let Some(has_chars) = needles.first().map(is_chars) else {
            return refuse(None, Cause::NoNeedle);
        };
        let (mut min_len, mut max_len, mut total, mut with_classes) = (usize::MAX, 0, 0, 0);
        for (index, needle) in needles.iter_mut().enumerate() {
            if let Err(cause) = needle.normalise(ignore_ascii_case) {
                return refuse(Some(index), cause);
            }
            if is_chars(needle) != has_chars {
                return refuse(Some(index), Cause::MixedUnits);
            }
            let (min, max) = needle.lengths();
            (min_len, max_len, total) =
                (min_len.min(min), max_len.max(max), total + needle.positions());
            with_classes +=
                if let Needle::Classes(classes) = needle { classes.len() as u64 } else { 0 };
        }
        if total as u64 >= TOO_MANY_BYTES {
            return Err(Error::TOO_LARGE);
        } else if 256 * with_classes / 8 >= TOO_MANY_BYTES {
            return refuse(None, Cause::TooLarge { what: "the table of its classes" });
        }
        let positions = match with_classes {
            _ if has_chars => Positions::Chars,
            0 => Positions::Bytes,
            _ => Positions::Classes,
        };
        Ok(Self {
            needles,
            ignores_ascii_case: ignore_ascii_case,
            positions,
            total,
            min_len,
            max_len,
            ..Self::EMPTY
        })
    }

    /// The same needles under another rule.
    #[must_use]
    pub fn with_match_kind(self, kind: MatchKind) -> Self {
        Self { kind, ..self }
    }

    /// The rule.
    #[must_use]
    pub fn match_kind(&self) -> MatchKind {
        self.kind
    }

    /// The needles as listed. One whose classes are no more than bytes has become plain.
    #[must_use]
    pub fn needles(&self) -> &[Needle] {
        &self.needles
    }

    /// The indices of the needles, in the order in which the rule prefers them at one start.
    #[inline]
    #[must_use]
    pub fn ranked(&self) -> Vec<usize> {
        ranked(&self.needles, self.kind)
    }

    /// Whether A to Z match a to z in its plain needles.
    #[must_use]
    pub fn ignores_ascii_case(&self) -> bool {
        self.ignores_ascii_case
    }

    /// The fewest bytes of a text that a match takes, and the most.
    #[must_use]
    pub fn match_lengths(&self) -> (usize, usize) {
        (self.min_len, self.max_len)
    }

    /// Whether an expansion gives the comparisons as code.
    #[must_use]
    pub fn is_small(&self) -> bool {
        match self.positions {
            Positions::Bytes => {
                self.total <= MOST_CODED_BYTES && self.max_len <= MOST_CODED_POSITIONS
            }
            _ => self.total <= MOST_CODED_POSITIONS,
        }
    }

    /// Whether the positions take characters. Then the machine is tables, even for a small set.
    #[must_use]
    pub fn has_chars(&self) -> bool {
        self.positions == Positions::Chars
    }

    /// The needle, if there is just one and it is plain.
    #[must_use]
    pub fn only(&self) -> Option<&[u8]> {
        if let [Needle::Plain(bytes)] = &self.needles[..] { Some(bytes) } else { None }
    }

    /// The machine, for writing as code or for showing. Its size is quadratic in a needle's length.
    /// A set that is not plain is shown as a row of bits, however its tables share the work.
    #[inline]
    #[must_use]
    pub fn machine(&self, tables: &Tables) -> Machine {
        match self.positions {
            Positions::Bytes => Machine::Trie(view::of_trie(&tables.trie, self.kind)),
            _ => Machine::Shift(view::of_positions(&self.needles, self.ignores_ascii_case)),
        }
    }

    /// Builds the tables.
    ///
    /// # Errors
    /// If there is no memory for them.
    pub fn tables(&self) -> Result<Tables, Error> {
        let (needles, fold) = (&self.needles[..], self.ignores_ascii_case);
        // One word of Shift-And costs less than that beside a trie.
        let is_one_word = self.positions == Positions::Classes && self.is_small();
        let has_class =
            |&index: &u64| is_one_word || matches!(needles[index as usize], Needle::Classes(_));
        let (with_classes, plain): (Vec<u64>, Vec<u64>) =
            (0..needles.len() as u64).partition(has_class);
        let order = classes::bit_order(needles, &with_classes, fold);
        let build = || {
            Ok(Tables {
                needles: needles.len(),
                min_len: self.min_len,
                max_len: self.max_len,
                kind: self.kind,
                positions: self.positions,
                prefilter: prefilter::plan(needles, &order, fold, self.max_len)?,
                trie: trie::build(needles, plain, fold || self.folds_ascii_chars(), self.kind)?,
                classes: classes::build(needles, &order, fold)?,
                first_needle: needles.first().map(Needle::spelling).unwrap_or_default().into(),
            })
        };
        build().map_err(|_: TryReserveError| Error::OUT_OF_MEMORY)
    }

    /// Whether each ASCII letter among its characters comes with its other case.
    fn folds_ascii_chars(&self) -> bool {
        let is_closed = |cases: &Vec<char>| {
            cases.iter().all(|it| {
                cases.contains(&it.to_ascii_lowercase()) && cases.contains(&it.to_ascii_uppercase())
            })
        };
        self.has_chars()
            && self
                .needles
                .iter()
                .all(|it| matches!(it, Needle::Chars(chars) if chars.iter().all(is_closed)))
    }
}
