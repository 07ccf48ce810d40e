//! Searching elements that arrive in chunks.

use core::fmt;
use core::iter::FusedIterator;

use super::advance::advance;
use super::matcher::SeqMatcher;
use super::pattern::SeqPattern;
use crate::machine::State;
use crate::pattern::SeqLiteral;

impl<P: SeqPattern> SeqMatcher<P> {
    /// Starts a search of a text that arrives in chunks. It reports what
    /// [`find_iter`](Self::find_iter) would on the whole.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!([1u32, 2]).stream();
    /// assert!(stream.feed(&[1, 2, 1]).eq([0]));
    /// assert!(stream.feed(&[2]).eq([2]));
    /// ```
    pub fn stream(&self) -> SeqStream<P> {
        SeqStream { pattern: self.pattern.clone(), offset: 0, state: State::start(false) }
    }

    /// Starts a stream that reports what [`find_overlapping_iter`](Self::find_overlapping_iter)
    /// would on the whole text.
    ///
    /// ```
    /// assert!(const_kmp::kmp!([1u32, 1]).overlapping_stream().feed(&[1, 1, 1]).eq([0, 1]));
    /// ```
    pub fn overlapping_stream(&self) -> SeqStream<P> {
        SeqStream { state: State::start(true), ..self.stream() }
    }
}

/// A [`Stream`](crate::Stream) of other elements than bytes.
///
/// ```
/// let mut flag = const_kmp::kmp!([false, true, true, false]).stream();
/// assert_eq!(flag.advance(&[false, true]), None);
/// assert_eq!(flag.advance(&[true, false, true]), Some(2));
/// ```
#[derive(Clone)]
#[must_use = "a stream searches only what it is fed"]
pub struct SeqStream<P> {
    pattern: P,
    offset: u64,
    state: State,
}

impl<L: SeqLiteral> SeqStream<L> {
    /// The [`stream`](SeqMatcher::stream) of a declared pattern, made in a constant.
    ///
    /// ```
    /// use const_kmp::{SeqMatcher, SeqStream, kmp};
    ///
    /// kmp! { const SYNC: SeqMatcher<Sync> = [0xFFFFu16, 0]; }
    ///
    /// const FRESH: SeqStream<Sync> = SeqStream::new();
    /// assert_eq!(FRESH, SYNC.stream());
    /// ```
    pub const fn new() -> Self {
        Self { pattern: L::VALUE, offset: 0, state: State::start(false) }
    }

    /// A [`new`](Self::new) stream that has been fed the first `len` elements of the needle, as
    /// [`Stream::with_partial`](crate::Stream::with_partial) is for bytes.
    ///
    /// ```
    /// use const_kmp::{SeqMatcher, SeqStream, kmp};
    ///
    /// kmp! { const SYNC: SeqMatcher<Sync> = [0xFFFFu16, 0]; }
    ///
    /// assert_eq!(SeqStream::<Sync>::with_partial(1).advance(&[0, 7]), Some(1));
    /// ```
    ///
    /// # Panics
    /// If `len` is more than the needle's length.
    #[track_caller]
    pub const fn with_partial(len: usize) -> Self {
        let state = State::after_prefix(len, L::NEEDLE.len());
        Self { pattern: L::VALUE, offset: len as u64, state }
    }
}

impl<L: SeqLiteral> Default for SeqStream<L> {
    fn default() -> Self {
        Self::new()
    }
}

/// Streams of one declared pattern are equal if both overlap or neither does, and they have the
/// same offset and partial match.
impl<L: SeqLiteral> PartialEq for SeqStream<L> {
    fn eq(&self, other: &Self) -> bool {
        (self.offset, self.state) == (other.offset, other.state)
    }
}

impl<L: SeqLiteral> Eq for SeqStream<L> {}

impl<P: SeqPattern> SeqStream<P> {
    /// Takes the whole chunk, even if the iterator is dropped early, and gives the start of each
    /// match that ends in it, counted from the start of the stream.
    ///
    /// ```
    /// assert!(const_kmp::kmp!(['x']).stream().feed(&['x', 'y', 'x']).eq([0, 2]));
    /// ```
    pub fn feed<'t>(&mut self, chunk: &'t [P::Element]) -> SeqFeed<'_, 't, P> {
        SeqFeed { stream: self, rest: chunk }
    }

    /// Takes elements up to the end of the next match, and gives their number. `None` means that
    /// no match ends in the chunk, and all of it was taken.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!(['x']).stream().advance(&['y', 'x', 'y']), Some(2));
    /// ```
    #[inline]
    pub fn advance(&mut self, chunk: &[P::Element]) -> Option<usize> {
        let end = advance(&self.pattern, &mut self.state, chunk);
        self.offset = self.offset.wrapping_add(end.unwrap_or(chunk.len()) as u64);
        end
    }

    /// The number of elements taken so far.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!(['x']).stream();
    /// stream.advance(&['y', 'z']);
    /// assert_eq!(stream.offset(), 2);
    /// ```
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// How many of the last elements taken may start a match.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!(['x', 'y']).stream();
    /// stream.advance(&['y', 'x']);
    /// assert_eq!(stream.partial_len(), 1);
    /// ```
    #[must_use]
    pub fn partial_len(&self) -> usize {
        if self.pattern.elements().is_empty() { 0 } else { self.state.get() }
    }

    /// Starts over, at offset 0 and with no partial match.
    ///
    /// ```
    /// let mut stream = const_kmp::kmp!(['x', 'y']).stream();
    /// stream.advance(&['x']);
    /// stream.reset();
    /// assert_eq!(stream.advance(&['y']), None);
    /// ```
    pub fn reset(&mut self) {
        self.offset = 0;
        self.state.set(0);
    }
}

impl<P> fmt::Debug for SeqStream<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeqStream").field("offset", &self.offset).finish_non_exhaustive()
    }
}

/// The starts of the matches that end in one chunk; see [`SeqStream::feed`].
///
/// ```
/// let mut stream = const_kmp::kmp!([1u16, 2]).stream();
/// assert_eq!(stream.feed(&[1, 2, 1]).next(), Some(0));
/// assert_eq!(stream.feed(&[2]).next(), Some(2));
/// ```
pub struct SeqFeed<'s, 't, P: SeqPattern> {
    stream: &'s mut SeqStream<P>,
    rest: &'t [P::Element],
}

impl<P: SeqPattern> Iterator for SeqFeed<'_, '_, P> {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        // Taken out first, so that dropping does not run a comparison that panicked again.
        let rest = core::mem::take(&mut self.rest);
        self.rest = rest.get(self.stream.advance(rest)?..)?;
        Some(self.stream.offset.wrapping_sub(self.stream.pattern.elements().len() as u64))
    }
}

impl<P: SeqPattern> FusedIterator for SeqFeed<'_, '_, P> {}

impl<P: SeqPattern> Drop for SeqFeed<'_, '_, P> {
    fn drop(&mut self) {
        self.for_each(drop);
    }
}

impl<P: SeqPattern> fmt::Debug for SeqFeed<'_, '_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeqFeed").field("stream", &self.stream).finish_non_exhaustive()
    }
}
