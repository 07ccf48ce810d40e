//! Reading as far as a delimiter.

use std::io::{self, BufRead, ErrorKind};
use std::vec::Vec;

use super::check_delimiter;
use crate::one::Matcher;
use crate::pattern::Pattern;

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
    /// read before it stays in `buffer`. Each call starts a new search, so to go on in the middle
    /// of a delimiter, as after `WouldBlock`, use a [`Stream`](crate::Stream).
    pub fn read_until(
        &self,
        reader: &mut (impl BufRead + ?Sized),
        buffer: &mut Vec<u8>,
    ) -> io::Result<usize> {
        check_delimiter(self.needle())?;
        let (mut stream, len_before) = (self.stream(), buffer.len());
        loop {
            let chunk = match reader.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                result => result?,
            };
            let end = stream.advance(chunk);
            let taken = end.unwrap_or(chunk.len());
            buffer.extend_from_slice(&chunk[..taken]);
            reader.consume(taken);
            if end.is_some() || taken == 0 {
                return Ok(buffer.len() - len_before);
            }
        }
    }
}
