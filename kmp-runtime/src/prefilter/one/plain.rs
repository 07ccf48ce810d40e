//! Elements that can be searched for as bytes.

/// An integer, `char` or `bool`: it has no padding, and is equal to another only if its bytes are.
///
/// No other crate can name this trait, so none can implement it.
pub trait Plain: PartialEq + 'static {}

macro_rules! plain {
    ($($element:ty)*) => { $(impl Plain for $element {})* };
}
plain!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize char bool);

#[inline(always)]
pub(crate) const fn bytes_of<T: Plain>(elements: &[T]) -> &[u8] {
    // SAFETY: every byte of a `Plain` is set, and none can change while it is borrowed.
    unsafe { core::slice::from_raw_parts(elements.as_ptr().cast(), size_of_val(elements)) }
}
