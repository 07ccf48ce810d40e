//! The kinds of probe that a set gives the sieve.

use core::marker::PhantomData;

use super::row::{Kind, MOST_PROBES, Row};
use super::sieve::{Probes, Sieve, Span};
use crate::simd::Classes;
use crate::simd::unroll::unroll;

/// A set is scanned forwards, and its tables have both cases.

/// How the probes of a row are tested, on any vector.
pub(super) trait Method: 'static {
    type On<'r, V: Classes>: Probes<Vector = V>;

    /// # Safety
    /// The processor supports `V` and, unless this is `Spans`, `tiers::Wide`.
    unsafe fn probes<V: Classes>(row: &Row) -> Self::On<'_, V>;

    /// # Safety
    /// As for `probes`.
    #[inline(always)]
    unsafe fn sieve<'a, V: Classes>(row: &'a Row, text: &'a [u8]) -> Sieve<'a, Self::On<'a, V>> {
        // SAFETY: the caller's promise, and a row's offsets are inside its window.
        unsafe { Sieve::over(Span::new(text, row.window), Self::probes(row)) }
    }
}

/// What one probe does with the bytes at its offset.
pub(super) trait Test: 'static {
    const KIND: Kind;
    /// Whether it gives a bit for each group of needles that passes, and not hits.
    const GIVES_GROUPS: bool =
        matches!(Self::KIND, Kind::AsciiLow | Kind::Low | Kind::AsciiNibbles | Kind::Nibbles);
    /// Whether all the probes look at the first one's offset, and one must pass.
    const IS_CHOICE: bool = matches!(Self::KIND, Kind::OneOf);

    /// # Safety
    /// The processor supports `tiers::Wide`.
    unsafe fn apply<V: Classes>(text: V, first: V, second: V) -> V;
}

macro_rules! tests {
    ($($name:ident: |$text:ident, $first:ident, $second:tt| $body:expr;)*) => {$(
        pub(super) struct $name;

        impl Test for $name {
            const KIND: Kind = Kind::$name;

            #[inline(always)]
            #[allow(unused_unsafe, reason = "some kinds need no shuffle")]
            unsafe fn apply<V: Classes>($text: V, $first: V, $second: V) -> V {
                // SAFETY: the caller vouches for the shuffle, and the arguments prove `V`.
                unsafe { $body }
            }
        }
    )*};
}

tests! {
    Equal: |text, byte, _| text.equal(byte);
    OneOf: |text, byte, _| text.equal(byte);
    Range: |text, shift, limit| text.add(shift).less(limit);
    Member: |text, members, _| text.look_up(members).equal(text);
    AsciiLow: |text, lows, _| text.look_up(lows);
    Low: |text, lows, _| text.and(V::splat(0x0F)).look_up(lows);
    AsciiNibbles: |text, lows, highs| text.look_up(lows).and(text.high_nibbles().look_up(highs));
    Nibbles: |text, lows, highs| Low::apply(text, lows, lows).and(text.high_nibbles().look_up(highs));
}

/// `N` probes of one kind.
pub(super) struct Each<T, const N: usize>(PhantomData<T>);

/// Those probes, in registers. Holding them proves that the processor supports `tiers::Wide`.
pub(super) struct Held<V, T, const N: usize>([(usize, V, V); N], PhantomData<T>);

impl<T: Test, const N: usize> Method for Each<T, N> {
    type On<'r, V: Classes> = Held<V, T, N>;

    #[inline(always)]
    unsafe fn probes<V: Classes>(row: &Row) -> Held<V, T, N> {
        // SAFETY: the caller vouches for `V`.
        unsafe {
            let mut probes = [(0, V::splat(0), V::splat(0)); N];
            unroll!(index in 0..N => {
                let [first, second] = &row.tables[index];
                probes[index] = (row.offsets[index] as usize, V::repeat(first), V::repeat(second));
            });
            Held(probes, PhantomData)
        }
    }
}

impl<V: Classes, T: Test, const N: usize> Probes for Held<V, T, N> {
    type Vector = V;
    const STEPS: usize = N;

    #[inline(always)]
    fn test(&self, load: impl Fn(usize) -> V) -> V {
        let mut all = self.0[0].1;
        unroll!(index in 0..N => {
            let (offset, first, second) = self.0[index];
            let offset = if T::IS_CHOICE { self.0[0].0 } else { offset };
            // SAFETY: `self` proves it.
            let passes = unsafe { T::apply(load(offset), first, second) };
            all = match index {
                0 => passes,
                _ if T::GIVES_GROUPS => all.and(passes),
                _ if T::IS_CHOICE => all.either(passes),
                _ => all.both(passes),
            };
        });
        if T::GIVES_GROUPS { all.nonzero() } else { all }
    }
}

/// A position passes if, at each offset that has any, its byte lies in one of the row's ranges.
/// Those of one offset are neighbours. For a constant row the loop vanishes, and a range of one
/// byte becomes one comparison.
pub(super) struct Spans;

/// The vector has a hit in every lane.
pub(super) struct SpansOn<'r, V>(&'r Row, V);

impl Method for Spans {
    type On<'r, V: Classes> = SpansOn<'r, V>;

    #[inline(always)]
    unsafe fn probes<V: Classes>(row: &Row) -> SpansOn<'_, V> {
        // SAFETY: the caller vouches for `V`.
        SpansOn(row, unsafe { V::splat(0).equal(V::splat(0)) })
    }
}

impl<V: Classes> Probes for SpansOn<'_, V> {
    type Vector = V;
    const STEPS: usize = MOST_PROBES;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn test(&self, load: impl Fn(usize) -> V) -> V {
        let (row, mut all, mut any, mut index) = (self.0, self.1, self.1, 0);
        while index < row.len && index < MOST_PROBES {
            let (offset, [shift, limit]) = (row.offsets[index], &row.tables[index]);
            // SAFETY: `self` proves `V`.
            let hits =
                unsafe { load(offset as usize).add(V::repeat(shift)).less(V::repeat(limit)) };
            if index > 0 && offset == row.offsets[index - 1] {
                any = any.either(hits);
            } else {
                (all, any) = (all.both(any), hits);
            }
            index += 1;
        }
        all.both(any)
    }
}
