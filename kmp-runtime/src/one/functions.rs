//! Searches for a needle that is known only at the call.

use super::iter::{Occurrences, ROccurrences};
use super::search::{first_offset, last_offset};
use crate::pattern::SingleUse;

/// Most needles are one byte, and a copy of the search that knows so makes half the loads.
macro_rules! with_needle {
    ($needle:expr, |$query:ident| $search:expr) => {
        match $needle {
            [byte] => {
                let $query = SingleUse(core::slice::from_ref(byte));
                $search
            }
            needle => {
                let $query = SingleUse(needle);
                $search
            }
        }
    };
}

/// The offset of the first match of `needle` in `text`, with nothing built beforehand.
///
/// It takes time linear in the text, and allocates only if a hostile text needs the machine. For
/// many searches with one needle, a [`Finder`](crate::Finder) picks better probes.
///
/// ```
/// let key = format!("{}=", "id");
/// assert_eq!(const_kmp::find("name=x&id=7", &key), Some(7));
/// assert_eq!(const_kmp::find(b"a\0b", &[0]), Some(1));
/// ```
#[inline]
#[must_use]
pub fn find<H, N>(text: &H, needle: &N) -> Option<usize>
where
    H: AsRef<[u8]> + ?Sized,
    N: AsRef<[u8]> + ?Sized,
{
    with_needle!(needle.as_ref(), |query| first_offset(query, text.as_ref()))
}

/// The offset of the last match of `needle` in `text`, at the cost of [`find`].
///
/// ```
/// assert_eq!(const_kmp::rfind("a/b/c", "/"), Some(3));
/// ```
#[inline]
#[must_use]
pub fn rfind<H, N>(text: &H, needle: &N) -> Option<usize>
where
    H: AsRef<[u8]> + ?Sized,
    N: AsRef<[u8]> + ?Sized,
{
    with_needle!(needle.as_ref(), |query| last_offset(query, text.as_ref()))
}

/// The offsets of the matches of `needle` in `text` that do not overlap, from the left, at the cost
/// of [`find`].
///
/// ```
/// assert!(const_kmp::find_iter("aaaaa", "aa").eq([0, 2]));
/// ```
#[inline]
pub fn find_iter<'t, 'n, H, N>(text: &'t H, needle: &'n N) -> Occurrences<'n, 't>
where
    H: AsRef<[u8]> + ?Sized,
    N: AsRef<[u8]> + ?Sized,
{
    Occurrences::new(SingleUse(needle.as_ref()), text.as_ref(), false)
}

/// The offsets of the matches of `needle` in `text` that do not overlap, from the right, at the
/// cost of [`find`].
///
/// ```
/// assert!(const_kmp::rfind_iter("aaaaa", "aa").eq([3, 1]));
/// ```
#[inline]
pub fn rfind_iter<'t, 'n, H, N>(text: &'t H, needle: &'n N) -> ROccurrences<'n, 't>
where
    H: AsRef<[u8]> + ?Sized,
    N: AsRef<[u8]> + ?Sized,
{
    ROccurrences::new(SingleUse(needle.as_ref()), text.as_ref(), false)
}
