//! The runtime of const-kmp: the scan, the matchers and the streams.
//!
//! Most programs depend on `const-kmp`, which re-exports all of this beside the `kmp!` macro.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod borders;
mod literal;
mod machine;
mod steps;

/// What expansions, the generator and the tests need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::borders::{Borders, fill_borders};
    pub use crate::literal::{Evaluated, Literal, SeqLiteral, Tables};
    pub use crate::machine::resume_by_table;
    #[cfg(all(debug_assertions, feature = "std"))]
    pub use crate::steps::count_steps;
}
