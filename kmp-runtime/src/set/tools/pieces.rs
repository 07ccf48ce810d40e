//! The pieces of one chunk.

use core::fmt;
use core::iter::FusedIterator;

use crate::set::pattern::Pattern;
use crate::set::stream::Feed;

/// A part of the text that a [`Splitter`](super::Splitter) has settled.
///
/// ```
/// use const_kmp::any::Piece;
///
/// let mut splitter = const_kmp::kmp_any!("<p>" | "<br>", ignore_ascii_case).splitter();
/// assert!(splitter.feed("a<BR>").eq([Piece::Data(b"a"), Piece::Match(1, b"<BR>")]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece<'a> {
    /// Bytes outside any match; never empty. What lies between two matches may come as several of
    /// these.
    Data(&'a [u8]),
    /// One whole match: the index of its needle, and its bytes as they were given.
    Match(usize, &'a [u8]),
}

/// The pieces that one chunk settles; see [`Splitter::feed`](super::Splitter::feed).
///
/// ```
/// use const_kmp::any::Piece;
///
/// let mut splitter = const_kmp::kmp_any!("\r\n" | "\n").splitter();
/// assert_eq!(splitter.feed("a\r\nb\n").filter(|it| matches!(it, Piece::Match(..))).count(), 2);
/// ```
#[must_use = "the chunk's pieces are skipped unless they are taken"]
pub struct Pieces<'a, P: Pattern> {
    matches: Feed<'a, 'a, P>,
    /// The offset in the stream of the first byte that was held. Positions count from there.
    origin: u64,
    held: usize,
    /// The held bytes, and enough of the chunk to end any match that starts in them.
    joined: &'a [u8],
    chunk: &'a [u8],
    /// The data that is yet to be given, and the needle and end of any match after it.
    given: usize,
    data_end: usize,
    waiting: Option<(usize, usize)>,
}

impl<'a, P: Pattern> Pieces<'a, P> {
    /// `base` is the offset of the chunk.
    #[inline(always)]
    pub(super) fn new(
        matches: Feed<'a, 'a, P>,
        base: u64,
        held: usize,
        joined: &'a [u8],
        chunk: &'a [u8],
    ) -> Self {
        let origin = base.wrapping_sub(held as u64);
        Self { matches, origin, held, joined, chunk, given: 0, data_end: 0, waiting: None }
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

impl<'a, P: Pattern> Iterator for Pieces<'a, P> {
    type Item = Piece<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Piece<'a>> {
        if self.given >= self.data_end && self.waiting.is_none() {
            let found = self.matches.next();
            let position = |offset: u64| offset.wrapping_sub(self.origin) as usize;
            self.waiting = found.map(|found| (found.needle_index(), position(found.end())));
            self.data_end = match found {
                Some(found) => position(found.start()),
                None => (self.held + self.chunk.len()).saturating_sub(self.matches.held()),
            };
        }
        if self.given < self.data_end {
            let end = if self.given < self.held { self.held } else { usize::MAX };
            return Some(Piece::Data(self.give(end.min(self.data_end))));
        }
        let (needle, end) = self.waiting.take()?;
        Some(Piece::Match(needle, self.give(end)))
    }
}

impl<P: Pattern> FusedIterator for Pieces<'_, P> {}

impl<P: Pattern> fmt::Debug for Pieces<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").finish_non_exhaustive()
    }
}
