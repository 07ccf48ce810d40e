//! Leads a pattern's search into the code that all patterns share.

use super::batch::Batch;
use super::block::{BLOCK, Block};
use super::far::{Cursor, Far, Machine, Wanted, far};
use super::isa::{PerTier, Tier, per_tier};
use super::near::{Near, near};
use super::needle::Needle;
use super::search::{FIRST_ONLY, Search};
use super::short;
use crate::pattern::{self, Pattern};

/// The scan for one direction and one treatment of case.
pub(super) struct Kernels {
    near: PerTier<Near>,
    pub(super) far: Far,
}

impl Kernels {
    const fn new<const BACKWARD: bool, const FOLD: bool>() -> Self {
        Self { near: per_tier!(near::<_, BACKWARD, FOLD>), far: far::<BACKWARD, FOLD> }
    }

    /// As statics, the kernels are compiled once, in this crate, and linked only where named.
    #[inline(always)]
    pub(super) fn of<P: Pattern, const BACKWARD: bool>(pattern: &P) -> &'static Self {
        static FORWARD: Kernels = Kernels::new::<false, false>();
        static FORWARD_FOLDED: Kernels = Kernels::new::<false, true>();
        static REVERSE: Kernels = Kernels::new::<true, false>();
        static REVERSE_FOLDED: Kernels = Kernels::new::<true, true>();
        match (BACKWARD, if P::IS_CONSTANT { P::FOLDS } else { pattern.needle().ignores_case() }) {
            (false, false) => &FORWARD,
            (false, true) => &FORWARD_FOLDED,
            (true, false) => &REVERSE,
            (true, true) => &REVERSE_FOLDED,
        }
    }

    /// See [`near`].
    #[inline(always)]
    pub(super) fn near(
        &self,
        needle: &Needle<'_>,
        text: &[u8],
        from: usize,
        stride: usize,
    ) -> Block {
        // SAFETY: the processor supports the current tier.
        unsafe { self.near[Tier::current().index()](needle, text, from, stride) }
    }
}

/// As [`near`], from the start of the text. A constant needle has its own copy of the first steps.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn look_near<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
    stride: usize,
) -> Block {
    if !P::IS_CONSTANT {
        Kernels::of::<P, BACKWARD>(pattern).near(pattern.needle(), text, 0, stride)
    } else if P::FOLDS {
        specialised::<P, BACKWARD, true>(pattern, text, stride)
    } else {
        specialised::<P, BACKWARD, false>(pattern, text, stride)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn specialised<P: Pattern, const BACKWARD: bool, const FOLD: bool>(
    pattern: &P,
    text: &[u8],
    stride: usize,
) -> Block {
    #[cfg(avx512)]
    if Tier::current() == Tier::WIDEST {
        use super::isa::{Avx512, Vector};
        // SAFETY: that tier is AVX-512.
        return unsafe {
            Avx512::enter(
                text,
                stride,
                pattern,
                #[inline(always)]
                |text, stride, pattern| {
                    super::near::near_inlined::<Avx512, BACKWARD, FOLD>(
                        pattern.needle(),
                        text,
                        0,
                        stride,
                    )
                },
            )
        };
    }
    let search = Search::<BACKWARD, FOLD>::new(pattern.needle(), text);
    if search.positions() <= BLOCK {
        // SAFETY: just checked.
        unsafe { short::by_pieces(search, stride) }
    } else {
        Kernels::of::<P, BACKWARD>(pattern).near(pattern.needle(), text, 0, stride)
    }
}

/// Of the first 64 bytes of `text`, those that are the needle's first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_bytes(needle: &Needle<'_>, text: &[u8]) -> u64 {
    if needle.ignores_case() {
        short::first_bytes::<true>(needle, text)
    } else {
        short::first_bytes::<false>(needle, text)
    }
}

/// The position of the first match, counted from the end where the search begins.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_match<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
) -> Option<usize> {
    let (needle, near) = (pattern.needle(), look_near::<P, BACKWARD>(pattern, text, FIRST_ONLY));
    if near.mask != 0 || near.start >= needle.positions(text) {
        return near.first();
    }
    let machine = |state, text: &[u8]| pattern::resume::<P, BACKWARD>(pattern, state, text);
    first_far_match(Kernels::of::<P, BACKWARD>(pattern), needle, text, &machine, near.start)
}

#[inline(never)]
fn first_far_match(
    kernels: &Kernels,
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    from: usize,
) -> Option<usize> {
    let (cursor, batch) = (&mut Cursor::new(needle, from, Wanted::First), &mut Batch::new());
    while cursor.at < needle.positions(text) {
        // SAFETY: the cursor was made for this needle.
        unsafe { (kernels.far)(needle, text, machine, cursor, batch) };
        if let Some(first) = (0..batch.len()).find_map(|index| batch.get(index)?.first()) {
            return Some(first);
        }
    }
    None
}
