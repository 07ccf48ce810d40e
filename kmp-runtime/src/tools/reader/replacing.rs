//! A reader of the replaced text.

use core::marker::PhantomData;
use core::ops::Range;
use core::{fmt, mem};
use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::vec::Vec;

use super::input::{CHUNK, uninterrupted};
use crate::one::{Matcher, Stream};
use crate::pattern::Pattern;
use crate::tools::chunked::Chunked;

impl<P: Pattern> Matcher<P> {
    /// A reader of what `reader` gives, with each match replaced. It keeps its place across an
    /// error, so it can be read again after `WouldBlock`. The input is bytes: the empty needle
    /// matches inside characters too.
    ///
    /// ```
    /// let mut masked = const_kmp::kmp!("hunter2").replacing_reader(&b"pw=hunter2;"[..], "***");
    /// assert_eq!(std::io::read_to_string(&mut masked)?, "pw=***;");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replacing_reader<R: Read>(
        &self,
        reader: R,
        with: impl AsRef<[u8]>,
    ) -> ReplacingReader<P, R> {
        ReplacingReader::new(self.stream(), reader, with.as_ref(), ())
    }
}

/// What gives each match its replacement.
pub trait Replacer {
    /// Changes the last match's `replacement` into that of this one.
    fn choose(&mut self, range: Range<u64>, needle: usize, replacement: &mut Vec<u8>);
}

/// Every match has the same.
impl Replacer for () {
    #[inline]
    fn choose(&mut self, _: Range<u64>, _: usize, _: &mut Vec<u8>) {}
}

/// A text with its matches replaced; see [`Matcher::replacing_reader`].
///
/// It reads up to 64 KiB at a time, and only once all that is settled has been given, so it never
/// waits with output in hand. It holds those bytes, their matches, and up to twice the longest
/// match.
///
/// Bytes that may start a match are held back until later bytes settle them or the input ends. No
/// error releases them. If the input grows after its end, reading goes on; of a match that lies
/// across that end, the part that was not yet given is replaced.
///
/// `S` is the stream that finds the matches, and `F` what chooses their replacements; leave them out.
///
/// ```
/// use std::io::BufRead;
///
/// let unix = const_kmp::kmp!("\r").replacing_reader(&b"one\rtwo"[..], "\n");
/// assert_eq!(unix.lines().collect::<Result<Vec<_>, _>>()?, ["one", "two"]);
/// # Ok::<(), std::io::Error>(())
/// ```
#[must_use = "a reader replaces only what is read from it"]
pub struct ReplacingReader<P, R, S = Stream<P>, F = ()> {
    reader: R,
    stream: S,
    replacer: F,
    with: Vec<u8>,
    /// How much of `with` is yet to be given for the last match.
    with_left: usize,
    /// `input[..given]` is dealt with, `input[..settled]` can be, and `input[..filled]` was read.
    input: Vec<u8>,
    given: usize,
    settled: usize,
    filled: usize,
    /// The offset of `input` in the stream.
    front: u64,
    /// Each settled match that is not yet replaced, with its needle.
    matches: VecDeque<(Range<u64>, usize)>,
    /// Whether the end of the input has been read, and not yet reported.
    at_end: bool,
    pattern: PhantomData<P>,
}

impl<P, R, S, F> ReplacingReader<P, R, S, F> {
    /// The reader of the input.
    ///
    /// ```
    /// let masked = const_kmp::kmp!("a").replacing_reader(&b"abc"[..], "*");
    /// assert_eq!(masked.get_ref().len(), 3);
    /// ```
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// The reader of the input. What is read from it directly is not searched.
    ///
    /// ```
    /// use std::collections::VecDeque;
    ///
    /// let mut masked = const_kmp::kmp!("a").replacing_reader(VecDeque::new(), "*");
    /// masked.get_mut().extend(b"abc");
    /// assert_eq!(std::io::read_to_string(masked)?, "*bc");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives the reader back. What was read from it and not yet given is lost.
    ///
    /// ```
    /// let masked = const_kmp::kmp!("a").replacing_reader(&b"abc"[..], "*");
    /// assert_eq!(masked.into_inner(), b"abc");
    /// ```
    pub fn into_inner(self) -> R {
        self.reader
    }
}

