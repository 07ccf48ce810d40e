//! The fourth stage: runs what is static, and writes down what is dynamic.
//!
//! Calls are unfolded onto a stack of the specialiser's own, so no program can overflow the real
//! one. Two memos keep the work down: one of static calls, and one of the states reached.

mod calls;
mod growth;
mod names;
mod path;
mod run;
mod specializer;
mod states;

use self::specializer::Specializer;
pub use self::specializer::Statistics;
use crate::graph::Graph;
use crate::language::{FunctionId, Program, Store};
use crate::limits::Limits;

pub struct Residual {
    /// The request's function, and then those that it calls.
    pub graphs: Vec<Graph>,
    pub store: Store,
    /// How wide a `usize` the static values need.
    pub pointer_bits: u32,
    pub statistics: Statistics,
}

pub fn specialize(
    program: &Program,
    request: FunctionId,
    store: Store,
    limits: Limits,
    memoizes_calls: bool,
) -> Result<Residual, (String, Option<proc_macro2::Span>)> {
    let mut specializer = Specializer::new(program, store, limits, memoizes_calls);
    if let Err(limit) = specializer.start(request) {
        return Err(specializer.explain(limit, None));
    }
    while let Some(mut path) = specializer.pending.pop_front() {
        if let Err(limit) = specializer.run(&mut path) {
            return Err(specializer.explain(limit, Some(&path)));
        }
    }
    specializer.name_states();
    let Specializer { graphs, store, pointer_bits, statistics, .. } = specializer;
    Ok(Residual { graphs, store, pointer_bits, statistics })
}
