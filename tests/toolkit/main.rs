//! Splitting, replacing, the readers, the codec and other elements, against a naive search.

#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/counted.rs"]
mod counted;
#[path = "../support/mod.rs"]
mod support;

#[path = "../../examples"]
#[allow(dead_code, reason = "a test calls what `main` calls")]
mod programs {
    pub mod escape;
    pub mod events;
    pub mod filler;
    pub mod mask;
    #[allow(unused_attributes, reason = "its `no_std` holds where it is a crate")]
    pub mod modem;
    pub mod replace;
    pub mod signature;
    pub mod upload;
    pub mod zip_end;
}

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
