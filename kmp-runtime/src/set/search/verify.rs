//! Finds the match at one candidate, on a budget.

use crate::budget::Budget;
use crate::instrument::record_steps;
use crate::set::found::Match;
use crate::set::kind::MatchKind;
use crate::set::pattern::Pattern;
use crate::set::tables::{Positions, ROOT, Tables, unit};

/// Verifying has cost more than the text has paid for, so the machine must take over.
pub(super) struct Spent;

/// Charges for the steps that were taken at `at`. A position pays for four, and for about as many
/// more as the machine for classes might take there.
#[inline(always)]
pub(super) fn charge(
    tables: &Tables,
    budget: &mut Budget,
    at: usize,
    steps: usize,
) -> Result<(), Spent> {
    /// What may be owed, beyond the longest match.
    const ALLOWANCE: usize = 256;
    if steps <= 4 {
        return Ok(());
    }
    let cost = (steps >> (4 + tables.classes.words).ilog2()) + 1;
    if budget.spend(at, cost, tables.max_len.saturating_add(ALLOWANCE)) {
        Err(Spent)
    } else {
        Ok(())
    }
}

/// The needle and the length of the match that the rule prefers at the start of `text`, and the
/// steps that it took. A set that is code is small, so its steps need no counting.
#[inline(always)]
pub(super) fn best_at<P: Pattern>(pattern: &P, text: &[u8]) -> (Option<(usize, usize)>, usize) {
    if P::COMPARES_IN_CODE {
        record_steps(1);
        return (P::coded_match_at(text), 0);
    }
    let tables = pattern.tables();
    let walk = tables.trie.edges().walk(text, unit::WINS);
    let mut best = (walk.len != 0).then(|| (tables.trie.needle_at(walk.slot), walk.len));
    let mut steps = walk.steps;
    if tables.positions == Positions::Classes {
        steps += tables.classes.improve(&tables.prefilter.anchors, text, tables.kind, 0, &mut best);
    }
    record_steps(steps + 1);
    (best, steps)
}

/// The match that starts at the candidate `at`. Its own bytes are passed, so they cost nothing.
#[inline(always)]
pub(super) fn match_at<P: Pattern>(
    pattern: &P,
    text: &[u8],
    at: usize,
    budget: &mut Budget,
) -> Result<Option<Match>, Spent> {
    if pattern.tables().prefilter.is_exact {
        return Ok(Some(one_byte(pattern, text, at)));
    }
    let (best, steps) = best_at(pattern, text.get(at..).unwrap_or_default());
    charge(pattern.tables(), budget, at, steps.saturating_sub(best.map_or(0, |it| it.1)))?;
    Ok(best.map(|(needle, len)| Match::new(at, at.wrapping_add(len), needle)))
}

/// The match at a candidate of an exact prefilter. With no branch on the needle, a caller that does
/// not ask for it does not pay for it.
#[inline(always)]
pub(super) fn one_byte<P: Pattern>(pattern: &P, text: &[u8], at: usize) -> Match {
    let (tables, rest) = (pattern.tables(), text.get(at..).unwrap_or_default());
    let needle = if P::COMPARES_IN_CODE || tables.positions == Positions::Classes {
        best_at(pattern, rest).0.map(|(needle, _)| needle)
    } else {
        let edges = tables.trie.edges();
        let child = rest.first().and_then(|&byte| edges.child(edges.node(ROOT), byte));
        child.map(|child| tables.trie.needle_at(child.slot))
    };
    Match::new(at, at + 1, needle.unwrap_or(0))
}

/// An end that no match which starts at the candidate `at` passes, unless there is none.
#[inline(always)]
pub(super) fn last_end_from<P: Pattern>(
    pattern: &P,
    text: &[u8],
    at: usize,
    budget: &mut Budget,
) -> Result<Option<usize>, Spent> {
    let (tables, rest) = (pattern.tables(), text.get(at..).unwrap_or_default());
    let (best, steps) = best_at(pattern, rest);
    charge(tables, budget, at, steps)?;
    let is_longest = tables.kind == MatchKind::LeftmostLongest;
    Ok(best.map(|(_, len)| at.saturating_add(if is_longest { len } else { tables.max_len })))
}
