//! All that a stream remembers of the text so far.

/// The machine's state, and whether matches may overlap, in one word. The empty needle has no
/// machine: its state is 1 once the match at offset 0 is reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct State(usize);

impl State {
    #[inline(always)]
    pub(crate) const fn start(overlapping: bool) -> Self {
        Self(overlapping as usize)
    }

    /// The state of a search that does not overlap, after the first `len` elements of its needle.
    #[inline]
    #[track_caller]
    pub(crate) const fn after_prefix(len: usize, needle_len: usize) -> Self {
        assert!(len <= needle_len, "a partial match cannot be longer than the needle");
        // The whole needle is a match, after which the search starts afresh.
        Self(if len < needle_len { len << 1 } else { 0 })
    }

    #[inline(always)]
    pub(crate) fn is_overlapping(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn get(self) -> usize {
        self.0 >> 1
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, state: usize) {
        self.0 = (state << 1) | (self.0 & 1);
    }

    /// How many of `available` elements the empty needle takes to reach its next match.
    #[inline]
    pub(crate) fn advance_empty_needle(&mut self, available: usize) -> Option<usize> {
        let taken = self.get();
        self.set(1);
        (taken <= available).then_some(taken)
    }
}
