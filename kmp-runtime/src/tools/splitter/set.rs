//! The splitter of a set.

use core::fmt;
use core::iter::FusedIterator;

use super::cutter::{Cutter, Next};
use super::recent::Recent;
use crate::set::{Feed, Matcher, Pattern, Scratch, Stream};

impl<P: Pattern> Matcher<P> {
    /// Starts splitting a text that arrives in chunks, at the matches that
    /// [`find_iter`](Self::find_iter) would report on the whole.
    ///
    /// ```
    /// use const_kmp::any::Piece;
    ///
    /// let mut splitter = const_kmp::kmp_any!("\r\n" | "\n").splitter();
    /// assert!(splitter.feed("a\r").eq([Piece::Data(b"a")]));
    /// assert!(splitter.feed("\nb").eq([Piece::Match(0, b"\r\n"), Piece::Data(b"b")]));
    /// ```
    pub fn splitter(&self) -> Splitter<P> {
        let scratch = self.pattern.tables().splitter_scratch();
        Splitter { stream: self.stream(), recent: Recent::new(scratch) }
    }
}

/// Turns chunks into data and matches, in time linear in the bytes and chunks given. The pieces,
/// joined, are exactly the bytes that were given.
///
/// It holds back only bytes that could still be part of a match. So if the chunks and the needles
/// are strings, each piece is whole characters. It keeps those bytes in room for three times the
/// longest match: inside itself for a `kmp_any!` pattern, and on the heap for a finder.
///
/// ```
/// use const_kmp::any::Piece;
///
/// // Pass on a model's output as far as the first stop string.
/// let mut splitter = const_kmp::kmp_any!("</s>" | "\nUser:").splitter();
/// let mut answer = Vec::<u8>::new();
/// 'tokens: for token in ["1 <", " 2\n", "Us", "er: no"] {
///     for piece in splitter.feed(token) {
///         let Piece::Data(bytes) = piece else { break 'tokens };
///         answer.extend(bytes);
///     }
/// }
/// assert_eq!(answer, b"1 < 2");
/// ```
#[derive(Clone)]
#[must_use = "a splitter splits only what it is fed"]
pub struct Splitter<P: Pattern> {
    stream: Stream<P>,
    recent: Recent<<P::Scratch as Scratch>::Text>,
}

impl<P: Pattern> Splitter<P> {
    /// Takes the whole chunk, and gives the pieces that it settles.
    ///
    /// Pieces that the caller does not take are skipped, and later chunks are still split rightly.
    /// If the iterator is leaked instead of dropped, the bytes that it would have held back are
    /// skipped too.
    ///
    /// ```
    /// use const_kmp::any::Piece;
    ///
    /// let mut splitter = const_kmp::kmp_any!(", " | "; ").splitter();
    /// assert_eq!(splitter.feed("a, b;").next(), Some(Piece::Data(b"a")));
    /// assert!(splitter.feed(" c").eq([Piece::Match(1, b"; "), Piece::Data(b"c")]));
    /// ```
    #[inline]
    pub fn feed<'a, H: AsRef<[u8]> + ?Sized>(&'a mut self, chunk: &'a H) -> Pieces<'a, P> {
        let (chunk, held, base) = (chunk.as_ref(), self.stream.partial_len(), self.stream.offset());
        // The head can end a match that starts in the held bytes, and the tail may be held next.
        let reach = self.stream.pattern().tables().max_len.saturating_sub(1);
        let (head, rest) = chunk.split_at(if held > 0 { reach.min(chunk.len()) } else { 0 });
        let tail = &rest[rest.len().saturating_sub(reach)..];
        let joined = self.recent.push(held, head, tail);
        Pieces { matches: self.stream.feed(chunk), cutter: Cutter::new(base, held, joined, chunk) }
    }

    /// Ends the text, and gives the pieces of what was held back. The splitter is then ready for
    /// another text.
    ///
    /// ```
    /// use const_kmp::any::Piece;
    ///
    /// let mut splitter = const_kmp::kmp_any!("abcd" | "bc").splitter();
    /// assert_eq!(splitter.feed("abc").next(), None);
    /// assert!(splitter.finish().eq([Piece::Data(b"a"), Piece::Match(1, b"bc")]));
    /// ```
    #[inline]
    pub fn finish(&mut self) -> Pieces<'_, P> {
        let (held, base) = (self.stream.partial_len(), self.stream.offset());
        Pieces {
            matches: self.stream.finish(),
            cutter: Cutter::new(base, held, self.recent.last(held), &[]),
        }
    }
}

impl<P: Pattern> fmt::Debug for Splitter<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Splitter").field("stream", &self.stream).finish_non_exhaustive()
    }
}

/// A part of the text that a [`Splitter`] has settled.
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

/// The pieces that one chunk settles; see [`Splitter::feed`].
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
    cutter: Cutter<'a>,
}

impl<'a, P: Pattern> Iterator for Pieces<'a, P> {
    type Item = Piece<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Piece<'a>> {
        let (bytes, needle) = self.cutter.next(|| match self.matches.next() {
            Some(found) => Next::Match(found.range(), found.needle_index()),
            None => Next::Held(self.matches.held()),
        })?;
        Some(needle.map_or(Piece::Data(bytes), |needle| Piece::Match(needle, bytes)))
    }
}

impl<P: Pattern> FusedIterator for Pieces<'_, P> {}

impl<P: Pattern> fmt::Debug for Pieces<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").finish_non_exhaustive()
    }
}
