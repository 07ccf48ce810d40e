//! Teddy's loops. Each function here needs the processor to support its vector, and the shuffle.

use super::row::{MOST_PROBES, NEAR, Row, Test, probe};
use crate::instrument::record_steps;
use crate::prefilter::set::pieces::{Probes, short_mask};
use crate::prefilter::set::window::Scan;
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::unroll::unroll;
use crate::simd::{Baseline, Classes, enter};
use crate::table::{short_word, word_at};

/// `N` probes of one test, in registers.
struct Kernel<V, const TEST: u8, const N: usize> {
    probes: [(usize, V, V); N],
    reach: usize,
}

impl<V: Classes, const TEST: u8, const N: usize> Kernel<V, TEST, N> {
    /// # Safety
    /// See the module.
    #[inline(always)]
    unsafe fn new(row: &Row) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            let mut probes = [(0, V::splat(0), V::splat(0)); N];
            unroll!(index in 0..N => {
                let [first, second] = &row.masks[index];
                probes[index] = (row.offsets[index] as usize, V::repeat(first), V::repeat(second));
            });
            Self { probes, reach: row.reach }
        }
    }

    /// Whether two blocks have no candidate.
    ///
    /// # Safety
    /// The text has their positions.
    #[inline(always)]
    unsafe fn is_clear(&self, text: &[u8], at: usize) -> bool {
        // SAFETY: the caller's promise, and `self` proves `V`.
        unsafe {
            let mut any = self.hits_at(text, at);
            unroll!(index in 1..2 * BLOCK / V::LANES => any = any.either(self.hits_at(text, at + index * V::LANES)));
            !any.any()
        }
    }
}

impl<V: Classes, const TEST: u8, const N: usize> Probes<V> for Kernel<V, TEST, N> {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.reach
    }

    #[inline(always)]
    unsafe fn hits(&self, load: impl Fn(usize) -> V) -> V {
        record_steps(N);
        let (has_buckets, mut all) = (TEST >= Test::AsciiLowNibble as u8, self.probes[0].1);
        unroll!(index in 0..N => {
            let (offset, first, second) = self.probes[index];
            // SAFETY: `self` proves the shuffle.
            let passes = unsafe { probe::<V, TEST>(load(offset), first, second) };
            all = match index {
                0 => passes,
                _ if has_buckets => all.and(passes),
                _ => all.both(passes),
            };
        });
        if has_buckets { all.nonzero() } else { all }
    }
}

/// Answers `scan`.
///
/// # Safety
/// See the module.
pub(super) unsafe fn scan<V: Classes, const TEST: u8, const N: usize>(
    row: &Row,
    text: &[u8],
    scan: &mut Scan<'_>,
) {
    // SAFETY: the caller's promise, and `run` asks only about blocks before the end.
    unsafe {
        enter!(V, |row, text, scan| {
            let kernel = Kernel::<V, TEST, N>::new(row);
            scan.stop_at(kernel.positions(text));
            scan.run(
                #[inline(always)]
                |at| kernel.is_clear(text, at),
                #[inline(always)]
                |at| kernel.mask(text, at, BLOCK),
            );
        });
    }
}

/// See `Teddy::first_block`. Every probe lies inside the shortest needle.
///
/// # Safety
/// See the module.
pub(super) unsafe fn first<V: Classes, const TEST: u8, const N: usize>(
    row: &Row,
    text: &[u8],
    from: usize,
) -> Block {
    // SAFETY: the caller's promise, and each call is given as many positions as it asks for.
    unsafe {
        enter!(V, |row, text, from| {
            let (positions, mut at) = (text.len().saturating_sub(row.reach - 1), from);
            if positions > at.saturating_add(BLOCK) {
                let kernel = Kernel::<V, TEST, N>::new(row);
                while positions - at > BLOCK {
                    let mask = kernel.mask(text, at, BLOCK);
                    if mask != 0 || at - from >= row.patience {
                        return Block { start: at + if mask == 0 { BLOCK } else { 0 }, mask };
                    }
                    at += BLOCK;
                    // With more probes, the branch for each block is a small part of the work.
                    if const { N <= 2 || (N == 3 && TEST != Test::Nibbles as u8) }
                        && at - from == 4 * BLOCK
                    {
                        // No candidate lies in the last block, so stepping back to align does no harm.
                        at -= text.as_ptr().add(at + row.offsets[0] as usize).addr() % BLOCK;
                        while at + 2 * BLOCK < positions.min(from + row.patience)
                            && kernel.is_clear(text, at)
                        {
                            at += 2 * BLOCK;
                        }
                    }
                }
                // The last block overlaps the one before it, so shift out the positions already seen.
                return last_block(
                    at,
                    kernel.mask(text, positions - BLOCK, BLOCK) >> (at + BLOCK - positions),
                );
            }
            let rest = text.get(at..).unwrap_or_default();
            if const { V::LANES < BLOCK } {
                return last_block(at, short_mask(&Kernel::<Baseline, TEST, N>::new(row), rest));
            }
            let count @ 1.. = positions.saturating_sub(at) else { return NO_BLOCK };
            let hits = Kernel::<V, TEST, N>::new(row).hits(
                #[inline(always)]
                |it| V::load_short(rest.get_unchecked(it..it + count)),
            );
            last_block(at, hits.bits() & (u64::MAX >> (BLOCK - count)))
        })
    }
}

