//! Scratch space for a copy of some text, which a pattern sizes by its needle.

/// Where a pattern's splitter keeps its copy.
pub trait TextScratch: AsRef<[u8]> + AsMut<[u8]> + Clone + Send + Sync + Unpin + 'static {
    /// Space for `len` bytes, unless the type fixes its size.
    fn new(len: usize) -> Self;
}

/// Space for a needle of `LEN` bytes, inside the splitter.
#[derive(Clone, Debug)]
pub struct InlineTextScratch<const LEN: usize>([[u8; LEN]; 2]);

impl<const LEN: usize> TextScratch for InlineTextScratch<LEN> {
    fn new(_: usize) -> Self {
        Self([[0; LEN]; 2])
    }
}

impl<const LEN: usize> AsRef<[u8]> for InlineTextScratch<LEN> {
    fn as_ref(&self) -> &[u8] {
        self.0.as_flattened()
    }
}

impl<const LEN: usize> AsMut<[u8]> for InlineTextScratch<LEN> {
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }
}

/// For a needle whose length is not in its type.
#[cfg(feature = "alloc")]
pub(crate) type DynamicTextScratch = alloc::boxed::Box<[u8]>;
#[cfg(not(feature = "alloc"))]
pub(crate) type DynamicTextScratch = InlineTextScratch<64>;

#[cfg(feature = "alloc")]
impl TextScratch for DynamicTextScratch {
    fn new(len: usize) -> Self {
        alloc::vec![0; len].into()
    }
}
