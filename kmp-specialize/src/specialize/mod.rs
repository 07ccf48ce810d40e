//! The fourth stage: runs what is static, and writes down what is dynamic.
//!
//! This is polyvariant program-point specialisation (Jones, Gomard and Sestoft, *Partial Evaluation
//! and Automatic Program Generation*, chapter 4). A *path* runs the source with some variables
//! known. At a dynamic test it becomes a *state*: a program point with the values of its live
//! static variables. Each state is specialised once, and a path that meets it again jumps there.
//!
//! In a search for `ab` with `matched` static, the loop's test gives the states `matched = 0` and
//! `matched = 1`. A mismatch in the second sets `matched` to 0, and so jumps to the first.
//!
//! Each dynamic operation of the source is written once on each path, in its order. Calls are
//! unfolded onto a stack of the specialiser's own, so no program can overflow the real one.

mod attempts;
mod blame;
mod calls;
mod drops;
mod generalize;
mod names;
mod path;
mod run;
mod specializer;
mod states;

pub use self::attempts::{Residual, specialize};
pub use self::specializer::Statistics;
