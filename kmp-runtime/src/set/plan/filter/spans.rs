//! Chooses the few ranges that stand in for the rungs where there is no shuffle.

use alloc::vec;
use alloc::vec::Vec;

use super::odds::Odds;
use crate::prefilter::set::MOST_PROBES;
use crate::set::plan::class::Class;

const MOST_OFFSETS: usize = 3;
/// Spans that are guessed to pass fewer positions than this need no further offset.
const RARE: f32 = 1e-5;
/// Those that are guessed to pass more will mostly do so in the first vector.
const FREQUENT: f32 = 0.15;

pub(super) struct Spans {
    /// The offset, and the first and last byte.
    pub(super) spans: Vec<[u8; 3]>,
    /// The share of positions that they are guessed to pass.
    pub(super) rate: f32,
    /// Whether they test each offset for just the bytes that the needles have there.
    pub(super) is_exact: bool,
}

impl Spans {
    #[inline]
    pub(super) fn new(unions: &[Class], odds: &Odds) -> Self {
        let mut left: Vec<_> =
            unions.iter().map(|it| (it.ranges().count(), odds.of(*it), *it)).enumerate().collect();
        let mut chosen =
            Self { spans: Vec::new(), rate: 1.0, is_exact: unions.len() <= MOST_OFFSETS };
        for taken in 0..MOST_OFFSETS.min(unions.len()) {
            let room = MOST_PROBES - chosen.spans.len();
            let price = |index: &usize| left[*index].1.1 * (left[*index].1.0 as f32 + 1.0);
            let best = (0..left.len()).min_by(|a, b| price(a).total_cmp(&price(b))).unwrap_or(0);
            let (offset, (ranges, rate, union)) = left.remove(best);
            if taken > 0
                && (ranges > room || union == Class::ALL || (taken > 1 && chosen.rate < RARE))
            {
                chosen.is_exact &= union == Class::ALL && left.is_empty();
                break;
            }
            chosen.is_exact &= ranges <= room;
            chosen.rate *= if ranges <= room { rate } else { 1.0 };
            chosen.spans.extend(
                cover(union, room).into_iter().map(|(low, high)| [offset as u8, low, high]),
            );
        }
        chosen
    }

    /// The positions to test before the first branch. More of them cost latency, and fewer a
    /// mispredicted branch. With 64, a parser of XML loses 6%.
    #[inline]
    pub(super) fn peek(&self) -> u8 {
        if self.spans.len() >= 4 && self.rate >= FREQUENT { 16 } else { 32 }
    }
}

/// At most `room` ranges that have the bytes of `class`, with the narrowest gaps filled in.
#[inline]
fn cover(class: Class, room: usize) -> Vec<(u8, u8)> {
    if class == Class::ALL {
        // A vector cannot test a range of every byte.
        return vec![(0, 0x7F), (0x80, 0xFF)];
    }
    let mut ranges: Vec<(u8, u8)> = class.ranges().collect();
    while ranges.len() > room {
        let after =
            (1..ranges.len()).min_by_key(|&it| ranges[it].0 - ranges[it - 1].1).unwrap_or(1);
        ranges[after - 1].1 = ranges.remove(after).1;
    }
    ranges
}
