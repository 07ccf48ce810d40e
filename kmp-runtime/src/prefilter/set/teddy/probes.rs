//! A row of probes with the loops that run it. The loops are compiled once, here, and each is in a
//! `static` of its own, so a macro's program holds only those that its set names.

use super::kernel::{first, first_overhanging, scan};
use super::row::{MOST_PROBES, Row, Test};
use crate::prefilter::set::window::Scan;
use crate::simd::block::{BLOCK, Block};
use crate::simd::{Shuffling, per_shuffle};

pub type ScanLoop = Shuffling<unsafe fn(&Row, &[u8], &mut Scan<'_>)>;
pub type FirstLoop = Shuffling<unsafe fn(&Row, &[u8], usize) -> Block>;

macro_rules! kernels {
    ($($index:literal: $test:ident $count:literal,)*) => {
        /// The loops that are compiled: a test, and its number of probes.
        const KERNELS: &[(Test, usize)] = &[$((Test::$test, $count)),*];

        const fn loops(kernel: usize) -> (&'static ScanLoop, &'static FirstLoop) {
            match kernel {
                $($index => {
                    const TEST: u8 = Test::$test as u8;
                    static SCAN: ScanLoop = per_shuffle!(scan::<_, TEST, $count>);
                    static FIRST: FirstLoop = per_shuffle!(first::<_, TEST, $count>);
                    (&SCAN, &FIRST)
                })*
                _ => panic!("there is no such kernel"),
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

/// Probes that share a test, with one of their loops: `Teddy` for whole windows, or `NearTeddy` for the
/// first candidate.
#[derive(Clone, Copy, Debug)]
pub struct Probes<L: 'static> {
    row: Row,
    kernel: u8,
    overhangs: bool,
    run: &'static L,
}

/// Teddy for long texts.
pub type Teddy = Probes<ScanLoop>;
/// Teddy for short distances.
pub type NearTeddy = Probes<FirstLoop>;

/// The row, and the first kernel that has room for it. Probes that none has room for are dropped.
const fn row(test: Test, offsets: &[u8], masks: &[u8]) -> (Row, usize) {
    let (mut kernel, mut index) = (0, KERNELS.len());
    while index > 0 {
        index -= 1;
        let is_first = KERNELS[kernel].0 as u8 != test as u8;
        if KERNELS[index].0 as u8 == test as u8 && (is_first || KERNELS[index].1 >= offsets.len()) {
            kernel = index;
        }
    }
    let len = if offsets.len() < KERNELS[kernel].1 { offsets.len() } else { KERNELS[kernel].1 };
    let mut row =
        Row { masks: [[[0; 16]; 2]; MOST_PROBES], offsets: [0; MOST_PROBES], len, reach: 1 };
    while index < KERNELS[kernel].1 {
        let probe = if index < len { index } else { len - 1 };
        let (low, high) = masks.split_at(32 * probe).1.split_at(16);
        row.masks[index] = [*low.first_chunk().unwrap(), *high.first_chunk().unwrap()];
        row.offsets[index] = offsets[probe];
        if offsets[probe] as usize >= row.reach {
            row.reach = offsets[probe] as usize + 1;
        }
        index += 1;
    }
    (row, kernel)
}

impl<L> Probes<L> {
    /// What `new` takes.
    #[must_use]
    pub fn parts(&self) -> (Test, &[u8], &[u8]) {
        let Row { offsets, masks, len, .. } = &self.row;
        (
            KERNELS[usize::from(self.kernel)].0,
            &offsets[..*len],
            masks[..*len].as_flattened().as_flattened(),
        )
    }

    /// The bytes from a position on that the probes look at.
    #[inline(always)]
    pub(crate) const fn reach(&self) -> usize {
        self.row.reach
    }
}

impl Teddy {
    #[cfg(feature = "alloc")]
    pub(crate) const KERNELS: &[(Test, usize)] = KERNELS;

    /// Each probe has an offset, and two masks of 16 bytes.
    ///
    /// # Panics
    /// If there is no probe, or one lacks its masks.
    #[must_use]
    pub const fn new(test: Test, offsets: &[u8], masks: &[u8]) -> Self {
        let (row, kernel) = row(test, offsets, masks);
        Self { row, kernel: kernel as u8, overhangs: false, run: loops(kernel).0 }
    }

    /// Quarters of a cycle for 32 positions, where an instruction takes half a cycle.
    pub(crate) fn cost(&self) -> usize {
        let (test, probes) = KERNELS[usize::from(self.kernel)];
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
    pub(in crate::prefilter::set) fn misalignment(&self, text: &[u8], at: usize) -> usize {
        text.as_ptr().addr().wrapping_add(at + self.row.offsets[0] as usize) % BLOCK
    }

    /// Answers `scan`, unless the processor has no shuffle.
    #[inline(always)]
    pub(in crate::prefilter::set) fn scan(&self, text: &[u8], scan: &mut Scan<'_>) -> bool {
        // SAFETY: the processor supports the vector and the shuffle of what `current` gives.
        self.run.current().map(|run| unsafe { run(&self.row, text, scan) }).is_some()
    }
}

impl NearTeddy {
    /// As `Teddy::new`. If it `overhangs`, the probes test `Nibbles` and may lie past the shortest needle.
    #[must_use]
    pub const fn new(test: Test, offsets: &[u8], masks: &[u8], overhangs: bool) -> Self {
        static OVERHANGING: FirstLoop = per_shuffle!(first_overhanging::<_>);
        let (row, kernel) = row(test, offsets, masks);
        Self {
            row,
            kernel: kernel as u8,
            overhangs,
            run: if overhangs { &OVERHANGING } else { loops(kernel).1 },
        }
    }

    /// The rest of what `new` takes.
    #[must_use]
    pub const fn overhangs(&self) -> bool {
        self.overhangs
    }

    /// The first block with a candidate from `from` on. Failing that, an empty block that starts past
    /// the text, or where it gave way. None if the processor has no shuffle.
    #[inline(always)]
    pub(in crate::prefilter::set) fn first_block(&self, text: &[u8], from: usize) -> Option<Block> {
        // SAFETY: the processor supports the vector and the shuffle of what `current` gives.
        self.run.current().map(|run| unsafe { run(&self.row, text, from) })
    }
}
