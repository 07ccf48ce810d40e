//! What an expansion of `kmp_any!` implements, and how that becomes a pattern.

use core::marker::PhantomData;

use super::parts::Parts;
use super::room::Room;
use crate::one::Matcher;
use crate::pattern::{Evaluated, Literal};
use crate::prefilter::set::Filter;
use crate::set::tables::Layout;

/// A set of needles that is known at compile time. The strings of bytes are `Plan::constants`.
///
/// Memory safety rests on none of these items being right.
pub trait Set: Copy + 'static {
    /// What lies where in the tables. It is read while compiling.
    const LAYOUT: &'static [u8];
    /// The scan's probes. They too are read while compiling.
    const PROBES: &'static [u8];
    /// The machine's tables.
    const MACHINE: &'static [u8];
    /// The tables that find the longest match at a position, unless code does.
    const COMPARISONS: &'static [u8] = &[];
    /// The scan's table of hashes, for a set that is too large for probes alone.
    const GRAMS: &'static [u8] = &[];
    /// The first needle as it was written, or empty if it has a class.
    const FIRST_NEEDLE: &'static [u8] = &[];

    /// `InlineRoom`, with the sizes of `Plan::room`.
    type Room: Room;
    /// The needle, if the set is one plain needle, and otherwise `Several`.
    type Only: Literal;
    /// Its matcher.
    const ONLY: Option<&'static Matcher<Self::Only>> = None;

    /// Whether the functions below are given, and replace the tables that say the same. A small
    /// set that ignores Unicode case gives `longest_at` alone.
    const IS_CODE: bool = false;

    /// The needle and the length of the match at the very start of `text`.
    fn longest_at(_text: &[u8]) -> Option<(usize, usize)> {
        None
    }

    /// For plain needles, the state that `byte` leads to.
    fn next(_state: usize, _byte: u8) -> Option<usize> {
        None
    }

    /// For plain needles, the state to fall back to.
    fn fail(_state: usize) -> usize {
        0
    }

    /// For needles with classes, a bit for each position that takes `byte`.
    fn positions(_byte: u8) -> u64 {
        0
    }
}

/// The `Set::Only` of a set that is not one plain needle.
#[derive(Clone, Copy, Debug)]
pub struct Several;

impl Literal for Several {
    const VALUE: Self = Self;
    const NEEDLE: &'static [u8] = &[];
    type Tables = Evaluated<Self, 0>;
}

/// Constants that are derived here, where no implementation of `Set` can override them.
struct Derived<S>(PhantomData<S>);

impl<S: Set> Derived<S> {
    const LAYOUT: &'static Layout = &Layout::read(S::LAYOUT);
    const FILTER: &'static Filter = &Filter::read(S::PROBES);
}

impl<S: Set> Parts for S {
    const IS_CONSTANT: bool = true;
    const IS_CODE: bool = S::IS_CODE;
    const MAY_BE_ONE: bool = S::ONLY.is_some();
    type Room = S::Room;
    type Only = S::Only;

    #[inline(always)]
    fn only(&self) -> Option<&Matcher<S::Only>> {
        S::ONLY
    }

    #[inline(always)]
    fn first_needle(&self) -> Option<&[u8]> {
        (!S::FIRST_NEEDLE.is_empty()).then_some(S::FIRST_NEEDLE)
    }

    #[inline(always)]
    fn layout(&self) -> &Layout {
        Derived::<S>::LAYOUT
    }

    #[inline(always)]
    fn machine_tables(&self) -> &[u8] {
        S::MACHINE
    }

    #[inline(always)]
    fn comparison_tables(&self) -> &[u8] {
        S::COMPARISONS
    }

    #[inline(always)]
    fn filter(&self) -> &Filter {
        Derived::<S>::FILTER
    }

    #[inline(always)]
    fn grams(&self) -> &[u8] {
        S::GRAMS
    }

    #[inline(always)]
    fn coded_longest_at(text: &[u8]) -> Option<(usize, usize)> {
        S::longest_at(text)
    }

    #[inline(always)]
    fn coded_next(state: usize, byte: u8) -> Option<usize> {
        S::next(state, byte)
    }

    #[inline(always)]
    fn coded_fail(state: usize) -> usize {
        S::fail(state)
    }

    #[inline(always)]
    fn coded_positions(byte: u8) -> u64 {
        S::positions(byte)
    }
}
