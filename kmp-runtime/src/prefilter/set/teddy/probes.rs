//! A row of probes with the loops that run it. The loops are compiled once, here, and each is in a
//! `static` of its own, so a macro's program holds only those that its set names.

use super::kernel::{first, first_overhanging, scan};
use super::row::{Row, Test};
use crate::prefilter::set::window::Scan;
use crate::simd::block::{BLOCK, Block};
use crate::simd::{Shuffling, per_shuffle};

pub type ScanLoop = Shuffling<unsafe fn(&Row, &[u8], &mut Scan<'_>)>;
pub type FirstLoop = Shuffling<unsafe fn(&Row, &[u8], usize) -> Block>;

macro_rules! kernels {
    ($($index:literal: $test:ident $count:literal $($near:ident)?,)*) => {
        /// The loops that are compiled: a test, and its number of probes.
        const KERNELS: &[(Test, usize)] = &[$((Test::$test, $count)),*];

        const fn loops(kernel: usize) -> (&'static ScanLoop, Option<&'static FirstLoop>) {
            match kernel {
                $($index => {
                    const TEST: u8 = Test::$test as u8;
                    static SCAN: ScanLoop = per_shuffle!(scan::<_, TEST, $count>);
                    (&SCAN, kernels!(@first $count $($near)?))
                })*
                _ => panic!("there is no such kernel"),
            }
        }
    };
    (@first $count:literal) => { None };
    (@first $count:literal near) => {{
        static FIRST: FirstLoop = per_shuffle!(first::<_, TEST, $count>);
        Some(&FIRST)
    }};
}

// Over a short distance a cheaper probe saves little, so fewer kernels have that loop.
kernels! {
    0: Equal 2 near, 1: Equal 3 near,
    2: Range 1 near, 3: Range 2 near, 4: Range 4,
    5: Member 1 near,
    6: AsciiLowNibble 2, 7: AsciiLowNibble 3 near, 8: AsciiLowNibble 4 near, 9: AsciiLowNibble 6 near,
    10: LowNibble 3, 11: LowNibble 4, 12: LowNibble 6,
    13: AsciiNibbles 2, 14: AsciiNibbles 3, 15: AsciiNibbles 4,
    16: Nibbles 1 near, 17: Nibbles 2 near, 18: Nibbles 3 near, 19: Nibbles 4 near,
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

/// The first kernel of `test` that has room for so many probes, or else its last.
const fn kernel_for(test: Test, probes: usize) -> usize {
    let (mut kernel, mut index) = (0, 0);
    while index < KERNELS.len() {
        if KERNELS[index].0 as u8 == test as u8 {
            kernel = index;
            if KERNELS[index].1 >= probes {
                break;
            }
        }
        index += 1;
    }
    kernel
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
    /// Unless there are from one to six probes, each with its masks.
    #[must_use]
    pub const fn new(test: Test, offsets: &[u8], masks: &[u8]) -> Self {
        let (row, kernel) = (Row::new(offsets, masks), kernel_for(test, offsets.len()));
        Self { row, kernel: kernel as u8, overhangs: false, run: loops(kernel).0 }
    }

    /// Quarters of a cycle for 32 positions, where an instruction takes half a cycle.
    pub(crate) fn cost(&self) -> usize {
        let (test, probes) = KERNELS[usize::from(self.kernel)];
        Self::cost_of(test, probes)
    }

    pub(crate) const fn cost_of(test: Test, probes: usize) -> usize {
        let each = match test {
            Test::Equal | Test::AsciiLowNibble => 4,
            Test::Range | Test::Member | Test::LowNibble => 6,
            Test::AsciiNibbles => 12,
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
    /// Whether `new` takes so many probes of `test`.
    #[cfg(feature = "alloc")]
    pub(crate) const fn has_kernel(test: Test, probes: usize) -> bool {
        loops(kernel_for(test, probes)).1.is_some()
    }

    /// As `Teddy::new`. If it `overhangs`, the probes test `Nibbles` and may lie past the shortest needle.
    #[must_use]
    pub const fn new(test: Test, offsets: &[u8], masks: &[u8], overhangs: bool) -> Self {
        static OVERHANGING: FirstLoop = per_shuffle!(first_overhanging::<_>);
        let (row, kernel) = (Row::new(offsets, masks), kernel_for(test, offsets.len()));
        Self {
            row,
            kernel: kernel as u8,
            overhangs,
            run: if overhangs {
                &OVERHANGING
            } else {
                loops(kernel).1.expect("that kernel has no such loop")
            },
        }
    }

    /// The same, but going on to the end of any text, unless it overhangs.
    pub(in crate::prefilter::set) const fn never_giving_way(mut self) -> Self {
        self.row.patience = isize::MAX as usize;
        self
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
