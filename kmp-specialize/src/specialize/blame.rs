//! The limits of one request, and the message that blames a static variable for meeting one.

use std::collections::{BTreeMap, HashSet};

use proc_macro2::Span;

use super::names::static_values;
use super::path::{Frame, Path};
use super::specializer::{Limit, Specializer};
use crate::language::{FunctionId, Value, VariableId};

/// Over how many last steps, frames and states the variables are watched.
const WINDOW: usize = 50_000;

impl Specializer<'_> {
    pub fn check_limits(&mut self, path: &Path) -> Result<(), Limit> {
        let Self { limits, statistics, .. } = *self;
        let has_grown = self.store.len() > self.sampled_elements;
        if has_grown || statistics.steps + WINDOW as u64 > limits.steps {
            self.sampled_elements = self.sampled_elements.max(self.store.len() + WINDOW / 8);
            self.samples.extend(self.sample(path, path.top()));
        }
        if statistics.steps > limits.steps {
            Err(Limit::Steps)
        } else if statistics.operations > limits.operations {
            Err(Limit::Operations)
        } else if path.frames.len() > limits.depth || path.slots.len() > 32 * limits.depth {
            Err(Limit::Depth)
        } else {
            Ok(())
        }
    }

    fn sample(&self, path: &Path, frame: Frame) -> Vec<(FunctionId, VariableId, Value)> {
        let live = &self.program.functions[frame.function].blocks[frame.block].live;
        let value =
            |&id: &VariableId| Some((frame.function, id, path.slots[frame.base + id].value()?));
        live.iter().take(64).filter_map(value).collect()
    }

    /// The message, and the place of the variable to blame if there is one.
    pub fn explain(&self, limit: &Limit, path: Option<&Path>) -> (String, Option<Span>) {
        let (limits, functions) = (self.limits, &self.program.functions);
        let is_spent = self.statistics.steps > limits.steps;
        let mut message = match if is_spent { &Limit::Steps } else { limit } {
            Limit::WritesCode(_) => unreachable!("this starts another attempt"),
            Limit::Steps => format!("takes more than {} steps", limits.steps),
            Limit::States | Limit::Grows(_) => format!("has more than {} states", limits.states),
            Limit::Operations => format!("has more than {} operations", limits.operations),
            Limit::Depth => format!(
                "nests calls more than {} deep",
                path.map_or(1, |path| path.frames.len()) - 1
            ),
            Limit::Elements => format!("builds lists of more than {} elements", limits.elements),
            Limit::Analysis => "has too many mixtures of static and dynamic arguments".to_owned(),
        };

        let in_states =
            self.states.iter().rev().take(WINDOW).flat_map(|one| static_values(&one.key));
        let on_stack = path.into_iter().flat_map(|path| {
            path.frames.iter().rev().take(WINDOW).flat_map(|&frame| self.sample(path, frame))
        });
        let mut values: BTreeMap<_, HashSet<_>> = BTreeMap::new();
        for (function, id, value) in in_states.chain(on_stack).chain(self.samples.iter().copied()) {
            if functions[function].variables[id].name.is_some() {
                values.entry((function, id)).or_default().insert(value);
            }
        }
        // A list that grows is to blame for the elements, whatever counts its rounds.
        let weight = |values: &HashSet<Value>| match limit {
            Limit::Elements => values.iter().map(|value| value.len() + 1).sum(),
            _ => values.len(),
        };
        let changing = values.iter().rev().filter(|(_, values)| values.len() > 2);
        let Some((&(function, id), _)) = changing.max_by_key(|(_, values)| weight(values)) else {
            if let Some(path) = path {
                message += &format!(", and is still in `{}`", functions[path.top().function].name);
            }
            return (
                message + "; wrap a value in `dynamic(…)` to leave its work to run time",
                None,
            );
        };
        let (function, variable) = (&functions[function].name, &functions[function].variables[id]);
        let name = variable.name.as_deref().unwrap_or_default();
        message += &format!(
            ": the static variable `{name}` of `{function}` keeps taking new values; \
             wrap its first value in `dynamic(…)` to leave it to run time"
        );
        (message, Some(variable.span))
    }
}
