//! The papers' matchers and the hard needles, for the tests and the benchmarks.

#[macro_use]
#[path = "../../../examples/specialize/ager_danvy_rohde.rs"]
mod ager_danvy_rohde;
#[macro_use]
#[path = "../../../examples/specialize/grobauer_lawall.rs"]
mod grobauer_lawall;
#[path = "../../../kmp-codegen/tests/papers/worst_needles.rs"]
pub mod worst_needles;

/// The text of a figure's functions.
macro_rules! functions {
    ($paper:ident $figure:tt) => {{
        $paper!($figure, declare_text {});
        TEXT
    }};
}

macro_rules! declare_text {
    ($($functions:tt)*) => {
        const TEXT: &str = stringify!($($functions)*);
    };
}

/// A `same` for the inside of a block, where it is unfolded.
pub const SAME: &str = "fn same(text: &[u8], at: usize, byte: u8) -> bool { text[at] == byte }";

pub fn with_request(functions: &str, needle: &[u8]) -> String {
    format!("{functions} pub fn find = search(b\"{}\", _);", needle.escape_ascii())
}
