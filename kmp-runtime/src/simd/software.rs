//! A vector of 64 lanes, made of four of the baseline's. Only the tests choose it.

use super::native::Baseline;
use super::vector::{InstructionSet, Vector};

#[derive(Clone, Copy)]
pub(crate) struct Software([Baseline; 4]);

impl Software {
    /// Not inlined, which keeps the tests' build short.
    #[inline(never)]
    fn zip(self, other: Self, join: impl Fn(Baseline, Baseline) -> Baseline) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Self([join(a, e), join(b, f), join(c, g), join(d, h)])
    }
}

impl Vector for Software {
    const SET: InstructionSet = InstructionSet::Software512;
    const LANES: usize = 64;

    #[inline(never)]
    unsafe fn splat(byte: u8) -> Self {
        // SAFETY: the whole target supports `Baseline`.
        Self([unsafe { Baseline::splat(byte) }; 4])
    }

    #[inline(never)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: as above, and the caller vouches for 64 bytes.
        let quarter = |index: usize| unsafe { Baseline::load(from.add(16 * index)) };
        Self([quarter(0), quarter(1), quarter(2), quarter(3)])
    }

    fn or(self, other: Self) -> Self {
        self.zip(other, Baseline::or)
    }

    fn equal(self, other: Self) -> Self {
        self.zip(other, Baseline::equal)
    }

    fn both(self, other: Self) -> Self {
        self.zip(other, Baseline::both)
    }

    fn either(self, other: Self) -> Self {
        self.zip(other, Baseline::either)
    }

    #[inline(never)]
    fn bits(self) -> u64 {
        let [a, b, c, d] = self.0;
        a.bits() | (b.bits() << 16) | (c.bits() << 32) | (d.bits() << 48)
    }
}
