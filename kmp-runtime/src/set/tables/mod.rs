//! A set of needles as data. The planner builds it, while compiling for a macro and at run time for
//! a finder, and every search reads it. Memory safety rests on none of it being right.

mod classes;
mod set;
mod trie;

pub use classes::Classes;
pub(super) use classes::class_needle;
pub use set::{Positions, Tables};
pub use trie::Trie;
pub(super) use trie::{Edges, Node, ROOT, exit, needle, report, state, unit};
