//! A vector of 64 lanes, made of four of the baseline's. Only the tests choose it.

use core::mem::transmute;

use super::native::Baseline;
use super::vector::{Classes, InstructionSet, Vector};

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

impl Classes for Software {
    const SHUFFLES: bool = true;

    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        // SAFETY: the whole target supports `Baseline`.
        Self([unsafe { Baseline::repeat(bytes) }; 4])
    }

    fn and(self, other: Self) -> Self {
        self.zip(other, Baseline::and)
    }

    fn add(self, other: Self) -> Self {
        self.zip(other, Baseline::add)
    }

    fn high_nibbles(self) -> Self {
        self.zip(self, |quarter, _| quarter.high_nibbles())
    }

    fn less(self, other: Self) -> Self {
        self.zip(other, Baseline::less)
    }

    fn nonzero(self) -> Self {
        self.zip(self, |quarter, _| quarter.nonzero())
    }

    /// The baseline may have no shuffle.
    #[inline(never)]
    unsafe fn look_up(self, table: Self) -> Self {
        // SAFETY: any vector is 64 bytes, and the whole target supports `Baseline`.
        unsafe {
            let [bytes, table] = transmute::<[[Baseline; 4]; 2], [[u8; 64]; 2]>([self.0, table.0])
                .map(in_lane_order);
            let entry = |byte: u8| if byte.is_ascii() { table[usize::from(byte % 16)] } else { 0 };
            Self::load(bytes.map(entry).as_ptr())
        }
    }

    #[inline(never)]
    unsafe fn load_until(text: &[u8], at: usize) -> Self {
        let rest = text.get(at..).unwrap_or_default();
        // SAFETY: the whole target supports `Baseline`, and the slice has at most 64 bytes.
        unsafe { Self::load_short(&rest[..rest.len().min(64)]) }
    }
}

/// A big-endian target's baseline is an integer, whose lowest lane lies last in memory.
fn in_lane_order(mut bytes: [u8; 64]) -> [u8; 64] {
    if cfg!(target_endian = "big") {
        bytes.chunks_mut(16).for_each(<[u8]>::reverse);
    }
    bytes
}
