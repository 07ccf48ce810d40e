//! Searching elements that arrive in chunks.

use core::fmt;
use core::iter::FusedIterator;

use super::{SeqMatcher, SeqPattern};
use crate::state::State;

/// Runs the machine to the end of the next match, and gives the number of elements taken.
#[inline]
pub(super) fn advance<P: SeqPattern>(
    pattern: &P,
    saved: &mut State,
    text: &[P::Element],
) -> Option<usize> {
    let len = pattern.elements().len();
    if len == 0 {
        return saved.advance_empty_needle(text.len());
    }
    let (mut state, mut taken) = (saved.get(), 0);
    while let Some(rest @ [_, ..]) = text.get(taken..) {
        let more;
        (state, more) = pattern.run_machine(state, rest);
        taken += more;
        if state == len {
            saved.set(if saved.is_overlapping() { pattern.longest_border() } else { 0 });
            return Some(taken);
        }
    }
    saved.set(state);
    None
}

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
