//! The machine of a set. It never moves back in the text, so it gives the linear bound and carries
//! a stream from chunk to chunk.
//!
//! | The set has | Its machine is |
//! |---|---|
//! | plain needles | `aho_corasick` |
//! | Unicode folding | the same, with `char_starts` to turn its lengths into bytes |
//! | classes | `union`: that for the plain needles beside `shift_and` for the others, and `pending` to apply the rule |

mod ahead;
mod aho_corasick;
mod char_starts;
mod found;
mod pending;
mod shift_and;
mod union;
mod whole;

pub(super) use ahead::Ahead;
pub(super) use pending::Pending;
pub(crate) use whole::Machine;
