//! One needle of a set, as the planner takes it.

use alloc::vec::Vec;

use super::class::Class;
use super::error::Cause;
use crate::set::kind::MatchKind;

/// The most positions in a needle that is not plain.
pub const MAX_POSITIONS: usize = 256;

/// A needle, by what its positions take.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Needle {
    /// These bytes, in either case if the set ignores ASCII case.
    Plain(Vec<u8>),
    /// A byte of each class. The planner does not fold them.
    Classes(Vec<Class>),
    /// The UTF-8 of a character from each list, which starts with the one that was written. A set
    /// has this kind of needle alone, or not at all.
    Chars(Vec<Vec<char>>),
}

impl Needle {
    /// The number of positions.
    #[inline]
    #[must_use]
    pub fn positions(&self) -> usize {
        match self {
            Self::Plain(bytes) => bytes.len(),
            Self::Classes(classes) => classes.len(),
            Self::Chars(chars) => chars.len(),
        }
    }

    /// The bytes that may come first at `position`.
    #[inline(never)]
    #[must_use]
    pub fn class(&self, position: usize, fold: bool) -> Class {
        match self {
            Self::Plain(bytes) if fold => Class::of(bytes[position]).folded(),
            Self::Plain(bytes) => Class::of(bytes[position]),
            Self::Classes(classes) => classes[position],
            Self::Chars(chars) => chars[position].iter().map(|&it| utf8(it)[0]).collect(),
        }
    }

    /// The class of each position, for a needle of bytes.
    pub(super) fn classes(&self, fold: bool) -> Vec<Class> {
        (0..self.positions()).map(|at| self.class(at, fold)).collect()
    }

    /// Its bytes if it is plain, and otherwise none.
    #[inline]
    pub(super) fn plain_bytes(&self) -> &[u8] {
        if let Self::Plain(bytes) = self { bytes } else { &[] }
    }

    /// The bytes that were written, or none if it has a class.
    #[must_use]
    pub fn spelling(&self) -> Vec<u8> {
        let Self::Chars(chars) = self else { return self.plain_bytes().to_vec() };
        alloc::string::String::from_iter(chars.iter().map(|choices| choices[0])).into_bytes()
    }

    /// The fewest and the most bytes in a match.
    #[inline(never)]
    pub(super) fn lengths(&self) -> (usize, usize) {
        let Self::Chars(chars) = self else { return (self.positions(), self.positions()) };
        chars.iter().fold((0, 0), |(min, max), choices| {
            let widths = choices.iter().map(|it| it.len_utf8());
            (min + widths.clone().min().unwrap_or(0), max + widths.max().unwrap_or(0))
        })
    }

    /// Makes it plain if its classes are no more than bytes, and checks its limits.
    pub(super) fn normalise(&mut self, fold: bool) -> Result<(), Cause> {
        if let Self::Classes(classes) = self {
            let byte = |&class: &Class| {
                let byte = class.bytes().last()?;
                (class == if fold { Class::of(byte).folded() } else { Class::of(byte) })
                    .then_some(byte)
            };
            if let Some(bytes) = classes.iter().map(byte).collect() {
                *self = Self::Plain(bytes);
            }
        }
        match self.positions() {
            0 => Err(Cause::EmptyNeedle),
            _ if matches!(self, Self::Plain(_)) => Ok(()),
            positions if positions > MAX_POSITIONS => {
                Err(Cause::TooManyPositions { positions, limit: MAX_POSITIONS })
            }
            positions => match (0..positions).find(|&at| self.class(at, fold).is_empty()) {
                Some(position) => Err(Cause::EmptyClass { position }),
                None => Ok(()),
            },
        }
    }
}

/// The UTF-8 of a character, then zeros.
pub(super) fn utf8(character: char) -> [u8; 4] {
    let mut bytes = [0; 4];
    character.encode_utf8(&mut bytes);
    bytes
}

/// The indices of the needles, in the order in which `kind` prefers them at one start.
#[inline]
pub(super) fn ranked(needles: &[Needle], kind: MatchKind) -> Vec<usize> {
    let key = |(index, needle): (usize, &Needle)| {
        (kind.rank(index, needle.positions()).0 as u64) << 32 | index as u64
    };
    let mut keys = Vec::from_iter(needles.iter().enumerate().map(key));
    sort_keys(&mut keys);
    keys.into_iter().map(|key| key as u32 as usize).collect()
}

/// All of the planner's sorting, since each kind of sort is much code.
#[inline(never)]
pub(super) fn sort_keys(keys: &mut [u64]) {
    if keys.len() > 1 {
        keys.sort_unstable();
    }
}
