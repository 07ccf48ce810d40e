//! Fixed-pattern search, compiled to a state machine behind a vector scan.

#![no_std]

pub use kmp_runtime::*;
