//! The loop that tests a set's probes, and the batch that it fills.

mod batch;
mod kernel;
mod span;

pub(super) use batch::{Batch, Filler};
pub(super) use kernel::{Probes, Sieve};
pub(super) use span::Span;