const NO_BLOCK: Block = Block::empty(usize::MAX);

#[inline(always)]
fn last_block(start: usize, mask: u64) -> Block {
    if mask == 0 { NO_BLOCK } else { Block { start, mask } }
}

/// As `first`, for any number of probes that test `Nibbles`, and may lie past the shortest needle. The
/// last loads then stop at the end of the text.
///
/// # Safety
/// See the module.
pub(super) unsafe fn first_overhanging<V: Classes>(row: &Row, text: &[u8], from: usize) -> Block {
    // SAFETY: the caller's promise. `load_until` is given 16 bytes, unless its vector needs none.
    unsafe {
        enter!(V, |row, text, from| {
            let padded = (V::LANES < BLOCK && text.len() < 16).then(|| padded(text));
            let (source, mut at) = (padded.as_ref().map_or(text, |it| it), from);
            while at < text.len().min(from.saturating_add(NEAR / 8)) {
                let (left, until) = (
                    text.len() - at,
                    #[inline(always)]
                    |it| V::load_until(source, at + it),
                );
                let mask = if left >= BLOCK + row.reach {
                    nibbles::<V>(
                        row,
                        BLOCK,
                        #[inline(always)]
                        |it| V::load(text.as_ptr().add(at + it)),
                    )
                } else if V::LANES <= 32 && left <= 32 {
                    nibbles::<V>(row, 32, until) & !bits_from(left)
                } else {
                    nibbles::<V>(row, BLOCK, until) & !bits_from(left)
                };
                if mask != 0 {
                    return Block { start: at, mask };
                }
                at += BLOCK;
            }
            Block::empty(at)
        })
    }
}

/// The candidates among `count` positions: whole vectors, and at most a block. `load` takes an offset
/// from the first.
///
/// # Safety
/// See the module.
#[inline(always)]
unsafe fn nibbles<V: Classes>(row: &Row, count: usize, load: impl Fn(usize) -> V) -> u64 {
    record_steps(count / V::LANES * row.len);
    // SAFETY: the caller's promise.
    unsafe {
        let (mut buckets, mut mask) = ([V::splat(0xFF); BLOCK / 16], 0);
        // A loop that the compiler cannot bound is not unrolled, and so has nothing to set up.
        for index in (0..row.len).map(|index| index.min(MOST_PROBES - 1)) {
            let (lows, highs) = (V::repeat(&row.masks[index][0]), V::repeat(&row.masks[index][1]));
            unroll!(vector in 0..BLOCK / V::LANES => if vector * V::LANES < count {
                let text = load(row.offsets[index] as usize + vector * V::LANES);
                buckets[vector] = buckets[vector].and(probe::<V, { Test::Nibbles as u8 }>(text, lows, highs));
            });
        }
        unroll!(vector in 0..BLOCK / V::LANES => if vector * V::LANES < count {
            mask |= buckets[vector].nonzero().bits() << (vector * V::LANES);
        });
        mask
    }
}

/// A text of under 16 bytes, and then zeros.
#[inline(always)]
fn padded(text: &[u8]) -> [u8; 16] {
    let (low, high) =
        if text.len() <= 8 { (short_word(text), 0) } else { (word_at(text, 0), word_at(text, 8)) };
    (low as u128 | (high as u128) << 64).to_le_bytes()
}
