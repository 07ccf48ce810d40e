//! Matches that start or end a text, or are all of it. These need no prefilter.

use super::verify::best_at;
use crate::instrument::record_steps;
use crate::set::found::Match;
use crate::set::kind::MatchKind;
use crate::set::machine::Machine;
use crate::set::pattern::Pattern;
use crate::set::tables::{Positions, ROOT, needle, state, unit};

#[inline]
pub(crate) fn prefix<P: Pattern>(pattern: &P, text: &[u8]) -> Option<Match> {
    let (needle, len) = best_at(pattern, &text[..text.len().min(pattern.tables().max_len)]).0?;
    Some(Match::new(0, len, needle))
}

pub(crate) fn suffix<P: Pattern>(pattern: &P, text: &[u8]) -> Option<Match> {
    let (tables, mut machine) = (pattern.tables(), Machine::for_every_match());
    let (mut at, mut best) = (text.len().saturating_sub(tables.max_len), None::<Match>);
    let rank = |it: Match| tables.kind.rank(it.needle_index(), it.len());
    while let Some(found) = machine.overlapping(pattern, text, &mut at) {
        let found = found.before(at);
        if at < text.len() {
            machine.skip_shorter();
        } else if best.is_none_or(|best| rank(found) < rank(best)) {
            best = Some(found);
        }
    }
    best
}

#[inline]
pub(crate) fn exact<P: Pattern>(pattern: &P, text: &[u8]) -> Option<Match> {
    let tables = pattern.tables();
    if text.len() > tables.max_len {
        return None;
    }
    let edges = tables.trie.edges();
    record_steps(text.len());
    let node = text.iter().try_fold(edges.node(ROOT), |node, &byte| edges.child(node, byte));
    let mut best = node.filter(|node| node.has(unit::HAS_OUTPUT)).and_then(|node| {
        let needle = tables.trie.needle_at(node.slot);
        let is_whole = || {
            tables.trie.needles.get(needle, needle::LEN)
                == tables.trie.states.get(node.slot, state::DEPTH)
        };
        (node.has(unit::WINS) || is_whole()).then_some((needle, text.len()))
    });
    if tables.positions == Positions::Classes {
        record_steps(tables.classes.improve(
            &tables.prefilter.anchors,
            text,
            MatchKind::LeftmostFirst,
            text.len(),
            &mut best,
        ));
    }
    best.map(|(needle, len)| Match::new(0, len, needle))
}
