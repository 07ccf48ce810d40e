//! For each kind of probe, chooses the offsets that tell most.

use alloc::vec;
use alloc::vec::Vec;

use super::groups::Groups;
use super::odds::Odds;
use crate::prefilter::set::{Kind, PROBE_COUNTS};
use crate::set::plan::class::Class;

/// How often a probe passes next to one that has. Neighbours predict each other, and rare ones most.
#[inline]
fn beside_a_hit(rate: f32) -> f32 {
    (2.0 * rate + 0.01).min(0.5 + rate / 2.0)
}

/// A rung that the ladder could have.
pub(super) struct Rung {
    /// An index into `PROBE_COUNTS`.
    pub(super) kernel: usize,
    /// Quarters of a cycle for 32 positions.
    pub(super) cost: u8,
    /// The share of positions that it is guessed to pass.
    pub(super) rate: f32,
    /// Each offset, with its tables.
    pub(super) probes: Vec<u8>,
}

/// What the rungs are chosen from.
pub(super) struct Columns<'a> {
    /// For each offset, the bytes that any needle has there.
    pub(super) unions: &'a [Class],
    pub(super) groups: &'a Groups,
    pub(super) odds: &'a Odds,
}

impl Columns<'_> {
    /// The rungs of one kind.
    #[inline]
    pub(super) fn rungs(&self, kind: Kind) -> Vec<Rung> {
        let mut left: Vec<(usize, Vec<f32>)> =
            (0..self.unions.len()).filter_map(|at| Some((at, self.rates(kind, at)?))).collect();
        let mut passing = vec![1.0; left.first().map_or(0, |(_, rates)| rates.len())];
        let (mut probes, mut count, mut rungs) = (Vec::new(), 0, Vec::new());
        for (kernel, &(_, wanted)) in PROBE_COUNTS.iter().enumerate().filter(|it| it.1.0 == kind) {
            if left.is_empty() {
                break;
            }
            let mut last = 0;
            while count < wanted {
                let rate =
                    |rates: &[f32]| rates.iter().zip(&passing).map(|(a, b)| a * b).sum::<f32>();
                let rates = left.iter().map(|(_, rates)| rate(rates)).enumerate();
                // With no offset left, the last probe is repeated to make up the number.
                if let Some((index, _)) = rates.min_by(|a, b| a.1.total_cmp(&b.1)) {
                    let (offset, rates) = left.remove(index);
                    passing.iter_mut().zip(rates).for_each(|(it, rate)| *it *= rate);
                    for (_, rates) in left.iter_mut().filter(|(at, _)| at.abs_diff(offset) == 1) {
                        rates.iter_mut().for_each(|it| *it = beside_a_hit(*it));
                    }
                    last = offset;
                }
                probes.push(last as u8);
                self.write(kind, last, &mut probes);
                count += 1;
            }
            let rate = passing.iter().sum::<f32>().min(1.0);
            rungs.push(Rung { kernel, cost: cost(kind, count), rate, probes: probes.clone() });
        }
        rungs
    }

    /// The cheapest rung for a window of one byte.
    #[inline]
    pub(super) fn lone_rung(&self) -> Vec<Rung> {
        let class = self.unions[0];
        let choice = PROBE_COUNTS.iter().position(|&it| it == (Kind::OneOf, class.len()));
        self.rungs(match (class.ranges().count(), choice) {
            _ if class.len() == 1 => Kind::Equal,
            (1, _) if class != Class::ALL => Kind::Range,
            _ if members(class).is_some() => Kind::Member,
            (_, Some(kernel)) => {
                let (cost, rate) = (cost(Kind::OneOf, class.len()), self.odds.of(class));
                let probes = class.bytes().flat_map(|byte| [0, byte]).collect();
                return vec![Rung { kernel, cost, rate, probes }];
            }
            _ if ends(class).1.is_ascii() => Kind::AsciiNibbles,
            _ => Kind::Nibbles,
        })
    }

    /// How often a probe at `offset` passes, for each group that it tells apart, if there can be one.
    #[inline]
    fn rates(&self, kind: Kind, offset: usize) -> Option<Vec<f32>> {
        let (union, groups) =
            (self.unions[offset], self.groups.0.iter().map(|group| group[offset]));
        match kind {
            Kind::Equal => union.only().map(|_| vec![self.odds.of(union)]),
            Kind::OneOf | Kind::Grams => None,
            Kind::AsciiLow | Kind::AsciiNibbles if !ends(union).1.is_ascii() => None,
            Kind::AsciiLow => Some(groups.map(|it| self.odds.of_nibbles(it.lows, 0xFF)).collect()),
            Kind::Range => {
                let (low, high) = ends(union);
                ((low, high) != (0, 255)).then(|| vec![self.odds.of(Class::range(low, high))])
            }
            Kind::Member => members(union).map(|_| vec![self.odds.of(union)]),
            Kind::Low => Some(groups.map(|it| self.odds.of_nibbles(it.lows, u16::MAX)).collect()),
            _ => Some(groups.map(|it| self.odds.of_nibbles(it.lows, it.highs)).collect()),
        }
    }

    #[inline]
    fn write(&self, kind: Kind, offset: usize, to: &mut Vec<u8>) {
        match kind {
            Kind::Equal => to.extend(self.unions[offset].only()),
            Kind::Range => to.extend(<[u8; 2]>::from(ends(self.unions[offset]))),
            Kind::Member => to.extend(members(self.unions[offset]).unwrap_or_default()),
            _ => to.extend(self.groups.table(offset, |it| it.lows)),
        }
        if let Kind::AsciiNibbles | Kind::Nibbles = kind {
            to.extend(self.groups.table(offset, |it| it.highs));
        }
    }
}

/// An instruction takes half a cycle.
#[inline]
fn cost(kind: Kind, probes: usize) -> u8 {
    let each = match kind {
        Kind::Equal | Kind::OneOf | Kind::AsciiLow => 4,
        Kind::AsciiNibbles => 12,
        Kind::Range | Kind::Member | Kind::Low => 6,
        _ => 14,
    };
    2 + each * probes as u8
}

#[inline]
fn ends(class: Class) -> (u8, u8) {
    (class.bytes().next().unwrap_or(0), class.bytes().last().unwrap_or(0))
}

/// Each byte of `class` at its low nibble, if they are ASCII and those differ. No byte is equal to
/// the entry of a nibble that is not used.
#[inline]
fn members(class: Class) -> Option<[u8; 16]> {
    let (mut table, mut used) = ([0; 16], 0_u16);
    table[0] = 1;
    for byte in class.bytes() {
        if !byte.is_ascii() || (used >> (byte % 16)) & 1 == 1 {
            return None;
        }
        (table[usize::from(byte % 16)], used) = (byte, used | (1 << (byte % 16)));
    }
    Some(table)
}
