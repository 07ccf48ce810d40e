//! A codec's place in a buffer that its caller owns, and may change between calls.

use core::ops::Range;

use bytes::{Buf, BytesMut};

use crate::tools::chunked::Chunked;

/// How many of the last bytes searched are kept, to know the buffer again by.
const KEPT: usize = 16;

#[derive(Clone)]
pub(super) struct Place<S> {
    pub(super) stream: S,
    /// How much of the buffer the stream has taken.
    searched: usize,
    /// How that much of it ended, when the last call returned.
    ending: [u8; KEPT],
}

impl<S: Chunked> Place<S> {
    pub(super) fn new(stream: S) -> Self {
        Self { stream, searched: 0, ending: [0; KEPT] }
    }

    /// Goes back to the front of the buffer.
    pub(super) fn restart(&mut self) {
        self.stream.restart();
        self.searched = 0;
    }

    /// Starts a call, from the front if the buffer has plainly changed.
    #[inline]
    pub(super) fn enter(&mut self, buffer: &[u8]) {
        let kept = self.searched.min(KEPT);
        if kept > 0 && buffer.get(self.searched - kept..self.searched) != Some(&self.ending[..kept])
        {
            self.restart();
        }
    }

    /// Ends a call.
    #[inline]
    pub(super) fn leave(&mut self, buffer: &[u8]) {
        let kept = self.searched.min(KEPT);
        if kept > 0 {
            self.ending[..kept].copy_from_slice(&buffer[self.searched - kept..self.searched]);
        }
    }

    /// Whether the buffer could have changed in a way that [`enter`](Self::enter) does not see.
    #[inline]
    pub(super) fn is_on_trust(&self) -> bool {
        self.searched > KEPT
    }

    /// Where the next delimiter lies in the buffer, less any part of it that has left the buffer.
    #[inline]
    pub(super) fn next_delimiter(&mut self, buffer: &[u8], at_end: bool) -> Option<Range<usize>> {
        let front = self.stream.taken() - self.searched as u64;
        let mut found = self.stream.next_match(&buffer[self.searched..]);
        if found.is_none() && at_end {
            found = self.stream.settle();
        }
        let in_buffer = |offset: u64| offset.saturating_sub(front) as usize;
        self.searched = in_buffer(self.stream.taken());
        let Range { start, end } = self.stream.range_of(found?);
        Some(in_buffer(start)..in_buffer(end))
    }

    /// Takes `len` bytes that were searched off the front of the buffer.
    #[inline]
    pub(super) fn take(&mut self, buffer: &mut BytesMut, len: usize) -> BytesMut {
        self.searched -= len;
        buffer.split_to(len)
    }

    /// Drops `len` bytes that were searched from the front of the buffer.
    #[inline]
    pub(super) fn skip(&mut self, buffer: &mut BytesMut, len: usize) {
        self.searched -= len;
        buffer.advance(len);
    }
}
