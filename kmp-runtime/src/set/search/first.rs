//! The first match, with nothing to set up, since a parser asks again after each one.

use super::compare::{Credit, Overdrawn, longest_at, one_byte};
use super::forward::Search;
use crate::set::found::Match;
use crate::set::pattern::Pattern;
use crate::simd::Block;

/// Blocks of false candidates after which a search is worth setting up. It learns better probes.
const FALSE_BLOCKS: usize = 8;

#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub(crate) fn first<P: Pattern>(pattern: &P, text: &[u8]) -> Option<Match> {
    let block = pattern.scan().step(text, 0, P::IS_CONSTANT).0;
    let is_exact = pattern.filter().is_exact();
    match block.first() {
        Some(at) if is_exact => return Some(one_byte(pattern, text, at)),
        Some(at) if P::IS_CODE => {
            if let Ok(Some(found)) = longest_at(pattern, text, at, &mut Credit::full(pattern, at)) {
                return Some(found);
            }
        }
        None if is_exact || block.start >= text.len() => return None,
        _ => {}
    }
    further(pattern, text, block)
}

/// Whether there is a match. Most texts that are asked this are short, and have none.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub(crate) fn has_match<P: Pattern>(pattern: &P, text: &[u8]) -> bool {
    let scan = pattern.scan();
    let block = if P::IS_CONSTANT { scan.first_in_short(text) } else { scan.first(text, 0) };
    if scan.filter.is_exact() {
        block.mask != 0
    } else {
        block.start < text.len() && further(pattern, text, block).is_some()
    }
}

/// The first match, which is one of the candidates in `block` or lies after them.
#[inline(never)]
fn further<P: Pattern>(pattern: &P, text: &[u8], mut block: Block) -> Option<Match> {
    let (mut credit, mut from) = (Credit::full(pattern, block.start), block.start);
    'near: for _ in 0..FALSE_BLOCKS {
        if block.mask == 0 {
            from = block.start;
            break;
        }
        while let Some(at) = block.pop() {
            match longest_at(pattern, text, at, &mut credit) {
                Ok(None) => from = at + 1,
                Ok(found) => return found,
                Err(Overdrawn) => break 'near,
            }
        }
        block = pattern.scan().first(text, from);
    }
    if from >= text.len() {
        None
    } else {
        Search::new(pattern, from, text.len()).next(pattern, text)
    }
}
