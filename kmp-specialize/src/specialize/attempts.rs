//! Specialises a request, and starts again each time it learns that less can be static.
//!
//! Each new attempt has one more thing dynamic, and all share one budget of steps.

use proc_macro2::Span;

use super::generalize::Flows;
use super::specializer::{Limit, Specializer, Statistics};
use crate::binding_times::Generalized;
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
    store: &Store,
    limits: Limits,
    memoizes_calls: bool,
) -> Result<Residual, (String, Option<Span>)> {
    let (flows, mut generalized, mut steps) = (Flows::new(program), Generalized::new(program), 0);
    loop {
        let mut specializer = Specializer::new(
            program,
            (&flows, &generalized),
            store.clone(),
            limits,
            memoizes_calls,
        );
        specializer.statistics.steps = steps;
        let (mut outcome, mut last) = (specializer.start(request), None);
        while let (Ok(()), Some(path)) = (&outcome, specializer.pending.pop_front()) {
            outcome = specializer.run(last.insert(path));
        }
        steps = specializer.statistics.steps + (store.len() + flows.len()) as u64;
        let limit = match outcome {
            Ok(()) => {
                specializer.name_states();
                let Specializer { graphs, store, pointer_bits, statistics, .. } = specializer;
                return Ok(Residual { graphs, store, pointer_bits, statistics });
            }
            Err(Limit::WritesCode(function)) => {
                generalized.forbid_static_calls(program, function);
                continue;
            }
            Err(limit) => limit,
        };
        let site = match &limit {
            Limit::Grows(site) => Some(site.clone()),
            Limit::States | Limit::Operations => specializer.growth.least_useful(),
            _ => None,
        };
        let mut next = generalized.clone();
        if !site.is_some_and(|site| next.add(program, &site)) {
            return Err(specializer.explain(&limit, last.as_ref()));
        }
        generalized = next;
    }
}
