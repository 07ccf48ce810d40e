//! Sets of needles in whole texts and in chunks, held to a naive search.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod chunks;
#[cfg(debug_assertions)]
mod cliffs;
mod exhaustive;
mod finder;
mod linear;
mod lists;
mod macro_grammar;
mod naive;
mod random;
mod rules;
mod signatures;
mod streams;
mod traps;
#[cfg(all(feature = "unicode", not(target_family = "wasm")))]
mod unicode;
