//! The splitter of one needle.

use core::fmt;
use core::iter::FusedIterator;

use super::cutter::{Cutter, Next};
use super::recent::Recent;
use crate::one::{Feed, Matcher, Stream};
use crate::pattern::Pattern;

impl<P: Pattern> Matcher<P> {
    /// Starts splitting a text that arrives in chunks, at the matches that
    /// [`find_iter`](Self::find_iter) would report on the whole.
    ///
    /// ```
    /// use const_kmp::{Piece, kmp};
    ///
    /// let mut splitter = kmp!("--").splitter();
    /// assert!(splitter.feed("a-").eq([Piece::Data(b"a")]));
    /// assert!(splitter.feed("-b").eq([Piece::Delimiter, Piece::Data(b"b")]));
    /// ```
    ///
    /// # Panics
    /// Only without the feature `alloc`, for a [`Finder`](crate::Finder) that ignores case and has
    /// a needle of over 64 bytes. The `kmp!` matcher that it was made from has no such limit.
    pub fn splitter(&self) -> Splitter<P> {
        let needle = self.pattern.needle();
        // What is held back is a prefix of the needle, so it needs a copy only if case is ignored.
        let scratch = if needle.ignores_case() { 2 * needle.len() } else { 0 };
        let recent = Recent::new(scratch);
        assert!(
            recent.capacity() >= scratch,
            "without the feature `alloc`, a `Finder` that ignores case splits at needles of up to \
             64 bytes; call `splitter` on the `kmp!` matcher instead",
        );
        Splitter { matcher: self.clone(), stream: self.stream(), recent }
    }
}

/// Turns chunks into data and delimiters, in time linear in the bytes and chunks given.
///
/// Bytes that may start a delimiter are held back until a later chunk settles them. They are a
/// prefix of the needle, so there is no buffer. A splitter that ignores case does keep a copy, in
/// room for twice the needle: inside itself for a `kmp!` pattern, and on the heap for a
/// [`Finder`](crate::Finder). Either way the data is exactly the bytes that were given.
///
/// ```
/// use const_kmp::{Piece, kmp};
///
/// let mut splitter = kmp!("<br>", ignore_ascii_case).splitter();
/// let mut text = Vec::new();
/// for chunk in ["one<B", "R>two<B", "IG>"] {
///     for piece in splitter.feed(chunk) {
///         match piece {
///             Piece::Data(bytes) => text.extend(bytes),
///             Piece::Delimiter => text.push(b'\n'),
///         }
///     }
/// }
/// text.extend(splitter.finish());
/// assert_eq!(text, b"one\ntwo<BIG>");
/// ```
#[derive(Clone)]
#[must_use = "a splitter splits only what it is fed"]
pub struct Splitter<P: Pattern> {
    /// Lends the needle to the pieces, while they advance the stream.
    matcher: Matcher<P>,
    stream: Stream<P>,
    recent: Recent<P::TextScratch>,
}

impl<P: Pattern> Splitter<P> {
    /// Takes the whole chunk, and gives the pieces that it settles.
    ///
    /// Pieces that the caller does not take are skipped, and later chunks are still split rightly.
    /// If the iterator is leaked instead of dropped, a delimiter that starts in this chunk and ends
    /// in a later one may be missed too.
    ///
    /// ```
    /// use const_kmp::{Piece, kmp};
    ///
    /// let mut splitter = kmp!(", ").splitter();
    /// assert_eq!(splitter.feed("a, b,").next(), Some(Piece::Data(b"a")));
    /// assert!(splitter.feed(" c").eq([Piece::Delimiter, Piece::Data(b"c")]));
    /// ```
    #[inline]
    #[must_use = "the chunk's pieces are skipped unless they are taken"]
    pub fn feed<'a, H: AsRef<[u8]> + ?Sized>(&'a mut self, chunk: &'a H) -> Pieces<'a, P> {
        let (chunk, needle) = (chunk.as_ref(), self.matcher.pattern.needle());
        let held = if needle.ignores_case() {
            let tail = &chunk[chunk.len().saturating_sub(needle.len())..];
            self.recent.push(self.stream.partial_len(), &[], tail)
        } else {
            &needle.bytes()[..self.stream.partial_len()]
        };
        let mut cutter = Cutter::new(self.stream.offset(), held.len(), held, chunk);
        let (mut starts, needle_len) = (self.stream.feed(chunk), needle.len() as u64);
        // At once, so that even a leak cannot leave the stream in the last chunk's state.
        if let Some(start) = starts.next_in_head() {
            cutter.note(Next::Match(start..start.wrapping_add(needle_len), 0));
        }
        Pieces { starts, needle_len, cutter }
    }

    /// Ends the text, and gives what was held back as the possible start of a delimiter. The
    /// splitter is then ready for another text.
    ///
    /// ```
    /// use const_kmp::{Piece, kmp};
    ///
    /// let mut splitter = kmp!("\r\n").splitter();
    /// assert!(splitter.feed("end\r").eq([Piece::Data(b"end")]));
    /// assert_eq!(splitter.finish(), b"\r");
    /// assert!(splitter.feed("\n").eq([Piece::Data(b"\n")]));
    /// ```
    pub fn finish(&mut self) -> &[u8] {
        let held = self.stream.partial_len();
        let needle = self.matcher.pattern.needle();
        self.stream.reset();
        if needle.ignores_case() { self.recent.last(held) } else { &needle.bytes()[..held] }
    }
}

impl<P: Pattern> fmt::Debug for Splitter<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Splitter")
            .field("matcher", &self.matcher)
            .field("held", &self.stream.partial_len())
            .finish_non_exhaustive()
    }
}

/// A part of the text that a [`Splitter`] has settled.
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

/// The pieces that one chunk settles; see [`Splitter::feed`].
///
/// ```
/// use const_kmp::{Piece, kmp};
///
/// let mut splitter = kmp!("\r\n").splitter();
/// assert_eq!(splitter.feed("a\r\nb\r\n").filter(|&piece| piece == Piece::Delimiter).count(), 2);
/// ```
#[must_use = "the chunk's pieces are skipped unless they are taken"]
pub struct Pieces<'a, P: Pattern> {
    starts: Feed<'a, 'a, P>,
    needle_len: u64,
    cutter: Cutter<'a>,
}

impl<'a, P: Pattern> Iterator for Pieces<'a, P> {
    type Item = Piece<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Piece<'a>> {
        let (bytes, needle) = self.cutter.next(|| match self.starts.next() {
            Some(start) => Next::Match(start..start.wrapping_add(self.needle_len), 0),
            None => Next::Held(self.starts.held()),
        })?;
        Some(needle.map_or(Piece::Data(bytes), |_| Piece::Delimiter))
    }
}

impl<P: Pattern> FusedIterator for Pieces<'_, P> {}

impl<P: Pattern> fmt::Debug for Pieces<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").finish_non_exhaustive()
    }
}
