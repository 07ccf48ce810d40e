//! The positions of a chunk at which a match may start, though it may end in a later one.

use crate::set::machine::Run;
use crate::set::pattern::Pattern;
use crate::simd::{BLOCK, Block};

#[derive(Clone, Copy)]
pub(super) struct Starts {
    /// The candidates that the scan gave last.
    block: Block,
    /// The first position that it has not tested.
    untested: usize,
}

impl Starts {
    pub(super) const UNSCANNED: Self = Self { block: Block::empty(0), untested: 0 };

    /// The starts of a chunk, unless it plainly has none, as most short chunks do.
    #[inline(always)]
    pub(super) fn of<P: Pattern>(pattern: &P, chunk: &[u8]) -> Option<Self> {
        let scan = pattern.scan();
        let block = if P::IS_CONSTANT { scan.first_in_short(chunk) } else { scan.first(chunk, 0) };
        let is_clear = block.start >= chunk.len()
            && first_in_tail(pattern, chunk, scan.positions(chunk)) == chunk.len();
        (!is_clear).then(|| Self::new(block))
    }

    #[inline(always)]
    fn new(block: Block) -> Self {
        Self { block, untested: if block.mask == 0 { block.start } else { block.start + BLOCK } }
    }

    /// The first start from `from` on, or else the chunk's length. `from` must never decrease.
    #[inline]
    pub(super) fn first_from<P: Pattern>(
        &mut self,
        pattern: &P,
        chunk: &[u8],
        from: usize,
    ) -> usize {
        let scan = pattern.scan();
        loop {
            if let Some(at) = self.block.from(from).first() {
                return at;
            }
            let next = from.max(self.untested);
            if next >= scan.positions(chunk) {
                return first_in_tail(pattern, chunk, from.max(scan.positions(chunk)));
            }
            *self = Self::new(scan.first(chunk, next));
        }
    }
}

/// The probes of the last few positions lie past the chunk, so only their first bytes can tell.
#[inline(always)]
fn first_in_tail<P: Pattern>(pattern: &P, chunk: &[u8], from: usize) -> usize {
    let tail = chunk.get(from..).unwrap_or_default();
    tail.iter().position(|&byte| Run::may_start(pattern, byte)).map_or(chunk.len(), |at| from + at)
}
