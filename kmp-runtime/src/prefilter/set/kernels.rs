//! The loops as they are compiled. A constant filter names only those that it runs, so a program
//! has no others.

use super::loops::{Fill, fill, first};
use super::probes::{
    AsciiLow, AsciiNibbles, Each, Equal, Low, Member, Nibbles, OneOf, Range, Spans, Test,
};
use super::row::{Kind, Row};
use crate::simd::block::Block;
use crate::simd::tiers::{Baseline, Portable, Wide};
use crate::simd::{Classes, Tier};

pub(super) type FirstLoop = unsafe fn(&Row, &[u8], usize) -> Block;
pub(super) type FillLoop = unsafe fn(&Row, &[u8], &mut Fill<'_>);
type Loops = (FirstLoop, FillLoop);

const fn each<T: Test, const N: usize>() -> Loops {
    if Wide::SHUFFLES {
        (first::<Wide, Baseline, Each<T, N>>, fill::<Wide, Each<T, N>>)
    } else {
        spans::<Baseline>()
    }
}

const fn spans<V: Classes>() -> Loops {
    (first::<V, V, Spans>, fill::<V, Spans>)
}

macro_rules! loops {
    ($($test:ident: $($count:literal)*;)*) => {
        /// The loops that exist: a kind and its number of probes. A rung names one by its index.
        pub(crate) const PROBE_COUNTS: &[(Kind, usize)] =
            &[$($(($test::KIND, $count),)*)* (Kind::Grams, 0)];

        /// The grams need no loops, so from their place on come those of the spans.
        const ALL: [Loops; SPANS + 2] =
            [$($(each::<$test, $count>(),)*)* spans::<Baseline>(), spans::<Portable>()];
    };
}

loops! {
    Equal: 1 2 3 4;
    OneOf: 2 3;
    Range: 1 2 3 4;
    Member: 1 2 3;
    AsciiLow: 2 3 4 6 8;
    Low: 3 4 6;
    AsciiNibbles: 1 2 3 4;
    Nibbles: 1 2 3 4;
}

const SPANS: usize = PROBE_COUNTS.len() - 1;

/// With debug assertions the caller's crate may be unoptimised while this one is not, so all the
/// loops are compiled here.
#[cfg(all(debug_assertions, not(unoptimised), not(test)))]
mod compiled {
    use super::{ALL, FillLoop, FirstLoop, Loops};

    pub(in crate::prefilter::set) type Compiled<L> = &'static L;

    #[inline]
    pub(in crate::prefilter::set) const fn loops(
        index: usize,
    ) -> (Compiled<FirstLoop>, Compiled<FillLoop>) {
        static HERE: [Loops; ALL.len()] = ALL;
        (&HERE[index].0, &HERE[index].1)
    }
}

#[cfg(not(all(debug_assertions, not(unoptimised), not(test))))]
mod compiled {
    pub(in crate::prefilter::set) type Compiled<L> = L;

    #[inline]
    pub(in crate::prefilter::set) const fn loops(index: usize) -> super::Loops {
        super::ALL[index]
    }
}

pub(super) use compiled::{Compiled, loops};

/// A row, with a loop that this processor supports.
pub(super) struct Kernel<'a, L: 'static>(&'a Row, &'a Compiled<L>);

impl<'a, L> Kernel<'a, L> {
    #[inline(always)]
    pub(super) fn of(row: &'a Row, compiled: &'a Option<Compiled<L>>) -> Option<Self> {
        match compiled {
            Some(compiled) if Tier::shuffles() => Some(Self(row, compiled)),
            _ => None,
        }
    }
}

/// The kernels that need no shuffle.
#[inline(always)]
pub(super) fn of_spans(row: &Row) -> (Kernel<'_, FirstLoop>, Kernel<'_, FillLoop>) {
    let (first, fill) =
        if Tier::is_portable() { &const { loops(SPANS + 1) } } else { &const { loops(SPANS) } };
    (Kernel(row, first), Kernel(row, fill))
}

impl Kernel<'_, FirstLoop> {
    /// See `loops::first`.
    #[inline(always)]
    pub(super) fn first(self, text: &[u8], from: usize) -> Block {
        // SAFETY: the processor supports `Wide`, or the loop tests spans on a vector that all have.
        unsafe { self.1(self.0, text, from) }
    }
}

impl Kernel<'_, FillLoop> {
    #[inline(always)]
    pub(super) fn fill(self, text: &[u8], request: &mut Fill<'_>) {
        // SAFETY: as above.
        unsafe { self.1(self.0, text, request) }
    }
}
