//! Which route a search takes. `docs/architecture.md` has this as a table.

use crate::scan::block::BLOCK;
use crate::scan::isa::Tier;
use crate::scan::needle::Needle;
use crate::scan::tuning::FIXED_REACH;

/// Nothing in `FixedProbes` limits the work spent on candidates, so each must have a bounded cost.
const LONGEST_FIXED_NEEDLE: usize = 64;

/// What the caller wants next.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// One match, and perhaps no other.
    First,
    /// Every match from this position on.
    AllFrom(usize),
    /// The number of all matches.
    Count,
}

#[derive(Clone, Copy)]
pub(crate) enum Route {
    MaskedLoad,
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
    let from = if let Goal::AllFrom(from) = goal { from } else { 0 };
    let has_little_left =
        positions.wrapping_sub(from) <= FIXED_REACH && needle.len() <= LONGEST_FIXED_NEEDLE;
    match goal {
        _ if text.len() <= BLOCK && (Tier::is_avx512() || Tier::is_simulated()) => {
            Route::MaskedLoad
        }
        _ if positions <= BLOCK => Route::ShortText,
        Goal::Count if needle.len() == 1 => Route::CountByte,
        Goal::First => Route::FirstMatch,
        _ if has_little_left => Route::FixedProbes,
        _ if from == 0 => Route::FirstMatch,
        _ => Route::Learning,
    }
}
