//! The end of a chunk, which is too short for a match.

use super::mode::ModeOf;
use super::needle::Needle;
use super::query::{Forward, INLINES, Query, with_mode};
use super::routes;

/// Of the bytes of `text`, of which there are at most 64, those that are the needle's first.
#[inline(always)]
pub(crate) fn first_bytes<Q: Query>(query: &Q, text: &[u8]) -> u64 {
    if INLINES {
        with_mode!(query: Q, Forward, |mode| routes::first_bytes(mode, query.needle(), text))
    } else {
        partial_starts(query.needle(), text)
    }
}

/// Of the first 64 bytes of `tail`, those where a partial match may start.
#[inline(never)]
pub(crate) fn partial_starts(needle: &Needle<'_>, tail: &[u8]) -> u64 {
    if needle.ignores_case() {
        routes::partial_starts(ModeOf::<false, true>, needle, tail)
    } else {
        routes::partial_starts(ModeOf::<false, false>, needle, tail)
    }
}
