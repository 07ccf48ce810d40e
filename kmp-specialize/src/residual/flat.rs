//! The form for a graph that cannot be nested: an enum of states, and a loop round a `match`.

use std::collections::{HashMap, HashSet};

use super::code::{Arm, Code, applied};
use super::writer::{Part, Variant, Writer, is_written_in_state};
use crate::graph::{Exit, LocalId};
use crate::language::BlockId;

impl Writer<'_, '_> {
    /// The lines of the enum, and the body. `None` if a state would have to carry a borrow.
    pub fn flat(&mut self) -> Option<(Vec<String>, Vec<Code>)> {
        let (graph, mut body) = (self.graph, Vec::new());
        let is_taken = self.variables.all.iter().any(|parameter| parameter.name == "state");
        let state = self.item.reserve(if is_taken { "state_of_machine" } else { "state" });
        self.item.variable_names.insert(state.clone());
        let enumeration = camel_case(&self.item.reserve("State"));

        // What the first block computes stays in scope, so no state carries it.
        self.statements(0, &mut body);
        self.variables.all.iter_mut().for_each(|variable| variable.shared_type = None);
        let entry = &graph.blocks[0];
        let targets = entry.statements.iter().map(|(target, _)| target);
        let lasting: HashSet<_> = entry.parameters.iter().chain(targets).collect();

        let first_jump = match &entry.exit {
            Exit::Jump { to, arguments } if self.shape.is_join[*to] => Some((*to, &arguments[..])),
            _ => None,
        };
        let is_state =
            |&block: &BlockId| self.shape.is_join[block] || block == 0 && first_jump.is_none();
        let states: Vec<_> = self.shape.order.iter().copied().filter(is_state).collect();
        let (mut variants, mut names) = (HashMap::new(), HashSet::new());
        for &block in &states {
            let mut name = camel_case(graph.blocks[block].name.as_deref().unwrap_or("start"));
            while !names.insert(name.clone()) {
                name += "Again";
            }
            let carried =
                self.live[block].iter().filter(|local| !lasting.contains(local)).copied().collect();
            variants.insert(block, Variant { path: format!("{enumeration}::{name}"), carried });
        }
        let fields = |block: BlockId| -> Vec<LocalId> {
            let parameters = if block == 0 { &[][..] } else { &graph.blocks[block].parameters };
            [parameters, &variants[&block].carried].concat()
        };
        let states: Vec<_> = states
            .into_iter()
            .map(|block| (block, variants[&block].path.clone(), fields(block)))
            .collect();
        let mut lenders = states
            .iter()
            .flat_map(|(.., fields)| fields)
            .filter_map(|&one| graph.locals[one].lender);
        if lenders.any(|lender| !lasting.contains(&lender)) {
            return None;
        }

        let lines = self.enumeration(&enumeration, &states);
        self.dispatch = Some((state.clone(), variants));
        let (to, arguments) = first_jump.unwrap_or((0, &[]));
        body.push(Code::Line(format!("let mut {state} = {};", self.next_state(to, arguments).1)));
        let mut arms = Vec::new();
        for (block, variant, fields) in states {
            let scope = self.variables.depth();
            let fields = fields
                .iter()
                .map(|&one| self.variables.declare(one, &self.item.reserved))
                .collect();
            let part = if block == 0 { Part::Exit(0) } else { Part::Whole };
            arms.push(Arm { variant, fields, body: self.region(block, part)? });
            self.variables.leave(scope);
        }
        body.push(Code::Loop(None, vec![Code::Match(state, arms)]));
        Some((lines, body))
    }

    fn enumeration(&self, name: &str, states: &[(BlockId, String, Vec<LocalId>)]) -> Vec<String> {
        let mut generics = HashMap::new();
        let mut field_type = |&local: &LocalId| {
            let (local, next) = (&self.graph.locals[local], generics.len());
            match is_written_in_state(&local.ty) {
                true => local.ty.to_string(),
                false => format!("T{}", generics.entry((&local.ty, &local.name)).or_insert(next)),
            }
        };
        let mut lines = vec![String::new()];
        for (_, path, fields) in states {
            let types: Vec<_> = fields.iter().map(&mut field_type).collect();
            lines.push(format!("    {},", applied(&path[name.len() + 2..], &types)));
        }
        let generics: Vec<_> = (0..generics.len()).map(|index| format!("T{index}")).collect();
        let generics =
            if generics.is_empty() { String::new() } else { format!("<{}>", generics.join(", ")) };
        lines[0] = format!("enum {name}{generics} {{");
        lines.push("}".to_owned());
        lines
    }
}

/// `compare_1_2` becomes `Compare1_2`.
fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        let Some(first) = letters.next() else { continue };
        if first.is_ascii_digit() && camel.ends_with(|last: char| last.is_ascii_digit()) {
            camel.push('_');
        }
        camel.extend(first.to_uppercase().chain(letters));
    }
    camel
}
