//! Leads a pattern's search into the code that all patterns share.

use super::block::{BLOCK, Block};
use super::far::{Cursor, Machine, far};
use super::near::near;
use super::needle::Needle;
use super::search::{FIRST_ONLY, Search};
use super::short;
use crate::pattern::{self, Pattern};

// As statics, the kernels are compiled once, in this crate, and linked only where they are used.
macro_rules! kernel {
    ($kernel:ident: $type:ty, $backward:expr, $fold:expr) => {{
        static FORWARD: $type = $kernel::<false, false>;
        static FORWARD_FOLDED: $type = $kernel::<false, true>;
        static BACKWARD: $type = $kernel::<true, false>;
        static BACKWARD_FOLDED: $type = $kernel::<true, true>;
        match ($backward, $fold) {
            (false, false) => FORWARD,
            (false, true) => FORWARD_FOLDED,
            (true, false) => BACKWARD,
            (true, true) => BACKWARD_FOLDED,
        }
    }};
}

type Near = fn(&Needle<'_>, &[u8], usize, usize) -> Block;
pub(super) type Far = fn(&Needle<'_>, &[u8], Machine<'_>, &mut Cursor, &mut [Block]) -> usize;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn far_kernel(needle: &Needle<'_>, backward: bool) -> Far {
    kernel!(far: Far, backward, needle.ignores_case())
}

/// The short route or the near one; see [`near`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn look_near(
    needle: &Needle<'_>,
    is_constant: bool,
    text: &[u8],
    backward: bool,
    from: usize,
    stride: usize,
) -> Block {
    let fold = needle.ignores_case();
    if is_constant && needle.positions(text) <= BLOCK {
        short::matches(&Search::new(needle, text, backward, fold), stride)
    } else {
        kernel!(near: Near, backward, fold)(needle, text, from, stride)
    }
}

/// The position of the first match, counted from the end where the search begins.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_match<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
) -> Option<usize> {
    let needle = pattern.needle();
    let near = look_near(needle, P::IS_CONSTANT, text, BACKWARD, 0, FIRST_ONLY);
    if near.mask != 0 || near.start >= needle.positions(text) {
        return near.first();
    }
    let machine = |state, text: &[u8]| pattern::resume::<P, BACKWARD>(pattern, state, text);
    first_far_match(far_kernel(needle, BACKWARD), needle, text, &machine, near.start)
}

#[inline(never)]
fn first_far_match(
    far: Far,
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    from: usize,
) -> Option<usize> {
    // With room for one block, the scan stops at the first that has a candidate.
    let mut blocks = [Block::empty(0)];
    let found = far(needle, text, machine, &mut Cursor::new(needle, from, false), &mut blocks);
    if found == 0 { None } else { blocks[0].first() }
}
