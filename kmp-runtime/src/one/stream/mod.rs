//! Searching a text that arrives in chunks.

mod chunk;
mod feed;

use core::fmt;

use chunk::{Head, advance_body, run_head};
pub use feed::Feed;

use crate::machine::State;
use crate::one::matcher::Matcher;
use crate::pattern::{Literal, Pattern};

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

impl<L: Literal> Stream<L> {
    /// The [`stream`](Matcher::stream) of a declared pattern, made in a constant.
    ///
    /// ```
    /// use const_kmp::{Matcher, Stream, kmp};
    /// use std::sync::Mutex;
    ///
    /// kmp! { const HEAD_END: Matcher<HeadEnd> = "\r\n\r\n"; }
    ///
    /// static RX: Mutex<Stream<HeadEnd>> = Mutex::new(Stream::new());
    /// assert_eq!(*RX.lock().unwrap(), HEAD_END.stream());
    /// ```
    #[inline]
    pub const fn new() -> Self {
        Self { pattern: L::VALUE, offset: 0, state: State::start(false) }
    }

    /// A [`new`](Self::new) stream that has been fed the first `len` bytes of the needle, so its
    /// offset is `len`. A state that must be `Copy` keeps [`partial_len`](Self::partial_len) in
    /// place of a stream, and comes back with this.
    ///
    /// ```
    /// use const_kmp::{Matcher, Stream, kmp};
    ///
    /// kmp! { const CDATA_END: Matcher<CdataEnd> = "]]>"; }
    ///
    /// #[derive(Clone, Copy, Default)]
    /// struct InCdata(usize);
    ///
    /// impl InCdata {
    ///     fn end_in(&mut self, chunk: &str) -> Option<usize> {
    ///         let mut stream = Stream::<CdataEnd>::with_partial(self.0);
    ///         let end = stream.advance(chunk);
    ///         self.0 = stream.partial_len();
    ///         end
    ///     }
    /// }
    /// let mut state = InCdata::default();
    /// assert_eq!(["a]", "]", "]>b"].map(|chunk| state.end_in(chunk)), [None, None, Some(2)]);
    /// ```
    ///
    /// # Panics
    /// If `len` is more than the needle's length.
    #[inline]
    #[track_caller]
    pub const fn with_partial(len: usize) -> Self {
        let state = State::after_prefix(len, L::NEEDLE.len());
        Self { pattern: L::VALUE, offset: len as u64, state }
    }
}

impl<L: Literal> Default for Stream<L> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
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

    /// How many of the last bytes taken may start a match. It is less than the needle's length,
    /// or 0 for the empty needle.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!("-->").stream();
    /// stream.advance("a---");
    /// assert_eq!(stream.partial_len(), 2);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn partial_len(&self) -> usize {
        if self.needle().is_empty() { 0 } else { self.state.get() }
    }

    /// The needle as it was written.
    #[inline(always)]
    pub(crate) fn needle(&self) -> &[u8] {
        self.pattern.needle().bytes()
    }
}

/// Streams are equal if they make the same search, and have the same offset and partial match.
impl<P: Pattern> PartialEq for Stream<P> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let folds = |stream: &Self| stream.pattern.needle().ignores_case();
        (self.offset, self.state) == (other.offset, other.state)
            && (P::LEN.is_some() || (self.needle(), folds(self)) == (other.needle(), folds(other)))
    }
}

impl<P: Pattern> Eq for Stream<P> {}

impl<P: Pattern> fmt::Debug for Stream<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("needle", &format_args!("b\"{}\"", self.needle().escape_ascii()))
            .field("offset", &self.offset)
            .field("state", &self.partial_len())
            .finish_non_exhaustive()
    }
}
