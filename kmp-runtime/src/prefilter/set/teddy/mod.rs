//! Teddy, from Hyperscan (Qiu and others, "Teddy: An Efficient SIMD-based Literal Matching Engine",
//! 2021), and its cheaper special cases.
//!
//! The needles are dealt into eight buckets. A probe looks at the byte at one offset from each
//! position, and two shuffles turn its nibbles into a bit for each bucket that allows both. A
//! position is a candidate if some bucket passes every probe. With `cat` in bucket 0 and `dog` in
//! bucket 1, `cog` gives `01 & 10 & 10` and fails. A bucket allows any byte past its shortest needle.

mod kernel;
mod probes;
mod row;

pub use probes::{NearTeddy, Teddy};
pub use row::Test;
