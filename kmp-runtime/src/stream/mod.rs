//! Searching a text that arrives in chunks.

mod chunk;
mod feed;

use core::fmt;

use chunk::{Head, advance_body, run_head};
pub use feed::Feed;

use crate::matcher::Matcher;
use crate::pattern::Pattern;
use crate::state::State;

impl<P: Pattern> Matcher<P> {
    /// Starts a search of a text that arrives in chunks. It reports what
    /// [`find_iter`](Self::find_iter) would on the whole.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!("]]>").stream();
    /// assert_eq!(stream.feed("ab]]").next(), None);
    /// assert_eq!(stream.feed(">c").next(), Some(2));
    /// ```
    #[inline]
    pub fn stream(&self) -> Stream<P> {
        Stream { pattern: self.pattern.clone(), offset: 0, state: State::start(false) }
    }

    /// Starts a stream that reports what [`find_overlapping_iter`](Self::find_overlapping_iter)
    /// would on the whole text.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!("aa").overlapping_stream();
    /// assert!(stream.feed("aa").eq([0]));
    /// assert!(stream.feed("aa").eq([1, 2]));
    /// ```
    #[inline]
    pub fn overlapping_stream(&self) -> Stream<P> {
        Stream { state: State::start(true), ..self.stream() }
    }
}

/// A search of a text that arrives in chunks. However the text is cut, the matches are the same.
///
/// It keeps no text, only the machine's state and the offset: 16 bytes for a `kmp!` pattern. The
/// time is linear in the bytes and chunks given, even at one byte for each chunk.
///
/// ```
/// use const_kmp::{Matcher, Stream, kmp};
///
/// kmp! { const HEAD_END: Matcher<HeadEnd> = "\r\n\r\n"; }
///
/// let mut head: Stream<HeadEnd> = HEAD_END.stream();
/// assert_eq!(head.advance("GET / HTTP/1.1\r\n\r"), None);
/// assert_eq!(head.advance("\nbody"), Some(1));
/// ```
#[derive(Clone)]
#[must_use = "a stream searches only what it is fed"]
pub struct Stream<P> {
    pattern: P,
    offset: u64,
    state: State,
}

impl<P: Pattern> Stream<P> {
    /// Takes the whole chunk, and gives the start of each match that ends in it, counted from the
    /// start of the stream. Dropping the iterator early loses those matches, and nothing else.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!("go#").stream();
    /// let mut starts = Vec::new();
    /// for chunk in ["go#..go", "#"] {
    ///     starts.extend(stream.feed(chunk));
    /// }
    /// assert_eq!(starts, [0, 5]);
    /// ```
    #[inline]
    pub fn feed<'t, H: AsRef<[u8]> + ?Sized>(&mut self, chunk: &'t H) -> Feed<'_, 't, P> {
        let (chunk, base) = (chunk.as_ref(), self.offset);
        self.offset = base.wrapping_add(chunk.len() as u64);
        Feed::new(&self.pattern, &mut self.state, chunk, base)
    }

    /// Takes bytes up to the end of the next match. `Some(n)` means that a match ends after `n`
    /// bytes of the chunk, and only those were taken. `None` means that all of it was taken.
    ///
    /// The empty needle gives `Some(0)` once, and then `Some(1)` for each byte.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!("\r\n").stream();
    /// let chunk = "OK\r\nRING";
    /// let end = stream.advance(chunk).unwrap();
    /// assert_eq!(chunk.split_at(end), ("OK\r\n", "RING"));
    /// ```
    #[inline]
    pub fn advance<H: AsRef<[u8]> + ?Sized>(&mut self, chunk: &H) -> Option<usize> {
        let (chunk, Self { pattern, state, .. }) = (chunk.as_ref(), &mut *self);
        let end = match run_head(pattern, state, chunk, 0) {
            Head::Match(end) => Some(end),
            Head::Body(from) => advance_body(pattern, state, chunk.get(from..).unwrap_or_default())
                .map(|end| from + end),
            Head::End => None,
        };
        self.offset = self.offset.wrapping_add(end.unwrap_or(chunk.len()) as u64);
        end
    }

    /// The number of bytes taken so far.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!(";").stream();
    /// stream.advance("ab;cd");
    /// assert_eq!(stream.offset(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Starts over, at offset 0 and with no partial match.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!("ab").stream();
    /// stream.advance("a");
    /// stream.reset();
    /// assert_eq!(stream.advance("b"), None);
    /// ```
    #[inline]
    pub fn reset(&mut self) {
        self.offset = 0;
        self.state.set(0);
    }

    /// The needle as it was written.
    #[inline(always)]
    pub(crate) fn needle(&self) -> &[u8] {
        self.pattern.needle().bytes()
    }

    /// How many of the last bytes taken are the start of a possible match.
    #[inline(always)]
    pub(crate) fn partial_len(&self) -> usize {
        if self.needle().is_empty() { 0 } else { self.state.get() }
    }
}

impl<P: Pattern> fmt::Debug for Stream<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("needle", &format_args!("b\"{}\"", self.needle().escape_ascii()))
            .field("offset", &self.offset)
            .field("state", &self.partial_len())
            .finish_non_exhaustive()
    }
}
