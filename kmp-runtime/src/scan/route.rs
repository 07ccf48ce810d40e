//! Leads a pattern's search into the code that all patterns share.

use super::batch::Batch;
use super::block::{BLOCK, Block};
use super::far::{Cursor, Far, Machine, Wanted, far};
use super::isa::{Baseline, PerTier, Tier, per_tier};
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

/// The matches of a constant needle in a short text, as the mask of a block that starts at 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn short_matches<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
    stride: usize,
) -> Option<u64> {
    if !P::IS_CONSTANT || text.len() >= pattern.needle().len() + BLOCK {
        return None;
    }
    macro_rules! on {
        ($vector:ty, $pattern:ident, $text:ident, $stride:ident) => {
            if P::FOLDS {
                short::matches::<$vector, BACKWARD, true>(
                    Search::new($pattern.needle(), $text),
                    $stride,
                )
            } else {
                short::matches::<$vector, BACKWARD, false>(
                    Search::new($pattern.needle(), $text),
                    $stride,
                )
            }
        };
    }
    #[cfg(avx512)]
    if Tier::current() == Tier::WIDEST {
        use super::isa::{Avx512, Vector};
        // SAFETY: that tier is AVX-512, and the text is short.
        return Some(unsafe {
            Avx512::enter(
                pattern,
                text,
                stride,
                #[inline(always)]
                |pattern, text, stride| on!(Avx512, pattern, text, stride),
            )
        });
    }
    // SAFETY: the whole target supports `Baseline`, and the text is short.
    Some(unsafe { on!(Baseline, pattern, text, stride) })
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
    if let Some(mask) = short_matches::<P, BACKWARD>(pattern, text, FIRST_ONLY) {
        return Block { start: 0, mask }.first();
    }
    let (needle, kernels) = (pattern.needle(), Kernels::of::<P, BACKWARD>(pattern));
    let near = kernels.near(needle, text, 0, FIRST_ONLY);
    if near.mask != 0 || near.start >= needle.positions(text) {
        return near.first();
    }
    let machine = |state, text: &[u8]| pattern::resume::<P, BACKWARD>(pattern, state, text);
    first_far_match(kernels, needle, text, &machine, near.start)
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
