//! What both benchmarks use.

pub mod answer;
pub mod texts;
