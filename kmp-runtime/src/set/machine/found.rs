//! A match as a machine reports it.

use crate::set::found::Match;

/// A match that starts `back` bytes before the next byte to take, so perhaps in an earlier chunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub(crate) back: usize,
    pub(crate) len: usize,
    pub(crate) needle: usize,
}

impl Found {
    /// The match in a text whose next byte to take is at `at`.
    #[inline(always)]
    pub(crate) fn before(self, at: usize) -> Match {
        let start = at.wrapping_sub(self.back);
        Match::new(start, start.wrapping_add(self.len), self.needle)
    }

    /// The same, in a stream.
    #[inline(always)]
    pub(crate) fn before_offset(self, offset: u64) -> Match<u64> {
        let start = offset.wrapping_sub(self.back as u64);
        Match::new(start, start.wrapping_add(self.len as u64), self.needle)
    }
}
