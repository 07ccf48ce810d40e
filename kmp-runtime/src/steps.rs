//! A count of work done, by which the tests prove the linear bound.
//!
//! A step is one text byte looked at once. Only builds with debug assertions and `std` count.

#[cfg(all(debug_assertions, feature = "std"))]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(crate) fn record(_steps: usize) {
    #[cfg(all(debug_assertions, feature = "std"))]
    STEPS.set(STEPS.get().wrapping_add(_steps as u64));
}

/// Runs `work`, and gives its result with the steps that it took on this thread.
#[cfg(all(debug_assertions, feature = "std"))]
pub fn count_steps<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = STEPS.get();
    let result = work();
    (result, STEPS.get().wrapping_sub(before))
}
