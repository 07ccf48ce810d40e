//! Teddy, from Hyperscan (Qiu and others, "Teddy: An Efficient SIMD-based Literal Matching Engine",
//! 2021), and its cheaper special cases.
//!
//! The needles are dealt into eight buckets. A probe looks at the byte at one offset from each
//! position, and two shuffles turn its nibbles into a bit for each bucket that allows both. A
//! position is a candidate if some bucket passes every probe. With `cat` in bucket 0 and `dog` in
//! bucket 1, `cog` gives `01 & 10 & 10` and fails. A bucket allows any byte past its shortest needle.

use crate::instrument::record_steps;
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::unroll::unroll;
use crate::simd::{Classes, Tier, Vector, enter, tiers};
use crate::table::{short_word, word_at};

/// What a probe asks of its byte. Only the last two tell buckets apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// That it is one byte.
    Equal,
    /// That it lies in one range.
    Range,
    /// That it is one of a few ASCII bytes, whose low nibbles differ.
    Member,
    /// That it is ASCII, and its low nibble is allowed.
    LowNibble,
    /// That both its nibbles are allowed.
    Nibbles,
}

const MOST_PROBES: usize = 8;

/// Probes that share a test. Each offset is below `reach`.
#[derive(Clone, Copy, Debug)]
pub struct Teddy {
    /// An index into `KERNELS`, whose count of probes is at least `len`.
    kernel: u8,
    len: u8,
    reach: u16,
    /// After the first `len`, these repeat the last.
    offsets: [u8; MOST_PROBES],
    masks: [[[u8; 16]; 2]; MOST_PROBES],
}

macro_rules! kernels {
    ($($index:literal: $test:ident $count:literal,)*) => {
        impl Teddy {
            /// The loops that are compiled: a test, and its number of probes.
            pub(crate) const KERNELS: &[(Test, usize)] = &[$((Test::$test, $count)),*];
        }

        /// # Safety
        /// As for `Kernel::scan`.
        #[inline(always)]
        unsafe fn scan_by_kernel<V: Classes>(teddy: &Teddy, text: &[u8], scan: &mut Scan<'_>) {
            // SAFETY: the caller's promise.
            unsafe {
                match teddy.kernel {
                    $($index => Kernel::<V, { Test::$test as u8 }, $count>::new(teddy).scan(text, scan),)*
                    _ => scan.masks.fill(0),
                }
            }
        }
    };
}

kernels! {
    0: Equal 1, 1: Equal 2, 2: Equal 3,
    3: Range 1, 4: Range 2, 5: Range 4,
    6: Member 1, 7: Member 2,
    8: LowNibble 2, 9: LowNibble 3, 10: LowNibble 4, 11: LowNibble 6, 12: LowNibble 8,
    13: Nibbles 1, 14: Nibbles 2, 15: Nibbles 3, 16: Nibbles 4, 17: Nibbles 6,
}

/// A request for the masks of some whole blocks.
pub(super) struct Scan<'a> {
    /// The start of the first block. It is moved past empty ones, but not past `skip_to`.
    pub(super) start: usize,
    pub(super) skip_to: usize,
    /// As many are filled as end by `end`, and the slice is cut to those.
    pub(super) masks: &'a mut [u64],
    pub(super) end: usize,
}

impl Scan<'_> {
    /// `is_clear` tests two blocks, and `mask` one. Both are given only blocks that end by `end`.
    #[inline(always)]
    pub(super) fn run(&mut self, is_clear: impl Fn(usize) -> bool, mask: impl Fn(usize) -> u64) {
        let (mut at, stop) = (self.start, self.skip_to.min(self.end).saturating_sub(2 * BLOCK));
        while at < stop && is_clear(at) {
            at += 2 * BLOCK;
        }
        let count = self.masks.len().min(self.end.saturating_sub(at) / BLOCK);
        (self.start, self.masks) = (at, &mut core::mem::take(&mut self.masks)[..count]);
        let mut index = 0;
        while index < count {
            self.masks[index] = mask(at + index * BLOCK);
            index += 1;
        }
    }
}

impl Teddy {
    /// No probe passes.
    pub const NONE: Self = Self::new(Test::Nibbles, &[0], &[0; 32]);

    /// Each probe has an offset, and two masks of 16 bytes. Probes that no loop has room for are
    /// dropped.
    ///
    /// # Panics
    /// If there is no probe, or one lacks its masks.
    #[must_use]
    pub const fn new(test: Test, offsets: &[u8], masks: &[u8]) -> Self {
        let (mut kernel, mut index) = (0, 0);
        while index < Self::KERNELS.len() {
            if Self::KERNELS[index].0 as u8 == test as u8 {
                kernel = index;
                if Self::KERNELS[index].1 >= offsets.len() {
                    break;
                }
            }
            index += 1;
        }
        let most = Self::KERNELS[kernel].1;
        let len = if offsets.len() < most { offsets.len() } else { most };
        let mut teddy = Self {
            kernel: kernel as u8,
            len: len as u8,
            reach: 1,
            offsets: [0; MOST_PROBES],
            masks: [[[0; 16]; 2]; MOST_PROBES],
        };
        let mut index = 0;
        while index < most {
            let probe = if index < len { index } else { len - 1 };
            let (low, high) = masks.split_at(32 * probe).1.split_at(16);
            teddy.masks[index] = [*low.first_chunk().unwrap(), *high.first_chunk().unwrap()];
            teddy.offsets[index] = offsets[probe];
            if offsets[probe] as u16 >= teddy.reach {
                teddy.reach = offsets[probe] as u16 + 1;
            }
            index += 1;
        }
        teddy
    }

