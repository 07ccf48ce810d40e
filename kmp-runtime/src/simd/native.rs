//! The vectors of a target that has none.

pub(crate) use super::word::{Word as Baseline, Word as Wide, Word as Widest};
