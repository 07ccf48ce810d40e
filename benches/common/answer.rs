//! What a search found, and the naive search that says what it should have found.

#![allow(dead_code, reason = "each benchmark uses some of it")]

use std::ops::Range;

/// The number of matches, and a checksum of their offsets in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    pub count: u64,
    checksum: u64,
}

impl Answer {
    /// Takes the offsets one at a time, as a user's loop would.
    #[inline]
    pub fn of(offsets: impl IntoIterator<Item = usize>) -> Self {
        let mut answer = Self::default();
        for offset in offsets {
            answer.push(offset as u64);
        }
        answer
    }

    /// For a search that gives no offsets.
    pub fn counted(count: usize) -> Self {
        Self { count: count as u64, checksum: 0 }
    }

    /// A few cycles, so that it hardly weighs on a dense search.
    #[inline]
    pub fn push(&mut self, offset: u64) {
        self.count += 1;
        self.checksum = self.checksum.rotate_left(1).wrapping_add(offset);
    }

    /// For overlapping matches, which each searcher reports in an order of its own.
    #[inline]
    pub fn push_in_any_order(&mut self, found: Range<usize>) {
        self.count += 1;
        self.checksum = self.checksum.wrapping_add(((found.start as u64) << 8) ^ found.end as u64);
    }

    #[inline]
    pub fn in_any_order(matches: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut answer = Self::default();
        for found in matches {
            answer.push_in_any_order(found);
        }
        answer
    }
}

/// Every match that does not overlap the one before, from a search for the first.
/// The needle must not be empty.
#[inline]
pub fn repeated<T>(text: &[T], needle_len: usize, find: impl Fn(&[T]) -> Option<usize>) -> Answer {
    let (mut answer, mut from) = (Answer::default(), 0);
    while let Some(at) = find(&text[from..]) {
        answer.push((from + at) as u64);
        from += at + needle_len;
    }
    answer
}

/// Compares the needle at each offset in turn.
pub fn naive_find<T: PartialEq>(text: &[T], needle: &[T]) -> Option<usize> {
    text.windows(needle.len()).position(|window| window[0] == needle[0] && window == needle)
}

pub fn naive_forward<T: PartialEq>(text: &[T], needle: &[T]) -> Answer {
    repeated(text, needle.len(), |rest| naive_find(rest, needle))
}

pub fn naive_backward(mut text: &[u8], needle: &[u8]) -> Answer {
    Answer::of(std::iter::from_fn(|| {
        text = &text[..text.windows(needle.len()).rposition(|window| window == needle)?];
        Some(text.len())
    }))
}
