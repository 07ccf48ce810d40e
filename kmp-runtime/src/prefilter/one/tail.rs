//! Where a match that the end of a chunk cuts off may start, so that the machine need run only there.

use core::mem::ManuallyDrop;

use super::needle::Needle;
use super::search::Search;
use super::short::by_pieces;
use super::source::{NeedleSource, inlined};
use crate::simd::BLOCK;

/// The needle's first bytes that are tested where the tail is long. With one, the machine would
/// start at each space or `e`.
const PREFIX: usize = 4;

/// Of the first `BLOCK` bytes of `text`, those that are the needle's first.
#[inline(always)]
pub(crate) fn first_bytes<S: NeedleSource>(source: S, text: &[u8]) -> u64 {
    let (needle, text) = (&*source.prepared(), &text[..text.len().min(BLOCK)]);
    let Some(search) = inlined::<S>(needle, text, false) else {
        return partial_starts(needle, text);
    };
    let needle = &*ManuallyDrop::new(needle.prefix(1, S::FOLDS));
    // SAFETY: the text has at most a block of positions.
    (unsafe { by_pieces::<1, 2>(Search { needle, ..search }) }) as u64
}

/// Of the first `BLOCK` bytes of a tail that is shorter than the needle, at least those from which
/// it agrees with the needle to its end.
#[inline(never)]
pub(crate) fn partial_starts(needle: &Needle<'_>, tail: &[u8]) -> u64 {
    let len = if tail.len() >= BLOCK + PREFIX { PREFIX } else { 1 };
    let needle = &*ManuallyDrop::new(needle.prefix(len, true));
    let text = &tail[..tail.len().min(BLOCK + needle.len().saturating_sub(1))];
    let search = Search { needle, text, backward: false, may_fold: true };
    // SAFETY: the text has at most a block of positions.
    (unsafe { if len > 1 { by_pieces::<PREFIX, 2>(search) } else { by_pieces::<1, 2>(search) } })
        as u64
}
