//! Where a search gets its needle: from a literal's constants, from a `Finder`, or on the spot.

use core::ops::Deref;

use super::needle::Needle;
use super::search::Search;
use crate::prefilter::INLINES;

/// It is small enough to be passed in registers, so code that is
/// not inlined can still see a literal's constants, or make its own probes.
pub(crate) trait NeedleSource: Copy {
    /// Whether the search is compiled to ignore case. If not, a needle that does is searched for
    /// out of line: a `Finder` that inlined both would run out of registers.
    const FOLDS: bool = false;
    /// The length of every needle of this type, if they have one. It only saves compiling loops
    /// for other lengths.
    const LEN: Option<usize> = None;

    fn prepared(&self) -> impl Deref<Target = Needle<'_>>;
}

/// The source of a search that is compiled once, for all needles.
#[derive(Clone, Copy)]
pub(super) struct AnyNeedle<'a>(pub(super) &'a Needle<'a>);

impl NeedleSource for AnyNeedle<'_> {
    const FOLDS: bool = true;

    #[inline(always)]
    fn prepared(&self) -> impl Deref<Target = Needle<'_>> {
        self.0
    }
}

/// The search, if it is to be compiled into its caller.
#[inline(always)]
pub(super) fn inlined<'a, S: NeedleSource>(
    needle: &'a Needle<'a>,
    text: &'a [u8],
    backward: bool,
) -> Option<Search<'a>> {
    let search = Search { needle, text, backward, may_fold: S::FOLDS };
    if INLINES && (S::FOLDS || !needle.ignores_case()) { Some(search) } else { None }
}
