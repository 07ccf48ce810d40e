//! Where the last characters started. Those that fold together may differ in length, so the trie
//! counts characters, and this turns its counts into bytes.

use super::found::Found;

/// The offsets themselves are in a ring, whose length is a power of two.
#[derive(Clone, Copy, Default)]
pub(super) struct CharStarts {
    bytes: usize,
    chars: usize,
}

impl CharStarts {
    /// Notes the bytes that the machine took.
    pub(super) fn take(&mut self, ring: &mut [u64], text: &[u8]) {
        let last = ring.len().wrapping_sub(1);
        for &byte in text {
            let is_continuation = (0x80..0xC0).contains(&byte);
            if let (false, Some(start)) = (is_continuation, ring.get_mut(self.chars & last)) {
                (*start, self.chars) = (self.bytes as u64, self.chars.wrapping_add(1));
            }
            self.bytes = self.bytes.wrapping_add(1);
        }
    }

    /// The bytes of the last `count` characters, of which the very last may not be whole.
    #[inline]
    pub(super) fn bytes_of(&self, ring: &[u64], count: usize) -> usize {
        match ring.get(self.chars.wrapping_sub(count) & ring.len().wrapping_sub(1)) {
            Some(&start) if count > 0 => self.bytes.wrapping_sub(start as usize),
            _ => 0,
        }
    }

    #[inline]
    pub(super) fn in_bytes(&self, ring: &[u64], found: Found) -> Found {
        let back = self.bytes_of(ring, found.back);
        let after = self.bytes_of(ring, found.back.wrapping_sub(found.len));
        Found { back, len: back.wrapping_sub(after), needle: found.needle }
    }
}
