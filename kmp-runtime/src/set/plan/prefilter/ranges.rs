//! Chooses the few ranges that stand in for Teddy.

use alloc::vec;
use alloc::vec::Vec;

use super::columns::Columns;
use crate::prefilter::set::Ranges;
use crate::set::plan::class::Class;

const MOST_OFFSETS: usize = 3;
/// Ranges that are guessed to pass fewer positions than this need no further offset.
const RARE: f32 = 1e-5;
/// Those that are guessed to pass more will mostly do so in the first vector.
const FREQUENT: f32 = 0.15;

pub(super) struct Planned {
    /// The offset, and the first and last byte.
    pub(super) ranges: Vec<[u8; 3]>,
    /// The share of positions that they are guessed to pass.
    pub(super) rate: f32,
    /// Whether they test each column for just the bytes that the needles have there.
    pub(super) is_exact: bool,
}

pub(super) fn plan(columns: &Columns) -> Planned {
    let usable =
        columns.offsets.iter().zip(&columns.unions).filter(|(_, union)| **union != Class::ALL);
    let mut left =
        Vec::from_iter(usable.map(|(&at, &it)| (at, it, it.ranges().count(), columns.odds.of(it))));
    let mut chosen = Planned { ranges: Vec::new(), rate: 1.0, is_exact: true };
    if left.is_empty() {
        // A vector cannot test a range of every byte.
        return Planned { ranges: vec![[0, 0, 0x7F], [0, 0x80, 0xFF]], is_exact: false, ..chosen };
    }
    for taken in 0..MOST_OFFSETS {
        let price = |&index: &usize| (left[index].3 * (left[index].2 as f32 + 1.0)).to_bits();
        let Some(best) = (0..left.len()).min_by_key(price) else { break };
        let ((offset, union, count, rate), room) = (left[best], Ranges::MOST - chosen.ranges.len());
        if taken > 0 && (count > room || (taken > 1 && chosen.rate < RARE)) {
            break;
        }
        chosen.is_exact &= count <= room;
        chosen.rate *= if count <= room { rate } else { 1.0 };
        chosen
            .ranges
            .extend(cover(union, room).into_iter().map(|(low, high)| [offset as u8, low, high]));
        left.remove(best);
    }
    chosen.is_exact &= left.is_empty();
    chosen
}

impl Planned {
    /// The positions to test before the first branch. More of them cost latency, and fewer a
    /// mispredicted branch. With 64, a parser of XML loses 6%.
    pub(super) fn peek(&self) -> usize {
        if self.ranges.len() >= 4 && self.rate >= FREQUENT { 16 } else { 32 }
    }
}

/// At most `room` ranges that have the bytes of `class`, with the narrowest gaps filled in.
fn cover(class: Class, room: usize) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = class.ranges().collect();
    while ranges.len() > room {
        let after =
            (1..ranges.len()).min_by_key(|&it| ranges[it].0 - ranges[it - 1].1).unwrap_or(1);
        ranges[after - 1].1 = ranges.remove(after).1;
    }
    ranges
}
