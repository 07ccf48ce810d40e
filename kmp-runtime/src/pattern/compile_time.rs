//! The pattern at compile time: what an expansion of `kmp!` implements.

use core::marker::PhantomData;

use super::parts::Parts;
use super::scratch::{InlineTextScratch, TextScratch};
use crate::machine::{Borders, fill_byte_borders, resume_bytes, resume_forward};
use crate::prefilter::one::{Needle, Plain};

/// A needle of bytes that is known at compile time.
///
/// Memory safety rests on none of these items being right.
pub trait Literal: Copy + 'static {
    /// The type's one value. A constant cannot call `Default`, nor may the type gain that trait.
    const VALUE: Self;
    /// The needle as it was written.
    const NEEDLE: &'static [u8];
    /// Whether A to Z match a to z.
    const IGNORE_ASCII_CASE: bool = false;
    /// The longest border of the whole needle: where an overlapping search goes on after a match.
    const BORDER: usize = Self::Tables::FORWARD.of_prefix(Self::NEEDLE.len());
    /// The tables for the fallback. One that no method needs is never evaluated.
    type Tables: Tables;

    /// The machine; see the module `machine`. Short literals replace this fallback with their own.
    #[inline]
    fn resume(state: usize, text: &[u8]) -> (usize, usize) {
        let borders = Self::Tables::FORWARD;
        resume_forward(Self::NEEDLE, borders, Self::IGNORE_ASCII_CASE, state, text)
    }
}

/// A needle of other elements that is known at compile time.
pub trait SeqLiteral: Copy + 'static {
    /// An integer, `char` or `bool`.
    type Element: Plain;
    /// The type's one value.
    const VALUE: Self;
    /// The needle.
    const NEEDLE: &'static [Self::Element];
    /// The longest border of the whole needle.
    const BORDER: usize;

    /// The machine; see the module `machine`.
    fn resume(state: usize, text: &[Self::Element]) -> (usize, usize);
}

/// The failure tables of a [`Literal`].
pub trait Tables {
    /// The borders of the needle.
    const FORWARD: Borders<'static>;
    /// The borders of the reversed needle.
    const BACKWARD: Borders<'static>;
    /// A splitter's space for the needle if it ignores case, and otherwise for nothing.
    type TextScratch: TextScratch;
}

/// Tables that const evaluation builds, for a needle of `LEN` bytes. `SCRATCH` is `LEN` again if it
/// ignores case.
#[derive(Debug)]
pub struct Evaluated<L, const LEN: usize, const SCRATCH: usize = 0>(PhantomData<L>);

impl<L: Literal, const LEN: usize, const SCRATCH: usize> Evaluated<L, LEN, SCRATCH> {
    const fn table(backward: bool) -> [usize; LEN] {
        let mut table = [0; LEN];
        fill_byte_borders(&mut table, L::NEEDLE, L::IGNORE_ASCII_CASE, backward);
        table
    }
}

impl<L: Literal, const LEN: usize, const SCRATCH: usize> Tables for Evaluated<L, LEN, SCRATCH> {
    const FORWARD: Borders<'static> = Borders::Words(&Self::table(false));
    const BACKWARD: Borders<'static> = Borders::Words(&Self::table(true));
    type TextScratch = InlineTextScratch<SCRATCH>;
}

/// The needle with its probes. It is derived here, where no `Literal` can override it.
pub(super) const fn prepare<L: Literal>() -> Needle<'static> {
    Needle::new(L::NEEDLE, L::IGNORE_ASCII_CASE, L::BORDER)
}

struct Derived<L>(PhantomData<L>);

impl<L: Literal> Derived<L> {
    const PREPARED: &'static Needle<'static> = &prepare::<L>();
}

impl<L: Literal> Parts for L {
    const LEN: Option<usize> = Some(L::NEEDLE.len());
    const FOLDS: bool = L::IGNORE_ASCII_CASE;
    type TextScratch = <L::Tables as Tables>::TextScratch;

    #[inline(always)]
    fn needle(&self) -> &Needle<'_> {
        Derived::<L>::PREPARED
    }

    #[inline(always)]
    fn forward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        L::resume
    }

    #[inline(always)]
    fn backward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        |state, text| {
            resume_bytes::<true>(L::NEEDLE, L::Tables::BACKWARD, L::IGNORE_ASCII_CASE, state, text)
        }
    }
}
