//! The last match in a reader that can seek.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::vec;

use super::find::FindInReader;
use super::input::{CHUNK, uninterrupted};
use crate::one::Matcher;
use crate::pattern::Pattern;

impl<P: Pattern> Matcher<P> {
    /// The offset of the last match, counted from the very start of `reader`, wherever it stands.
    ///
    /// It reads from the end and stops at the match, so the cost depends on what follows that.
    /// It holds 64 KiB and the needle's length, or twice a longer needle. Where it leaves the
    /// reader is not specified.
    ///
    /// A file that does not know its length, as in `/proc`, is read forwards to its real end.
    ///
    /// ```
    /// let file = std::io::Cursor::new("%PDF startxref 9 startxref 42 %%EOF");
    /// assert_eq!(const_kmp::kmp!("startxref").rfind_in_reader(file)?, Some(17));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// Any error of the reader but `Interrupted`; `UnexpectedEof` if it shrinks meanwhile or claims
    /// more than it has, as in `/sys`; `Unsupported` if it has neither a length nor a position, as
    /// `/dev/zero`, which would never end.
    pub fn rfind_in_reader(&self, mut reader: impl Read + Seek) -> io::Result<Option<u64>> {
        // Windows overlap by all but one byte of a match, and never by more than half.
        let overlap = self.needle().len().saturating_sub(1);
        let longest = overlap + overlap.max(CHUNK);
        let window_len = |end: u64| usize::try_from(end).map_or(longest, |end| end.min(longest));

        let mut end = match uninterrupted(|| reader.seek(SeekFrom::End(0))) {
            Err(error) if error.kind() == ErrorKind::InvalidInput => {
                return self.last_from(0, &mut reader);
            }
            end => end?,
        };
        if has_more(&mut reader, end)? {
            let later = self.last_from(end.saturating_sub(overlap as u64), &mut reader)?;
            if later.is_some() {
                return Ok(later);
            }
        }
        let mut buffer = vec![0; window_len(end)];
        loop {
            let window = &mut buffer[..window_len(end)];
            let start = end - window.len() as u64;
            uninterrupted(|| reader.seek(SeekFrom::Start(start)))?;
            reader.read_exact(window)?;
            match self.rfind(window) {
                Some(at) => return Ok(Some(start + at as u64)),
                None if start == 0 => return Ok(None),
                None => end = start + overlap as u64,
            }
        }
    }

    /// The last match that starts at or after `start`, by reading on from there.
    fn last_from(&self, start: u64, reader: &mut (impl Read + Seek)) -> io::Result<Option<u64>> {
        uninterrupted(|| reader.seek(SeekFrom::Start(start)))?;
        let starts: FindInReader<P, _> = FindInReader::new(self.overlapping_stream(), reader);
        let mut last = None;
        for at in starts {
            last = Some(start + at?);
        }
        Ok(last)
    }
}

/// Whether a reader that stands at `end`, which it gave as its length, has more to read.
fn has_more(reader: &mut (impl Read + Seek), end: u64) -> io::Result<bool> {
    if uninterrupted(|| reader.read(&mut [0]))? == 0 {
        return Ok(false);
    }
    if uninterrupted(|| reader.stream_position())? <= end {
        let cause = "the reader has no end to search from: reading does not move its position";
        return Err(io::Error::new(ErrorKind::Unsupported, cause));
    }
    Ok(true)
}
