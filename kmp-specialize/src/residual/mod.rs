//! The last stage: residual graphs, as Rust that a person can read.
//!
//! Nothing here drops, repeats or reorders an operation that can panic or run outside code.

mod code;
mod copies;
mod expression;
mod flat;
mod function;
mod item;
mod lints;
mod literal;
mod narrow;
mod nest;
mod open_types;
mod printer;
mod repeated_tests;
mod request;
mod rows;
mod sequence;
mod shape;
mod signature;
mod simplify;
mod statements;
mod variables;
mod writer;

pub use self::request::{Setting, Written, write};
