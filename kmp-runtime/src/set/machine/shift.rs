//! The machine for needles with classes: a bit for each position, shifted at each unit of text.
//!
//! The bits tell where matches end. A ring of slots, one for each recent unit, notes the longest
//! that starts there, and the oldest slot is settled once no match can start at it any more.

use super::found::Found;
use super::positions::Positions;
use crate::instrument::record_steps;
use crate::set::pattern::{Pattern, Room};
use crate::set::tables::{Shift, rank, slots};

/// A slot holds its unit's bytes in this many bits, and above them one more than a rank, or 0.
const WIDTH_BITS: u32 = 3;
const WIDTH: u32 = (1 << WIDTH_BITS) - 1;

#[derive(Clone)]
pub(super) struct ShiftRun<R> {
    room: R,
    /// Whether any bit of the state is set.
    is_alive: bool,
    /// Not 0 inside a character: see `Positions::sequel`.
    sequel: usize,
    /// The slot of the next unit.
    next_slot: usize,
    /// The units that are not settled, and their bytes.
    units: usize,
    held: usize,
    /// The bit from which `overlapping` has matches still to report.
    unreported: Option<usize>,
}

impl<R: Room> ShiftRun<R> {
    #[inline]
    pub(super) fn new(shift: &Shift) -> Self {
        Self {
            room: R::new(shift.words, slots(shift.words, shift.max_units)),
            is_alive: false,
            sequel: 0,
            next_slot: 0,
            units: 0,
            held: 0,
            unreported: None,
        }
    }

    #[inline]
    pub(super) fn reset(&mut self) {
        self.kill();
        (self.units, self.held, self.unreported) = (0, 0, None);
    }

    #[inline]
    fn kill(&mut self) {
        if self.is_alive {
            self.room.parts_mut().0.fill(0);
        }
        (self.is_alive, self.sequel) = (false, 0);
    }

    #[inline]
    pub(super) fn held(&self) -> usize {
        self.held
    }

    #[inline]
    pub(super) fn skip_shorter(&mut self) {
        self.unreported = None;
    }

    pub(super) fn leftmost<P: Pattern>(
        &mut self,
        positions: Positions<'_, P>,
        text: &[u8],
        at: &mut usize,
        is_last: bool,
    ) -> Option<Found> {
        loop {
            let byte = text.get(*at);
            let is_over = byte.is_none() && is_last;
            let open = if is_over { 0 } else { self.open_units(&positions, byte.is_none()) };
            while self.units > open {
                let back = self.held;
                let Some(rank) = (*self.slot(self.units) >> WIDTH_BITS).checked_sub(1) else {
                    self.settle(1);
                    continue;
                };
                self.settle(positions.rank(rank as usize, rank::UNITS));
                let needle = positions.rank(rank as usize, rank::NEEDLE);
                return Some(Found { back, len: back - self.held, needle });
            }
            let has_match = self.take(&positions, *byte?);
            *at += 1;
            if has_match {
                self.note_matches(&positions);
            }
        }
    }

    pub(super) fn overlapping<P: Pattern>(
        &mut self,
        positions: Positions<'_, P>,
        text: &[u8],
        at: &mut usize,
    ) -> Option<Found> {
        loop {
            let unreported = self.unreported.take();
            let end = unreported.and_then(|bit| positions.first_end(self.room.parts().0, bit));
            if let Some((rank, bit)) = end {
                self.unreported = Some(bit + 1);
                let mut len = positions.rank(rank, rank::UNITS);
                if self.held != self.units {
                    len = (1..=len).map(|age| (*self.slot(age) & WIDTH) as usize).sum();
                }
                return Some(Found { back: len, len, needle: positions.rank(rank, rank::NEEDLE) });
            }
            let byte = text.get(*at);
            self.settle(self.units.saturating_sub(self.open_units(&positions, byte.is_none())));
            self.unreported = self.take(&positions, *byte?).then_some(0);
            *at += 1;
        }
    }

    /// How many of the last units a match that is not over may have taken. Unless `is_exact`, this
    /// is a bound that costs nothing.
    #[inline]
    fn open_units<P: Pattern>(&self, positions: &Positions<'_, P>, is_exact: bool) -> usize {
        if !self.is_alive {
            0
        } else if is_exact {
            positions.deepest(self.room.parts().0, self.units, self.sequel != 0)
        } else {
            positions.shift().max_units.saturating_sub(usize::from(self.sequel == 0))
        }
    }

    /// The slot of the unit that is `age` from the end, where the last is 1.
    #[inline(always)]
    fn slot(&mut self, age: usize) -> &mut u32 {
        let slots = self.room.parts_mut().1;
        let turn = if age > self.next_slot { slots.len() } else { 0 };
        &mut slots[self.next_slot + turn - age]
    }

    /// Drops the oldest units.
    #[inline]
    fn settle(&mut self, units: usize) {
        for _ in 0..units.min(self.units) {
            self.held -= (*self.slot(self.units) & WIDTH) as usize;
            self.units -= 1;
        }
        if self.units == 0 {
            self.kill();
        }
    }

    /// Takes one byte, and says whether a match ends with it.
    #[inline(always)]
    fn take<P: Pattern>(&mut self, positions: &Positions<'_, P>, byte: u8) -> bool {
        let mut extended = None;
        if self.sequel != 0 {
            extended = positions.extend(self.sequel, byte);
            if extended.is_none() {
                // No match spans a broken character, but one may start with this byte.
                self.kill();
            }
        }
        if extended.is_none() {
            let is_full_turn = self.next_slot == self.room.parts().1.len();
            self.next_slot = if is_full_turn { 1 } else { self.next_slot + 1 };
            self.units += 1;
            *self.slot(1) = 0;
        }
        *self.slot(1) += 1;
        self.held += 1;

        let symbol = extended.unwrap_or_else(|| positions.symbol(byte));
        let (mut carry, mut alive, mut ends) = (0, 0, 0);
        for (word, bits) in self.room.parts_mut().0.iter_mut().enumerate() {
            record_steps(1);
            if extended.is_none() {
                (*bits, carry) = ((*bits << 1) | carry | positions.starts(word), *bits >> 63);
            }
            *bits &= positions.taking(symbol, word);
            (alive, ends) = (alive | *bits, ends | (*bits & positions.ends(word)));
        }
        self.is_alive = alive != 0;
        self.sequel = if self.is_alive { positions.sequel(symbol) } else { 0 };
        ends != 0 && self.sequel == 0
    }

    /// Notes the first needle of each length that ends here, in the slot where it starts. What the
    /// slot held before was shorter.
    fn note_matches<P: Pattern>(&mut self, positions: &Positions<'_, P>) {
        let mut bit = 0;
        while let Some((rank, _)) = positions.first_end(self.room.parts().0, bit) {
            let units = positions.rank(rank, rank::UNITS);
            // A match that reaches further back starts inside one that was reported.
            if units <= self.units {
                let slot = self.slot(units);
                *slot = (*slot & WIDTH) | ((rank as u32 + 1) << WIDTH_BITS);
            }
            bit = positions.rank(rank, rank::SHORTER);
        }
    }
}