    /// What `new` takes.
    #[must_use]
    pub fn parts(&self) -> (Test, &[u8], &[u8]) {
        let len = usize::from(self.len);
        (self.test(), &self.offsets[..len], self.masks[..len].as_flattened().as_flattened())
    }

    fn test(&self) -> Test {
        Self::KERNELS[usize::from(self.kernel)].0
    }

    /// The bytes from a position on that the probes look at.
    #[inline(always)]
    pub(crate) const fn reach(&self) -> usize {
        self.reach as usize
    }

    /// Quarters of a cycle for 32 positions, where an instruction takes half a cycle.
    pub(crate) fn cost(&self) -> usize {
        let (test, probes) = Self::KERNELS[usize::from(self.kernel)];
        Self::cost_of(test, probes)
    }

    pub(crate) const fn cost_of(test: Test, probes: usize) -> usize {
        let each = match test {
            Test::Equal | Test::LowNibble => 4,
            Test::Range | Test::Member => 6,
            Test::Nibbles => 14,
        };
        2 + each * probes
    }

    /// How far before `at` a block starts whose first probe has aligned loads.
    #[inline(always)]
    pub(super) fn misalignment(&self, text: &[u8], at: usize) -> usize {
        text.as_ptr().addr().wrapping_add(at + self.offsets[0] as usize) % BLOCK
    }

    /// Answers `scan`, unless the processor has no shuffle.
    pub(super) fn scan(&self, text: &[u8], scan: &mut Scan<'_>) -> bool {
        unsafe fn on<V: Classes>(teddy: &Teddy, text: &[u8], scan: &mut Scan<'_>) {
            // SAFETY: the caller's promise is that of `Kernel::scan`.
            unsafe { enter!(V, |teddy, text, scan| scan_by_kernel::<V>(teddy, text, scan)) }
        }
        scan.end = scan.end.min(text.len().saturating_sub(self.reach() - 1));
        // SAFETY: the macro checks the processor, and the probes of each position before `end` lie
        // inside the text.
        with_shuffles!(unsafe { on(self, text, scan) }).is_some()
    }

    /// The first block with a candidate from `from` on, by probes that test `Nibbles`. Failing that,
    /// an empty block that starts past the text or `NEAR` positions on. None if the processor has no
    /// shuffle.
    #[inline(always)]
    pub(super) fn first_block(&self, text: &[u8], from: usize) -> Option<Block> {
        // SAFETY: the macro checks the processor.
        with_shuffles!(unsafe { near(self, text, from) })
    }
}

/// Calls a function with the widest vector that has a shuffle, if there is one.
macro_rules! with_shuffles {
    (unsafe { $function:ident $arguments:tt }) => {
        if const { <tiers::Simulated as Vector>::LANES == 64 } && Tier::is_simulated() {
            Some(unsafe { $function::<tiers::Simulated> $arguments })
        } else if const { <tiers::Widest as Vector>::LANES == 64 } && Tier::is_widest() {
            Some(unsafe { $function::<tiers::Widest> $arguments })
        } else if const { <tiers::Wide as Classes>::SHUFFLES } && Tier::shuffles() {
            Some(unsafe { $function::<tiers::Wide> $arguments })
        } else {
            None
        }
    };
}
use with_shuffles;

/// `N` probes of one test, in registers.
struct Kernel<V, const TEST: u8, const N: usize>([(usize, V, V); N]);

impl<V: Classes, const TEST: u8, const N: usize> Kernel<V, TEST, N> {
    /// # Safety
    /// The processor supports `V`, and its shuffle.
    #[inline(always)]
    unsafe fn new(teddy: &Teddy) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            let mut probes = [(0, V::splat(0), V::splat(0)); N];
            unroll!(index in 0..N => {
                let [first, second] = &teddy.masks[index];
                probes[index] = (teddy.offsets[index] as usize, V::repeat(first), V::repeat(second));
            });
            Self(probes)
        }
    }

    /// Hits for the positions of one vector.
    ///
    /// # Safety
    /// The probes of those positions lie inside `text`.
    #[inline(always)]
    unsafe fn hits(&self, text: &[u8], at: usize) -> V {
        record_steps(N);
        let has_buckets = TEST >= Test::LowNibble as u8;
        let mut all = self.0[0].1;
        unroll!(index in 0..N => {
            let (offset, first, second) = self.0[index];
            debug_assert!(!crate::instrument::IS_ACTIVE || at + offset + V::LANES <= text.len());
            // SAFETY: the caller vouches for the load, and `self` proves the shuffle.
            let passes = unsafe { probe::<V, TEST>(V::load(text.as_ptr().add(at + offset)), first, second) };
            all = match index {
                0 => passes,
                _ if has_buckets => all.and(passes),
                _ => all.both(passes),
            };
        });
        if has_buckets { all.nonzero() } else { all }
    }

    /// # Safety
    /// The processor supports `V` and its shuffle, and the probes of each position before
    /// `scan.end` lie inside `text`.
    #[inline(always)]
    unsafe fn scan(&self, text: &[u8], scan: &mut Scan<'_>) {
        scan.run(
            #[inline(always)]
            // SAFETY: both blocks end by `scan.end`.
            |at| unsafe {
                let mut any = self.hits(text, at);
                unroll!(index in 1..2 * BLOCK / V::LANES => {
                    any = any.either(self.hits(text, at + index * V::LANES));
                });
                !any.any()
            },
            #[inline(always)]
            |at| {
                let mut mask = 0;
                unroll!(index in 0..BLOCK / V::LANES => {
                    // SAFETY: the block ends by `scan.end`.
                    let hits = unsafe { self.hits(text, at + index * V::LANES) };
                    mask |= hits.bits() << (index * V::LANES);
                });
                mask
            },
        );
    }
}