impl<P, R, S, F: Replacer> ReplacingReader<P, R, S, F> {
    /// The next run of output that needs no read; empty if there is none.
    #[inline]
    fn ready(&mut self) -> &[u8] {
        let in_input = |offset: u64| offset.saturating_sub(self.front) as usize;
        while self.with_left == 0 {
            match self.matches.front().cloned() {
                Some((range, needle)) if in_input(range.start) <= self.given => {
                    self.matches.pop_front();
                    self.given = in_input(range.end);
                    self.replacer.choose(range, needle, &mut self.with);
                    self.with_left = self.with.len();
                }
                next => {
                    return &self.input
                        [self.given..next.map_or(self.settled, |it| in_input(it.0.start))];
                }
            }
        }
        &self.with[self.with.len() - self.with_left..]
    }

    /// Passes `len` bytes of what is ready.
    #[inline]
    fn pass(&mut self, len: usize) {
        if self.with_left > 0 {
            self.with_left -= len;
        } else {
            self.given += len;
        }
    }
}

impl<P, R: Read, S: Chunked, F> ReplacingReader<P, R, S, F> {
    pub(crate) fn new(stream: S, reader: R, with: &[u8], replacer: F) -> Self {
        let mut replacing = Self {
            reader,
            stream,
            replacer,
            with: with.into(),
            with_left: 0,
            input: Vec::new(),
            given: 0,
            settled: 0,
            filled: 0,
            front: 0,
            matches: VecDeque::new(),
            at_end: false,
            pattern: PhantomData,
        };
        // The empty needle matches before anything is read.
        replacing.search(0);
        replacing
    }

    fn read_more(&mut self) -> io::Result<()> {
        // Held bytes move only once as many have gone before them, which keeps the time linear.
        if self.given >= self.filled - self.given {
            self.input.copy_within(self.given..self.filled, 0);
            self.front += self.given as u64;
            (self.given, self.settled, self.filled) = (0, 0, self.filled - self.given);
        }
        let room = self.filled..self.filled + CHUNK;
        if self.input.len() < room.end {
            self.input.resize(room.end, 0);
        }
        let len = uninterrupted(|| self.reader.read(&mut self.input[room.clone()]))?;
        self.at_end = len == 0;
        self.search(len);
        Ok(())
    }

    /// Takes in the `len` bytes that were just read.
    fn search(&mut self, len: usize) {
        let mut keep = |found, range| self.matches.push_back((range, S::needle_of(found)));
        self.stream.feed_each(&self.input[self.filled..][..len], &mut keep);
        self.filled += len;
        while let Some(found) = self.at_end.then(|| self.stream.settle()).flatten() {
            keep(found, self.stream.range_of(found));
        }
        let held = if self.at_end { 0 } else { self.stream.unsettled() };
        self.settled = self.settled.max(self.filled.saturating_sub(held));
    }
}

impl<P, R: Read, S: Chunked, F: Replacer> BufRead for ReplacingReader<P, R, S, F> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.ready().is_empty() && !mem::take(&mut self.at_end) {
            self.read_more()?;
        }
        Ok(self.ready())
    }

    fn consume(&mut self, len: usize) {
        let ready = self.ready().len();
        self.pass(len.min(ready));
    }
}

impl<P, R: Read, S: Chunked, F: Replacer> Read for ReplacingReader<P, R, S, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() || self.fill_buf()?.is_empty() {
            return Ok(0);
        }
        let mut len = 0;
        loop {
            let (ready, room) = (self.ready(), &mut buffer[len..]);
            let more = ready.len().min(room.len());
            if more == 0 {
                return Ok(len);
            }
            room[..more].copy_from_slice(&ready[..more]);
            self.pass(more);
            len += more;
        }
    }
}

impl<P, R, S: Chunked, F> fmt::Debug for ReplacingReader<P, R, S, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The needle is often a secret, so the stream is not shown.
        f.debug_struct("ReplacingReader")
            .field("read", &self.stream.taken())
            .finish_non_exhaustive()
    }
}
