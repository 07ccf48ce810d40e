//! The way through a text where there is no room for the scan.

use crate::prefilter::query::{Direction, Query};

/// The position of the first match from `from` on, where `state` bytes are known to agree. The
/// empty needle has none.
#[inline]
pub(crate) fn machine_alone<Q: Query, D: Direction>(
    query: &Q,
    text: &[u8],
    from: usize,
    mut state: usize,
) -> Option<usize> {
    let (len, machine, mut read) = (query.needle().len(), D::machine(query), from + state);
    while state < len {
        let rest =
            if D::BACKWARD { text.get(..text.len().checked_sub(read)?) } else { text.get(read..) };
        let taken;
        (state, taken) = machine(state, rest.filter(|rest| !rest.is_empty())?);
        read += taken;
    }
    (len > 0).then(|| read - len)
}
