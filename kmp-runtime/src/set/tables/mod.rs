//! The form in which the planner hands a set to the searches: strings of bytes, which a macro
//! writes as literals and a finder owns, and a layout that says what lies where in them.
//!
//! No read of a table can panic, and memory safety rests on none of them being right.

mod layout;
mod table;

pub use layout::Layout;
pub(crate) use layout::Shape;
pub(super) use layout::{
    Comparisons, ENTRY, PIECE, Shift, Trie, detour, needle, node, pop, rank, slots, text_room,
};
#[cfg(feature = "alloc")]
pub(super) use table::Writer;
pub(super) use table::{bytes_at, number_at};
