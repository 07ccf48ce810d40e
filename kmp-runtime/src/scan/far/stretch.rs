//! The machine's turn in a long search.

use super::cursor::Cursor;
use crate::scan::batch::Batch;
use crate::scan::block::Block;
use crate::scan::mode::Mode;
use crate::scan::search::Search;

/// A pattern's machine for the direction of the search; see [`crate::machine`].
pub(in crate::scan) type Machine<'m> = &'m dyn Fn(usize, &[u8]) -> (usize, usize);

/// Refills the batch with matches, until it is full or the stretch ends. The machine has matched
/// `state` bytes from the cursor on, so the scan can return at any time by forgetting them.
#[inline(never)]
pub(super) fn run<M: Mode>(
    search: &Search<'_, M>,
    machine: Machine<'_>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    let (len, until) = (search.needle().len(), cursor.machine_until.min(search.positions()));
    let (mut at, mut state) = (cursor.at, cursor.state);
    let (mut batch, mut block) = (batch.refill(), Block::empty(at));
    while at < until && batch.has_room(2) {
        let read = at + state;
        let taken;
        (state, taken) = machine(state, search.span(read, until + len - 1));
        at = read + taken - state;
        if state == len {
            // SAFETY: the loop's condition.
            unsafe { batch.gather(&mut block, at) };
            state = search.needle().state_after_match(cursor.is_overlapping());
            at += len - state;
        }
    }
    // SAFETY: the loop takes one of the two places that it tests for.
    unsafe { batch.push(block.start, block.mask) };
    (cursor.at, cursor.state) = (at, state);
}
