//! Scratch space, which a pattern sizes by its needles: inline for a macro, and on the heap for a
//! finder. `Tables` gives the sizes.

use crate::pattern;

/// Words that start as zeros.
pub trait Buffer: AsRef<[u64]> + AsMut<[u64]> + Clone + Send + Sync + Unpin + 'static {
    /// As many as are asked for, unless the type fixes its size.
    fn zeros(len: usize) -> Self;
}

impl<const LEN: usize> Buffer for [u64; LEN] {
    #[inline]
    fn zeros(_: usize) -> Self {
        [0; LEN]
    }
}

/// The types of a pattern's scratch space.
pub trait Scratch: Clone + 'static {
    /// For the machine of a set with classes or characters.
    type Machine: Buffer;
    /// For a search of whole words.
    type Pending: Buffer;
    /// For a splitter.
    type Text: pattern::TextScratch;
}

/// Space inside the search, stream or splitter. `TEXT` counts pairs of bytes.
#[derive(Clone, Debug)]
pub struct InlineScratch<const MACHINE: usize, const PENDING: usize, const TEXT: usize>;

impl<const MACHINE: usize, const PENDING: usize, const TEXT: usize> Scratch
    for InlineScratch<MACHINE, PENDING, TEXT>
{
    type Machine = [u64; MACHINE];
    type Pending = [u64; PENDING];
    type Text = pattern::InlineTextScratch<TEXT>;
}

#[cfg(feature = "alloc")]
pub use heap::HeapScratch;

#[cfg(feature = "alloc")]
mod heap {
    use alloc::boxed::Box;

    impl super::Buffer for Box<[u64]> {
        fn zeros(len: usize) -> Self {
            alloc::vec![0; len].into()
        }
    }

    #[derive(Clone)]
    pub struct HeapScratch;

    impl super::Scratch for HeapScratch {
        type Machine = Box<[u64]>;
        type Pending = Box<[u64]>;
        type Text = Box<[u8]>;
    }
}
