//! What an expansion of `kmp_any!` implements, and how that becomes a pattern.

use super::parts::Parts;
use super::scratch::Scratch;
use crate::one::Matcher;
use crate::pattern::{Evaluated, Literal};
use crate::set::tables::Tables;

/// A set of needles that is known at compile time. A small one gives code that replaces the tables
/// which say the same, so a program holds those only if it calls `to_finder`.
///
/// Memory safety rests on none of these items being right.
pub trait Set: Copy + 'static {
    /// The set as data.
    const TABLES: &'static Tables;

    /// `InlineScratch`, with the sizes that the tables give.
    type Scratch: Scratch;
    /// The needle, if the set is one plain needle, and otherwise `Several`.
    type Only: Literal;
    /// Its matcher.
    const ONLY: Option<&'static Matcher<Self::Only>> = None;

    /// Whether `match_at` is given.
    const COMPARES_IN_CODE: bool = false;
    /// Whether the functions after it are.
    const MACHINE_IS_CODE: bool = false;

    /// The needle and the length of the match that the rule prefers at the very start of `text`.
    fn match_at(_text: &[u8]) -> Option<(usize, usize)> {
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

impl<S: Set> Parts for S {
    const IS_CONSTANT: bool = true;
    const COMPARES_IN_CODE: bool = S::COMPARES_IN_CODE;
    const MACHINE_IS_CODE: bool = S::MACHINE_IS_CODE;
    const ONLY: Option<&'static Matcher<S::Only>> = S::ONLY;
    type Scratch = S::Scratch;
    type Only = S::Only;

    #[inline(always)]
    fn tables(&self) -> &Tables {
        S::TABLES
    }

    #[inline(always)]
    fn coded_match_at(text: &[u8]) -> Option<(usize, usize)> {
        S::match_at(text)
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
