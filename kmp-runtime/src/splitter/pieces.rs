//! The pieces of one chunk.

use core::iter::FusedIterator;
use core::{fmt, mem};

use crate::iter::FindIter;
use crate::matcher::Matcher;
use crate::pattern::Pattern;
use crate::scan::STREAMS_SCAN;
use crate::stream::Stream;

/// A part of the text that a [`Splitter`](super::Splitter) has settled.
///
/// ```
/// use const_kmp::{Piece, kmp};
///
/// assert!(kmp!(";").splitter().feed("a;;").eq([Piece::Data(b"a"), Piece::Delimiter, Piece::Delimiter]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece<'a> {
    /// Bytes outside any delimiter; never empty. What lies between two delimiters may come as
    /// several of these.
    Data(&'a [u8]),
    /// One match of the needle.
    Delimiter,
}

/// The pieces that one chunk settles; see [`Splitter::feed`](super::Splitter::feed).
///
/// ```
/// use const_kmp::{Piece, kmp};
///
/// let mut splitter = kmp!("\r\n").splitter();
/// assert_eq!(splitter.feed("a\r\nb\r\n").filter(|&piece| piece == Piece::Delimiter).count(), 2);
/// ```
#[must_use = "the chunk's pieces are skipped unless they are taken"]
pub struct Pieces<'a, P: Pattern> {
    matcher: &'a Matcher<P>,
    stream: &'a mut Stream<P>,
    /// The next pieces, in order: bytes that were held back, bytes of the chunk, a delimiter.
    released: &'a [u8],
    data: &'a [u8],
    delimiter: bool,
    /// What follows that delimiter in the chunk. With no delimiter, the chunk is used up.
    rest: &'a [u8],
    /// The matches that lie wholly in the chunk, and the length of the text they are counted in.
    inner: Option<(FindIter<'a, 'a, P>, usize)>,
}

impl<'a, P: Pattern> Pieces<'a, P> {
    #[inline]
    pub(super) fn new(
        matcher: &'a Matcher<P>,
        stream: &'a mut Stream<P>,
        held: &'a [u8],
        chunk: &'a [u8],
    ) -> Self {
        let mut pieces = Self {
            matcher,
            stream,
            released: &[],
            data: &[],
            delimiter: false,
            rest: chunk,
            inner: None,
        };
        // Done at once, so that even a leak cannot leave the stream in the last chunk's state.
        pieces.settle(held);
        pieces
    }

    /// Settles `held` and the rest of the chunk, as far as the next delimiter.
    #[inline]
    fn settle(&mut self, held: &'a [u8]) {
        let end = self.next_end();
        let (taken, withheld) = match end {
            Some(end) => (end, self.matcher.needle().len()),
            None => (self.rest.len(), self.stream.partial_len()),
        };
        self.released = &held[..held.len() - withheld.saturating_sub(taken)];
        self.data = &self.rest[..taken.saturating_sub(withheld)];
        self.delimiter = end.is_some();
        self.rest = &self.rest[taken..];
    }

    /// [`Stream::advance`] on the rest of the chunk, but with the matches found in batches. The
    /// stream sees only the two ends, where a match can cross into another chunk.
    #[inline]
    fn next_end(&mut self) -> Option<usize> {
        let (rest, len) = (self.rest, self.matcher.needle().len());
        if !STREAMS_SCAN || len == 0 || rest.len() < len {
            return self.advance(rest);
        }
        if self.stream.partial_len() > 0 {
            if let Some(end) = self.advance(&rest[..len - 1]) {
                return Some(end);
            }
            self.stream.reset();
        }
        let (starts, text_len) =
            self.inner.get_or_insert_with(|| (self.matcher.find_iter(rest), rest.len()));
        match starts.next() {
            Some(start) => Some(start + len - (*text_len - rest.len())),
            None => self.advance(&rest[rest.len() - (len - 1)..]),
        }
    }

    /// One copy of the stream's code serves every caller.
    #[inline(never)]
    fn advance(&mut self, bytes: &[u8]) -> Option<usize> {
        self.stream.advance(bytes)
    }

    #[cold]
    fn drain(&mut self) {
        while self.delimiter {
            self.settle(&[]);
        }
    }
}

impl<'a, P: Pattern> Iterator for Pieces<'a, P> {
    type Item = Piece<'a>;

    #[inline]
    fn next(&mut self) -> Option<Piece<'a>> {
        if !self.released.is_empty() {
            Some(Piece::Data(mem::take(&mut self.released)))
        } else if !self.data.is_empty() {
            Some(Piece::Data(mem::take(&mut self.data)))
        } else if self.delimiter {
            self.settle(&[]);
            Some(Piece::Delimiter)
        } else {
            None
        }
    }
}

impl<P: Pattern> FusedIterator for Pieces<'_, P> {}

impl<P: Pattern> Drop for Pieces<'_, P> {
    #[inline]
    fn drop(&mut self) {
        if self.delimiter {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Pieces<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").field("matcher", self.matcher).finish_non_exhaustive()
    }
}
