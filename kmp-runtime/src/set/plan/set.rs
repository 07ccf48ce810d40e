//! A checked set of needles, and the tables that it becomes.

use alloc::vec::Vec;

use super::error::{Cause, Error};
use super::needle::Needle;
use super::outline::Outlines;
use super::shift::ShiftPlan;
use super::trie::TriePlan;
use super::view::Machine;
use super::{comparisons, filter};
use crate::set::tables::{Shape, Writer, slots, text_room};

/// What the needles' bytes, and the masks of their positions, must stay under. Tables count in 32
/// bits.
const TOO_MANY_BYTES: u64 = 256 << 20;
/// The most bytes in plain needles that expand to code.
const MOST_CODED_BYTES: usize = 256;
/// The most in one of them, and the most positions in a set with classes that does.
const MOST_CODED_POSITIONS: usize = 64;

/// A set of needles that is within its limits.
#[derive(Clone)]
pub struct Plan {
    needles: Vec<Needle>,
    shape: Shape,
    positions: usize,
}

/// The constants of the trait `Set`.
#[derive(Default)]
pub(in crate::set) struct Tables {
    pub(in crate::set) layout: Vec<u8>,
    pub(in crate::set) probes: Vec<u8>,
    pub(in crate::set) machine: Vec<u8>,
    pub(in crate::set) comparisons: Vec<u8>,
    pub(in crate::set) grams: Vec<u8>,
    pub(in crate::set) first_needle: Vec<u8>,
}

impl Plan {
    /// # Errors
    /// If there is no needle, or a needle or a class is empty, or a limit is passed.
    #[inline]
    pub fn new(mut needles: Vec<Needle>, ignore_ascii_case: bool) -> Result<Self, Error> {
        let refuse = |needle, cause| Err(Error { needle, cause });
        let is_chars = |needle: &Needle| matches!(needle, Needle::Chars(_));
        let Some(has_chars) = needles.first().map(is_chars) else {
            return refuse(None, Cause::NoNeedle);
        };
        let mut shape = Shape {
            needles: needles.len(),
            min_len: usize::MAX,
            max_len: 0,
            ignores_case: ignore_ascii_case,
            has_classes: false,
        };
        let mut positions = 0;
        for (index, needle) in needles.iter_mut().enumerate() {
            if let Err(cause) = needle.normalise(ignore_ascii_case) {
                return refuse(Some(index), cause);
            }
            if is_chars(needle) != has_chars {
                return refuse(Some(index), Cause::MixedUnits);
            }
            let (min, max) = needle.lengths();
            (shape.min_len, shape.max_len) = (shape.min_len.min(min), shape.max_len.max(max));
            shape.has_classes |= !matches!(needle, Needle::Plain(_));
            positions += needle.positions();
        }
        if positions as u64 >= TOO_MANY_BYTES {
            return refuse(None, Cause::TooLarge { what: "its needles together" });
        }
        if shape.has_classes && ShiftPlan::most_mask_bytes(&needles, positions) >= TOO_MANY_BYTES {
            return refuse(None, Cause::TooLarge { what: "the table of its classes" });
        }
        Ok(Self { needles, shape, positions })
    }

    /// The needles as listed. One whose classes are no more than bytes has become plain.
    #[inline]
    #[must_use]
    pub fn needles(&self) -> &[Needle] {
        &self.needles
    }

    /// Whether A to Z match a to z in its plain needles.
    #[inline]
    #[must_use]
    pub fn ignores_ascii_case(&self) -> bool {
        self.shape.ignores_case
    }

    /// The fewest bytes of a text that a match takes, and the most.
    #[inline]
    #[must_use]
    pub fn match_lengths(&self) -> (usize, usize) {
        (self.shape.min_len, self.shape.max_len)
    }

    /// Whether an expansion gives the comparisons as code.
    #[inline]
    #[must_use]
    pub fn is_small(&self) -> bool {
        if self.shape.has_classes {
            self.positions <= MOST_CODED_POSITIONS
        } else {
            self.positions <= MOST_CODED_BYTES && self.shape.max_len <= MOST_CODED_POSITIONS
        }
    }

    /// Whether the positions take characters. Then the machine is tables, even for a small set.
    #[inline]
    #[must_use]
    pub fn has_chars(&self) -> bool {
        matches!(self.needles[0], Needle::Chars(_))
    }

    /// The needle, if there is just one and it is plain.
    #[inline]
    #[must_use]
    pub fn only(&self) -> Option<&[u8]> {
        if let [Needle::Plain(bytes)] = &self.needles[..] { Some(bytes) } else { None }
    }

    /// The parameters of an expansion's `InlineRoom`.
    #[inline]
    #[must_use]
    pub fn room(&self) -> (usize, usize, usize) {
        let words = if self.shape.has_classes { self.positions.div_ceil(64) } else { 0 };
        let max_units = self.needles.iter().map(Needle::positions).max().unwrap_or(0);
        (words, slots(words, max_units), text_room(self.shape.max_len).div_ceil(2))
    }

    /// The machine, for writing as code or for showing. Its size is quadratic in a needle's length.
    #[inline]
    #[must_use]
    pub fn machine(&self) -> Machine {
        let fold = self.shape.ignores_case;
        if self.shape.has_classes {
            Machine::Shift(ShiftPlan::view(&self.needles, fold))
        } else {
            Machine::Trie(TriePlan::new(&self.needles, fold).view())
        }
    }

    /// The names and values of an expansion's constants, but for those that keep their defaults.
    #[inline]
    #[must_use]
    pub fn constants(&self) -> Vec<(&'static str, Vec<u8>)> {
        let tables = self.tables(self.is_small());
        let all = [
            ("FIRST_NEEDLE", tables.first_needle),
            ("LAYOUT", tables.layout),
            ("PROBES", tables.probes),
            ("MACHINE", tables.machine),
            ("COMPARISONS", tables.comparisons),
            ("GRAMS", tables.grams),
        ];
        all.into_iter().filter(|(_, bytes)| !bytes.is_empty()).collect()
    }

    /// If `is_code`, they leave out what the code says.
    #[inline]
    pub(in crate::set) fn tables(&self, is_code: bool) -> Tables {
        let (needles, shape, fold) = (&self.needles[..], self.shape, self.shape.ignores_case);
        let mut tables = Tables::default();
        let mut to = Writer { layout: &mut tables.layout, tables: &mut tables.machine };
        for number in
            [shape.needles, shape.min_len, shape.max_len, fold.into(), shape.has_classes.into()]
        {
            to.number(number);
        }
        if shape.has_classes {
            ShiftPlan::new(needles, fold).write(&mut to, is_code && !self.has_chars());
        } else {
            TriePlan::new(needles, fold).write(&mut to, is_code);
        }

        let outlines = Outlines::new(needles, fold, shape.min_len);
        if !is_code {
            to.tables = &mut tables.comparisons;
            comparisons::write(&mut to, needles, &shape, outlines);
        }
        (tables.probes, tables.grams) = filter::plan(outlines, shape.max_len);
        tables.first_needle = needles[0].spelling();
        tables
    }
}

impl core::fmt::Debug for Plan {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Plan").field("needles", &self.needles).finish_non_exhaustive()
    }
}
