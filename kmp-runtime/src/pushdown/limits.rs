//! How large an automaton may be.

/// The number of a pair of a state and a top symbol fits in this many bits.
pub(super) const PAIR_BITS: u32 = 20;
/// The most states, and the most symbols. It cuts short a rule that counts without end.
pub(super) const MAX_NAMES: u64 = 1 << 16;
