//! Integers whose type only code outside the block fixes.
//!
//! The residual code cannot write such a type. It may also lack the call that fixes it, and the
//! compiler would then take a literal for an `i32`, in silence. So the residual function starts
//! with a *witness* of each such type, and with the source's statements in code that never runs,
//! from which the compiler infers the witnesses. A literal takes its type as `[1, witness][0]`.

use std::collections::{BTreeMap, BTreeSet};

use super::expression::Expressions;
use super::item::Item;
use super::literal::Setting;
use super::variables::Variables;
use crate::graph::{Block, Graph, Tree};
use crate::language::{Function, Operation, Program, Type};

/// Names the witnesses that the graph needs, and gives the lines that declare them.
pub fn declare(graph: &Graph, program: &Program, item: &mut Item) -> Vec<String> {
    let mut used = BTreeSet::new();
    for tree in graph.blocks.iter().flat_map(Block::trees) {
        literal_types(tree, &mut used);
    }
    let mut lines = Vec::new();
    for function in &program.functions {
        if function.open_types.integers.iter().any(|id| used.contains(id)) {
            lines.extend(declare_for(function, item));
        }
    }
    lines
}

fn literal_types(tree: &Tree, ids: &mut BTreeSet<usize>) {
    match tree {
        Tree::Literal(_, ty, _) => ids.extend(ty.loose_integers()),
        Tree::Node(_, operands, _) => operands.iter().for_each(|one| literal_types(one, ids)),
        Tree::Local(_) => {}
    }
}

fn declare_for(function: &Function, item: &mut Item) -> Vec<String> {
    let mut lines = vec![format!("// Only for the types of `{}`.", function.name)];
    for &id in &function.open_types.integers {
        let witness = item.reserve("witness");
        lines.push(format!("let {witness} = 0;"));
        item.variable_names.insert(witness.clone());
        item.witnesses.insert(id, witness);
    }
    // Neither borrows nor moves are checked in code that is not reached.
    lines.extend(["if false {", "    loop {}"].map(String::from));
    for lint in ["unreachable_code", "unused", "clippy::all", "clippy::pedantic"] {
        item.allow(lint);
    }

    let statements = &function.open_types.statements;
    let ids = statements.iter().flat_map(|one| one.operands.iter().chain([&one.target]));
    let mut graph = Graph::new(String::new(), 0);
    let locals: BTreeMap<_, _> = BTreeSet::from_iter(ids)
        .into_iter()
        .map(|&id| {
            (id, graph.new_local(function.variables[id].ty.clone(), Some("typed".into()), 0))
        })
        .collect();
    if graph.locals.iter().any(|local| local.ty.has_vec()) {
        lines.push("    extern crate alloc;".to_owned());
    }
    let mut variables = Variables::new(&graph, &Type::unit());
    for &local in locals.values() {
        variables.declare(local, &item.reserved);
        let (name, ty) = (variables.name(local), graph.locals[local].ty.to_string());
        lines.push(format!("    let {name}: {};", ty.replace("Vec", "alloc::vec::Vec")));
        item.variable_names.insert(name.to_owned());
    }
    let mut expressions = Expressions { graph: &graph, variables: &variables, item };
    for statement in statements {
        let (target, ty) =
            (locals[&statement.target], function.variables[statement.target].ty.clone());
        let operands: Vec<_> =
            statement.operands.iter().map(|one| Tree::Local(locals[one])).collect();
        let name = variables.name(target);
        let tree = match statement.operation.clone() {
            Operation::Literal(value) => Tree::Literal(value, ty, None),
            Operation::Copy | Operation::Counter => Tree::Local(locals[&statement.operands[0]]),
            operation => Tree::Node(operation, operands, ty),
        };
        lines.push(match &tree {
            Tree::Node(operation, ..) if operation.is_in_place() => {
                format!("    {}", expressions.in_place(name, &tree))
            }
            _ => format!("    {name} = {};", expressions.write(&tree, Setting::Alone)),
        });
    }
    lines.push("}".to_owned());
    lines
}
