//! The partial evaluator behind const-kmp's `specialize!` and `kmp-gen --specialize`.
//!
//! Use it through one of those, with the feature `specialize` or `cli`. It knows nothing of
//! searching: it takes functions in a first-order part of Rust, fixes some of their arguments, and
//! writes what is left.
//!
//! | Stage | Gives |
//! |---|---|
//! | `syntax` | the block's functions and requests |
//! | `lower` | the core `language`, with its types inferred |
//! | `binding_times` | which variables and tests may be dynamic |
//! | `specialize` | a `graph` of the dynamic operations, with a block for each state |
//! | `residual` | that graph as loops and `if`s, which `output` declares |
//!
//! A residual function does what its source does, or the block does not compile. What a macro
//! cannot know is left for the compiler to check: see `assumptions`, `attributes` and
//! `specialize::drops`.

mod assumptions;
mod attributes;
mod binding_times;
mod graph;
mod language;
mod limits;
mod lower;
mod output;
mod pipeline;
mod residual;
mod specialize;
mod syntax;

/// What the macro, `kmp-gen`, the tests and the fuzzer need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::pipeline::{Options, Printed, expand, residual_sources};
    pub use crate::specialize::Statistics;
}
