//! The last match in a reader that can seek.

use std::io::{self, Read, Seek, SeekFrom};
use std::vec;

use super::{CHUNK, uninterrupted};
use crate::one::Matcher;
use crate::pattern::Pattern;

impl<P: Pattern> Matcher<P> {
    /// The offset of the last match, counted from the very start of `reader`, wherever it stands.
    ///
    /// It reads from the end and stops at the match, so the cost depends on what follows that.
    /// It holds 64 KiB and the needle's length, or twice a longer needle. Where it leaves the
    /// reader is not specified.
    ///
    /// ```
    /// let file = std::io::Cursor::new("%PDF startxref 9 startxref 42 %%EOF");
    /// assert_eq!(const_kmp::kmp!("startxref").rfind_in_reader(file)?, Some(17));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// Any error of the reader but `Interrupted`; `UnexpectedEof` if it shrinks meanwhile.
    pub fn rfind_in_reader(&self, mut reader: impl Read + Seek) -> io::Result<Option<u64>> {
        // Windows overlap by all but one byte of a match, and never by more than half.
        let overlap = self.needle().len().saturating_sub(1);
        let longest = overlap + overlap.max(CHUNK);
        let window_len = |end: u64| usize::try_from(end).map_or(longest, |end| end.min(longest));

        let mut end = uninterrupted(|| reader.seek(SeekFrom::End(0)))?;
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
}
