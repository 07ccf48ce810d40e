//! Space for a copy of some text, which a pattern sizes by its needle.

/// Where a pattern's splitter keeps its copy.
pub trait Room: AsRef<[u8]> + AsMut<[u8]> + Clone + Send + Sync + Unpin + 'static {
    /// Room for `len` bytes, unless the type fixes its size.
    fn new(len: usize) -> Self;
}

/// Room for a needle of `LEN` bytes, inside the splitter.
#[derive(Clone, Debug)]
pub struct InlineRoom<const LEN: usize>([[u8; LEN]; 2]);

impl<const LEN: usize> Room for InlineRoom<LEN> {
    fn new(_: usize) -> Self {
        Self([[0; LEN]; 2])
    }
}

impl<const LEN: usize> AsRef<[u8]> for InlineRoom<LEN> {
    fn as_ref(&self) -> &[u8] {
        self.0.as_flattened()
    }
}

impl<const LEN: usize> AsMut<[u8]> for InlineRoom<LEN> {
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }
}

/// The room of a needle whose length is not in its type.
#[cfg(feature = "alloc")]
pub(crate) type DynamicRoom = alloc::boxed::Box<[u8]>;
#[cfg(not(feature = "alloc"))]
pub(crate) type DynamicRoom = InlineRoom<64>;

#[cfg(feature = "alloc")]
impl Room for DynamicRoom {
    fn new(len: usize) -> Self {
        alloc::vec![0; len].into()
    }
}
