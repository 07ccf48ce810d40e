//! The ways through a text. `choice` says which a search takes, and `kernels` holds each as it is
//! compiled once for all needles.

mod choice;
mod count_byte;
mod first_match;
mod fixed_probes;
mod kernels;
mod learning;
mod line;
mod machine_alone;
mod masked_load;
mod partial_match;
mod short_text;

pub(crate) use choice::{Goal, Route, choose};
pub(crate) use first_match::peek;
pub(crate) use kernels::Kernels;
pub(crate) use learning::{Learner, Wanted};
pub(crate) use line::line;
pub(crate) use machine_alone::machine_alone;
pub(crate) use masked_load::masked_load;
pub(crate) use partial_match::{first_bytes, partial_starts};
pub(crate) use short_text::short_text;
