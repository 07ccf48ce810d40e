//! Splitting and replacing at one needle.
//!
//! A match that would cut a character is passed over, and that hides no other. The bytes between
//! two character boundaries are valid UTF-8, so a needle that is not valid has only such matches.
//! A valid one has none, unless it is empty, and empty matches do not overlap.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;

#[cfg(feature = "alloc")]
use super::cut;
use super::cut::Uncut;
use crate::one::{FindIter, Matcher};
use crate::pattern::Pattern;
use crate::tools::text::{Slice, Text};

impl<P: Pattern> Matcher<P> {
    /// The pieces between the matches, as [`str::split`] gives them: `&str` pieces of a string and
    /// `&[u8]` pieces of bytes. In a string, a match that would cut a character is passed over.
    ///
    /// ```
    /// use const_kmp::kmp;
    ///
    /// assert!(kmp!(", ").split("a, b, ").eq(["a", "b", ""]));
    /// assert!(kmp!(b"\0\0").split(b"a\0\0b").eq([b"a", b"b"]));
    /// assert!(kmp!("").split("né").eq(["", "n", "é", ""]));
    /// ```
    #[inline]
    pub fn split<'t, T: Text + ?Sized>(&self, text: &'t T) -> Split<'_, 't, P, T::Slice> {
        let text = T::slice_of(text);
        Split { matcher: self, starts: self.find_iter(text), uncut: Uncut::new(text) }
    }

    /// What lies before and after the first match, as [`str::split_once`] gives it.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("::").split_once("a::b::c"), Some(("a", "b::c")));
    /// ```
    #[inline]
    #[must_use]
    pub fn split_once<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
    ) -> Option<(&'t T::Slice, &'t T::Slice)> {
        let text = T::slice_of(text);
        text.around(self.find(text)?, self.needle().len())
    }

    /// What lies before and after the last match, as [`str::rsplit_once`] gives it.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("::").rsplit_once("a::b::c"), Some(("a::b", "c")));
    /// ```
    #[inline]
    #[must_use]
    pub fn rsplit_once<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
    ) -> Option<(&'t T::Slice, &'t T::Slice)> {
        let text = T::slice_of(text);
        text.around(self.rfind(text)?, self.needle().len())
    }

    /// The text with each match replaced, as [`str::replace`] gives it. When nothing matches, the
    /// text is borrowed and nothing is allocated.
    ///
    /// ```
    /// use std::borrow::Cow;
    ///
    /// let crlf = const_kmp::kmp!("\r\n");
    /// assert_eq!(crlf.replace("a\r\nb", "\n"), "a\nb");
    /// assert_eq!(*crlf.replace(b"\xff\r\n", b"\n"), *b"\xff\n");
    /// assert!(matches!(crlf.replace("a\nb", "\n"), Cow::Borrowed("a\nb")));
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use = "the text is not changed in place"]
    pub fn replace<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
        with: impl AsRef<T::Slice>,
    ) -> Cow<'t, T::Slice> {
        // An `AsRef` may change its answer, so it is asked once.
        let with = with.as_ref();
        self.replace_with(text, |_| Cow::Borrowed(with))
    }

    /// As [`replace`](Self::replace), with what `with` gives for the start of each match.
    ///
    /// ```
    /// let mut values = ["7", "8"].into_iter();
    /// let query = const_kmp::kmp!("?").replace_with("a = ? and b = ?", |_| values.next().unwrap());
    /// assert_eq!(query, "a = 7 and b = 8");
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use = "the text is not changed in place"]
    pub fn replace_with<'t, T: Text + ?Sized, R: AsRef<T::Slice>>(
        &self,
        text: &'t T,
        with: impl FnMut(usize) -> R,
    ) -> Cow<'t, T::Slice> {
        let (text, len) = (T::slice_of(text), self.needle().len());
        cut::replace(text, &mut self.find_iter(text), |start| start..start + len, with)
    }
}

/// The pieces of a `str` or `[u8]` between its matches; see [`Matcher::split`]. It batches as
/// [`FindIter`] does.
///
/// ```
/// fn cells(row: &str) -> impl Iterator<Item = &str> {
///     const_kmp::kmp!(" | ").split(row)
/// }
/// assert!(cells("a | b").eq(["a", "b"]));
/// ```
#[must_use = "an iterator searches only when it is advanced"]
pub struct Split<'m, 't, P, S: ?Sized> {
    matcher: &'m Matcher<P>,
    starts: FindIter<'m, 't, P>,
    uncut: Uncut<'t, S>,
}

impl<'t, P: Pattern, S: Slice + ?Sized> Iterator for Split<'_, 't, P, S> {
    type Item = &'t S;

    #[inline]
    fn next(&mut self) -> Option<&'t S> {
        let len = self.matcher.needle().len();
        self.uncut.next_piece(&mut self.starts, |start| start..start + len)
    }
}

impl<P: Pattern, S: Slice + ?Sized> FusedIterator for Split<'_, '_, P, S> {}

impl<P: Pattern, S: ?Sized> Clone for Split<'_, '_, P, S> {
    fn clone(&self) -> Self {
        Self { matcher: self.matcher, starts: self.starts.clone(), uncut: self.uncut.clone() }
    }
}

impl<P: Pattern, S: ?Sized> fmt::Debug for Split<'_, '_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").field("matcher", self.matcher).finish_non_exhaustive()
    }
}
