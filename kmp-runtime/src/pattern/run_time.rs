//! The pattern at run time: a needle with tables that drive its machine.

use core::cell::OnceCell;

use super::compile_time::{Literal, Tables as _, prepare};
use super::parts::Parts;
use super::scratch::DynamicTextScratch;
use crate::machine::{Borders, resume_bytes, resume_forward};
#[cfg(feature = "alloc")]
use crate::machine::{Shared, fill_byte_borders, shared_table, short_borders};
use crate::prefilter::one::Needle;

/// The longest needle whose tables take no allocation.
const SHORT: usize = 32;

/// The pattern of a [`Finder`](crate::Finder): a needle borrowed for `'n`, and its failure tables.
///
/// ```
/// use const_kmp::{Dynamic, Finder, Stream};
///
/// let stream: Stream<Dynamic<'static>> = Finder::new("--42").stream();
/// assert_eq!(stream.offset(), 0);
/// ```
#[derive(Clone, Debug)]
pub struct Dynamic<'n> {
    needle: Needle<'n>,
    tables: Tables,
}

#[derive(Clone, Debug)]
enum Tables {
    Constant {
        forward: Borders<'static>,
        backward: Borders<'static>,
    },
    /// The forward table. Few searches run the backward machine, so those make its table.
    #[cfg(feature = "alloc")]
    Short(ShortTable),
    /// The forward table, then the backward one.
    #[cfg(feature = "alloc")]
    Built(Shared<[usize]>),
}

/// Aligned, so that it moves in whole words.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
#[repr(align(8))]
struct ShortTable([u8; SHORT]);

impl<'n> Dynamic<'n> {
    /// Takes at most one allocation.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn new(bytes: &'n [u8], fold: bool) -> Self {
        match (bytes.len(), fold) {
            (..=1, _) => {
                let (forward, backward) = (Borders::Bytes(&[0]), Borders::Bytes(&[0]));
                Self {
                    needle: Needle::new(bytes, fold, 0),
                    tables: Tables::Constant { forward, backward },
                }
            }
            (..=SHORT, false) => Self::short::<false>(bytes),
            (..=SHORT, true) => Self::short::<true>(bytes),
            _ => Self::long(bytes, fold),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn short<const FOLD: bool>(bytes: &'n [u8]) -> Self {
        let forward = ShortTable(short_borders(bytes, FOLD, false));
        let border = Borders::Bytes(&forward.0).of_prefix(bytes.len());
        Self { needle: Needle::new(bytes, FOLD, border), tables: Tables::Short(forward) }
    }

    #[cfg(feature = "alloc")]
    fn long(bytes: &'n [u8], fold: bool) -> Self {
        let both = shared_table(2 * bytes.len(), |both| {
            let (forward, backward) = both.split_at_mut(bytes.len());
            fill_byte_borders(forward, bytes, fold, false);
            fill_byte_borders(backward, bytes, fold, true);
        });
        let border = Borders::Words(&both).of_prefix(bytes.len());
        Self { needle: Needle::new(bytes, fold, border), tables: Tables::Built(both) }
    }

    /// Borrows the tables of a literal.
    pub(crate) const fn of_literal<L: Literal>() -> Self {
        let (forward, backward) = (L::Tables::FORWARD, L::Tables::BACKWARD);
        Self { needle: prepare::<L>(), tables: Tables::Constant { forward, backward } }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn into_owned(self) -> Dynamic<'static> {
        Dynamic { needle: self.needle.into_owned(), tables: self.tables }
    }

    fn resume_forward(&self, state: usize, text: &[u8]) -> (usize, usize) {
        let (needle, fold) = (self.needle.bytes(), self.needle.ignores_case());
        let borders = match &self.tables {
            Tables::Constant { forward, .. } => *forward,
            #[cfg(feature = "alloc")]
            Tables::Short(forward) => Borders::Bytes(&forward.0),
            #[cfg(feature = "alloc")]
            Tables::Built(both) => Borders::Words(&both[..both.len() / 2]),
        };
        resume_forward(needle, borders, fold, state, text)
    }

    fn resume_backward(
        &self,
        #[cfg_attr(not(feature = "alloc"), expect(unused_variables))] short: &OnceCell<[u8; SHORT]>,
        state: usize,
        text: &[u8],
    ) -> (usize, usize) {
        let (needle, fold) = (self.needle.bytes(), self.needle.ignores_case());
        let borders = match &self.tables {
            Tables::Constant { backward, .. } => *backward,
            #[cfg(feature = "alloc")]
            Tables::Short(_) => {
                Borders::Bytes(short.get_or_init(|| short_borders(needle, fold, true)))
            }
            #[cfg(feature = "alloc")]
            Tables::Built(both) => Borders::Words(&both[both.len() / 2..]),
        };
        resume_bytes::<true>(needle, borders, fold, state, text)
    }
}

impl Parts for Dynamic<'_> {
    type TextScratch = DynamicTextScratch;

    #[inline(always)]
    fn needle(&self) -> &Needle<'_> {
        &self.needle
    }

    #[inline(always)]
    fn forward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        |state, text| self.resume_forward(state, text)
    }

    #[inline(always)]
    fn backward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        let short = OnceCell::new();
        move |state, text| self.resume_backward(&short, state, text)
    }
}
