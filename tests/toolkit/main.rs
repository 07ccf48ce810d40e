//! Splitting, replacing, the readers, the codec and other elements, against a naive search.

#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/counted.rs"]
mod counted;
#[path = "../support/mod.rs"]
mod support;

#[macro_use]
mod cases;

mod allocation;
mod elements;
mod examples;
mod flaky;
#[cfg(not(target_family = "wasm"))]
mod host;
mod lengths;
mod parser_state;
mod readers;
mod retries;
mod sets;
mod split;
mod splitter;
// Steps are counted only with debug assertions.
#[cfg(debug_assertions)]
mod steps;
