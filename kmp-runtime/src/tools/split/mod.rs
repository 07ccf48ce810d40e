//! Splitting and replacing in one text.

mod cut;
pub(super) mod one;
pub(crate) mod set;
