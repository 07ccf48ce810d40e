//! Each way to misuse the macros, with the error that it gets. `TRYBUILD=overwrite` records new ones.

#![cfg(not(target_family = "wasm"))]

#[test]
fn errors_that_the_macro_reports() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/macro/*.rs");
    if cfg!(feature = "unicode") {
        cases.compile_fail("tests/ui/unicode/*.rs");
    }
}

#[test]
#[rustversion::attr(not(stable(1.95)), ignore = "the messages are those of Rust 1.95")]
fn errors_that_the_compiler_reports() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/compiler/*.rs");
    if cfg!(feature = "specialize") {
        cases.compile_fail("tests/ui/specialize/*.rs");
    }
}
