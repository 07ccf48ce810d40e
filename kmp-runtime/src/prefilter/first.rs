//! The first match in a text.

use super::SCANS;
use super::kernel::FIRST_ONLY;
use super::needle::Needle;
use super::query::{Backward, Direction, Erased, Forward, INLINES, Machine, Query, with_mode};
use super::routes::{Goal, Kernels, Route, choose, line, machine_alone, masked_load, peek};
use crate::simd::block::Block;

/// The position of the first match, counted from the end where the search begins. The empty needle
/// has none.
#[inline(always)]
pub(crate) fn first_match<Q: Query, D: Direction>(query: &Q, text: &[u8]) -> Option<usize> {
    if INLINES && !folds_at_run_time(query) {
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
    let found = if INLINES && !folds_at_run_time(query) {
        search::<Q, Forward, false>(query, text)
    } else {
        erased_first(text, query.needle(), &query.forward_machine())
    };
    matches!(found, Some(_position))
}

/// A `Finder` would otherwise inline a search for each treatment of case, and run out of registers.
#[inline(always)]
fn folds_at_run_time<Q: Query>(query: &Q) -> bool {
    (const { Q::FOLDS.is_none() }) && query.needle().ignores_case()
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
    if !SCANS {
        return machine_alone::<Q, D>(query, text, 0, 0);
    }
    // SAFETY: the route is the one chosen for this needle and text.
    unsafe {
        match choose(query.needle(), text, Goal::Only) {
            Route::MaskedLoad => {
                let mask = query.lend(
                    #[inline(always)]
                    |query| masked_load::<Q, D>(query, text, || FIRST_ONLY),
                );
                Block { start: 0, mask }.first()
            }
            Route::Line => with_mode!(query: Q, D, |mode| line(mode, query.needle(), text)),
            _ => in_long_text::<Q, D, PEEKS>(query, text),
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
    if PEEKS {
        // SAFETY: the caller's promise.
        match with_mode!(query: Q, D, |mode| unsafe { peek(mode, needle, text) }) {
            Ok(found) => return Some(found),
            Err(tested) => from = tested,
        }
    }
    let kernel = with_mode!(query: Q, D, |mode| Kernels::of(mode)).first_match(needle);
    query.lend(
        #[inline(always)]
        // SAFETY: the caller's promise, and the kernel is the needle's.
        |query| unsafe { kernel(query.needle(), text, from, &D::machine(query)) },
    )
}
