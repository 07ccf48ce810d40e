//! Replacing on the way from a reader to a writer.

use std::io::{self, Read, Write};
use std::vec;
use std::vec::Vec;

use super::input::{CHUNK, uninterrupted};
use crate::one::Matcher;
use crate::pattern::Pattern;
use crate::tools::splitter::one::Piece;

impl<P: Pattern> Matcher<P> {
    /// Copies `reader` to `writer` with each match replaced, and gives the number replaced.
    ///
    /// It holds 128 KiB, and gathers small pieces, so neither side needs a buffer of its own. What
    /// one read settles is written before the next, and the writer is flushed at the end. The
    /// input is bytes: the empty needle matches inside characters too.
    ///
    /// ```
    /// let mut output = Vec::new();
    /// let count = const_kmp::kmp!("\r\n").replace_in_reader(&b"a\r\nb\r\n"[..], &mut output, "\n")?;
    /// assert_eq!((count, &output[..]), (2, &b"a\nb\n"[..]));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// The first error of either side but `Interrupted`. If the reader fails, all that it gave is
    /// written first, as if the input had ended there. That includes the start of a match, which a
    /// second call would not finish. So for a reader that can give `WouldBlock` or `TimedOut`, or a
    /// needle that must never pass, copy from [`replacing_reader`](Self::replacing_reader) instead.
    pub fn replace_in_reader(
        &self,
        mut reader: impl Read,
        writer: impl Write,
        with: impl AsRef<[u8]>,
    ) -> io::Result<u64> {
        let (mut splitter, mut chunk, with) = (self.splitter(), vec![0; CHUNK], with.as_ref());
        let mut output = Gather { writer, gathered: Vec::with_capacity(CHUNK) };
        // The empty needle matches before anything is read, so the first chunk is empty.
        let (mut len, mut count) = (0, 0);
        let outcome = loop {
            for piece in splitter.feed(&chunk[..len]) {
                output.push(match piece {
                    Piece::Data(bytes) => bytes,
                    Piece::Delimiter => {
                        count += 1;
                        with
                    }
                })?;
            }
            output.write_gathered()?;
            len = match uninterrupted(|| reader.read(&mut chunk)) {
                Ok(0) => break Ok(count),
                Ok(len) => len,
                Err(error) => break Err(error),
            };
        };
        let written = output.finish(splitter.finish());
        outcome.and_then(|count| written.map(|()| count))
    }
}

/// Joins small writes. A `BufWriter` can be emptied only by flushing its writer as well, which
/// would cost a compressor a block for each read.
struct Gather<W> {
    writer: W,
    gathered: Vec<u8>,
}

impl<W: Write> Gather<W> {
    #[inline]
    fn push(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.gathered.len() + bytes.len() >= CHUNK {
            self.write_gathered()?;
            if bytes.len() >= CHUNK {
                return self.writer.write_all(bytes);
            }
        }
        self.gathered.extend_from_slice(bytes);
        Ok(())
    }

    fn write_gathered(&mut self) -> io::Result<()> {
        self.writer.write_all(&self.gathered)?;
        self.gathered.clear();
        Ok(())
    }

    fn finish(mut self, last: &[u8]) -> io::Result<()> {
        self.push(last)?;
        self.write_gathered()?;
        uninterrupted(|| self.writer.flush())
    }
}
