//! Searches for a needle that is known only at the call.

use super::iter::{Occurrences, ROccurrences};
use super::search::{first_position, last_offset};
use crate::pattern::{OneByte, SingleUse};
use crate::prefilter::one::{Stop, find_in_one_vector};

/// Most texts are short, and where one vector holds them the search is small enough to be inlined.
#[inline(always)]
fn search_once<const BACKWARD: bool>(text: &[u8], needle: &[u8]) -> Option<usize> {
    let stop = match needle {
        [] => None,
        &[byte] => find_in_one_vector::<_, BACKWARD>(OneByte([byte]), text),
        needle => find_in_one_vector::<_, BACKWARD>(SingleUse(needle), text),
    };
    match stop {
        Some(Stop::Match(at)) => Some(if BACKWARD { text.len() - needle.len() - at } else { at }),
        Some(Stop::End) => None,
        Some(Stop::Pause(_)) | None => search_any_text::<BACKWARD>(text, needle),
    }
}

#[inline]
fn search_any_text<const BACKWARD: bool>(text: &[u8], needle: &[u8]) -> Option<usize> {
    match (needle, BACKWARD) {
        (&[byte], false) => first_position::<_, false, true>(OneByte([byte]), text),
        (&[byte], true) => last_offset(OneByte([byte]), text),
        (needle, false) => first_position::<_, false, true>(SingleUse(needle), text),
        (needle, true) => last_offset(SingleUse(needle), text),
    }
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
#[inline(always)]
#[must_use]
pub fn find<H, N>(text: &H, needle: &N) -> Option<usize>
where
    H: AsRef<[u8]> + ?Sized,
    N: AsRef<[u8]> + ?Sized,
{
    search_once::<false>(text.as_ref(), needle.as_ref())
}

/// The offset of the last match of `needle` in `text`, at the cost of [`find`].
///
/// ```
/// assert_eq!(const_kmp::rfind("a/b/c", "/"), Some(3));
/// ```
#[inline(always)]
#[must_use]
pub fn rfind<H, N>(text: &H, needle: &N) -> Option<usize>
where
    H: AsRef<[u8]> + ?Sized,
    N: AsRef<[u8]> + ?Sized,
{
    search_once::<true>(text.as_ref(), needle.as_ref())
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
