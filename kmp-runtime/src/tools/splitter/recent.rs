//! The last bytes of the text, as they were given.
//!
//! What a splitter holds back matches a prefix of the needle. When case is ignored the two may
//! still differ, so only then does it keep a copy.

use crate::instrument::record_steps;
use crate::pattern::Room;

/// The room is twice the needle, so that old bytes can be lent while new ones are written, and so
/// that bytes move to its front only once for each needle's length of text.
#[derive(Clone)]
pub(super) struct Recent<R> {
    room: R,
    end: usize,
}

impl<R: Room> Recent<R> {
    pub(super) fn new(needle_len: usize) -> Self {
        let room = R::new(2 * needle_len);
        assert!(
            room.as_ref().len() >= 2 * needle_len,
            "without the feature `alloc`, a `Finder` that ignores case splits at needles of up to \
             64 bytes; call `splitter` on the `kmp!` matcher instead",
        );
        Self { room, end: 0 }
    }

    pub(super) fn last(&self, len: usize) -> &[u8] {
        &self.room.as_ref()[self.end - len..self.end]
    }

    /// Appends `new`, and gives the `held` bytes that came before it. Neither may be longer than
    /// the needle.
    pub(super) fn push(&mut self, held: usize, new: &[u8]) -> &[u8] {
        let room = self.room.as_mut();
        if self.end + new.len() > room.len() {
            room.copy_within(self.end - held..self.end, 0);
            record_steps(held / 16);
            self.end = held;
        }
        let (old, spare) = room.split_at_mut(self.end);
        spare[..new.len()].copy_from_slice(new);
        self.end += new.len();
        &old[old.len() - held..]
    }
}
