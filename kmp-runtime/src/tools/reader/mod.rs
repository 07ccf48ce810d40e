//! Searching what `std::io` reads, in memory that does not grow with the input.

mod find;
mod input;
mod replace;
mod replacing;
mod rfind;
mod until;

pub use find::FindInReader;
pub(crate) use replacing::Replacer;
pub use replacing::ReplacingReader;
