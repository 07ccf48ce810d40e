//! Cuts one chunk, and the bytes that were held back before it, at the matches of a stream.

use core::ops::Range;

/// What a stream says next.
pub(super) enum Next {
    /// A match, and its needle.
    Match(Range<u64>, usize),
    /// The chunk has no more, and so many of the last bytes are held back.
    Held(usize),
}

/// Positions count from the first byte that was held.
pub(super) struct Cutter<'a> {
    /// The offset of that byte in the stream.
    origin: u64,
    held: usize,
    /// The held bytes and, if the bytes of matches are wanted, enough of the chunk to end any that
    /// starts in them.
    joined: &'a [u8],
    chunk: &'a [u8],
    /// The data that is yet to be given, and the needle and end of any match after it.
    given: usize,
    data_end: usize,
    waiting: Option<(usize, usize)>,
}

impl<'a> Cutter<'a> {
    /// `base` is the offset of the chunk.
    #[inline(always)]
    pub(super) fn new(base: u64, held: usize, joined: &'a [u8], chunk: &'a [u8]) -> Self {
        let origin = base.wrapping_sub(held as u64);
        Self { origin, held, joined, chunk, given: 0, data_end: 0, waiting: None }
    }

    /// Takes what the stream says next, once all before it has been given.
    #[inline(always)]
    pub(super) fn note(&mut self, next: Next) {
        let position = |offset: u64| offset.wrapping_sub(self.origin) as usize;
        (self.data_end, self.waiting) = match next {
            Next::Match(range, needle) => {
                (position(range.start), Some((needle, position(range.end))))
            }
            Next::Held(held) => ((self.held + self.chunk.len()).saturating_sub(held), None),
        };
    }

    /// The bytes of the next piece, with its needle if it is a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(&mut self, ask: impl FnOnce() -> Next) -> Option<(&'a [u8], Option<usize>)> {
        if self.given >= self.data_end && self.waiting.is_none() {
            self.note(ask());
        }
        if self.given < self.data_end {
            let end = if self.given < self.held { self.held } else { usize::MAX };
            return Some((self.give(end.min(self.data_end)), None));
        }
        let (needle, end) = self.waiting.take()?;
        Some((self.give(end), Some(needle)))
    }

    /// The bytes that are not yet given, as far as `end`.
    #[inline(always)]
    fn give(&mut self, end: usize) -> &'a [u8] {
        let start = core::mem::replace(&mut self.given, end);
        let bytes = match start.checked_sub(self.held) {
            Some(start) => self.chunk.get(start..end.wrapping_sub(self.held)),
            None => self.joined.get(start..end),
        };
        bytes.unwrap_or_default()
    }
}
