//! Cook's simulation, Bird's two automata, and the example that runs them.

mod bird;
#[cfg(not(target_family = "wasm"))]
mod command;
mod definition;
mod random;
mod simulation;
