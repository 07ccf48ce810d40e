//! The last bytes of the text, as they were given.

use crate::instrument::record_steps;
use crate::pattern::TextScratch;

/// The scratch space must take all the bytes of one `push`. Old bytes can then be lent while new ones are
/// written, and they move to its front only once for each needle's length of text.
#[derive(Clone)]
pub(super) struct Recent<R> {
    scratch: R,
    end: usize,
}

impl<R: TextScratch> Recent<R> {
    pub(super) fn new(len: usize) -> Self {
        Self { scratch: R::new(len), end: 0 }
    }

    pub(super) fn capacity(&self) -> usize {
        self.scratch.as_ref().len()
    }

    pub(super) fn last(&self, len: usize) -> &[u8] {
        &self.scratch.as_ref()[self.end - len..self.end]
    }

    /// Appends `head` and `tail`, and gives the `held` bytes that came before them, with `head`.
    #[inline]
    pub(super) fn push(&mut self, held: usize, head: &[u8], tail: &[u8]) -> &[u8] {
        let scratch = self.scratch.as_mut();
        if self.end + head.len() + tail.len() > scratch.len() {
            scratch.copy_within(self.end - held..self.end, 0);
            record_steps(held / 16);
            self.end = held;
        }
        let start = self.end - held;
        for new in [head, tail] {
            if !new.is_empty() {
                scratch[self.end..][..new.len()].copy_from_slice(new);
                self.end += new.len();
            }
        }
        &scratch[start..][..held + head.len()]
    }
}
