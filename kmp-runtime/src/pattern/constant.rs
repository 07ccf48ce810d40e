//! The bytes of a needle that is a constant expression.
//!
//! Const evaluation cannot call a trait's methods. So the trait only names a reader for each type,
//! and each reader has an inherent `const fn read`.

use core::ffi::CStr;

/// The most bytes in a constant needle. Building the table of a much longer one would trip the
/// compiler's guard against endless const evaluation.
const LIMIT: u64 = 128 * 1024;

/// The `&'static [u8]` that a constant expression stands for.
#[doc(hidden)]
#[macro_export]
macro_rules! __kmp_constant_needle {
    ($needle:expr) => {
        // With the references written out, no method of a caller's trait is tried before ours.
        (&const {
            let __kmp_constant = &const { $crate::__private::with_reader($needle) };
            (&__kmp_constant.0).read(&__kmp_constant.1)
        })
            .bytes()
    };
}

/// A type that a constant needle can have.
#[diagnostic::on_unimplemented(
    message = "expected a needle, found a constant of type `{Self}`",
    label = "not a string, bytes or a character",
    note = "a constant needle is a `&str`, `&[u8]`, `[u8; N]`, `&[u8; N]`, `&CStr`, `char` or `u8`",
    note = "other elements must be written as an array of literals, such as `[1u32, 2]`",
    note = "`Finder::new` takes a needle that is made at run time, and `kmp_any!` takes several"
)]
pub trait ConstantNeedle {
    /// The type whose `read` takes this one.
    type Reader;
    /// The reader.
    const READER: Self::Reader;
}

/// Pairs a needle with the reader for its type.
pub const fn with_reader<T: ConstantNeedle>(needle: T) -> (T::Reader, T) {
    (T::READER, needle)
}

#[diagnostic::do_not_recommend]
impl<T: ConstantNeedle + ?Sized> ConstantNeedle for &T {
    type Reader = T::Reader;
    const READER: T::Reader = T::READER;
}

macro_rules! readers {
    ($($reader:ident$(<$len:ident>)?($needle:ident: $type:ty) => $read:expr;)*) => {$(
        #[derive(Debug)]
        pub struct $reader;

        impl $reader {
            pub const fn read$(<const $len: usize>)?(&self, $needle: &'static $type) -> Read {
                $read
            }
        }

        #[diagnostic::do_not_recommend]
        impl$(<const $len: usize>)? ConstantNeedle for $type {
            type Reader = $reader;
            const READER: $reader = $reader;
        }
    )*};
}

readers! {
    StrReader(text: str) => Read::Borrowed(text.as_bytes());
    CStrReader(text: CStr) => Read::Borrowed(text.to_bytes());
    SliceReader(bytes: [u8]) => Read::Borrowed(bytes);
    ArrayReader<LEN>(bytes: [u8; LEN]) => Read::Borrowed(bytes);
    ByteReader(byte: u8) => Read::Borrowed(core::slice::from_ref(byte));
    CharReader(character: char) => {
        let mut buffer = [0; 4];
        let len = character.encode_utf8(&mut buffer).len();
        Read::Encoded(buffer, len)
    };
}

/// What a reader found.
#[derive(Debug)]
pub enum Read {
    Borrowed(&'static [u8]),
    /// The UTF-8 of a character, and its length.
    Encoded([u8; 4], usize),
}

impl Read {
    #[track_caller]
    pub const fn bytes(&self) -> &[u8] {
        let bytes = match self {
            Self::Borrowed(bytes) => bytes,
            Self::Encoded(buffer, len) => buffer.split_at(*len).0,
        };
        assert!(
            bytes.len() as u64 <= LIMIT,
            "this needle is past the limit for a constant expression, 128 KiB (131072 bytes); \
             a literal can have 1 MiB, and `Finder::new` takes any length at run time"
        );
        bytes
    }
}
