//! Every match in a reader.

use core::fmt;
use core::iter::FusedIterator;
use std::boxed::Box;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::vec;

use super::{CHUNK, uninterrupted};
use crate::one::{Matcher, Stream};
use crate::pattern::Pattern;

impl<P: Pattern> Matcher<P> {
    /// The offsets that [`find_iter`](Self::find_iter) would report on all that `reader` gives,
    /// counted from where it stands. It reads up to 64 KiB at a time, so a `BufReader` adds nothing.
    ///
    /// An interrupted read is tried again. Any other error comes after the matches before it, and
    /// ends the iteration, except that the search can go on after `WouldBlock` or `TimedOut`.
    ///
    /// ```
    /// let log = "ok\nERROR a\nok\nERROR b\n".as_bytes();
    /// let starts: std::io::Result<Vec<u64>> = const_kmp::kmp!("ERROR").find_in_reader(log).collect();
    /// assert_eq!(starts?, [3, 14]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn find_in_reader<R: Read>(&self, reader: R) -> FindInReader<P, R> {
        let mut stream = self.stream();
        // The empty needle matches before anything is read.
        let found = stream.feed("").collect();
        FindInReader { reader, stream, chunk: vec![0; CHUNK].into(), found, ended: false }
    }
}

/// The offsets of the matches in a reader; see [`Matcher::find_in_reader`].
///
/// ```
/// let mut starts = const_kmp::kmp!("\n").find_in_reader("a\nb".as_bytes());
/// assert_eq!(starts.next().transpose()?, Some(1));
/// assert!(starts.next().is_none());
/// # Ok::<(), std::io::Error>(())
/// ```
#[must_use = "an iterator reads only when it is advanced"]
pub struct FindInReader<P, R> {
    reader: R,
    stream: Stream<P>,
    chunk: Box<[u8]>,
    /// The matches of the last chunk that are not yet taken.
    found: VecDeque<u64>,
    ended: bool,
}

impl<P: Pattern, R: Read> FindInReader<P, R> {
    fn read_to_next_match(&mut self) -> io::Result<Option<u64>> {
        while self.found.is_empty() && !self.ended {
            let len = uninterrupted(|| self.reader.read(&mut self.chunk)).inspect_err(|error| {
                // A reader that fails for good would otherwise make the iterator endless.
                self.ended = !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
            })?;
            self.ended = len == 0;
            self.found.extend(self.stream.feed(&self.chunk[..len]));
        }
        Ok(self.found.pop_front())
    }
}

impl<P: Pattern, R: Read> Iterator for FindInReader<P, R> {
    type Item = io::Result<u64>;

    #[inline]
    fn next(&mut self) -> Option<io::Result<u64>> {
        self.found.pop_front().map(Ok).or_else(|| self.read_to_next_match().transpose())
    }
}

impl<P: Pattern, R: Read> FusedIterator for FindInReader<P, R> {}

impl<P: Pattern, R> fmt::Debug for FindInReader<P, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindInReader").field("stream", &self.stream).finish_non_exhaustive()
    }
}
