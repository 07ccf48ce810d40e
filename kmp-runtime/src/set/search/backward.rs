//! The last match. It needs no machine of its own: the match with the last end is the longest at its
//! start, so the candidates are verified as ever, from the right.

use super::verify::{Spent, best_at, charge};
use super::whole::Overlaps;
use crate::budget::Budget;
use crate::prefilter::SCANS;
use crate::prefilter::set::Window;
use crate::set::found::Match;
use crate::set::kind::MatchKind;
use crate::set::pattern::Pattern;
use crate::simd::{BLOCK, Block};

pub(crate) fn last<P: Pattern>(pattern: &P, text: &[u8]) -> Option<Match> {
    if SCANS && pattern.tables().kind == MatchKind::LeftmostLongest {
        match by_verifying(pattern, text) {
            Err(Spent) if !P::COMPARES_IN_CODE => {}
            found => return found.unwrap_or_default(),
        }
    }
    last_where(pattern, text, &|_| true)
}

/// The windows double as they move to the left.
#[inline]
fn by_verifying<P: Pattern>(pattern: &P, text: &[u8]) -> Result<Option<Match>, Spent> {
    let (tables, mut budget, mut best) = (pattern.tables(), Budget::default(), None::<Match>);
    // The positions from `end` on are done, and those before `floor` cannot do better.
    let (mut end, mut floor, mut blocks) = (text.len(), 0, 1);
    let mut masks = [0; Window::MOST_BLOCKS / 2];
    while end > floor {
        let from = end.saturating_sub(blocks * BLOCK).max(floor);
        let masks = tables.prefilter.masks(text, from..end, &mut masks);
        for (index, &mask) in masks.iter().enumerate().rev() {
            let mut block = Block { start: from + index * BLOCK, mask };
            while let Some(at) = block.pop_last().filter(|&at| at >= floor) {
                let (found, steps) = best_at(pattern, &text[at..]);
                charge(tables, &mut budget, text.len() - at, steps)?;
                let found = found.map(|(needle, len)| Match::new(at, at.wrapping_add(len), needle));
                if let Some(found) =
                    found.filter(|it| best.is_none_or(|best| it.end() >= best.end()))
                {
                    (best, floor) = (Some(found), found.end().saturating_sub(tables.max_len));
                }
            }
        }
        (end, blocks) = (from, (2 * blocks).min(Window::MOST_BLOCKS / 2));
    }
    Ok(best)
}

/// The last by the rule, of the matches that start and end where `is_edge`.
#[cold]
pub(crate) fn last_where<P: Pattern>(
    pattern: &P,
    text: &[u8],
    is_edge: &dyn Fn(usize) -> bool,
) -> Option<Match> {
    let (longest, kind) = (last_longest_where(pattern, text, is_edge)?, pattern.tables().kind);
    if kind == MatchKind::LeftmostLongest {
        return Some(longest);
    }
    // What the other rules choose lies inside that match.
    let order = |it: &Match| match kind {
        MatchKind::Earliest => (!it.start(), !it.end(), it.needle_index()),
        _ => (!it.end(), it.needle_index(), 0),
    };
    let (text, mut best) = (text.get(..longest.end())?, longest);
    let mut overlaps = Overlaps::new(text, longest.start());
    while let Some(found) = overlaps.next(pattern, text) {
        if kind == MatchKind::LeftmostFirst && found.end() < text.len() {
            overlaps.skip_shorter();
        } else if is_edge(found.start()) && is_edge(found.end()) && order(&found) < order(&best) {
            best = found;
        }
    }
    Some(best)
}

/// The machine runs forwards, over windows that double as they move to the left.
fn last_longest_where<P: Pattern>(
    pattern: &P,
    text: &[u8],
    is_edge: &dyn Fn(usize) -> bool,
) -> Option<Match> {
    let max_len = pattern.tables().max_len;
    let (mut end, mut window) = (text.len(), max_len.max(BLOCK / 2));
    while end > 0 {
        // Each match that ends after `from` is seen whole.
        let (text, from) = (&text[..end], end.saturating_sub(window));
        let (mut overlaps, mut last) = (Overlaps::new(text, from.saturating_sub(max_len)), None);
        while let Some(found) = overlaps.next(pattern, text) {
            if !is_edge(found.end()) {
                overlaps.skip_shorter();
            } else if is_edge(found.start()) {
                overlaps.skip_shorter();
                last = Some(found);
            }
        }
        if last.is_some_and(|last| last.end() > from) {
            return last;
        }
        (end, window) = (from, window.saturating_mul(2));
    }
    None
}
