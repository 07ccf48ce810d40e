//! Searching what `std::io` reads for several needles.

use core::ops::Range;
use std::io::Read;
use std::vec::Vec;

use super::replacing::{self, Replacer};
use crate::set::{Match, Matcher, Pattern, Stream};

/// The [`FindInReader`](crate::FindInReader) of a set; see [`Matcher::find_in_reader`].
///
/// ```
/// use const_kmp::any;
///
/// let marks = any::Finder::new(["<", ">"])?;
/// let found: any::FindInReader<any::Dynamic, &[u8]> = marks.find_in_reader(&b"<a>"[..]);
/// assert_eq!(found.count(), 2);
/// # Ok::<(), any::Error>(())
/// ```
pub type FindInReader<P, R> = super::find::FindInReader<P, R, Stream<P>, Match<u64>>;

/// The [`ReplacingReader`](crate::ReplacingReader) of a set; see [`Matcher::replacing_reader`].
/// `F` is the closure of [`Matcher::replacing_reader_with`].
///
/// ```
/// use const_kmp::any;
///
/// let marks = any::Finder::new(["<", ">"])?;
/// let bare: any::ReplacingReader<any::Dynamic, &[u8]> = marks.replacing_reader(&b"<a>"[..], "");
/// assert_eq!(std::io::read_to_string(bare)?, "a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type ReplacingReader<P, R, F = ()> = replacing::ReplacingReader<P, R, Stream<P>, F>;

impl<P: Pattern> Matcher<P> {
    /// The matches that [`find_iter`](Self::find_iter) would report on all that `reader` gives,
    /// counted from where it stands. It treats errors as [that of one
    /// needle](crate::Matcher::find_in_reader) does.
    ///
    /// The end of the input settles a match that was waiting for more, and an error does not. If the
    /// input then grows, `resume` goes on from the end of that match.
    ///
    /// ```
    /// let levels = const_kmp::kmp_any!("WARN" | "ERROR");
    /// let found = levels.find_in_reader("ok\nERROR a\n".as_bytes()).next().unwrap()?;
    /// assert_eq!((found.start(), found.needle_index()), (3, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find_in_reader<R: Read>(&self, reader: R) -> FindInReader<P, R> {
        FindInReader::new(self.stream(), reader)
    }

    /// A reader of what `reader` gives, with each match replaced. It keeps its place across an
    /// error, so it can be read again after `WouldBlock`.
    ///
    /// Where two needles overlap in the text, only the leftmost is a match, so the end of the other
    /// stays. The example `mask` hides both.
    ///
    /// ```
    /// let secrets = const_kmp::kmp_any!("tok" | "tok-99");
    /// let masked = secrets.replacing_reader(&b"tok-99, tok"[..], "***");
    /// assert_eq!(std::io::read_to_string(masked)?, "***, ***");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replacing_reader<R: Read>(
        &self,
        reader: R,
        with: impl AsRef<[u8]>,
    ) -> ReplacingReader<P, R> {
        ReplacingReader::new(self.stream(), reader, with.as_ref(), ())
    }

    /// As [`replacing_reader`](Self::replacing_reader), with what `with` gives for each match. It is
    /// called once for each, in order, when the output comes to it.
    ///
    /// ```
    /// let special = const_kmp::kmp_any!('<' | '&');
    /// let escaped = special.replacing_reader_with(&b"a<b"[..], |found| ["&lt;", "&amp;"][found.needle_index()]);
    /// assert_eq!(std::io::read_to_string(escaped)?, "a&lt;b");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replacing_reader_with<R: Read, F: FnMut(Match<u64>) -> T, T: AsRef<[u8]>>(
        &self,
        reader: R,
        with: F,
    ) -> ReplacingReader<P, R, F> {
        ReplacingReader::new(self.stream(), reader, &[], with)
    }
}

impl<F: FnMut(Match<u64>) -> T, T: AsRef<[u8]>> Replacer for F {
    fn choose(&mut self, range: Range<u64>, needle: usize, replacement: &mut Vec<u8>) {
        replacement.clear();
        replacement.extend_from_slice(self(Match::new(range.start, range.end, needle)).as_ref());
    }
}
