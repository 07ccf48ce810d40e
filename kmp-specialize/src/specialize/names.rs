//! Names for states, such as `compare_2`: the function, and the static values that tell them apart.

use std::collections::HashMap;
use std::fmt::Write;

use super::specializer::{Part, Specializer};
use crate::language::{FunctionId, Store, Type, Value, VariableId};

/// More would make a name too long to read.
const VALUES_IN_A_NAME: usize = 4;

/// Each static value of a state, with the variable that holds it.
pub fn static_values(key: &[Part]) -> impl Iterator<Item = (FunctionId, VariableId, Value)> {
    let mut current = 0;
    key.iter().filter_map(move |part| match *part {
        Part::Frame(function, ..) => {
            current = function;
            None
        }
        Part::Static(variable, value) => Some((current, variable, value)),
        _ => None,
    })
}

impl Specializer<'_> {
    pub fn name_states(&mut self) {
        // A variable's value, or `None` if it has several.
        let mut only_values = HashMap::new();
        for (function, variable, value) in
            self.states.iter().flat_map(|one| static_values(&one.key))
        {
            let only = only_values.entry((function, variable)).or_insert(Some(value));
            *only = only.filter(|&only| only == value);
        }

        let (functions, mut uses) = (&self.program.functions, HashMap::new());
        for state in &self.states {
            let innermost = state.key.iter().rev().find_map(|part| match part {
                Part::Frame(function, ..) => Some(*function),
                _ => None,
            });
            let written = &functions[innermost.unwrap_or_default()].name;
            let mut name = written.trim_start_matches("r#").trim_matches('_').to_owned();
            if !name.starts_with(char::is_alphabetic) {
                name.insert_str(0, "state");
            }
            let varying = static_values(&state.key).filter_map(|(function, id, value)| {
                let variable = &functions[function].variables[id];
                let varies = variable.name.is_some() && only_values[&(function, id)].is_none();
                varies.then_some((value, &variable.ty))
            });
            let mut is_bare = true;
            for (value, ty) in varying.take(VALUES_IN_A_NAME) {
                describe(value, ty, &self.store, &mut name);
                is_bare = false;
            }
            // A raw name is a keyword, and a function's own name is taken.
            if is_bare && (state.block.is_none() || written.len() != name.len()) {
                name += "_0";
            }
            let count = uses.entry((state.block.map(|_| state.graph), name.clone())).or_insert(0);
            *count += 1;
            if *count > 1 {
                let _ = write!(name, "_v{count}");
            }
            let graph = &mut self.graphs[state.graph];
            match state.block {
                Some(block) => graph.blocks[block].name = Some(name),
                None => graph.name = name,
            }
        }
    }
}

fn describe(value: Value, ty: &Type, store: &Store, name: &mut String) {
    let _ = match (value, ty.referent()) {
        (Value::Scalar(truth), Type::Bool) => write!(name, "_{}", truth != 0),
        (Value::Scalar(number), &Type::U128) => write!(name, "_{}", number as u128),
        (Value::Scalar(number @ ..0), _) => write!(name, "_minus{}", number.unsigned_abs()),
        (Value::Scalar(number), _) => write!(name, "_{number}"),
        (Value::EMPTY, Type::Option(_)) => write!(name, "_none"),
        (_, Type::Option(_) | Type::Tuple(_)) => {
            let fields = store.elements(value).iter().take(VALUES_IN_A_NAME).enumerate();
            return fields.for_each(|(at, &field)| describe(field, ty.part(at), store, name));
        }
        _ => write!(name, "_len{}", value.len()),
    };
}
