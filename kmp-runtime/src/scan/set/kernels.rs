//! The loops as they are compiled. A constant filter names only those of its own rungs, so a
//! program has no others.

use super::loops::{Fill, fill, first};
use super::probes::{Ascii, Each, Equal, Low, Member, Nibbles, Range, Spans, Test};
use super::row::{Kind, Row};
use crate::scan::block::Block;
use crate::scan::isa::tiers::{Baseline, Portable, Wide};
use crate::scan::isa::{Classes, Tier};

/// The loops for one kind and number of probes.
#[derive(Clone, Copy)]
pub(super) struct Loops {
    first: unsafe fn(&Row, &[u8], usize) -> Block,
    fill: unsafe fn(&Row, &[u8], &mut Fill<'_>),
}

impl Loops {
    const fn each<T: Test, const N: usize>() -> Self {
        if Wide::SHUFFLES {
            Self { first: first::<Wide, Baseline, Each<T, N>>, fill: fill::<Wide, Each<T, N>> }
        } else {
            Self::spans::<Baseline>()
        }
    }

    const fn spans<V: Classes>() -> Self {
        Self { first: first::<V, V, Spans>, fill: fill::<V, Spans> }
    }
}

macro_rules! loops {
    ($($test:ident: $($count:literal)*;)*) => {
        /// The loops that exist: a kind and its number of probes. A rung names one by its index.
        pub(crate) const PROBE_COUNTS: &[(Kind, usize)] =
            &[$($(($test::KIND, $count),)*)* (Kind::Grams, 0)];

        /// The grams need no loop, so their place has the spans, on the baseline's vector and then on
        /// the portable one.
        const ALL: [Loops; SPANS + 2] =
            [$($(Loops::each::<$test, $count>(),)*)* Loops::spans::<Baseline>(), Loops::spans::<Portable>()];
    };
}

loops! {
    Equal: 1 2 3 4;
    Range: 1 2 3 4;
    Member: 1 2 3;
    Ascii: 2 3 4 6 8;
    Low: 3 4 6;
    Nibbles: 1 2 3 4 6;
}

const SPANS: usize = PROBE_COUNTS.len() - 1;

/// With debug assertions the caller's crate may be unoptimised while this one is not, so the loops
/// are compiled here.
#[cfg(all(debug_assertions, not(unoptimised)))]
pub(super) type Compiled = &'static Loops;
#[cfg(not(all(debug_assertions, not(unoptimised))))]
pub(super) type Compiled = Loops;

#[inline]
pub(super) const fn compiled(index: usize) -> Compiled {
    #[cfg(all(debug_assertions, not(unoptimised)))]
    {
        static HERE: [Loops; SPANS + 2] = ALL;
        &HERE[index]
    }
    #[cfg(not(all(debug_assertions, not(unoptimised))))]
    ALL[index]
}

/// A row, with loops that this processor supports.
#[derive(Clone, Copy)]
pub(super) struct Kernel<'a>(&'a Row, &'a Compiled);

impl<'a> Kernel<'a> {
    #[inline(always)]
    pub(super) fn of(row: &'a Row, loops: &'a Compiled) -> Option<Self> {
        if Tier::shuffles() { Some(Self(row, loops)) } else { None }
    }

    #[inline(always)]
    pub(super) fn of_spans(row: &'a Row) -> Self {
        let is_portable = Tier::is_portable();
        Self(
            row,
            if is_portable { &const { compiled(SPANS + 1) } } else { &const { compiled(SPANS) } },
        )
    }

    /// See `loops::first`.
    #[inline(always)]
    pub(super) fn first(self, text: &[u8], from: usize) -> Block {
        // SAFETY: the processor supports `Wide`, or the loops test spans on a vector that all have.
        unsafe { (self.1.first)(self.0, text, from) }
    }

    #[inline(always)]
    pub(super) fn fill(self, text: &[u8], request: &mut Fill<'_>) {
        // SAFETY: as above.
        unsafe { (self.1.fill)(self.0, text, request) }
    }
}
