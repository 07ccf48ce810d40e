//! The searches that every set has.

use core::fmt;

use super::found::Match;
use super::iter::{FindIter, FindOverlappingIter, FindWordIter};
use super::pattern::{Pattern, Set};
use super::search::{exact, first, has_match, last, prefix, suffix};

/// Searches for any of several needles. `kmp_any!` makes one at compile time, and `any::Finder` is
/// the one made at run time.
///
/// A match is the leftmost; of those, the longest; of those, the needle listed first, unless the set
/// has another [`MatchKind`](super::MatchKind). A text is anything that gives bytes, and offsets
/// count bytes.
///
/// Each search takes time linear in the text. For plain needles the steps for each byte do not grow
/// with their number or length; needles with classes add some wherever they may match. A macro's
/// searches never allocate. A finder's do so for whole words, and for the machine of a set with
/// classes or `ignore_case` if that has to run.
///
/// ```
/// let keywords = const_kmp::kmp_any!("in" | "int" | "print");
/// assert_eq!(keywords.find("an integer").unwrap().range(), 3..6);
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
    /// let found = const_kmp::kmp_any!("cd" | "b").find("abcd").unwrap();
    /// assert_eq!((found.start(), found.needle_index()), (1, 1));
    /// ```
    #[inline]
    #[must_use]
    pub fn find<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<Match> {
        if const { P::ONLY.is_some() } {
            return P::ONLY?.find(text).map(|at| self.lone_match(at));
        }
        first(&self.pattern, text.as_ref())
    }

    /// The mirror image of [`find`](Self::find), searched for from the end. By default that is the match
    /// that ends last; of those, the longest; of those, the needle listed first.
    ///
    /// ```
    /// let separators = const_kmp::kmp_any!("/" | "\\" | "::");
    /// assert_eq!(separators.rfind("src/any::find").unwrap().range(), 7..9);
    /// ```
    #[inline]
    #[must_use]
    pub fn rfind<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<Match> {
        if const { P::ONLY.is_some() } {
            return P::ONLY?.rfind(text).map(|at| self.lone_match(at));
        }
        last(&self.pattern, text.as_ref())
    }

    /// The match that starts the text: the longest, the first listed or the shortest, by the rule. It
    /// reads no more than the longest needle.
    ///
    /// ```
    /// let operator = const_kmp::kmp_any!("<" | "<=" | "<<=");
    /// assert_eq!(operator.find_prefix("<= 3").unwrap().needle_index(), 1);
    /// assert_eq!(operator.find_prefix("a < 3"), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn find_prefix<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<Match> {
        prefix(&self.pattern, text.as_ref())
    }

    /// The match that ends the text, chosen as by [`find_prefix`](Self::find_prefix).
    ///
    /// ```
    /// let archive = const_kmp::kmp_any!(".gz" | ".tar.gz" | ".zip");
    /// assert_eq!(archive.find_suffix("src.tar.gz").unwrap().range(), 3..10);
    /// ```
    #[inline]
    #[must_use]
    pub fn find_suffix<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<Match> {
        suffix(&self.pattern, text.as_ref())
    }

    /// The first needle that is the whole text, under any rule.
    ///
    /// ```
    /// let keyword = const_kmp::kmp_any!("fn" | "for" | "if");
    /// assert_eq!(keyword.find_exact("for").unwrap().needle_index(), 1);
    /// assert_eq!(keyword.find_exact("fork"), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn find_exact<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> Option<Match> {
        exact(&self.pattern, text.as_ref())
    }

    /// Whether any needle occurs.
    ///
    /// ```
    /// assert!(const_kmp::kmp_any!("TODO" | "FIXME").is_match("// FIXME"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> bool {
        if const { P::ONLY.is_some() } {
            return P::ONLY.is_some_and(|only| only.is_match(text));
        }
        has_match(&self.pattern, text.as_ref())
    }

    /// The matches from the left, each sought from the end of the one before.
    ///
    /// Unlike a loop over `find`, this is linear even for `"a" | "aaa…ab"`.
    ///
    /// ```
    /// let line_end = const_kmp::kmp_any!("\r" | "\n" | "\r\n");
    /// assert!(line_end.find_iter("a\r\nb\n").map(|found| found.range()).eq([1..3, 4..5]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'t, H: AsRef<[u8]> + ?Sized>(&self, text: &'t H) -> FindIter<'_, 't, P> {
        FindIter::new(&self.pattern, text.as_ref())
    }

    /// Every match of every needle: by end, then longest, then first listed. Each adds a step.
    ///
    /// ```
    /// let words = const_kmp::kmp_any!("he" | "she" | "hers");
    /// assert!(words.find_overlapping_iter("ushers").map(|it| it.range()).eq([1..4, 2..4, 2..6]));
    /// ```
    #[inline]
    pub fn find_overlapping_iter<'t, H: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'t H,
    ) -> FindOverlappingIter<'_, 't, P> {
        FindOverlappingIter::new(&self.pattern, text.as_ref())
    }

    /// As [`find_iter`](Self::find_iter), but the rule chooses only among matches that have no `_` or
    /// [alphanumeric](char::is_alphanumeric) character next to them. Broken UTF-8 is neither.
    ///
    /// It takes a step for each needle that ends where a word could, and reads as far as the match
    /// after the one that it gives.
    ///
    /// ```
    /// let pets = const_kmp::kmp_any!("cat" | "cat flap");
    /// assert!(pets.find_word_iter("concat cat flaps").map(|found| found.range()).eq([7..10]));
    /// ```
    #[inline]
    pub fn find_word_iter<'t, H: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'t H,
    ) -> FindWordIter<'_, 't, P> {
        FindWordIter::new(&self.pattern, text.as_ref())
    }

    /// The number of matches that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp_any!("G" | "C").count("GATTACA"), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn count<H: AsRef<[u8]> + ?Sized>(&self, text: &H) -> usize {
        self.find_iter(text).count()
    }

    /// The number of needles. Each [`Match::needle_index`] is below it.
    ///
    /// ```
    /// let levels = const_kmp::kmp_any!("WARN" | "ERROR");
    /// let mut counts = vec![0; levels.needle_count()];
    /// levels.find_iter("WARN ERROR WARN").for_each(|found| counts[found.needle_index()] += 1);
    /// assert_eq!(counts, [2, 1]);
    /// ```
    #[inline]
    #[must_use]
    pub fn needle_count(&self) -> usize {
        self.pattern.tables().needles
    }

    #[inline(always)]
    fn lone_match(&self, at: usize) -> Match {
        Match::new(at, at + self.pattern.tables().max_len, 0)
    }
}

impl<P: Pattern> fmt::Debug for Matcher<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("needles", &self.needle_count()).finish_non_exhaustive()
    }
}
