//! Which route a search takes. `docs/architecture.md` has this as a table.

use super::line::LINE;
use crate::prefilter::needle::Needle;
use crate::prefilter::tuning::FIXED_REACH;
use crate::simd::Tier;
use crate::simd::block::BLOCK;

/// Nothing in `FixedProbes` limits the work spent on candidates, so each must have a bounded cost.
const LONGEST_FIXED_NEEDLE: usize = 64;

/// What the caller wants next.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// One match, and no other.
    Only,
    /// One match, and perhaps the others later.
    First,
    /// Every match from this position on.
    AllFrom(usize),
    /// The number of all matches.
    Count,
}

#[derive(Clone, Copy)]
pub(crate) enum Route {
    MaskedLoad,
    Line,
    ShortText,
    CountByte,
    FirstMatch,
    FixedProbes,
    Learning,
}

/// The conditions that each route is chosen under are what its `unsafe` code relies on.
#[inline(always)]
pub(crate) fn choose(needle: &Needle<'_>, text: &[u8], goal: Goal) -> Route {
    let positions = needle.positions(text);
    match goal {
        _ if Tier::loads_whole(text.len()) => Route::MaskedLoad,
        Goal::Only if positions <= LINE => Route::Line,
        Goal::Only => Route::FirstMatch,
        _ if positions <= BLOCK => Route::ShortText,
        Goal::Count if needle.len() == 1 => Route::CountByte,
        Goal::First => Route::FirstMatch,
        Goal::AllFrom(from) if is_little(needle, positions.wrapping_sub(from)) => {
            Route::FixedProbes
        }
        Goal::AllFrom(0) | Goal::Count => Route::FirstMatch,
        Goal::AllFrom(_) => Route::Learning,
    }
}

#[inline(always)]
fn is_little(needle: &Needle<'_>, positions: usize) -> bool {
    positions <= FIXED_REACH && needle.len() <= LONGEST_FIXED_NEEDLE
}
