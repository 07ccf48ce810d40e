//! The last match. It needs no machine of its own: the match with the last end is the longest at
//! its start, so the candidates are compared as ever, from the right.

use super::compare::{Credit, Overdrawn, longest_at};
use super::overlaps::Overlaps;
use crate::set::found::Match;
use crate::set::pattern::Pattern;
use crate::simd::BLOCK;

/// The most positions that are scanned forwards to learn whether they have a candidate.
const WIDEST_WINDOW: usize = 32 * BLOCK;

pub(crate) fn last<P: Pattern>(pattern: &P, text: &[u8]) -> Option<Match> {
    match by_comparisons(pattern, text) {
        Err(Overdrawn) if !P::IS_CODE => last_where(pattern, text, &|_| true),
        found => found.unwrap_or_default(),
    }
}

#[inline]
fn by_comparisons<P: Pattern>(pattern: &P, text: &[u8]) -> Result<Option<Match>, Overdrawn> {
    let (scan, max_len) = (pattern.scan(), pattern.shape().max_len);
    let (mut credit, mut best) = (Credit::full(pattern, text.len()), None::<Match>);
    // The positions from `end` on are done, and those before `floor` cannot do better.
    let (mut end, mut floor, mut window) = (scan.positions(text), 0, BLOCK);
    while end > floor {
        let from = end.saturating_sub(window).max(floor);
        let mut block = scan.first_before(text, from, end);
        if block.mask == 0 {
            (end, window) = (from, (2 * window).min(WIDEST_WINDOW));
            continue;
        }
        if block.start + BLOCK < end {
            // There may be later candidates. Starting small again keeps the scanning linear.
            window = BLOCK;
            continue;
        }
        while block.mask != 0 && block.last() >= floor {
            let at = block.last();
            block.mask ^= 1 << (at - block.start);
            let found = longest_at(pattern, text, at, &mut credit)?;
            if let Some(found) = found.filter(|it| best.is_none_or(|best| it.end() >= best.end())) {
                (best, floor) = (Some(found), found.end().saturating_sub(max_len));
            }
        }
        end = from;
    }
    Ok(best)
}

/// The last of the matches that start and end where `is_edge`. The machine runs forwards, over
/// windows that double as they move to the left.
#[cold]
pub(crate) fn last_where<P: Pattern>(
    pattern: &P,
    text: &[u8],
    is_edge: &dyn Fn(usize) -> bool,
) -> Option<Match> {
    let max_len = pattern.shape().max_len;
    let (mut end, mut window) = (text.len(), max_len.max(BLOCK));
    while end > 0 {
        // Each match that ends after `from` is seen whole.
        let from = end.saturating_sub(window);
        let (mut overlaps, mut last) = (Overlaps::new(pattern, from.saturating_sub(max_len)), None);
        while let Some(found) = overlaps.next(pattern, &text[..end]) {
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
