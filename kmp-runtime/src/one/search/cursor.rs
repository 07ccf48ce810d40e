//! A long search, in which the prefilter and the machine take turns. It is compiled once, for all
//! needles.
//!
//! When the prefilter has spent its work budget, the machine runs for more than twice the needle's
//! length. That outweighs both the debt and the partial match that is forgotten when the prefilter
//! returns, so the whole is linear.

use crate::instrument::record_steps;
use crate::prefilter::one::{Prefilter, Scan, Stop, seek_untuned};
use crate::simd::{BLOCK, Block};

/// The positions in a turn of the machine, beyond twice the needle's length.
const TURN: usize = 1024;
/// A turn ends at a multiple of this many bytes, and so between two elements of any width.
const WIDEST_ELEMENT: usize = size_of::<u128>();

/// A machine for the direction of the search; see [`crate::machine`].
type Machine<'m> = &'m dyn Fn(usize, &[u8]) -> (usize, usize);

#[derive(Clone)]
pub(super) struct Cursor {
    pub(super) scan: Scan,
    /// The machine runs below this position, and has matched `state` bytes from the scan's on.
    turn_end: usize,
    state: usize,
}

/// The position of the first match, where none starts before `from`. The text has more than `BLOCK`
/// positions.
#[inline(never)]
pub(super) fn find_far(
    prefilter: &Prefilter<'_>,
    from: usize,
    machine: Machine<'_>,
) -> Option<usize> {
    match seek_untuned(*prefilter, from) {
        Stop::Match(at) => Some(at),
        Stop::End => None,
        Stop::Pause(from) => {
            let mut cursor = Cursor::new();
            cursor.scan.from = from;
            cursor.next_block(prefilter, false, machine).first()
        }
    }
}

impl Cursor {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { scan: Scan::new(), turn_end: 0, state: 0 }
    }

    /// The next block of matches, or an empty one at the end. The text has `BLOCK` positions or more.
    #[inline(never)]
    pub(super) fn next_block(
        &mut self,
        prefilter: &Prefilter<'_>,
        overlapping: bool,
        machine: Machine<'_>,
    ) -> Block {
        let (needle, positions) = (prefilter.needle(), prefilter.positions());
        let mut block = Block::empty(0);
        while block.mask == 0 && self.scan.from < positions {
            if self.scan.from < self.turn_end {
                block = self.run_machine(prefilter, overlapping, machine);
                continue;
            }
            if !self.scan.refill(prefilter, needle.stride(overlapping)) {
                let last_byte =
                    needle.len().saturating_mul(3).saturating_add(self.scan.from + TURN);
                let end = last_byte.checked_next_multiple_of(WIDEST_ELEMENT);
                let end = end.map_or(positions, |end| end - (needle.len() - 1));
                (self.turn_end, self.state) = (end.min(positions), 0);
            }
            block = self.scan.take();
        }
        block
    }

    /// The matches of the block that starts with the next one, if the turn has any more.
    fn run_machine(
        &mut self,
        prefilter: &Prefilter<'_>,
        overlapping: bool,
        machine: Machine<'_>,
    ) -> Block {
        let (needle, len) = (prefilter.needle(), prefilter.needle().len());
        let (mut at, mut state, mut block) = (self.scan.from, self.state, Block::empty(0));
        while at < self.turn_end {
            if state < len {
                let read = at + state;
                let (next, taken) = machine(state, prefilter.bytes(read, self.turn_end + len - 1));
                record_steps(taken);
                (at, state) = (read + taken - next, next);
                continue;
            }
            if block.mask == 0 {
                block.start = at;
            } else if at - block.start >= BLOCK {
                // The state stays at this match, for the next block to begin with.
                break;
            }
            block.mask |= 1 << (at - block.start);
            state = needle.state_after_match(overlapping);
            at += len - state;
        }
        (self.scan.from, self.state) = (at, state);
        block
    }
}
