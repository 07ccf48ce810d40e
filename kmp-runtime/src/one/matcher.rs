//! The searches that every pattern has.

use core::fmt;

use super::iter::{FindIter, RFindIter};
use super::search::{first_position, last_offset};
use crate::pattern::Pattern;

/// Searches for one needle. `kmp!` makes one at compile time, and [`Finder`](crate::Finder) is
/// the one made at run time.
///
/// A text is anything that gives bytes, such as a `str`, a `[u8]` or a `Vec<u8>`. Offsets count
/// bytes and name a match's start. The empty needle matches at every offset from 0 to the text's
/// length. Each search takes time linear in the text, whatever the needle, and does not allocate.
///
/// ```
/// use const_kmp::kmp;
///
/// let cdata_end = kmp!("]]>");
/// assert_eq!(cdata_end.find("a[b]]]>c"), Some(4));
/// assert_eq!(size_of_val(&cdata_end), 0);
/// ```
#[derive(Clone, Copy)]
pub struct Matcher<P> {
    pub(crate) pattern: P,
}

impl<P: Pattern> Matcher<P> {
    /// The needle as it was written, never folded.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("Host", ignore_ascii_case).needle(), b"Host");
    /// ```
    #[inline]
    #[must_use]
    pub fn needle(&self) -> &[u8] {
        self.pattern.needle().bytes()
    }

    /// The offset of the first match. The cost depends on that offset, not on what follows it.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("abac").find("ababac"), Some(2));
    /// ```
    #[inline]
    #[must_use]
    pub fn find<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<usize> {
        first_position::<_, false, true>(&self.pattern, text.as_ref())
    }

    /// The offset of the last match, searched for from the end.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("ab").rfind("ababac"), Some(2));
    /// ```
    #[inline]
    #[must_use]
    pub fn rfind<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<usize> {
        last_offset(&self.pattern, text.as_ref())
    }

    /// Whether the needle occurs.
    ///
    /// ```
    /// assert!(const_kmp::kmp!("ERROR").is_match("12:00 ERROR disk full"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> bool {
        matches!(first_position::<_, false, false>(&self.pattern, text.as_ref()), Some(_position))
    }

    /// The offsets of the matches that do not overlap, from the left.
    ///
    /// ```
    /// assert!(const_kmp::kmp!("aa").find_iter("aaaaa").eq([0, 2]));
    /// ```
    #[inline]
    pub fn find_iter<'t, H: AsRef<[u8]> + ?Sized>(&self, text: &'t H) -> FindIter<'_, 't, P> {
        FindIter::new(&self.pattern, text.as_ref(), false)
    }

    /// The offsets of all matches, from the left.
    ///
    /// ```
    /// assert!(const_kmp::kmp!("aa").find_overlapping_iter("aaaaa").eq([0, 1, 2, 3]));
    /// ```
    #[inline]
    pub fn find_overlapping_iter<'t, H: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'t H,
    ) -> FindIter<'_, 't, P> {
        FindIter::new(&self.pattern, text.as_ref(), true)
    }

    /// The offsets of the matches that do not overlap, from the right.
    ///
    /// ```
    /// assert!(const_kmp::kmp!("aa").rfind_iter("aaaaa").eq([3, 1]));
    /// ```
    #[inline]
    pub fn rfind_iter<'t, H: AsRef<[u8]> + ?Sized>(&self, text: &'t H) -> RFindIter<'_, 't, P> {
        RFindIter::new(&self.pattern, text.as_ref(), false)
    }

    /// The number of matches that do not overlap.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("ACGA").count("ACGACGA"), 1);
    /// ```
    #[inline]
    #[must_use]
    pub fn count<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> usize {
        self.find_iter(text).count()
    }

    /// The number of all matches.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("ACGA").count_overlapping("ACGACGA"), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn count_overlapping<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> usize {
        self.find_overlapping_iter(text).count()
    }
}

impl<P: Pattern> fmt::Debug for Matcher<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher")
            .field("needle", &format_args!("b\"{}\"", self.needle().escape_ascii()))
            .field("ignore_ascii_case", &self.pattern.needle().ignores_case())
            .finish()
    }
}
