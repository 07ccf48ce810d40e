//! The second stage: from Rust to the core language, by recursive descent. What the language lacks
//! is refused here.
//!
//! Each file adds one part of Rust's grammar to the `Builder`. Statements are made in Rust's order
//! of evaluation, and a variable that holds a result is never assigned again, unless it is `mut`.

mod assignment;
mod block;
mod builder;
mod call;
mod control;
mod demand;
mod expression;
mod finish;
mod infer;
mod items;
mod iterator;
mod literal;
mod loops;
mod macros;
mod method;
mod numbers;
mod operator;
mod option;
mod pattern;
mod place;
mod refusal;
mod scalar_pattern;
mod scope;
mod search;
mod slice;
mod slice_pattern;
mod written_type;

pub use self::call::MACRO_CRATE;
pub use self::items::{Lowered, lower};
pub use self::numbers::Numbers;
