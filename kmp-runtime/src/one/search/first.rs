//! The first match in a text.

use super::cursor::find_far;
use crate::pattern::Query;
use crate::prefilter::SCANS;
use crate::prefilter::one::{Prefilter, Stop, find_near};

#[inline(always)]
pub(in crate::one) fn last_offset(query: impl Query<true>, text: &[u8]) -> Option<usize> {
    let from_end = first_position::<_, true, true>(query, text)?;
    Some(text.len() - query.prepared().len() - from_end)
}

/// The position of the first match, counted from the end where the search begins. `PEEKS` says that
/// the caller's next loads will wait for it.
#[inline(always)]
pub(in crate::one) fn first_position<Q, const BACKWARD: bool, const PEEKS: bool>(
    query: Q,
    text: &[u8],
) -> Option<usize>
where
    Q: Query<BACKWARD>,
{
    if query.prepared().len() == 0 {
        return Some(0);
    }
    if !SCANS {
        return by_machine_alone(query, text, 0, 0);
    }
    match find_near::<Q, BACKWARD, PEEKS>(query, text) {
        Stop::Match(at) => Some(at),
        Stop::End => None,
        Stop::Pause(from) => {
            find_far(&Prefilter::new(&query.prepared(), text, BACKWARD), from, &query.machine())
        }
    }
}

/// The position of the first match from `from` on, where `state` bytes are known to agree.
#[inline]
pub(super) fn by_machine_alone<const BACKWARD: bool>(
    query: impl Query<BACKWARD>,
    text: &[u8],
    from: usize,
    mut state: usize,
) -> Option<usize> {
    let (len, machine, mut read) = (query.prepared().len(), query.machine(), from + state);
    while state < len {
        let rest =
            if BACKWARD { text.get(..text.len().checked_sub(read)?) } else { text.get(read..) };
        let taken;
        (state, taken) = machine(state, rest.filter(|rest| !rest.is_empty())?);
        read += taken;
    }
    Some(read - len)
}
