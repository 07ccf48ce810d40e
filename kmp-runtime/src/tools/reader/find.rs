//! Every match in a reader.

use core::fmt;
use core::iter::{self, FusedIterator};
use core::marker::PhantomData;
use std::boxed::Box;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::vec;

use super::input::{CHUNK, uninterrupted};
use crate::one::{Matcher, Stream};
use crate::pattern::Pattern;
use crate::tools::chunked::Chunked;

impl<P: Pattern> Matcher<P> {
    /// The offsets that [`find_iter`](Self::find_iter) would report on all that `reader` gives,
    /// counted from where it stands. It reads up to 64 KiB at a time, so a `BufReader` adds nothing.
    ///
    /// An interrupted read is tried again. Any other error comes after the matches before it, and
    /// ends the iteration, except that the search can go on after `WouldBlock` or `TimedOut`. To
    /// go on after another error, or to follow a file that grows, see [`FindInReader::resume`].
    ///
    /// ```
    /// let log = "ok\nERROR a\nok\nERROR b\n".as_bytes();
    /// let starts: std::io::Result<Vec<u64>> = const_kmp::kmp!("ERROR").find_in_reader(log).collect();
    /// assert_eq!(starts?, [3, 14]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn find_in_reader<R: Read>(&self, reader: R) -> FindInReader<P, R> {
        FindInReader::new(self.stream(), reader)
    }
}

/// The offsets of the matches in a reader; see [`Matcher::find_in_reader`].
///
/// `S` is the stream that finds the matches, and `M` what it gives for each; leave them out.
///
/// ```
/// let mut starts = const_kmp::kmp!("\n").find_in_reader("a\nb".as_bytes());
/// assert_eq!(starts.next().transpose()?, Some(1));
/// assert!(starts.next().is_none());
/// # Ok::<(), std::io::Error>(())
/// ```
#[must_use = "an iterator reads only when it is advanced"]
pub struct FindInReader<P, R, S = Stream<P>, M = u64> {
    reader: R,
    stream: S,
    chunk: Box<[u8]>,
    /// The matches of the last chunk that are not yet taken.
    found: VecDeque<M>,
    ended: bool,
    pattern: PhantomData<P>,
}

impl<P, R, S, M> FindInReader<P, R, S, M> {
    /// Lets an iterator that has ended read again, as when a file has grown. Offsets count on, and
    /// a match that lies across the old end is found. Until then the iterator stays ended.
    ///
    /// Call it on the iterator itself: [`Iterator::fuse`] promises nothing after it.
    ///
    /// ```
    /// use std::collections::VecDeque;
    ///
    /// let mut errors = const_kmp::kmp!("ERR").find_in_reader(VecDeque::from(*b"xE"));
    /// assert!(errors.next().is_none());
    /// errors.get_mut().extend(b"RR");
    /// errors.resume();
    /// assert_eq!(errors.next().transpose()?, Some(1));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn resume(&mut self) {
        self.ended = false;
    }

    /// The reader, which may stand up to 64 KiB past the last match given.
    ///
    /// ```
    /// let mut commas = const_kmp::kmp!(",").find_in_reader(std::io::Cursor::new("a,b"));
    /// commas.next();
    /// assert_eq!(commas.get_ref().position(), 3);
    /// ```
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// The reader. What is read from it directly is neither searched nor counted.
    ///
    /// ```
    /// let mut commas = const_kmp::kmp!(",").find_in_reader(std::io::Cursor::new("a,b,"));
    /// commas.get_mut().set_position(2);
    /// assert_eq!(commas.next().transpose()?, Some(1));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives the reader back. Matches that were read and not yet given are lost.
    ///
    /// ```
    /// let mut commas = const_kmp::kmp!(",").find_in_reader(std::io::Cursor::new("a,b"));
    /// assert_eq!(commas.by_ref().count(), 1);
    /// assert_eq!(commas.into_inner().position(), 3);
    /// ```
    pub fn into_inner(self) -> R {
        self.reader
    }
}

impl<P, R: Read, S: Chunked> FindInReader<P, R, S, S::Found> {
    pub(crate) fn new(mut stream: S, reader: R) -> Self {
        let (chunk, mut found) = (vec![0; CHUNK].into(), VecDeque::new());
        // The empty needle matches before anything is read.
        stream.feed_each(&[], |next, _| found.push_back(next));
        Self { reader, stream, chunk, found, ended: false, pattern: PhantomData }
    }

    fn read_to_next_match(&mut self) -> io::Result<Option<S::Found>> {
        while self.found.is_empty() && !self.ended {
            let len = uninterrupted(|| self.reader.read(&mut self.chunk)).inspect_err(|error| {
                // A reader that fails for good would otherwise make the iterator endless.
                self.ended = !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
            })?;
            self.stream.feed_each(&self.chunk[..len], |next, _| self.found.push_back(next));
            if len == 0 {
                self.ended = true;
                self.found.extend(iter::from_fn(|| self.stream.settle()));
            }
        }
        Ok(self.found.pop_front())
    }
}

impl<P, R: Read, S: Chunked> Iterator for FindInReader<P, R, S, S::Found> {
    type Item = io::Result<S::Found>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.found.pop_front().map(Ok).or_else(|| self.read_to_next_match().transpose())
    }
}

impl<P, R: Read, S: Chunked> FusedIterator for FindInReader<P, R, S, S::Found> {}

impl<P, R, S: Chunked> fmt::Debug for FindInReader<P, R, S, S::Found> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindInReader").field("stream", &self.stream).finish_non_exhaustive()
    }
}
