//! The pieces of one chunk.

use core::iter::FusedIterator;
use core::{fmt, mem};

use crate::one::{FindIter, Matcher, Stream};
use crate::pattern::Pattern;
use crate::prefilter::SCANS;

/// A part of the text that a [`Splitter`](super::Splitter) has settled.
///
/// ```
/// use const_kmp::{Piece, kmp};
///
/// let mut splitter = kmp!(";").splitter();
/// assert!(splitter.feed("a;;").eq([Piece::Data(b"a"), Piece::Delimiter, Piece::Delimiter]));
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
    /// Bytes that were held back, and are data after all. They come first.
    released: &'a [u8],
    step: Step<'a>,
    /// The matches that lie wholly in the chunk, and the length of the text they are counted in.
    inner: Option<(FindIter<'a, 'a, P>, usize)>,
}

/// The chunk as far as its next delimiter, and what is left of it.
struct Step<'a> {
    data: &'a [u8],
    delimiter: bool,
    rest: &'a [u8],
}

impl<'a> Step<'a> {
    /// Cuts `bytes` at the match that ends at `end`, or else at the stream's partial match. Also
    /// gives how many bytes of that match came before `bytes`.
    #[inline(always)]
    fn new<P: Pattern>(stream: &Stream<P>, bytes: &'a [u8], end: Option<usize>) -> (Self, usize) {
        let (taken, rest) = bytes.split_at(end.unwrap_or(bytes.len()));
        let matched = if end.is_some() { stream.needle().len() } else { stream.partial_len() };
        let data = &taken[..taken.len().saturating_sub(matched)];
        (Self { data, delimiter: end.is_some(), rest }, matched.saturating_sub(taken.len()))
    }
}

/// Whether the matches in `bytes` are found in batches. The stream then sees only its two ends,
/// where a match can cross into another chunk.
#[inline(always)]
fn is_batched(needle: &[u8], bytes: &[u8]) -> bool {
    SCANS && (1..=bytes.len()).contains(&needle.len())
}

/// One copy of the stream's code serves every call here.
#[inline(never)]
fn advance<P: Pattern>(stream: &mut Stream<P>, bytes: &[u8]) -> Option<usize> {
    stream.advance(bytes)
}

impl<'a, P: Pattern> Pieces<'a, P> {
    /// Settles `held` at once, so that even a leak cannot leave the stream in the last chunk's state.
    #[inline(always)]
    pub(super) fn new(
        matcher: &'a Matcher<P>,
        stream: &'a mut Stream<P>,
        held: &'a [u8],
        chunk: &'a [u8],
    ) -> Self {
        let (needle, mut end) = (matcher.needle(), None);
        let batched = is_batched(needle, chunk);
        if !batched || !held.is_empty() {
            end = advance(stream, if batched { &chunk[..needle.len() - 1] } else { chunk });
        }
        let (step, still_held) = if batched && end.is_none() {
            stream.reset();
            (Step { data: &[], delimiter: false, rest: chunk }, 0)
        } else {
            Step::new(stream, chunk, end)
        };
        Self { matcher, stream, released: &held[..held.len() - still_held], step, inner: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_step(&mut self) {
        let (rest, needle) = (self.step.rest, self.matcher.needle());
        let end = if is_batched(needle, rest) {
            let (starts, text_len) =
                self.inner.get_or_insert_with(|| (self.matcher.find_iter(rest), rest.len()));
            match starts.next() {
                Some(start) => Some(start + needle.len() - (*text_len - rest.len())),
                None => advance(self.stream, &rest[rest.len() - (needle.len() - 1)..]),
            }
        } else {
            advance(self.stream, rest)
        };
        (self.step, _) = Step::new(self.stream, rest, end);
    }

    #[cold]
    fn drain(&mut self) {
        while !self.step.rest.is_empty() {
            self.take_step();
        }
    }
}

impl<'a, P: Pattern> Iterator for Pieces<'a, P> {
    type Item = Piece<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Piece<'a>> {
        if !self.released.is_empty() {
            return Some(Piece::Data(mem::take(&mut self.released)));
        }
        loop {
            if !self.step.data.is_empty() {
                return Some(Piece::Data(mem::take(&mut self.step.data)));
            } else if mem::take(&mut self.step.delimiter) {
                return Some(Piece::Delimiter);
            } else if self.step.rest.is_empty() {
                return None;
            }
            self.take_step();
        }
    }
}

impl<P: Pattern> FusedIterator for Pieces<'_, P> {}

impl<P: Pattern> Drop for Pieces<'_, P> {
    #[inline]
    fn drop(&mut self) {
        if !self.step.rest.is_empty() {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Pieces<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").field("matcher", self.matcher).finish_non_exhaustive()
    }
}
