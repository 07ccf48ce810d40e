//! Splitting a text that arrives in chunks.

mod cutter;
pub(super) mod one;
mod recent;
pub(crate) mod set;
