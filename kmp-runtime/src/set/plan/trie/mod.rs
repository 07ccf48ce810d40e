//! Builds the trie: `descent` makes its states, `slots` finds them places in the double array, and
//! `failure` adds what makes it an automaton.

mod descent;
mod draft;
mod failure;
mod slots;

use alloc::collections::TryReserveError;

use super::needle::Needle;
use crate::set::kind::MatchKind;
use crate::set::tables::Trie;

/// The trie of those `needles` whose indices are `members`.
pub(super) fn build(
    needles: &[Needle],
    members: alloc::vec::Vec<u64>,
    ignores_ascii_case: bool,
    kind: MatchKind,
) -> Result<Trie, TryReserveError> {
    let mut draft = draft::Draft::new(needles, &members, ignores_ascii_case, kind)?;
    descent::add_states(&mut draft, needles, members)?;
    let (exits, reports) = failure::link(&mut draft)?;
    Ok(draft.finish(exits, reports))
}
