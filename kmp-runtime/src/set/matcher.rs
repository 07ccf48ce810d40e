//! The searches that every set has.

use core::fmt;

use super::found::Match;
use super::iter::{FindIter, FindOverlappingIter};
use super::pattern::{Pattern, Set};
use super::search::{first, has_match, last};

/// Searches for any of several needles. `kmp_any!` makes one at compile time, and `any::Finder` is
/// the one made at run time.
///
/// A match is the leftmost; of those, the longest; of those, the needle listed first. A text is
/// anything that gives bytes, and offsets count bytes.
///
/// Each search takes time linear in the text. For plain needles the steps for each byte do not grow
/// with their number or length; a set with a class may take one for each 64 of its positions. No
/// search allocates, except that a finder with classes makes room for its machine when that runs.
///
/// ```
/// let keywords = const_kmp::any::Finder::new(["in", "int", "print"])?;
/// assert_eq!(keywords.find("an integer").unwrap().range(), 3..6);
/// # Ok::<(), const_kmp::any::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Matcher<P> {
    pub(crate) pattern: P,
}

/// The value of an expansion.
#[must_use]
pub const fn matcher<S: Set>(set: S) -> Matcher<S> {
    Matcher { pattern: set }
}

impl<P: Pattern> Matcher<P> {
    /// The first match. It reads no further than the longest needle past that match's start, and a
    /// block or so for the scan.
    ///
    /// ```
    /// let found = const_kmp::any::Finder::new(["cd", "b"])?.find("abcd").unwrap();
    /// assert_eq!((found.start(), found.needle_index()), (1, 1));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn find<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<Match> {
        if P::MAY_BE_ONE {
            if let Some(only) = self.pattern.only() {
                return only.find(text).map(|at| Match::new(at, at + only.needle().len(), 0));
            }
        }
        first(&self.pattern, text.as_ref())
    }

    /// The match that ends last; of those, the longest; of those, the needle listed first. It is
    /// searched for from the end.
    ///
    /// ```
    /// let separators = const_kmp::any::Finder::new(["/", "\\", "::"])?;
    /// assert_eq!(separators.rfind("src/any::find").unwrap().range(), 7..9);
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn rfind<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<Match> {
        if P::MAY_BE_ONE {
            if let Some(only) = self.pattern.only() {
                return only.rfind(text).map(|at| Match::new(at, at + only.needle().len(), 0));
            }
        }
        last(&self.pattern, text.as_ref())
    }

    /// Whether any needle occurs.
    ///
    /// ```
    /// assert!(const_kmp::any::Finder::new(["TODO", "FIXME"])?.is_match("// FIXME"));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> bool {
        if P::MAY_BE_ONE {
            if let Some(only) = self.pattern.only() {
                return only.is_match(text);
            }
        }
        has_match(&self.pattern, text.as_ref())
    }

    /// The matches from the left, each sought from the end of the one before.
    ///
    /// Unlike a loop over `find`, this is linear even for `"a" | "aaa…ab"`.
    ///
    /// ```
    /// let line_end = const_kmp::any::Finder::new(["\r", "\n", "\r\n"])?;
    /// assert!(line_end.find_iter("a\r\nb\n").map(|found| found.range()).eq([1..3, 4..5]));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline(always)]
    pub fn find_iter<'t, H: AsRef<[u8]> + ?Sized>(&self, text: &'t H) -> FindIter<'_, 't, P> {
        FindIter::new(&self.pattern, text.as_ref())
    }

    /// Every match of every needle: by end, then longest, then first listed. Each adds a step.
    ///
    /// ```
    /// let words = const_kmp::any::Finder::new(["he", "she", "hers"])?;
    /// assert!(words.find_overlapping_iter("ushers").map(|it| it.range()).eq([1..4, 2..4, 2..6]));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    pub fn find_overlapping_iter<'t, H: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'t H,
    ) -> FindOverlappingIter<'_, 't, P> {
        FindOverlappingIter::new(&self.pattern, text.as_ref())
    }

    /// The number of matches that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// assert_eq!(const_kmp::any::Finder::new(["G", "C"])?.count("GATTACA"), 2);
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn count<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> usize {
        self.find_iter(text).count()
    }

    /// The number of needles. Each [`Match::needle_index`] is below it.
    ///
    /// ```
    /// let levels = const_kmp::any::Finder::new(["WARN", "ERROR"])?;
    /// let mut counts = vec![0; levels.needle_count()];
    /// levels.find_iter("WARN ERROR WARN").for_each(|found| counts[found.needle_index()] += 1);
    /// assert_eq!(counts, [2, 1]);
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn needle_count(&self) -> usize {
        self.pattern.shape().needles
    }
}

impl<P: Pattern> fmt::Debug for Matcher<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("needles", &self.needle_count()).finish_non_exhaustive()
    }
}
