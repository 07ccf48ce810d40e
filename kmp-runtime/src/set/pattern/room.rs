//! Space for the machine for classes and for a splitter, which a pattern sizes by its needles.

use crate::pattern;

/// A state's words, and a slot for each unit of text that may be part of a match.
pub trait Room: Clone + Send + Sync + Unpin + 'static {
    /// Where a splitter keeps its copy.
    type Text: pattern::Room;

    /// Zeros, as many as are asked for unless the type fixes its size.
    fn new(words: usize, slots: usize) -> Self;
    fn parts(&self) -> (&[u64], &[u32]);
    fn parts_mut(&mut self) -> (&mut [u64], &mut [u32]);
}

/// Room inside the search, stream or splitter. `TEXT` counts pairs of bytes.
#[derive(Clone, Debug)]
pub struct InlineRoom<const WORDS: usize, const SLOTS: usize, const TEXT: usize>(
    [u64; WORDS],
    [u32; SLOTS],
);

impl<const WORDS: usize, const SLOTS: usize, const TEXT: usize> Room
    for InlineRoom<WORDS, SLOTS, TEXT>
{
    type Text = pattern::InlineRoom<TEXT>;

    #[inline]
    fn new(_: usize, _: usize) -> Self {
        Self([0; WORDS], [0; SLOTS])
    }

    #[inline(always)]
    fn parts(&self) -> (&[u64], &[u32]) {
        (&self.0, &self.1)
    }

    #[inline(always)]
    fn parts_mut(&mut self) -> (&mut [u64], &mut [u32]) {
        (&mut self.0, &mut self.1)
    }
}

/// Room on the heap. Plain needles ask for none, so they allocate nothing.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct HeapRoom(alloc::boxed::Box<[u64]>, alloc::boxed::Box<[u32]>);

#[cfg(feature = "alloc")]
impl Room for HeapRoom {
    type Text = alloc::boxed::Box<[u8]>;

    #[inline]
    fn new(words: usize, slots: usize) -> Self {
        Self(alloc::vec![0; words].into(), alloc::vec![0; slots].into())
    }

    #[inline(always)]
    fn parts(&self) -> (&[u64], &[u32]) {
        (&self.0, &self.1)
    }

    #[inline(always)]
    fn parts_mut(&mut self) -> (&mut [u64], &mut [u32]) {
        (&mut self.0, &mut self.1)
    }
}
