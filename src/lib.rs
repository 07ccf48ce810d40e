//! Fixed-pattern search, compiled to a state machine behind a vector scan.

#![no_std]

mod macros;

pub use kmp_runtime::*;

/// What expansions and the tests need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use kmp_macro::kmp_with_root;
    pub use kmp_runtime::__private::*;
}
