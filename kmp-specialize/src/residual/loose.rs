//! Integers whose type only a function outside the block fixes.
//!
//! The residual code cannot write such a type, so the compiler must infer it again. It can only if
//! the integer still meets such a function; otherwise it would take it for an `i32`, in silence.

use super::simplify::original;
use crate::graph::{Exit, Graph, Tree};
use crate::language::{Operation, Type};

/// Call it before the graph is simplified.
pub fn check(graph: &Graph) -> Result<(), String> {
    let mut classes: Vec<_> = (0..graph.locals.len()).collect();
    let (mut anchors, mut computed) = (Vec::new(), Vec::new());
    let mut unite = |locals: &[usize]| {
        let mut open = locals.iter().filter(|&&local| !graph.locals[local].ty.is_known());
        let Some(&first) = open.next() else { return };
        for &other in open {
            let root = original(&mut classes, other);
            classes[root] = original(&mut classes, first);
        }
    };
    for block in &graph.blocks {
        for (target, tree) in &block.statements {
            let Tree::Node(operation, operands, ty) = tree else { continue };
            let is_shift = matches!(operation, Operation::Binary(operator) if operator.is_shift());
            let same_typed = if is_shift { &operands[..1] } else { operands };
            let locals: Vec<_> =
                same_typed.iter().filter_map(Tree::local).chain([*target]).collect();
            match operation {
                Operation::Outside(_) => anchors.extend(locals),
                _ => unite(&locals),
            }
            match (operation, ty) {
                // The compiler wants a method's receiver typed at once.
                (Operation::Wrapping(_), Type::Loose { .. }) if operands[0].local().is_none() => {
                    return Err(refusal(graph, *target));
                }
                (
                    Operation::Binary(_)
                    | Operation::Wrapping(_)
                    | Operation::Not
                    | Operation::Negate,
                    Type::Loose { .. },
                ) => computed.push(*target),
                _ => {}
            }
        }
        let next = block.exit.successors().next().map(|next| &graph.blocks[next].parameters);
        if let (Exit::Jump { .. } | Exit::Test { .. }, Some(parameters)) = (&block.exit, next) {
            let arguments = block.exit.operands().iter().filter_map(Tree::local);
            parameters
                .iter()
                .zip(arguments)
                .for_each(|(&parameter, argument)| unite(&[parameter, argument]));
        }
    }

    let mut is_anchored = vec![false; graph.locals.len()];
    anchors.into_iter().for_each(|anchor| is_anchored[original(&mut classes, anchor)] = true);
    match computed.into_iter().find(|&local| !is_anchored[original(&mut classes, local)]) {
        Some(adrift) => Err(refusal(graph, adrift)),
        None => Ok(()),
    }
}

fn refusal(graph: &Graph, local: usize) -> String {
    let ty = &graph.locals[local].ty;
    let name =
        graph.locals.iter().filter(|other| other.ty == *ty).find_map(|one| one.name.as_ref());
    let integer = name.map_or("an integer".to_owned(), |name| format!("`{name}`"));
    format!(
        "computes with {integer}, whose type only a function outside the block gives; write that type where the value starts"
    )
}
