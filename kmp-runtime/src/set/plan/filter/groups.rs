//! Deals the needles into the eight groups that a shuffle tells apart.

use alloc::vec;
use alloc::vec::Vec;

use super::odds::Odds;
use crate::set::plan::class::Class;

const GROUPS: usize = 8;
/// The offsets by which needles are judged alike.
const LIKENESS: usize = 6;

/// The nibbles that a group's bytes have at one offset, a bit for each.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Nibbles {
    pub(super) lows: u16,
    pub(super) highs: u16,
}

impl Nibbles {
    #[inline]
    fn of(class: Class) -> Self {
        (0..16).fold(Self::default(), |all, high| all.with(Self::of_row(class.row(high), high)))
    }

    #[inline]
    fn of_row(lows: u16, high: usize) -> Self {
        Self { lows, highs: u16::from(lows != 0) << high }
    }

    #[inline]
    fn with(self, other: Self) -> Self {
        Self { lows: self.lows | other.lows, highs: self.highs | other.highs }
    }
}

/// For each group, its nibbles at each offset.
pub(super) struct Groups(pub(super) Vec<Vec<Nibbles>>);

impl Groups {
    /// Each outline joins the group that it adds the fewest false candidates to.
    #[inline]
    pub(super) fn new<'a>(outlines: impl Iterator<Item = &'a [Class]>, odds: &Odds) -> Self {
        let rate = |group: &[Nibbles], outline: &[Nibbles]| -> f32 {
            let joined = group.iter().zip(outline).take(LIKENESS).map(|(a, &b)| a.with(b));
            joined.map(|it| odds.of_nibbles(it.lows, it.highs)).product()
        };
        let outlines = outlines.map(|it| it.iter().map(|&class| Nibbles::of(class)).collect());
        let mut outlines: Vec<Vec<Nibbles>> = outlines.collect();
        let (mut groups, mut rates) = (Vec::<Vec<Nibbles>>::new(), Vec::new());
        // The first of each group should be unlike the others, so they are taken from all over.
        outlines.sort_unstable_by_key(|it| (it[0].lows, it[0].highs, it.get(1).map(|it| it.lows)));
        let count = outlines.len();
        for seed in (0..count.min(GROUPS)).rev() {
            let outline = outlines.remove(seed * count / count.min(GROUPS));
            rates.push(if count > GROUPS { rate(&outline, &outline) } else { 0.0 });
            groups.push(outline);
        }
        for outline in outlines {
            let joined = groups.iter().map(|group| rate(group, &outline)).enumerate();
            let added = |&(index, rate): &(usize, f32)| rate - rates[index];
            let (index, rate) =
                joined.min_by(|a, b| added(a).total_cmp(&added(b))).unwrap_or_default();
            rates[index] = rate;
            groups[index].iter_mut().zip(outline).for_each(|(it, more)| *it = it.with(more));
        }
        Self(groups)
    }

    /// The groups of a single offset, and whether they take no byte but those of `class`. High
    /// nibbles that go with the same low ones share a group.
    #[inline]
    pub(super) fn of_class(class: Class) -> (Self, bool) {
        let (mut groups, mut is_exact) = (Vec::<Vec<Nibbles>>::new(), true);
        for row in
            (0..16).map(|high| Nibbles::of_row(class.row(high), high)).filter(|it| it.lows != 0)
        {
            match groups.iter().position(|group| group[0].lows == row.lows) {
                Some(index) => groups[index][0] = groups[index][0].with(row),
                None if groups.len() < GROUPS => groups.push(vec![row]),
                None => (groups[0][0], is_exact) = (groups[0][0].with(row), false),
            }
        }
        (Self(groups), is_exact)
    }

    /// For each nibble, a bit for each group that `nibbles` says has it at `offset`.
    #[inline]
    pub(super) fn table(&self, offset: usize, nibbles: fn(Nibbles) -> u16) -> [u8; 16] {
        let mut table = [0; 16];
        for (index, group) in self.0.iter().enumerate() {
            let mut nibbles = nibbles(group[offset]);
            while nibbles != 0 {
                table[nibbles.trailing_zeros() as usize] |= 1 << index;
                nibbles &= nibbles - 1;
            }
        }
        table
    }
}
