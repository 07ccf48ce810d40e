//! Searching what `std::io` reads, in memory that does not grow with the input.

mod find;
mod input;
mod replace;
mod replacing;
mod rfind;
pub(crate) mod set;
mod until;

pub use find::FindInReader;
pub use replacing::ReplacingReader;
