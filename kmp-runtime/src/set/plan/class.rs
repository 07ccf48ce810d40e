//! Sets of bytes.

use core::ops::{BitAnd, BitOr, Not};
use core::{fmt, iter};

/// The bytes that one position of a needle takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class([u128; 2]);

impl Class {
    /// No byte.
    pub const EMPTY: Self = Self([0; 2]);
    /// Every byte.
    pub const ALL: Self = Self([u128::MAX; 2]);

    /// One byte.
    #[inline]
    #[must_use]
    pub const fn of(byte: u8) -> Self {
        let bit = 1 << (byte % 128);
        Self(if byte < 128 { [bit, 0] } else { [0, bit] })
    }

    /// The bytes `low..=high`.
    #[inline(never)]
    #[must_use]
    pub fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| {
            [end, end.saturating_sub(128)]
                .map(|it| u128::MAX.checked_shl(it).map_or(u128::MAX, |it| !it))
        };
        Self(below(u32::from(high) + 1)) & !Self(below(low.into()))
    }

    /// With both cases of each ASCII letter.
    #[inline]
    #[must_use]
    pub const fn folded(self) -> Self {
        const UPPER: u128 = ((1 << 26) - 1) << b'A';
        let letters = (self.0[0] | (self.0[0] >> 32)) & UPPER;
        Self([self.0[0] | letters | (letters << 32), self.0[1]])
    }

    /// Whether it has `byte`.
    #[inline]
    #[must_use]
    pub const fn contains(self, byte: u8) -> bool {
        (self.0[byte as usize / 128] >> (byte % 128)) & 1 == 1
    }

    /// The number of bytes.
    #[inline(never)]
    #[must_use]
    pub const fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    /// Whether it has no byte.
    #[inline]
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    /// Its byte, if it has just one.
    #[inline(never)]
    #[must_use]
    pub fn only(self) -> Option<u8> {
        self.bytes().next().filter(|_| self.len() == 1)
    }

    /// Its bytes, in order.
    #[inline]
    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        iter::from_fn(move || self.pop())
    }

    #[inline(never)]
    fn pop(&mut self) -> Option<u8> {
        let half = usize::from(self.0[0] == 0);
        let bits = self.0[half];
        self.0[half] = bits & bits.checked_sub(1)?;
        Some((128 * half) as u8 + bits.trailing_zeros() as u8)
    }

    /// The first and last byte of each run of its bytes, in order.
    #[inline]
    pub fn ranges(mut self) -> impl Iterator<Item = (u8, u8)> {
        iter::from_fn(move || self.pop_range())
    }

    #[inline(never)]
    fn pop_range(&mut self) -> Option<(u8, u8)> {
        let low = self.pop()?;
        let high = (!*self & !Self::range(0, low)).pop().map_or(255, |gap| gap - 1);
        *self = *self & !Self::range(low, high);
        Some((low, high))
    }

    /// Its first byte and its last, or zeros.
    #[inline(never)]
    pub(super) fn ends(self) -> (u8, u8) {
        let last = if self.0[1] == 0 { (self.0[0] | 1).ilog2() } else { 128 + self.0[1].ilog2() };
        (self.bytes().next().unwrap_or(0), last as u8)
    }

    /// The value of the bits that all its bytes share, and a mask of those bits.
    #[inline(never)]
    pub(super) fn shared_bits(self) -> (u8, u8) {
        if self == Self::ALL {
            return (0, 0);
        }
        let (all, any) = self.bytes().fold((0xFF, 0), |(all, any), it| (all & it, any | it));
        (all, !(all ^ any))
    }

    /// Of the bytes whose high nibble is `high`, a bit for each low nibble.
    #[inline]
    pub(super) const fn row(self, high: usize) -> u16 {
        (self.0[high / 8] >> (high % 8 * 16)) as u16
    }
}

impl FromIterator<u8> for Class {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes.into_iter().fold(Self::EMPTY, |class, byte| class | Self::of(byte))
    }
}

impl BitOr for Class {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for Class {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for Class {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

impl fmt::Debug for Class {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ranges().map(|(low, high)| low..=high)).finish()
    }
}
