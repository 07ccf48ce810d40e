//! What the tests watch and steer: a count of steps, and the instruction set.
//!
//! Only builds with debug assertions and `std` have it; elsewhere recording a step does nothing.

#[cfg(all(debug_assertions, feature = "std"))]
pub use active::*;

#[cfg(not(all(debug_assertions, feature = "std")))]
#[inline(always)]
pub(crate) fn record_steps(_: usize) {}

#[cfg(all(debug_assertions, feature = "std"))]
mod active {
    use core::cell::Cell;

    use crate::scan::InstructionSet;

    std::thread_local! {
        static STEPS: Cell<u64> = const { Cell::new(0) };
        static FORCED: Cell<Option<InstructionSet>> = const { Cell::new(None) };
    }

    #[inline(always)]
    pub(crate) fn record_steps(steps: usize) {
        // Users' debug builds should not pay for our tests.
        if cfg!(not(unoptimised)) {
            STEPS.set(STEPS.get().wrapping_add(steps as u64));
        }
    }

    #[cfg(not(unoptimised))]
    pub(crate) fn forced_instruction_set() -> Option<InstructionSet> {
        FORCED.get()
    }

    /// Runs `work`, and gives its result with the steps that it took on this thread.
    ///
    /// A step is one probe tested on one vector, 16 bytes of a candidate compared, or one byte
    /// taken by a machine. A machine falls back no more often than it takes a byte.
    pub fn count_steps<T>(work: impl FnOnce() -> T) -> (T, u64) {
        if cfg!(unoptimised) {
            panic!("steps are counted only at opt-level 1 or above");
        }
        let before = STEPS.get();
        let result = work();
        (result, STEPS.get().wrapping_sub(before))
    }

    /// Runs `work` with this thread's searches on `set`. A short text goes to the target's
    /// baseline on every set but AVX-512.
    ///
    /// # Panics
    /// If the processor does not support `set`.
    pub fn with_instruction_set<T>(set: InstructionSet, work: impl FnOnce() -> T) -> T {
        assert!(InstructionSet::supported().any(|known| known == set), "{set:?} cannot run here");
        let before = FORCED.replace(Some(set));
        let result = work();
        FORCED.set(before);
        result
    }
}
