//! Reading as far as a delimiter.

use std::io::{self, BufRead, ErrorKind};
use std::vec::Vec;

use crate::one::{Matcher, Stream};
use crate::pattern::Pattern;
use crate::tools::chunked::Chunked;

impl<P: Pattern> Matcher<P> {
    /// [`BufRead::read_until`] with the needle as the delimiter. It appends to `buffer` up to the
    /// end of the next match or of the input, consumes nothing past that, and gives the number of
    /// bytes appended: 0 only at the end of the input.
    ///
    /// To bound what a peer can make it hold, pass the reader through [`take`](io::Read::take).
    ///
    /// ```
    /// let mut request = "GET / HTTP/1.1\r\n\r\nbody".as_bytes();
    /// let mut head = Vec::new();
    /// assert_eq!(const_kmp::kmp!("\r\n\r\n").read_until(&mut request, &mut head)?, 18);
    /// assert_eq!(request, b"body");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// `InvalidInput` for the empty needle, and any error of the reader but `Interrupted`. What was
    /// read before it stays in `buffer`. Each call starts a new search, so a second call would miss
    /// a delimiter that the error cut in two. To go on after `WouldBlock` or `TimedOut`, or after the
    /// end of a file that grows, use [`Stream::read_until`].
    pub fn read_until(
        &self,
        reader: &mut (impl BufRead + ?Sized),
        buffer: &mut Vec<u8>,
    ) -> io::Result<usize> {
        self.stream().read_until(reader, buffer)
    }
}

impl<P: Pattern> Stream<P> {
    /// [`Matcher::read_until`], which keeps its place: a delimiter is found though an error or the
    /// end of the input came in the middle of it. Call it again with the same buffer.
    ///
    /// It gives the number of bytes that this call appended. So after an error, 0 says that the
    /// input has ended, but the buffer may hold a last line.
    ///
    /// ```
    /// let (mut lines, mut line) = (const_kmp::kmp!("\r\n").stream(), Vec::new());
    /// lines.read_until(&mut &b"OK\r"[..], &mut line)?;
    /// assert_eq!(lines.read_until(&mut &b"\nRING\r\n"[..], &mut line)?, 1);
    /// assert_eq!(line, b"OK\r\n");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// `InvalidInput` for the empty needle, and any error of the reader but `Interrupted`. What was
    /// read before it stays in `buffer`.
    pub fn read_until(
        &mut self,
        reader: &mut (impl BufRead + ?Sized),
        buffer: &mut Vec<u8>,
    ) -> io::Result<usize> {
        self.check_progress()?;
        let len_before = buffer.len();
        loop {
            let chunk = match reader.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                result => result?,
            };
            let end = self.advance(chunk);
            let taken = end.unwrap_or(chunk.len());
            buffer.extend_from_slice(&chunk[..taken]);
            reader.consume(taken);
            if end.is_some() || taken == 0 {
                return Ok(buffer.len() - len_before);
            }
        }
    }
}
