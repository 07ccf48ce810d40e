//! Searching a text that arrives in chunks for several needles.

mod feed;

use core::{fmt, mem};

use feed::Carry;
pub use feed::Feed;

#[cfg(feature = "std")]
use super::found::Match;
use super::machine::Machine;
use super::matcher::Matcher;
use super::pattern::Pattern;

impl<P: Pattern> Matcher<P> {
    /// Starts a search of a text that arrives in chunks. It reports what
    /// [`find_iter`](Self::find_iter) would on the whole.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp_any!("abcd" | "bc").stream();
    /// assert_eq!(stream.feed("abc").next(), None);
    /// assert_eq!(stream.feed("d").next().unwrap().range(), 0..4);
    /// ```
    #[inline]
    pub fn stream(&self) -> Stream<P> {
        Stream::new(&self.pattern, Machine::for_rule())
    }

    /// Starts a stream that reports what [`find_overlapping_iter`](Self::find_overlapping_iter)
    /// would on the whole text. Each match comes with the chunk in which it ends.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp_any!("abcd" | "bc").overlapping_stream();
    /// assert_eq!(stream.feed("abc").next().unwrap().range(), 1..3);
    /// assert_eq!(stream.feed("d").next().unwrap().range(), 0..4);
    /// ```
    #[inline]
    pub fn overlapping_stream(&self) -> Stream<P> {
        Stream::new(&self.pattern, Machine::for_every_match())
    }
}

/// A search for several needles in a text that arrives in chunks. However the text is cut, the
/// matches are the same, and each comes with the chunk after which no further bytes could change it.
///
/// It keeps no text, and the time is linear in the bytes and chunks given, even at one byte for each
/// chunk. It allocates nothing, except for the machine of a finder with classes or `ignore_case`.
///
/// ```
/// let mut line_ends = const_kmp::kmp_any!("\r" | "\n" | "\r\n").stream();
/// assert_eq!(line_ends.feed("a\n").count(), 1);
/// // This may be the start of `\r\n`, so it waits for one more byte or for the end.
/// assert_eq!(line_ends.feed("b\r").count(), 0);
/// assert_eq!(line_ends.finish().next().unwrap().range(), 3..4);
/// ```
#[derive(Clone)]
#[must_use = "a stream searches only what it is fed"]
pub struct Stream<P: Pattern> {
    pattern: P,
    offset: u64,
    carry: Carry<P>,
}

impl<P: Pattern> Stream<P> {
    #[inline(always)]
    fn new(pattern: &P, machine: Machine<P>) -> Self {
        Self { pattern: pattern.clone(), offset: 0, carry: Carry::new(machine) }
    }

    /// Takes the whole chunk, and gives the matches that it settles, with offsets from the start of
    /// the stream. Dropping the iterator early loses those matches, and nothing else.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp_any!("<!--" | "-->").stream();
    /// let mut marks = Vec::new();
    /// for chunk in ["a<!", "--b--", ">"] {
    ///     marks.extend(stream.feed(chunk).map(|found| (found.start(), found.needle_index())));
    /// }
    /// assert_eq!(marks, [(1, 0), (6, 1)]);
    /// ```
    #[inline(always)]
    pub fn feed<'t, H: AsRef<[u8]> + ?Sized>(&mut self, chunk: &'t H) -> Feed<'_, 't, P> {
        let (chunk, base) = (chunk.as_ref(), self.offset);
        self.offset = base.wrapping_add(chunk.len() as u64);
        Feed::new(&self.pattern, &mut self.carry, chunk, base, false)
    }

    /// Ends the text, and gives the matches that were waiting for more of it. The stream is then
    /// ready for another text, from offset 0.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp_any!("abcd" | "bc").stream();
    /// assert_eq!(stream.feed("abc").next(), None);
    /// assert_eq!(stream.finish().next().unwrap().range(), 1..3);
    /// assert_eq!(stream.offset(), 0);
    /// ```
    #[inline]
    pub fn finish(&mut self) -> Feed<'_, 'static, P> {
        let base = mem::take(&mut self.offset);
        Feed::new(&self.pattern, &mut self.carry, &[], base, true)
    }

    /// The number of bytes taken so far.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp_any!("," | ";").stream();
    /// stream.feed("ab;cd");
    /// assert_eq!(stream.offset(), 5);
    /// ```
    #[inline]
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// How many of the last bytes taken may be part of a match that is still to be reported. No
    /// later match starts before them, so a caller that keeps the text can let go of the rest.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp_any!("-->" | "]]>").stream();
    /// stream.feed("a---");
    /// assert_eq!(stream.partial_len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn partial_len(&self) -> usize {
        self.carry.held
    }

    /// Starts over at offset 0, and forgets any match that is partial or waiting.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp_any!("ab" | "cd").stream();
    /// stream.feed("a");
    /// stream.reset();
    /// assert_eq!(stream.feed("b").next(), None);
    /// ```
    #[inline]
    pub fn reset(&mut self) {
        (self.offset, self.carry.held) = (0, 0);
    }

    #[inline(always)]
    pub(crate) fn pattern(&self) -> &P {
        &self.pattern
    }
}

/// For the readers and the codec, which take one leftmost match at a time.
#[cfg(feature = "std")]
impl<P: Pattern> Stream<P> {
    /// Takes bytes of the chunk until a match is settled, or else all of them. The machine settles
    /// it, since comparing afresh at each call would not be linear.
    pub(crate) fn advance(&mut self, chunk: &[u8]) -> Option<Match<u64>> {
        let (base, holds, mut search) = (self.offset, self.carry.held > 0, None);
        self.carry.begin(&self.pattern, [0, 0], [holds, false], &mut search);
        let search = search.as_mut()?;
        let found = search.next::<P, false>(&self.pattern, &mut self.carry.machine, chunk);
        let taken = if found.is_some() { search.taken() } else { chunk.len() };
        (self.offset, self.carry.held) = (base.wrapping_add(taken as u64), search.held());
        Some(self.pause_after(found?.offset_by(base)))
    }

    /// Settles the next match that only waits for more bytes, and keeps any partial match after it.
    pub(crate) fn settle_waiting(&mut self) -> Option<Match<u64>> {
        let mut machine = (self.carry.held > 0).then(|| self.carry.machine.clone())?;
        let found = machine.next(&self.pattern, &[], &mut 0, true)?;
        self.carry.machine = machine;
        Some(self.pause_after(found.before_offset(self.offset)))
    }

    fn pause_after(&mut self, found: Match<u64>) -> Match<u64> {
        self.carry.held = self.offset.wrapping_sub(found.end()) as usize;
        found
    }
}

impl<P: Pattern> fmt::Debug for Stream<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("needles", &self.pattern.tables().needles)
            .field("offset", &self.offset)
            .field("partial_len", &self.partial_len())
            .finish_non_exhaustive()
    }
}
