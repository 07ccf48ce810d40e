//! What the readers and the codec need from a stream, whether it has one needle or several.

use core::fmt::Debug;
use core::ops::Range;
use std::io::{self, ErrorKind};

use crate::one::Stream;
use crate::pattern::Pattern;
use crate::set::{self, Match};

/// A search of a text in chunks, whose matches do not overlap.
///
/// A match is *settled* once no later byte could change it. With one needle that is at its end.
pub trait Chunked: Clone + Debug {
    /// A match, as the caller is told of it.
    type Found: Copy;

    /// Whether settling a match may take bytes past its end.
    const SETTLES_LATE: bool;

    /// Where a match lies in the stream.
    fn range_of(&self, found: Self::Found) -> Range<u64>;

    /// Which needle it is of.
    fn needle_of(_found: Self::Found) -> usize {
        0
    }

    /// Takes the whole chunk, and calls `each` with the matches that it settles and their ranges.
    fn feed_each(&mut self, chunk: &[u8], each: impl FnMut(Self::Found, Range<u64>));

    /// Takes bytes of the chunk until a match is settled, or else all of them.
    fn next_match(&mut self, chunk: &[u8]) -> Option<Self::Found>;

    /// Settles the next match that only waits for more bytes. The search can go on after it.
    fn settle(&mut self) -> Option<Self::Found>;

    /// The number of bytes taken.
    fn taken(&self) -> u64;

    /// How many of the last bytes taken may be in a match that is not yet settled.
    fn unsettled(&self) -> usize;

    /// Starts another text.
    fn restart(&mut self);

    /// The first match in a whole text, apart from the stream.
    fn first_in(&self, text: &[u8]) -> Option<Range<usize>>;

    /// Refuses a search at which a reader of frames would never move on.
    fn check_progress(&self) -> io::Result<()>;

    /// The bytes that end a frame that is written.
    fn delimiter(&self) -> io::Result<&[u8]>;
}

impl<P: Pattern> Chunked for Stream<P> {
    type Found = u64;

    const SETTLES_LATE: bool = false;

    #[inline]
    fn range_of(&self, start: u64) -> Range<u64> {
        start..start + self.needle().len() as u64
    }

    #[inline]
    fn feed_each(&mut self, chunk: &[u8], mut each: impl FnMut(u64, Range<u64>)) {
        let len = self.needle().len() as u64;
        self.feed(chunk).for_each(|start| each(start, start..start + len));
    }

    #[inline]
    fn next_match(&mut self, chunk: &[u8]) -> Option<u64> {
        self.advance(chunk).map(|_| self.offset() - self.needle().len() as u64)
    }

    #[inline]
    fn settle(&mut self) -> Option<u64> {
        None
    }

    #[inline]
    fn taken(&self) -> u64 {
        self.offset()
    }

    #[inline]
    fn unsettled(&self) -> usize {
        self.partial_len()
    }

    #[inline]
    fn restart(&mut self) {
        self.reset();
    }

    fn first_in(&self, text: &[u8]) -> Option<Range<usize>> {
        let mut fresh = self.clone();
        fresh.reset();
        fresh.advance(text).map(|end| end - self.needle().len()..end)
    }

    #[inline]
    fn check_progress(&self) -> io::Result<()> {
        if self.needle().is_empty() {
            return Err(io::Error::new(ErrorKind::InvalidInput, "the delimiter is empty"));
        }
        Ok(())
    }

    fn delimiter(&self) -> io::Result<&[u8]> {
        self.check_progress().map(|()| self.needle())
    }
}

impl<P: set::Pattern> Chunked for set::Stream<P> {
    type Found = Match<u64>;

    const SETTLES_LATE: bool = true;

    #[inline]
    fn range_of(&self, found: Match<u64>) -> Range<u64> {
        found.range()
    }

    #[inline]
    fn needle_of(found: Match<u64>) -> usize {
        found.needle_index()
    }

    #[inline]
    fn feed_each(&mut self, chunk: &[u8], mut each: impl FnMut(Match<u64>, Range<u64>)) {
        self.feed(chunk).for_each(|found| each(found, found.range()));
    }

    #[inline]
    fn next_match(&mut self, chunk: &[u8]) -> Option<Match<u64>> {
        self.advance(chunk)
    }

    #[inline]
    fn settle(&mut self) -> Option<Match<u64>> {
        self.settle_waiting()
    }

    #[inline]
    fn taken(&self) -> u64 {
        self.offset()
    }

    #[inline]
    fn unsettled(&self) -> usize {
        self.partial_len()
    }

    #[inline]
    fn restart(&mut self) {
        self.reset();
    }

    fn first_in(&self, text: &[u8]) -> Option<Range<usize>> {
        set::first(self.pattern(), text).map(|found| found.range())
    }

    #[inline]
    fn check_progress(&self) -> io::Result<()> {
        Ok(())
    }

    fn delimiter(&self) -> io::Result<&[u8]> {
        let cause = "frames are encoded with the first needle, and that is not plain bytes";
        match &*self.pattern().tables().first_needle {
            [] => Err(io::Error::new(ErrorKind::InvalidInput, cause)),
            needle => Ok(needle),
        }
    }
}
