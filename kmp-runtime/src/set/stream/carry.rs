//! What a stream carries from one chunk to the next.

use crate::set::machine::{Found, Run};
use crate::set::pattern::Pattern;

/// `Run::overlapping`. Through a pointer, only a program that asks for overlaps has their code.
pub(super) type Overlapping<P> = fn(&mut Run<P>, &P, &[u8], &mut usize) -> Option<Found>;

#[derive(Clone)]
pub(super) struct Carry<P: Pattern> {
    pub(super) run: Run<P>,
    /// The last bytes that may be part of a match. If there are none, `run` is stale and counts as
    /// idle. It is 0 while a chunk is searched, so an iterator that is leaked leaves no wrong state.
    pub(super) held: usize,
    /// None if only the leftmost-longest matches are wanted.
    pub(super) overlaps: Option<Overlapping<P>>,
}

impl<P: Pattern> Carry<P> {
    #[inline(always)]
    pub(super) fn new(pattern: &P, overlaps: Option<Overlapping<P>>) -> Self {
        Self { run: Run::new(pattern), held: 0, overlaps }
    }
}
