//! A count of steps and a check of preconditions, for the tests.
//!
//! Only builds with debug assertions and the feature `__instruments` have them; elsewhere they
//! do nothing.

#[cfg(all(feature = "__instruments", debug_assertions))]
pub use active::*;

/// Whether this build counts steps, and lets a test choose the instruction set.
pub(crate) const IS_ACTIVE: bool = cfg!(all(feature = "__instruments", debug_assertions));

/// Asserts what an `unsafe` function assumes. A `debug_assert!` would slow the inner loops of every
/// program that is optimised with debug assertions on.
macro_rules! precondition {
    ($condition:expr) => {
        if const { $crate::instrument::IS_ACTIVE } {
            assert!($condition);
        }
    };
}
pub(crate) use precondition;

#[cfg(not(all(feature = "__instruments", debug_assertions)))]
#[inline(always)]
pub(crate) fn record_steps(_: usize) {}

#[cfg(all(feature = "__instruments", debug_assertions))]
mod active {
    use core::cell::Cell;

    std::thread_local! {
        static STEPS: Cell<u64> = const { Cell::new(0) };
    }

    #[inline(always)]
    pub(crate) fn record_steps(steps: usize) {
        // Unoptimised, counting would take most of a search's time.
        if cfg!(not(unoptimised)) {
            STEPS.set(STEPS.get().wrapping_add(steps as u64));
        }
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
}
