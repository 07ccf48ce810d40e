//! Splitting and replacing at the needles of a set.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;

use super::cut::Uncut;
#[cfg(feature = "alloc")]
use super::cut::replace;
use crate::set::{FindIter, Match, Matcher, Pattern, last_where};
use crate::tools::text::{Slice, Text};

impl<P: Pattern> Matcher<P> {
    /// The pieces between the matches of [`find_iter`](Self::find_iter): `&str` pieces of a string
    /// and `&[u8]` pieces of bytes. In a string, a match that would cut a character is passed over.
    ///
    /// ```
    /// let line_end = const_kmp::kmp_any!("\r" | "\n" | "\r\n");
    /// assert!(line_end.split("a\r\nb\rc\n").eq(["a", "b", "c", ""]));
    /// ```
    #[inline]
    pub fn split<'t, T: Text + ?Sized>(&self, text: &'t T) -> Split<'_, 't, P, T::Slice> {
        let text = T::slice_of(text);
        Split { matches: self.find_iter(text), uncut: Uncut::new(text) }
    }

    /// What lies before and after the first match that [`split`](Self::split) would cut at.
    ///
    /// ```
    /// let separator = const_kmp::kmp_any!("=" | ":" | ": ");
    /// assert_eq!(separator.split_once("Host: a:80"), Some(("Host", "a:80")));
    /// ```
    #[inline]
    #[must_use]
    pub fn split_once<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
    ) -> Option<(&'t T::Slice, &'t T::Slice)> {
        let text = T::slice_of(text);
        around(text, self.find(text)?).or_else(|| self.around_a_later_match(text))
    }

    #[cold]
    fn around_a_later_match<'t, S: Slice + ?Sized>(&self, text: &'t S) -> Option<(&'t S, &'t S)> {
        self.find_iter(text).find_map(|found| around(text, found))
    }

    /// What lies before and after the match that [`rfind`](Self::rfind) gives. In a string, it is
    /// the last of those that cut no character.
    ///
    /// ```
    /// let separator = const_kmp::kmp_any!("/" | "\\");
    /// assert_eq!(separator.rsplit_once("src/any\\mod.rs"), Some(("src/any", "mod.rs")));
    /// ```
    #[inline]
    #[must_use]
    pub fn rsplit_once<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
    ) -> Option<(&'t T::Slice, &'t T::Slice)> {
        let text = T::slice_of(text);
        around(text, self.rfind(text)?).or_else(|| {
            around(text, last_where(&self.pattern, text.as_ref(), &|at| text.can_cut(at))?)
        })
    }

    /// The text with each match that [`split`](Self::split) would cut at replaced. What is put in is
    /// not searched. When nothing matches, the text is borrowed and nothing is allocated.
    ///
    /// ```
    /// let line_end = const_kmp::kmp_any!("\r" | "\r\n");
    /// assert_eq!(line_end.replace("a\r\nb\r", "\n"), "a\nb\n");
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

    /// As [`replace`](Self::replace), with a replacement for each needle.
    ///
    /// # Panics
    /// Before any search, if there are more or fewer replacements than needles.
    ///
    /// ```
    /// let special = const_kmp::kmp_any!('<' | '&');
    /// assert_eq!(special.replace_all("a < b & c", &["&lt;", "&amp;"]), "a &lt; b &amp; c");
    /// ```
    #[cfg(feature = "alloc")]
    #[track_caller]
    #[must_use = "the text is not changed in place"]
    pub fn replace_all<'t, T: Text + ?Sized, R: AsRef<T::Slice>>(
        &self,
        text: &'t T,
        with: &[R],
    ) -> Cow<'t, T::Slice> {
        let (needles, given) = (self.needle_count(), with.len());
        assert!(
            given == needles,
            "`replace_all` takes a replacement for each of {needles} needles, and got {given}"
        );
        self.replace_with(text, |found| &with[found.needle_index()])
    }

    /// As [`replace`](Self::replace), with what `with` gives for each match.
    ///
    /// ```
    /// let special = const_kmp::kmp_any!("<" | "&");
    /// let escaped = special.replace_with("a < b & c", |found| ["&lt;", "&amp;"][found.needle_index()]);
    /// assert_eq!(escaped, "a &lt; b &amp; c");
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use = "the text is not changed in place"]
    pub fn replace_with<'t, T: Text + ?Sized, R: AsRef<T::Slice>>(
        &self,
        text: &'t T,
        with: impl FnMut(Match) -> R,
    ) -> Cow<'t, T::Slice> {
        let text = T::slice_of(text);
        replace(text, &mut self.find_iter(text), |found| found.range(), with)
    }
}

#[inline]
fn around<S: Slice + ?Sized>(text: &S, found: Match) -> Option<(&S, &S)> {
    text.around(found.start(), found.end() - found.start())
}

/// The pieces of a `str` or `[u8]` between the matches of a set; see [`Matcher::split`]. It batches
/// as [`FindIter`] does.
///
/// ```
/// let blank = const_kmp::kmp_any!(" " | "\t");
/// assert_eq!(blank.split("a b\tc").nth(2), Some("c"));
/// ```
#[must_use = "an iterator searches only when it is advanced"]
pub struct Split<'m, 't, P: Pattern, S: ?Sized> {
    matches: FindIter<'m, 't, P>,
    uncut: Uncut<'t, S>,
}

impl<'t, P: Pattern, S: Slice + ?Sized> Iterator for Split<'_, 't, P, S> {
    type Item = &'t S;

    #[inline]
    fn next(&mut self) -> Option<&'t S> {
        self.uncut.next_piece(&mut self.matches, |found| found.range())
    }
}

impl<P: Pattern, S: Slice + ?Sized> FusedIterator for Split<'_, '_, P, S> {}

impl<P: Pattern, S: ?Sized> Clone for Split<'_, '_, P, S> {
    fn clone(&self) -> Self {
        Self { matches: self.matches.clone(), uncut: self.uncut.clone() }
    }
}

impl<P: Pattern, S: ?Sized> fmt::Debug for Split<'_, '_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").finish_non_exhaustive()
    }
}
