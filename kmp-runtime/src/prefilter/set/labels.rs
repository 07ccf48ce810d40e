//! Finds a byte among a few, as a trie does among the edges of a state.

use crate::simd::unroll::unroll;
use crate::simd::{Baseline, InstructionSet, Vector};

/// The most bytes that any target looks at in one go.
#[cfg(feature = "alloc")]
pub(crate) const MOST_LABELS: usize = 32;
/// Those that this one does. With vectors, few states of a dictionary have more edges.
pub(crate) const LABELS: usize =
    if matches!(Baseline::SET, InstructionSet::Word) { 16 } else { 32 };

/// The index of the first of `labels` that is `byte`, or 64.
#[inline(always)]
pub(crate) fn first_equal(labels: &[u8; LABELS], byte: u8) -> usize {
    let mut mask = 0;
    unroll!(index in 0..LABELS / 16 => {
        // SAFETY: the whole target supports `Baseline`, whose 16 lanes lie inside the labels.
        let hits = unsafe { Baseline::load(labels.as_ptr().add(16 * index)).equal(Baseline::splat(byte)) };
        mask |= hits.bits() << (16 * index);
    });
    mask.trailing_zeros() as usize
}
