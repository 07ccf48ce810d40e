//! The pattern at run time: a needle with tables that drive its machine.

use super::compile_time::{Literal, Tables as _, prepare};
use super::parts::Parts;
use super::room::DynamicRoom;
use crate::machine::{Borders, resume_bytes, resume_forward};
#[cfg(feature = "alloc")]
use crate::machine::{Shared, fill_byte_borders, shared_table, short_borders};
use crate::scan::{Needle, Query};

/// The longest needle whose tables take no allocation.
#[cfg(feature = "alloc")]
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
    #[cfg(feature = "alloc")]
    Short {
        forward: [u8; SHORT],
        backward: [u8; SHORT],
    },
    /// The forward table, then the backward one.
    #[cfg(feature = "alloc")]
    Built(Shared<[usize]>),
}

impl<'n> Dynamic<'n> {
    /// Builds both tables, in at most one allocation.
    #[cfg(feature = "alloc")]
    pub(crate) fn new(bytes: &'n [u8], fold: bool) -> Self {
        let (tables, border) = if bytes.len() <= SHORT {
            let forward = short_borders(bytes, fold, false);
            let border = Borders::Bytes(&forward).of_prefix(bytes.len());
            (Tables::Short { forward, backward: short_borders(bytes, fold, true) }, border)
        } else {
            let both = shared_table(2 * bytes.len(), |both| {
                let (forward, backward) = both.split_at_mut(bytes.len());
                fill_byte_borders(forward, bytes, fold, false);
                fill_byte_borders(backward, bytes, fold, true);
            });
            let border = Borders::Words(&both).of_prefix(bytes.len());
            (Tables::Built(both), border)
        };
        Self { needle: Needle::new(bytes, fold, border), tables }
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
        resume_forward(needle, self.borders(false), fold, state, text)
    }

    fn resume_backward(&self, state: usize, text: &[u8]) -> (usize, usize) {
        let (needle, fold) = (self.needle.bytes(), self.needle.ignores_case());
        resume_bytes::<true>(needle, self.borders(true), fold, state, text)
    }

    #[inline]
    fn borders(&self, is_backward: bool) -> Borders<'_> {
        match &self.tables {
            Tables::Constant { forward, backward } => *if is_backward { backward } else { forward },
            #[cfg(feature = "alloc")]
            Tables::Short { forward, backward } => {
                Borders::Bytes(if is_backward { backward } else { forward })
            }
            #[cfg(feature = "alloc")]
            Tables::Built(both) => {
                let (forward, backward) = both.split_at(both.len() / 2);
                Borders::Words(if is_backward { backward } else { forward })
            }
        }
    }
}

impl Parts for Dynamic<'_> {
    type Room = DynamicRoom;
}

impl Query for Dynamic<'_> {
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
        |state, text| self.resume_backward(state, text)
    }
}
