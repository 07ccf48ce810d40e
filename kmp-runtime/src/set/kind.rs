//! The rule that chooses among matches that overlap.

/// Which of several matches that overlap is the one that a search gives. Where the rule leaves a
/// tie, the needle listed first wins.
///
/// `rfind` is the mirror image, and the overlapping searches give every match under any rule.
///
/// ```
/// use const_kmp::any::{Finder, MatchKind};
///
/// let first = |kind| {
///     let finder = Finder::builder().match_kind(kind).build(["Sam", "Samwise", "a"])?;
///     Ok(finder.find("Samwise").unwrap().range())
/// };
/// assert_eq!(first(MatchKind::LeftmostLongest)?, 0..7);
/// assert_eq!(first(MatchKind::LeftmostFirst)?, 0..3);
/// assert_eq!(first(MatchKind::Earliest)?, 1..2);
///
/// let compiled = const_kmp::kmp_any!("Sam" | "Samwise" | "a", earliest);
/// assert_eq!(compiled.find("Samwise").unwrap().range(), 1..2);
/// # Ok::<(), const_kmp::any::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatchKind {
    /// The leftmost, then the longest.
    #[default]
    LeftmostLongest,
    /// The leftmost, then the first listed, as in a regex. The macro's option is `leftmost_first`.
    LeftmostFirst,
    /// The first to end, then the longest, which is aho-corasick's `Standard`. The macro's option is
    /// `earliest`.
    Earliest,
}

impl MatchKind {
    /// Of matches that share a start, or for the mirror image an end, the one with the least rank wins.
    #[inline(always)]
    pub(crate) const fn rank(self, needle: usize, len: usize) -> (usize, usize) {
        match self {
            Self::LeftmostLongest => (!len, needle),
            Self::LeftmostFirst => (0, needle),
            Self::Earliest => (len, needle),
        }
    }
}