/// Hits, or for a test that has buckets, a bit for each that passes.
///
/// # Safety
/// The processor supports the shuffle.
#[inline(always)]
unsafe fn probe<V: Classes, const TEST: u8>(text: V, first: V, second: V) -> V {
    // SAFETY: the caller's promise, and the arguments prove `V`.
    unsafe {
        if TEST == Test::Equal as u8 {
            text.equal(first)
        } else if TEST == Test::Range as u8 {
            text.add(first).less(second)
        } else if TEST == Test::Member as u8 {
            text.look_up(first).equal(text)
        } else if TEST == Test::LowNibble as u8 {
            text.look_up(first)
        } else {
            text.and(V::splat(0x0F)).look_up(first).and(text.high_nibbles().look_up(second))
        }
    }
}

/// Positions after which `near` gives way to a loop that keeps its masks in registers.
const NEAR: usize = 8 * BLOCK;

/// See `Teddy::first_block`. Nothing is set up, and the last loads stop at the end of the text.
///
/// # Safety
/// The processor supports `V`, and its shuffle.
#[inline(always)]
unsafe fn near<V: Classes>(teddy: &Teddy, text: &[u8], from: usize) -> Block {
    // SAFETY: the caller's promise. `load_until` is given 16 bytes, unless its vector needs none.
    unsafe {
        enter!(V, |teddy, text, from| {
            let (mut at, mut source, padded);
            (at, source) = (from, text);
            if V::LANES < BLOCK && text.len() < 16 {
                padded = short_text(text);
                source = &padded;
            }
            while at < text.len() && at - from < NEAR {
                let left = text.len() - at;
                let mask = if V::LANES < BLOCK && left >= BLOCK + teddy.reach() {
                    teddy.nibbles::<V>(BLOCK / V::LANES, |it| V::load(text.as_ptr().add(at + it)))
                } else if left <= 32 && V::LANES <= 32 {
                    teddy.nibbles::<V>(32 / V::LANES, |it| V::load_until(source, at + it))
                } else {
                    teddy.nibbles::<V>(BLOCK / V::LANES, |it| V::load_until(source, at + it))
                };
                if mask & !bits_from(left) != 0 {
                    return Block { start: at, mask: mask & !bits_from(left) };
                }
                at += BLOCK;
            }
            Block::empty(at)
        })
    }
}

/// A text of under 16 bytes, and then zeros.
#[inline(always)]
fn short_text(text: &[u8]) -> [u8; 16] {
    let (low, high) =
        if text.len() <= 8 { (short_word(text), 0) } else { (word_at(text, 0), word_at(text, 8)) };
    (low as u128 | (high as u128) << 64).to_le_bytes()
}

impl Teddy {
    /// The candidates in `count` vectors, at most a block. `load` takes an offset from the first.
    ///
    /// # Safety
    /// The processor supports `V`, and its shuffle.
    #[inline(always)]
    unsafe fn nibbles<V: Classes>(&self, count: usize, load: impl Fn(usize) -> V) -> u64 {
        record_steps(count * self.len as usize);
        // SAFETY: the caller's promise.
        unsafe {
            let (mut buckets, mut index, mut mask) = ([V::splat(0xFF); BLOCK / 16], 0, 0);
            loop {
                let (offset, [lows, highs]) = (self.offsets[index] as usize, &self.masks[index]);
                let (lows, highs) = (V::repeat(lows), V::repeat(highs));
                unroll!(vector in 0..BLOCK / V::LANES => if vector < count {
                    let text = load(offset + vector * V::LANES);
                    buckets[vector] = buckets[vector].and(probe::<V, { Test::Nibbles as u8 }>(text, lows, highs));
                });
                index += 1;
                if index >= self.len as usize || index == MOST_PROBES {
                    break;
                }
            }
            unroll!(vector in 0..BLOCK / V::LANES => if vector < count {
                mask |= buckets[vector].nonzero().bits() << (vector * V::LANES);
            });
            mask
        }
    }
}
