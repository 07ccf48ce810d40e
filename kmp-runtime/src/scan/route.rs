//! Leads a pattern's search into the scan: a literal's own copy of the first steps, then the code
//! that all patterns share.

use super::batch::Batch;
use super::block::{BLOCK, Block};
use super::far::{Cursor, Far, Machine, Wanted, far};
use super::isa::{PerTier, Tier, per_tier};
use super::mode::{Fixed, Mode};
use super::near::{Near, near};
use super::needle::Needle;
use super::rest::{Rest, rest};
use super::search::FIRST_ONLY;
use super::short;
#[cfg(avx512)]
use super::{
    isa::{Avx512, enter},
    near::first_matches,
    one_load,
};
use crate::pattern::{self, Pattern};

/// Evaluates `$body` with `$fold` as a constant that says whether the pattern ignores case. For a
/// literal the condition is a constant too, so only one copy is compiled.
macro_rules! with_case {
    ($pattern:ident: $P:ident, |$fold:ident| $body:expr) => {
        if const { $P::FOLDS } || (const { !$P::IS_CONSTANT } && $pattern.needle().ignores_case()) {
            const $fold: bool = true;
            $body
        } else {
            const $fold: bool = false;
            $body
        }
    };
}

/// Gives the stride. As a function it can be a constant even in code that is not inlined.
pub(super) trait Stride: Fn() -> usize + Copy {}

impl<F: Fn() -> usize + Copy> Stride for F {}

#[inline(always)]
fn first_only() -> usize {
    FIRST_ONLY
}

/// The shared code for one mode.
pub(super) struct Kernels {
    near: PerTier<Near>,
    pub(super) rest: PerTier<Rest>,
    pub(super) far: Far,
}

impl Kernels {
    const fn new<M: Mode>() -> Self {
        Self { near: per_tier!(near::<_, M>), rest: per_tier!(rest::<_, M>), far: far::<M> }
    }

    /// As statics, the kernels are compiled once, in this crate, and linked only where named.
    #[inline(always)]
    pub(super) fn of<P: Pattern, const BACKWARD: bool>(pattern: &P) -> &'static Self {
        static FORWARD: Kernels = Kernels::new::<Fixed<false, false>>();
        static FORWARD_FOLDED: Kernels = Kernels::new::<Fixed<false, true>>();
        static REVERSE: Kernels = Kernels::new::<Fixed<true, false>>();
        static REVERSE_FOLDED: Kernels = Kernels::new::<Fixed<true, true>>();
        with_case!(pattern: P, |FOLD| match (BACKWARD, FOLD) {
            (false, false) => &FORWARD,
            (false, true) => &FORWARD_FOLDED,
            (true, false) => &REVERSE,
            (true, true) => &REVERSE_FOLDED,
        })
    }
}

/// The matches in a short text, as the mask of a block that starts at 0. `None` leaves the text to
/// `look_near`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn look_short<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
    stride: impl Stride,
) -> Option<u64> {
    #[cfg(avx512)]
    if text.len() <= BLOCK && Tier::is_avx512() {
        // SAFETY: both conditions are checked above.
        return Some(unsafe {
            enter!(Avx512, |text, stride, pattern| with_case!(pattern: P, |FOLD| {
                one_load::matches::<Fixed<BACKWARD, FOLD>>(pattern.needle(), text, stride())
            }))
        });
    }
    if !P::IS_CONSTANT || pattern.needle().positions(text) >= BLOCK {
        return None;
    }
    // SAFETY: the number of positions is checked above.
    Some(with_case!(pattern: P, |FOLD| unsafe {
        short::matches::<Fixed<BACKWARD, FOLD>>(pattern.needle(), text, stride())
    }))
}

/// The first block of matches, if it is near. Otherwise an empty block that starts at the first
/// position not searched.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn look_near<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
    stride: impl Stride,
) -> Block {
    // Only one tier gets a copy for each literal, to keep a call site under 4 KiB.
    #[cfg(avx512)]
    if P::IS_CONSTANT && Tier::is_avx512() {
        // SAFETY: the tier is checked above.
        return unsafe {
            enter!(Avx512, |text, stride, pattern| with_case!(pattern: P, |FOLD| {
                first_matches::<Avx512, Fixed<BACKWARD, FOLD>>(pattern.needle(), text, stride())
            }))
        };
    }
    let near = Kernels::of::<P, BACKWARD>(pattern).near[Tier::current().index()];
    // SAFETY: the processor supports the current tier.
    unsafe { near(pattern.needle(), text, stride()) }
}

/// Of the first 64 bytes of `text`, those that are the needle's first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_bytes<P: Pattern>(pattern: &P, text: &[u8]) -> u64 {
    with_case!(pattern: P, |FOLD| short::first_bytes::<Fixed<false, FOLD>>(pattern.needle(), text))
}

/// The position of the first match, counted from the end where the search begins.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_match<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
) -> Option<usize> {
    if let Some(mask) = look_short::<P, BACKWARD>(pattern, text, first_only) {
        return Block { start: 0, mask }.first();
    }
    let (needle, near) = (pattern.needle(), look_near::<P, BACKWARD>(pattern, text, first_only));
    if near.mask != 0 || near.start >= needle.positions(text) {
        return near.first();
    }
    let machine = |state, text: &[u8]| pattern::resume::<P, BACKWARD>(pattern, state, text);
    // SAFETY: the near scan stopped there.
    unsafe {
        first_far_match(Kernels::of::<P, BACKWARD>(pattern), needle, text, &machine, near.start)
    }
}

/// # Safety
/// `from` is where the near scan stopped.
#[inline(never)]
unsafe fn first_far_match(
    kernels: &Kernels,
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    from: usize,
) -> Option<usize> {
    let (cursor, batch) = (&mut Cursor::new(needle, from, Wanted::First), &mut Batch::new());
    while cursor.at < needle.positions(text) {
        // SAFETY: the cursor was made for this needle, and the near scan finishes a short text.
        unsafe { (kernels.far)(needle, text, machine, cursor, batch) };
        if let Some(first) = (0..batch.len()).find_map(|index| batch.get(index)?.first()) {
            return Some(first);
        }
    }
    None
}
