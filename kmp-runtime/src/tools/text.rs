//! The texts that can be split, and the type of their pieces.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc, string::String, vec::Vec};

pub(crate) use sealed::Slice;

/// A text that splits into pieces of its own kind: `&str` from `str` and `String`, and `&[u8]`
/// from `[u8]`, `[u8; N]` and `Vec<u8>`. With the feature `tokio`, so do `Bytes` and `BytesMut`.
/// A reference, `Box`, `Rc`, `Arc` or `Cow` of a text is a text. Behind any other pointer, such as a
/// lock's guard, write `&*text`.
///
/// Use it as a bound. It cannot be implemented by hand.
///
/// ```
/// use const_kmp::{Text, kmp};
///
/// fn key<T: Text + ?Sized>(field: &T) -> Option<&T::Slice> {
///     kmp!(": ").split_once(field).map(|(key, _)| key)
/// }
/// assert_eq!(key("Host: a"), Some("Host"));
/// assert_eq!(key(b"Host: a"), Some(&b"Host"[..]));
/// ```
pub trait Text: sealed::Sealed {
    /// `str` or `[u8]`.
    type Slice: Slice + ?Sized;

    #[doc(hidden)]
    fn slice_of(text: &Self) -> &Self::Slice;
}

mod sealed {
    pub trait Sealed {}

    pub trait Slice: AsRef<[u8]> + Joinable + 'static {
        /// What lies before and after the `len` bytes at `start`, unless they cut a character.
        fn around(&self, start: usize, len: usize) -> Option<(&Self, &Self)>;

        /// Whether a cut at `at` cuts no character.
        fn can_cut(&self, at: usize) -> bool {
            self.around(at, 0).is_some()
        }
    }

    #[cfg(feature = "alloc")]
    pub trait Joinable: alloc::borrow::ToOwned {
        fn with_capacity(capacity: usize) -> Self::Owned;
        fn append_to(&self, joined: &mut Self::Owned);
    }

    #[cfg(not(feature = "alloc"))]
    pub trait Joinable {}
}

macro_rules! slices {
    ($($slice:ty: $owned:ident::$append:ident;)*) => {$(
        impl Slice for $slice {
            #[inline]
            fn around(&self, start: usize, len: usize) -> Option<(&Self, &Self)> {
                Some((self.get(..start)?, self.get(start + len..)?))
            }
        }

        impl sealed::Joinable for $slice {
            #[cfg(feature = "alloc")]
            #[inline]
            fn with_capacity(capacity: usize) -> Self::Owned {
                $owned::with_capacity(capacity)
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn append_to(&self, joined: &mut Self::Owned) {
                joined.$append(self);
            }
        }
    )*};
}

slices! {
    str: String::push_str;
    [u8]: Vec::extend_from_slice;
}

macro_rules! texts {
    ($([$($generics:tt)*] $text:ty => $slice:ty, |$this:ident| $view:expr;)*) => {$(
        impl<$($generics)*> sealed::Sealed for $text {}

        impl<$($generics)*> Text for $text {
            type Slice = $slice;

            #[inline]
            fn slice_of($this: &Self) -> &Self::Slice {
                $view
            }
        }
    )*};
}

texts! {
    [] str => str, |text| text;
    [] [u8] => [u8], |text| text;
    [const N: usize] [u8; N] => [u8], |text| text;
    [T: Text + ?Sized] &T => T::Slice, |text| T::slice_of(text);
    [T: Text + ?Sized] &mut T => T::Slice, |text| T::slice_of(text);
}

#[cfg(feature = "alloc")]
texts! {
    [] String => str, |text| text;
    [] Vec<u8> => [u8], |text| text;
    [T: Text + ?Sized] Box<T> => T::Slice, |text| T::slice_of(text);
    [T: Text + ?Sized] Rc<T> => T::Slice, |text| T::slice_of(text);
    [T: Text + ToOwned + ?Sized] Cow<'_, T> => T::Slice, |text| T::slice_of(text);
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
texts! {
    [T: Text + ?Sized] alloc::sync::Arc<T> => T::Slice, |text| T::slice_of(text);
}

#[cfg(feature = "tokio")]
texts! {
    [] bytes::Bytes => [u8], |text| text;
    [] bytes::BytesMut => [u8], |text| text;
}
