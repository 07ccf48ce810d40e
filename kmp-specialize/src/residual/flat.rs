//! The form for a graph that cannot be nested: an enum of states, and a loop round a `match` (the
//! folk theorem of structured programming; Harel, 1980).
//!
//! A state carries each local that is live in it, unless that is in scope round the whole loop.

use std::collections::{HashMap, HashSet};

use super::code::{Arm, Code, applied};
use super::writer::{Part, Variant, Writer, is_written_in_state};
use crate::graph::{Exit, Graph, LocalId, Tree};
use crate::language::{BlockId, Usage};

impl Writer<'_, '_> {
    /// The lines of the enum, and the body. `None` if a state would have to carry a borrow.
    pub fn flat(&mut self) -> Option<(Vec<String>, Vec<Code>)> {
        let (graph, mut body) = (self.graph, Vec::new());
        let is_taken = self.variables.all.iter().any(|parameter| parameter.name == "state");
        let state = self.item.reserve(if is_taken { "state_of_machine" } else { "state" });
        self.item.variable_names.insert(state.clone());
        let enumeration = camel_case(&self.item.reserve("State"));

        // What the first block computes stays in scope, so no state carries it. But the compiler
        // lets the loop move a value only if the state carries that.
        let entry = &graph.blocks[0];
        let mut moved = moved_locals(graph);
        let own = entry.parameters.iter().chain(entry.statements.iter().map(|(target, _)| target));
        let is_hoisted = !own.clone().any(|local| moved.contains(local));
        if !is_hoisted {
            entry.statements.iter().for_each(|(_, tree)| add_moved(graph, tree, &mut moved));
        }
        let (given, kept): (Vec<LocalId>, Vec<_>) =
            entry.parameters.iter().partition(|&local| moved.contains(local));
        if is_hoisted {
            self.statements(0, &mut body);
        }
        self.variables.all.iter_mut().for_each(|variable| variable.shared_type = None);
        let lasting: HashSet<_> = if is_hoisted { own.collect() } else { kept.iter().collect() };

        let first_jump = match &entry.exit {
            Exit::Jump { to, arguments } if is_hoisted && self.shape.is_join[*to] => {
                Some((*to, &arguments[..]))
            }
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
            let live = if block == 0 { &given } else { &self.live[block] };
            let carried = live.iter().filter(|local| !lasting.contains(local)).copied().collect();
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
            let part = if block == 0 && is_hoisted { Part::Exit(0) } else { Part::Whole };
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

/// The locals that may be moved after the first block's statements, and before another state.
fn moved_locals(graph: &Graph) -> HashSet<LocalId> {
    let mut moved = HashSet::new();
    for (id, block) in graph.blocks.iter().enumerate() {
        if block.exit.successors().next().is_some() {
            let skipped = if id == 0 { block.statements.len() } else { 0 };
            block.trees().skip(skipped).for_each(|tree| add_moved(graph, tree, &mut moved));
        }
    }
    moved
}

fn add_moved(graph: &Graph, tree: &Tree, moved: &mut HashSet<LocalId>) {
    match tree {
        Tree::Local(local) if graph.locals[*local].ty.may_move() => _ = moved.insert(*local),
        Tree::Node(operation, operands, _) => {
            for (position, operand) in operands.iter().enumerate() {
                if operand.local().is_none() || operation.usage(position) != Usage::Borrowed {
                    add_moved(graph, operand, moved);
                }
            }
        }
        _ => {}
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
