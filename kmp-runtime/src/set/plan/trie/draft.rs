//! A trie that is being built. It is written in its final form, so that building takes little more
//! memory than the result.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::slots::{Slots, vacant_label};
use crate::set::kind::MatchKind;
use crate::set::plan::needle::Needle;
use crate::set::tables::{Edges, Trie, needle, state, unit};
use crate::table::{Table, grow};

pub(super) struct Draft {
    pub(super) kind: MatchKind,
    pub(super) has_chars: bool,
    pub(super) codes: [u8; 256],
    last_code: usize,
    slots: Slots,
    units: Vec<u8>,
    high_bases: Vec<u8>,
    /// Until its failure link is known, a state has there the code of its first child, and above
    /// that the code of its next sibling or 0.
    pub(super) states: Table<5>,
    pub(super) needles: Table<2>,
    /// The most states that there can be, and the slots that there is room for.
    most_states: usize,
    room: usize,
}

impl Draft {
    pub(super) fn new(
        needles: &[Needle],
        members: &[u64],
        fold: bool,
        kind: MatchKind,
    ) -> Result<Self, TryReserveError> {
        let (mut is_used, mut most_states, mut longest) = ([false; 256], 1_usize, 0);
        for needle in members.iter().map(|&index| &needles[index as usize]) {
            longest = needle.positions().max(longest);
            let mut note = |bytes: &[u8]| {
                bytes.iter().for_each(|&byte| is_used[usize::from(byte)] = true);
                most_states += bytes.len();
            };
            match needle {
                Needle::Chars(chars) => chars
                    .iter()
                    .flatten()
                    .for_each(|it| note(it.encode_utf8(&mut [0; 4]).as_bytes())),
                _ => note(needle.plain_bytes()),
            }
        }
        let (codes, last_code) = codes(is_used, fold);

        // A state with one child always finds a place nearby, and fewer than `members` have more.
        let most_slots =
            most_states.saturating_mul(2).saturating_add(members.len().saturating_mul(1024));
        let mut most = [0; 5];
        (most[state::FAIL], most[state::DEPTH]) = (most_slots.max(0xFFFF), longest);
        most[state::OUTPUT] = needles.len();
        most[state::EXIT] = if members.len() > 1 { most_states } else { 0 };
        most[state::RIVAL] = if kind == MatchKind::LeftmostFirst { needles.len() } else { 0 };
        let mut draft = Self {
            kind,
            has_chars: matches!(needles.first(), Some(Needle::Chars(_))),
            codes,
            last_code,
            slots: Slots::new(),
            units: Vec::new(),
            high_bases: Vec::new(),
            states: Table::for_numbers_up_to(most),
            needles: Table::for_numbers_up_to([longest, needles.len()]),
            most_states,
            room: 0,
        };
        draft.needles.grow(if members.is_empty() { 0 } else { needles.len() }, needles.len())?;
        for &index in members {
            draft.needles.set(index as usize, needle::LEN, needles[index as usize].positions());
        }
        draft.make_room()?;
        Ok(draft)
    }

    pub(super) fn len(&self) -> usize {
        self.slots.len
    }

    #[inline]
    pub(super) fn edges(&self) -> Edges<'_> {
        Edges { codes: &self.codes, units: &self.units, high_bases: &self.high_bases }
    }

    #[inline]
    pub(super) fn add_bits(&mut self, slot: usize, bits: u32) {
        let unit = self.edges().node(slot).unit | bits;
        self.units[4 * slot..][..4].copy_from_slice(&unit.to_le_bytes());
    }

    /// Gives a state its children, and gives their base. The first of `codes` is the least.
    #[inline]
    pub(super) fn add_children(
        &mut self,
        slot: usize,
        codes: &[u8],
        depth: usize,
    ) -> Result<usize, TryReserveError> {
        let base = self.slots.place(codes)?;
        if self.slots.len + self.last_code >= self.room {
            self.make_room()?;
        }
        for (index, &code) in codes.iter().enumerate() {
            let child = base + usize::from(code);
            self.units[4 * child..][..4].copy_from_slice(&u32::from(code).to_le_bytes());
            self.states.set(child, state::DEPTH, depth);
            if let Some(&next) = codes.get(index + 1) {
                self.states.set(child, state::FAIL, usize::from(next) << 8);
            }
        }
        self.set_base(slot, base, codes[0])?;
        Ok(base)
    }

    #[inline]
    fn set_base(
        &mut self,
        slot: usize,
        base: usize,
        first_code: u8,
    ) -> Result<(), TryReserveError> {
        self.add_bits(slot, (base as u32) << unit::BASE_SHIFT);
        let high = (base as u32 >> (32 - unit::BASE_SHIFT)) as u8;
        if high != 0 {
            grow(&mut self.high_bases, self.room, self.most_states)?;
            self.high_bases[slot] = high;
        }
        let links = self.states.get(slot, state::FAIL);
        self.states.set(slot, state::FAIL, links | usize::from(first_code));
        Ok(())
    }

    /// Makes `alias` the same state as `slot`, whose children are placed.
    pub(super) fn share(&mut self, alias: usize, slot: usize) -> Result<(), TryReserveError> {
        let node = self.edges().node(slot);
        self.add_bits(alias, node.unit & (unit::WINS | unit::HAS_OUTPUT));
        for column in [state::OUTPUT, state::RIVAL] {
            self.states.set(alias, column, self.states.get(slot, column));
        }
        self.set_base(alias, self.edges().base(node), self.states.get(slot, state::FAIL) as u8)
    }

    #[cold]
    fn make_room(&mut self) -> Result<(), TryReserveError> {
        let room = self.slots.len + self.last_code + self.most_states.min(1024);
        let most = self.most_states + self.most_states / 64 + 2048;
        grow(&mut self.units, room.saturating_mul(4), most.saturating_mul(4))?;
        self.states.grow(room, most)?;
        (self.room..room).for_each(|slot| self.units[4 * slot] = vacant_label(slot));
        self.room = room;
        Ok(())
    }

    pub(super) fn finish(mut self, exits: Table<3>, reports: Table<2>) -> Trie {
        // In all but a small trie, every probe lands inside the array, so that check is predicted.
        let padding = if self.slots.len > 256 { self.last_code } else { 0 };
        self.units.truncate(4 * (self.slots.len + padding));
        self.high_bases.truncate(self.slots.len);
        self.states.truncate(self.slots.len);
        Trie {
            codes: self.codes.to_vec().into(),
            units: self.units.into(),
            high_bases: self.high_bases.into(),
            states: self.states,
            exits,
            reports,
            needles: self.needles,
        }
    }
}

/// Numbers the bytes that are used from 0, so that children lie close together, and gives the rest
/// the next number. Also gives the highest.
fn codes(mut is_used: [bool; 256], fold: bool) -> ([u8; 256], usize) {
    let folded =
        |byte: usize| if fold { usize::from((byte as u8).to_ascii_lowercase()) } else { byte };
    for byte in 0..128 {
        is_used[folded(byte)] |= core::mem::take(&mut is_used[byte]);
    }
    let (mut codes, mut count) = ([0; 256], 0_usize);
    for byte in 0..256 {
        (codes[byte], count) = (count as u8, count + usize::from(is_used[byte]));
    }
    let code = |byte: usize| if is_used[folded(byte)] { codes[folded(byte)] } else { count as u8 };
    (core::array::from_fn(code), count.min(255))
}
