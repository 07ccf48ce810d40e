//! The `kmp_any!` macro, as a wrapper that tells the generator where this crate is.

/// Compiles several needles, classes of bytes or signatures into one searcher.
///
/// ```
/// use const_kmp::kmp_any;
///
/// let found = kmp_any!("\r" | "\n" | "\r\n").find("one\r\ntwo").unwrap();
/// assert_eq!((found.range(), found.needle_index()), (3..5, 2));
/// ```
#[macro_export]
macro_rules! kmp_any {
    ($($input:tt)*) => {
        $crate::__private::kmp_any_with_root! { $crate $($input)* }
    };
}
