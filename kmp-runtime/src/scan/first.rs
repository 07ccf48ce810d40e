//! The first match in a text.

use super::block::Block;
use super::kernel::FIRST_ONLY;
use super::needle::Needle;
use super::query::{Backward, Direction, Erased, Forward, INLINES, Machine, Query, with_mode};
use super::routes::{self, Goal, Kernels, PEEK, Route, choose, masked_load, peek, short_text};
use super::tuning::SHORT_PROBES;

/// The position of the first match, counted from the end where the search begins. The empty needle
/// has none.
#[inline(always)]
pub(crate) fn first_match<Q: Query, D: Direction>(query: &Q, text: &[u8]) -> Option<usize> {
    if INLINES {
        search::<Q, D, true>(query, text)
    } else if D::BACKWARD {
        erased_last(text, query.needle(), &D::machine(query))
    } else {
        erased_first(text, query.needle(), &D::machine(query))
    }
}

/// Whether there is a match. No later load waits for this answer, so there is no need to peek.
#[inline(always)]
pub(crate) fn has_match<Q: Query>(query: &Q, text: &[u8]) -> bool {
    let found = if INLINES {
        search::<Q, Forward, false>(query, text)
    } else {
        erased_first(text, query.needle(), &query.forward_machine())
    };
    matches!(found, Some(_position))
}

#[inline(never)]
fn erased_first(text: &[u8], needle: &Needle<'_>, machine: Machine<'_>) -> Option<usize> {
    search::<_, Forward, false>(&Erased { needle, machine }, text)
}

#[inline(never)]
fn erased_last(text: &[u8], needle: &Needle<'_>, machine: Machine<'_>) -> Option<usize> {
    search::<_, Backward, false>(&Erased { needle, machine }, text)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn search<Q: Query, D: Direction, const PEEKS: bool>(query: &Q, text: &[u8]) -> Option<usize> {
    let route = choose(query.needle(), text, Goal::First);
    // SAFETY: the route is the one chosen for this needle and text.
    unsafe {
        match route {
            Route::FirstMatch => in_long_text::<Q, D, PEEKS>(query, text),
            _ => {
                let mask = in_short_text::<Q, D>(
                    route,
                    query,
                    text,
                    #[inline(always)]
                    || FIRST_ONLY,
                );
                Block { start: 0, mask }.first()
            }
        }
    }
}

/// The matches, as the mask of a block that starts at 0. A literal has its own copy of this, where
/// constants save most.
///
/// # Safety
/// `route` is `MaskedLoad` or `ShortText`, and was chosen for this needle and text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn in_short_text<Q: Query, D: Direction>(
    route: Route,
    query: &Q,
    text: &[u8],
    stride: impl Fn() -> usize,
) -> u64 {
    let needle = query.needle();
    // SAFETY: the caller's promise.
    unsafe {
        if let Route::MaskedLoad = route {
            masked_load::<Q, D>(query, text, stride)
        } else if Q::IS_CONSTANT {
            with_mode!(query: Q, D, |mode| short_text::<SHORT_PROBES, _>(mode, needle, text, stride()))
        } else {
            with_mode!(query: Q, D, |mode| Kernels::of(mode)).short_text(needle)(
                needle,
                text,
                stride(),
            )
        }
    }
}

/// # Safety
/// The needle has more than `BLOCK` positions in the text.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn in_long_text<Q: Query, D: Direction, const PEEKS: bool>(
    query: &Q,
    text: &[u8],
) -> Option<usize> {
    let (needle, mut from) = (query.needle(), 0);
    if const { PEEKS && Q::IS_CONSTANT } {
        // SAFETY: a block is more than a peek.
        if let found @ Some(_) = with_mode!(query: Q, D, |mode| unsafe { peek(mode, needle, text) })
        {
            return found;
        }
        from = PEEK;
    }
    let kernel = with_mode!(query: Q, D, |mode| Kernels::of(mode)).first_match(needle);
    // SAFETY: the caller's promise, and the kernel is the needle's.
    unsafe { kernel(needle, text, from, &D::machine(query)) }
}

/// Of the first 64 bytes of `text`, those that are the needle's first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_bytes<Q: Query>(query: &Q, text: &[u8]) -> u64 {
    type D = Forward;
    with_mode!(query: Q, D, |mode| routes::first_bytes(mode, query.needle(), text))
}
