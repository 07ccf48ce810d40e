//! The ways through a text. `choice` says which a search takes, and `kernels` holds each as it is
//! compiled once for all needles.

mod choice;
mod count_byte;
mod first_match;
mod fixed_probes;
mod kernels;
mod learning;
mod masked_load;
mod short_text;

pub(crate) use choice::{Goal, Route, choose};
pub(crate) use first_match::{PEEK, peek};
pub(crate) use kernels::Kernels;
pub(crate) use learning::{Learner, Wanted};
pub(crate) use masked_load::masked_load;
pub(crate) use short_text::{first_bytes, short_text};
