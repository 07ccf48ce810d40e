//! The first match, with nothing to set up, since a parser asks again after each one.

use super::verify::{Spent, best_at, match_at, one_byte};
use super::whole::ByRule;
use crate::budget::Budget;
use crate::prefilter::SCANS;
use crate::set::found::Match;
use crate::set::kind::MatchKind;
use crate::set::pattern::Pattern;
use crate::simd::{BLOCK, Block};

/// Positions after which a search is worth setting up.
const NEAR: usize = 16 * BLOCK;

#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub(crate) fn first<P: Pattern>(pattern: &P, text: &[u8]) -> Option<Match> {
    let prefilter = &pattern.tables().prefilter;
    if !SCANS || pattern.tables().kind == MatchKind::Earliest {
        return by_search(pattern, text, 0);
    }
    let (mask, mut tested) = if P::IS_CONSTANT { prefilter.peek(text) } else { (0, 0) };
    let mut block = Block { start: 0, mask };
    if mask == 0 {
        block = prefilter.first_block(text, tested, true);
        tested = block.start + if block.mask == 0 { 0 } else { BLOCK };
    }
    match block.first() {
        Some(at) if prefilter.is_exact => return Some(one_byte(pattern, text, at)),
        Some(at) if P::COMPARES_IN_CODE => {
            if let (Some((needle, len)), _) = best_at(pattern, text.get(at..)?) {
                return Some(Match::new(at, at.wrapping_add(len), needle));
            }
        }
        None if tested >= text.len() => return None,
        _ => {}
    }
    further(pattern, text, block, tested)
}

/// Whether there is a match. Most texts that are asked this are short, and have none.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub(crate) fn has_match<P: Pattern>(pattern: &P, text: &[u8]) -> bool {
    let prefilter = &pattern.tables().prefilter;
    if !SCANS {
        return by_search(pattern, text, 0).is_some();
    }
    let block = if P::IS_CONSTANT {
        prefilter.first_block_of_short(text, true)
    } else {
        prefilter.first_block(text, 0, true)
    };
    if block.mask == 0 {
        block.start < text.len() && further(pattern, text, block, block.start).is_some()
    } else {
        prefilter.is_exact || further(pattern, text, block, block.start + BLOCK).is_some()
    }
}

/// The first match, which is one of the candidates in `block` or starts from `tested` on.
#[inline(never)]
fn further<P: Pattern>(
    pattern: &P,
    text: &[u8],
    mut block: Block,
    mut tested: usize,
) -> Option<Match> {
    let mut budget = Budget::default();
    loop {
        while let Some(at) = block.pop() {
            match match_at(pattern, text, at, &mut budget) {
                Ok(None) => {}
                Ok(found) => return found,
                Err(Spent) => return by_search(pattern, text, at),
            }
        }
        if tested >= text.len() {
            return None;
        } else if tested >= NEAR {
            return by_search(pattern, text, tested);
        }
        block = pattern.tables().prefilter.first_block(text, tested, true);
        tested = block.start + if block.mask == 0 { 0 } else { BLOCK };
    }
}

#[inline(never)]
fn by_search<P: Pattern>(pattern: &P, text: &[u8], from: usize) -> Option<Match> {
    let mut search = ByRule::new(pattern, text, from);
    if from > 0 {
        search.skip_first_steps();
    }
    search.next(pattern, text)
}
