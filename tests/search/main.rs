//! The searches and streams of every kind of matcher, against a naive search.

#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/mod.rs"]
mod support;

#[cfg(debug_assertions)]
mod budgets;
mod costs;
mod elements;
mod faults;
mod finder;
mod generated_machine;
mod instruction_set;
#[cfg(debug_assertions)]
mod linear;
mod literals;
mod routes;
mod streams;

#[cfg(not(debug_assertions))]
#[test]
#[ignore = "counting steps and choosing the instruction set need debug assertions"]
fn step_counts_and_the_slower_instruction_sets() {
    panic!("run the tests without `--release`");
}
