//! Specialises a request, and starts again each time it learns that less can be static.
//!
//! Each new attempt has more that is dynamic, and all share one budget of steps. If they spend it,
//! a last round of attempts keeps every variable static, for a program with many states but not too
//! many.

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

type Refusal = (String, Option<Span>);

pub fn specialize(
    program: &Program,
    request: FunctionId,
    store: &Store,
    limits: Limits,
    memoizes_calls: bool,
) -> Result<Residual, Refusal> {
    let attempts = Attempts { program, request, store, limits, memoizes_calls };
    let mut generalized = Generalized::new(program);
    attempts.make(&mut generalized, Some(&Flows::new(program))).or_else(|refusal| {
        if generalized.variables.is_empty() {
            return Err(refusal);
        }
        attempts.make(&mut Generalized::new(program), None).or(Err(refusal))
    })
}

struct Attempts<'a> {
    program: &'a Program,
    request: FunctionId,
    store: &'a Store,
    limits: Limits,
    memoizes_calls: bool,
}

impl Attempts<'_> {
    /// With no flows, it generalises no variable.
    fn make(
        &self,
        generalized: &mut Generalized,
        flows: Option<&Flows>,
    ) -> Result<Residual, Refusal> {
        let (&Self { program, request, store, limits, memoizes_calls }, mut steps) = (self, 0);
        loop {
            let mut specializer = Specializer::new(
                program,
                (flows, generalized),
                store.clone(),
                limits,
                memoizes_calls,
            );
            specializer.statistics.steps = steps;
            let (mut outcome, mut last) = (specializer.start(request), None);
            while let (Ok(()), Some(path)) = (&outcome, specializer.pending.pop_front()) {
                outcome = specializer.run(last.insert(path));
            }
            let Err(limit) = outcome else {
                specializer.name_states();
                let Specializer { graphs, store, pointer_bits, statistics, .. } = specializer;
                return Ok(Residual { graphs, store, pointer_bits, statistics });
            };
            steps = specializer.statistics.steps + store.len() as u64;
            let mut next = generalized.clone();
            let sites = match &limit {
                Limit::WritesCode(function) => {
                    generalized.forbid_static_calls(program, *function);
                    continue;
                }
                Limit::Grows(sites) => sites.clone(),
                Limit::States | Limit::Operations => specializer.growth.most_varied(0.0),
                _ => Vec::new(),
            };
            if sites.iter().filter(|site| next.add(program, site)).count() == 0 {
                return Err(specializer.explain(&limit, last.as_ref()));
            }
            *generalized = next;
        }
    }
}
