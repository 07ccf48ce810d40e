//! Leads a pattern's search into the code that all patterns share.

use super::batch::Batch;
use super::block::{BLOCK, Block};
use super::far::{Cursor, Far, Machine, Wanted, far};
use super::isa::{PerTier, Tier, per_tier};
use super::near::{Near, near};
use super::needle::Needle;
use super::rest::{Rest, rest};
use super::search::{FIRST_ONLY, Search};
use super::short;
#[cfg(sse2)]
use super::{isa::Vector, isa::tiers::Widest, near::near_inlined};
use crate::pattern::{self, Pattern};

/// Evaluates `$body` with the pattern's treatment of case as the constant `$fold`. For a literal the
/// conditions are constants, so only one copy is compiled.
macro_rules! with_case {
    ($P:ident, $pattern:ident, |$fold:ident| $body:expr) => {
        if const { $P::FOLDS } || (const { !$P::IS_CONSTANT } && $pattern.needle().ignores_case()) {
            const $fold: bool = true;
            $body
        } else {
            const $fold: bool = false;
            $body
        }
    };
}

/// The scan for one direction and one treatment of case.
pub(super) struct Kernels {
    near: PerTier<Near>,
    pub(super) rest: PerTier<Rest>,
    pub(super) far: Far,
}

impl Kernels {
    const fn new<const BACKWARD: bool, const FOLD: bool>() -> Self {
        Self {
            near: per_tier!(near::<_, BACKWARD, FOLD>),
            rest: per_tier!(rest::<_, BACKWARD, FOLD>),
            far: far::<BACKWARD, FOLD>,
        }
    }

    /// As statics, the kernels are compiled once, in this crate, and linked only where named.
    #[inline(always)]
    pub(super) fn of<P: Pattern, const BACKWARD: bool>(pattern: &P) -> &'static Self {
        static FORWARD: Kernels = Kernels::new::<false, false>();
        static FORWARD_FOLDED: Kernels = Kernels::new::<false, true>();
        static REVERSE: Kernels = Kernels::new::<true, false>();
        static REVERSE_FOLDED: Kernels = Kernels::new::<true, true>();
        match (BACKWARD, with_case!(P, pattern, |FOLD| FOLD)) {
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

/// The matches in a short text, as the mask of a block that starts at 0. `None` leaves the text to
/// `look_near`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn look_short<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
    stride: usize,
) -> Option<u64> {
    #[cfg(avx512)]
    if Tier::one_load_holds(text) {
        // SAFETY: that says that the processor has AVX-512, and the text at most 64 bytes.
        return Some(unsafe {
            Widest::enter(
                text,
                stride,
                pattern,
                #[inline(always)]
                |text, stride, pattern| {
                    with_case!(P, pattern, |FOLD| {
                        short::by_one_load::<Widest, BACKWARD, FOLD>(
                            Search::new(pattern.needle(), text),
                            stride,
                        )
                    })
                },
            )
        });
    }
    if !P::IS_CONSTANT || pattern.needle().positions(text) >= BLOCK {
        return None;
    }
    // SAFETY: the number of positions is checked above.
    Some(with_case!(P, pattern, |FOLD| unsafe {
        short::by_pieces::<BACKWARD, FOLD>(Search::new(pattern.needle(), text), stride)
    }))
}

/// As [`near`], from the start of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn look_near<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
    stride: usize,
) -> Block {
    // One tier gets a copy for each literal: more would double its code.
    #[cfg(sse2)]
    if P::IS_CONSTANT && Tier::current() == Tier::WIDEST {
        // SAFETY: the processor supports the current tier.
        return unsafe {
            Widest::enter(
                text,
                stride,
                pattern,
                #[inline(always)]
                |text, stride, pattern| {
                    with_case!(P, pattern, |FOLD| near_inlined::<Widest, BACKWARD, FOLD>(
                        pattern.needle(),
                        text,
                        0,
                        stride
                    ))
                },
            )
        };
    }
    Kernels::of::<P, BACKWARD>(pattern).near(pattern.needle(), text, 0, stride)
}

/// Of the first 64 bytes of `text`, those that are the needle's first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_bytes<P: Pattern>(pattern: &P, text: &[u8]) -> u64 {
    with_case!(P, pattern, |FOLD| short::first_bytes::<FOLD>(pattern.needle(), text))
}

/// The position of the first match, counted from the end where the search begins.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_match<P: Pattern, const BACKWARD: bool>(
    pattern: &P,
    text: &[u8],
) -> Option<usize> {
    if let Some(mask) = look_short::<P, BACKWARD>(pattern, text, FIRST_ONLY) {
        return Block { start: 0, mask }.first();
    }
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
