//! A long text, searched a batch at a time by whichever stage suits what the text has shown.
//!
//! `probing` or `gram_skip` lists candidates, and `verify` compares them; `period_skip` does both.
//! Comparisons are paid for by progress through the text. When they overdraw their `credit`, the
//! machine takes a turn longer than the needle, which outweighs both the debt and the partial match
//! that is lost when the scan returns. That keeps the whole linear.

mod credit;
mod gram_skip;
mod learner;
mod machine_turn;
mod period_skip;
mod probing;
mod task;
mod tuner;
mod verify;

pub(crate) use learner::{Learner, Step};
pub(super) use learner::{first_match, step};
pub(crate) use task::Wanted;
