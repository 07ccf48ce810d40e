//! The machines of a set. They never move back in the text, so they give the linear bound and
//! carry a stream from chunk to chunk.
//!
//! Plain needles have a trie with a failure table. That is unsound for classes, where `a?a` would
//! match in `abba`, so a set with a class shifts a bit for each position instead.

mod found;
mod positions;
mod run;
mod shift;
mod trie;

pub(crate) use found::Found;
pub(super) use positions::Positions;
pub(crate) use run::Run;
pub(super) use trie::States;
