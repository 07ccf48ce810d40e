//! Undoes what the specialiser does for its own convenience: a parameter for every live variable, a
//! block for every state, and a local for every operation. These are the usual passes over static
//! single assignment form: copy propagation, dead-code elimination, block merging and tree
//! building.

use super::copies::{incoming, remove_copies};
use super::nest::nest_expressions;
use super::{repeated_tests, rows};
use crate::graph::{Exit, Graph, Tree};
use crate::language::Operation;

pub fn simplify(graph: &mut Graph) {
    let shrink = |graph: &mut Graph| {
        remove_copies(graph);
        remove_unused(graph);
        merge_blocks(graph);
    };
    shrink(graph);
    repeated_tests::fold(graph);
    shrink(graph);
    rows::borrow_as_slices(graph);
    nest_expressions(graph);
}

/// Whether it only moves, measures or compares values, and so may be left out.
fn is_plumbing(graph: &Graph, tree: &Tree) -> bool {
    use Operation::{Borrow, Dereference, Dynamic, Field, Len, Some, Tuple};
    matches!(tree, Tree::Node(Dynamic | Some | Tuple | Field(_) | Borrow | Dereference | Len, ..))
        && !graph.is_foreign(tree)
        || repeated_tests::is_plain_comparison(graph, tree)
}

fn remove_unused(graph: &mut Graph) {
    let (mut needs, mut pending) = (incoming(graph), Vec::new());
    for block in &graph.blocks {
        for (target, tree) in &block.statements {
            let list = if is_plumbing(graph, tree) { &mut needs[*target] } else { &mut pending };
            tree.visit_locals(&mut |local| list.push(local));
        }
        if !matches!(block.exit, Exit::Jump { .. }) {
            pending.extend(block.exit.operands().iter().filter_map(Tree::local));
        }
    }
    let mut is_used = vec![false; graph.locals.len()];
    while let Some(local) = pending.pop() {
        is_used[local] = true;
        pending.append(&mut needs[local]);
    }

    for id in 0..graph.blocks.len() {
        let mut exit = std::mem::take(&mut graph.blocks[id].exit);
        if let Exit::Jump { to, arguments } = &mut exit {
            let mut parameters = graph.blocks[*to].parameters.iter();
            arguments.retain(|_| parameters.next().is_some_and(|&parameter| is_used[parameter]));
        }
        graph.blocks[id].exit = exit;
        let mut statements = std::mem::take(&mut graph.blocks[id].statements);
        statements.retain(|(target, tree)| is_used[*target] || !is_plumbing(graph, tree));
        graph.blocks[id].statements = statements;
    }
    for block in &mut graph.blocks[1..] {
        block.parameters.retain(|&parameter| is_used[parameter]);
    }
}

/// Appends each block that only one jump leads to.
fn merge_blocks(graph: &mut Graph) {
    let predecessors = graph.predecessors();
    for id in graph.order() {
        while let Exit::Jump { to, .. } = graph.blocks[id].exit {
            if predecessors[to].len() > 1 || !graph.blocks[to].parameters.is_empty() {
                break;
            }
            let next = std::mem::take(&mut graph.blocks[to]);
            let block = &mut graph.blocks[id];
            block.statements.extend(next.statements);
            (block.exit, block.last_name) = (next.exit, next.last_name.or(next.name));
        }
    }
}
