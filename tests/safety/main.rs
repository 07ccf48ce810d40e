//! No safe call reads outside its text, whatever the caller does.
//!
//! A stray read here stops the process. Overflow checks stop some lies early, so these tests are
//! worth running with `--release` too, and under AddressSanitizer and Valgrind.

#[path = "../support/mod.rs"]
mod support;

mod edges;
mod fence;
mod fickle;
mod leaks;
#[cfg(panic = "unwind")]
mod liars;
#[path = "../any/naive.rs"]
mod naive_set;
mod sets;

#[cfg(not(unix))]
#[test]
#[ignore = "only Unix has the unreadable pages; here the answers alone are checked"]
fn stray_reads_fault() {
    panic!("run the tests on Unix");
}

#[cfg(not(panic = "unwind"))]
#[test]
#[ignore = "a pattern that lies may cause a panic, and this target cannot catch one"]
fn patterns_that_lie() {
    panic!("run the tests on a target that unwinds");
}
