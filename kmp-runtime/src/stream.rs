//! Searching a text that arrives in chunks.
//!
//! A chunk has three parts. The machine runs over its *head*, for as long as a match could have
//! started in an earlier chunk. The scan finds the matches in its *body*. The machine runs again
//! over its *tail*, which is too short for a match, to find the state for the next chunk.

use core::fmt;
use core::iter::FusedIterator;

use crate::matcher::Matcher;
use crate::pattern::{Pattern, resume};
use crate::scan::{BLOCK, Block, Matches, STREAMS_SCAN, first_byte_mask, first_match};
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

/// How the head of a chunk ended.
enum Head {
    /// A match ends after this many bytes of the chunk.
    Match(usize),
    /// The body starts at this offset, in state 0.
    Body(usize),
    /// The chunk is used up.
    End,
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
        let matches = Matches::new(self.state.is_overlapping());
        Feed { stream: self, rest: chunk, base, part: Part::Head { taken: 0 }, matches }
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
        let chunk = chunk.as_ref();
        let end = match self.run_head(chunk, 0) {
            Head::Match(end) => Some(end),
            Head::Body(from) => {
                self.advance_body(chunk.get(from..).unwrap_or_default()).map(|end| from + end)
            }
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

    #[inline(always)]
    fn restart_after_match(&mut self) {
        self.state.set(self.pattern.needle().state_after_match(self.state.is_overlapping()));
    }

    /// Runs the machine from `taken` bytes into the chunk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_head(&mut self, chunk: &[u8], mut taken: usize) -> Head {
        let (len, mut state) = (self.needle().len(), self.state.get());
        if len == 0 {
            let more = self.state.advance_empty_needle(chunk.len() - taken);
            return more.map_or(Head::End, |more| Head::Match(taken + more));
        }
        // A chunk too short for a match is all head. So is any chunk where streams do not scan.
        let has_body = STREAMS_SCAN && chunk.len() >= len;
        let head = if has_body { &chunk[..len - 1] } else { chunk };
        loop {
            if STREAMS_SCAN && state <= taken && (has_body || state == 0 && chunk.len() > 4) {
                return Head::Body(taken - state);
            }
            let Some(rest @ [_, ..]) = head.get(taken..) else {
                self.state.set(state);
                return Head::End;
            };
            let more;
            (state, more) = resume::<P, false>(&self.pattern, state, rest);
            taken += more;
            if state == len {
                self.restart_after_match();
                return Head::Match(taken);
            }
        }
    }

    /// Where the first match in `body` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_body(&mut self, body: &[u8]) -> Option<usize> {
        if let Some(start) = first_match::<P, false>(&self.pattern, body) {
            self.restart_after_match();
            return Some(start + self.needle().len());
        }
        self.run_tail(body, 0);
        None
    }

    /// Sets the state to the longest start of the needle that ends `body` and begins at or after
    /// `floor`. The machine is tried only where vectors see the needle's first byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_tail(&mut self, body: &[u8], mut floor: usize) {
        let needle = self.pattern.needle();
        let (mut start, mut state) = (body.len().saturating_sub(needle.len() - 1), 0);
        while let Some(rest @ [_, ..]) = body.get(start..) {
            let mask = first_byte_mask(needle, &rest[..rest.len().min(BLOCK)]);
            while let Some(at) = (Block { start, mask }).from(floor).first() {
                let taken;
                (state, taken) = resume::<P, false>(&self.pattern, 0, &body[at..]);
                floor = at + taken.max(1);
            }
            start = floor.max(start + BLOCK);
        }
        self.state.set(state);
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

/// The starts of the matches that end in one chunk; see [`Stream::feed`].
///
/// ```
/// let mut stream = const_kmp::kmp!("ab").stream();
/// assert_eq!(stream.feed("ab ab a").next(), Some(0));
/// assert_eq!(stream.feed("b").next(), Some(6));
/// ```
pub struct Feed<'s, 't, P: Pattern> {
    stream: &'s mut Stream<P>,
    /// The chunk, and once the head is over, its body.
    rest: &'t [u8],
    /// The offset of `rest` in the stream.
    base: u64,
    part: Part,
    matches: Matches<false>,
}

#[derive(Clone, Copy)]
enum Part {
    Head {
        taken: usize,
    },
    /// No partial match starts before `floor`.
    Body {
        floor: usize,
    },
    Done,
}

impl<P: Pattern> Feed<'_, '_, P> {
    #[cold]
    fn drain(&mut self) {
        while self.next().is_some() {}
    }
}

impl<P: Pattern> Iterator for Feed<'_, '_, P> {
    type Item = u64;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<u64> {
        if let Part::Head { taken } = self.part {
            match self.stream.run_head(self.rest, taken) {
                Head::Match(end) => {
                    self.part = Part::Head { taken: end };
                    let len = self.stream.needle().len();
                    return Some(self.base.wrapping_add(end as u64).wrapping_sub(len as u64));
                }
                Head::Body(from) => {
                    self.rest = self.rest.get(from..).unwrap_or_default();
                    self.base = self.base.wrapping_add(from as u64);
                    self.part = Part::Body { floor: 0 };
                }
                Head::End => self.part = Part::Done,
            }
        }
        if let (true, Part::Body { floor }) = (STREAMS_SCAN, self.part) {
            let Stream { pattern, state, .. } = &*self.stream;
            if let Some(start) = self.matches.next(pattern, self.rest) {
                self.part =
                    Part::Body { floor: start + pattern.needle().stride(state.is_overlapping()) };
                return Some(self.base.wrapping_add(start as u64));
            }
            self.stream.run_tail(self.rest, floor);
            self.part = Part::Done;
        }
        None
    }
}

impl<P: Pattern> FusedIterator for Feed<'_, '_, P> {}

impl<P: Pattern> Drop for Feed<'_, '_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        if !matches!(self.part, Part::Done) {
            self.drain();
        }
    }
}

impl<P: Pattern> fmt::Debug for Feed<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("stream", &self.stream).finish_non_exhaustive()
    }
}
