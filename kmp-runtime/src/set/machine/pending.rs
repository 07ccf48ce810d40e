//! Applies a leftmost rule to matches that come in the order of their ends.
//!
//! The queue holds what the rule would choose if no more matches came. A new match ends last, so it
//! either starts inside a chosen one and is lost for good, or replaces all from its start on. The
//! first is final once no match can start at or before it any more.

use crate::set::found::Match;
use crate::set::kind::MatchKind;

/// The matches themselves are in a ring, as two words each.
#[derive(Clone, Copy, Default)]
pub(in crate::set) struct Pending {
    first: usize,
    len: usize,
    /// The end of the last that was taken.
    pub(super) floor: u64,
}

impl Pending {
    fn place(&self, ring: &[u64], index: usize) -> usize {
        let place = self.first + 2 * index;
        if place < ring.len() { place } else { place - ring.len() }
    }

    fn get(&self, ring: &[u64], index: usize) -> Option<Match<u64>> {
        let &[start, packed] = ring.get(self.place(ring, index)..)?.first_chunk()?;
        let end = start.wrapping_add(packed >> 32);
        (index < self.len).then_some(Match::new(start, end, packed as u32 as usize))
    }

    #[inline]
    pub(in crate::set) fn first(&self, ring: &[u64]) -> Option<Match<u64>> {
        if self.len == 0 { None } else { self.get(ring, 0) }
    }

    pub(in crate::set) fn pop(&mut self, ring: &[u64]) -> Option<Match<u64>> {
        let first = self.first(ring)?;
        (self.first, self.len, self.floor) = (self.place(ring, 1), self.len - 1, first.end());
        Some(first)
    }

    /// Says whether it keeps `new`. If so, it would keep none that is shorter and ends there too.
    pub(in crate::set) fn offer(
        &mut self,
        ring: &mut [u64],
        kind: MatchKind,
        new: Match<u64>,
    ) -> bool {
        // The index of the first that `new` overlaps.
        let (mut index, mut end) = (0, self.len);
        while index < end {
            let middle = (index + end) / 2;
            match self.get(ring, middle) {
                Some(old) if old.end() <= new.start() => index = middle + 1,
                _ => end = middle,
            }
        }
        let order = |it: Match<u64>| (it.start(), kind.rank(it.needle_index(), it.len() as usize));
        let loses_to = |old: Match<u64>| kind == MatchKind::Earliest || order(old) < order(new);
        if new.start() < self.floor || self.get(ring, index).is_some_and(loses_to) {
            return false;
        }
        let place = self.place(ring, index);
        let Some(words) = ring.get_mut(place..).and_then(<[u64]>::first_chunk_mut) else {
            return false;
        };
        (*words, self.len) =
            ([new.start(), new.len() << 32 | new.needle_index() as u64], index + 1);
        true
    }
}
