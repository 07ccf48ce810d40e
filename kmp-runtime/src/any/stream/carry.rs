//! What a stream carries from one chunk to the next.

use crate::any::machine::Run;
use crate::any::pattern::Pattern;

#[derive(Clone)]
pub(super) struct Carry<P: Pattern> {
    pub(super) run: Run<P>,
    /// The last bytes that may be part of a match. If there are none, `run` is stale and counts as
    /// idle. It is 0 while a chunk is searched, so an iterator that is leaked leaves no wrong state.
    pub(super) held: usize,
    /// Whether every match is wanted, and not only the leftmost-longest.
    pub(super) overlaps: bool,
}

impl<P: Pattern> Carry<P> {
    #[inline]
    pub(super) fn new(pattern: &P, overlaps: bool) -> Self {
        Self { run: Run::new(pattern), held: 0, overlaps }
    }
}
