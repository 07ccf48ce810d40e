//! A test that the one just before it has decided, as in `while a != b { … } if a == b { … }`.
//!
//! This is branch folding, on comparisons of scalars whose types are known.

use crate::graph::{Block, Exit, Graph, Tree};
use crate::language::{Binary, Operation};

/// Turns each such test into a jump.
pub fn fold(graph: &mut Graph) {
    for id in graph.order() {
        let Exit::Test { then, otherwise, .. } = graph.blocks[id].exit else { continue };
        for (branch, holds) in [(then, true), (otherwise, false)] {
            let Some(same) = agreement(graph, &graph.blocks[id], &graph.blocks[branch]) else {
                continue;
            };
            if let Exit::Test { then, otherwise, .. } = graph.blocks[branch].exit {
                let to = if same == holds { then } else { otherwise };
                graph.blocks[branch].exit = Exit::Jump { to, arguments: Vec::new() };
            }
        }
    }
    let mut is_reached = vec![false; graph.blocks.len()];
    graph.order().into_iter().for_each(|id| is_reached[id] = true);
    let unreached = graph.blocks.iter_mut().zip(is_reached).filter(|(_, is_reached)| !is_reached);
    unreached.for_each(|(block, _)| *block = Block::default());
}

/// Whether the two blocks test the same thing or opposites, if they do either.
fn agreement(graph: &Graph, first: &Block, second: &Block) -> Option<bool> {
    let ((one, operands), (other, others)) =
        (comparison(graph, first)?, comparison(graph, second)?);
    let is_same = |pair: (&Tree, &Tree)| match pair {
        (Tree::Literal(one, ..), Tree::Literal(other, ..)) => one == other,
        (one, other) => one == other,
    };
    let is_related = one == other || one.opposite() == Some(other);
    (is_related && operands.iter().zip(others).all(is_same)).then_some(one == other)
}

fn comparison<'b>(graph: &Graph, block: &'b Block) -> Option<(Binary, &'b [Tree])> {
    let (Exit::Test { subject, .. }, (target, tree)) = (&block.exit, block.statements.last()?)
    else {
        return None;
    };
    match tree {
        Tree::Node(Operation::Binary(operator), operands, _)
            if subject.local() == Some(*target)
                && is_plain_comparison(graph, tree)
                && operands.iter().any(|one| one.local().is_some()) =>
        {
            Some((*operator, operands))
        }
        _ => None,
    }
}

/// Whether it only compares values of known types, and so neither panics nor calls anything.
pub fn is_plain_comparison(graph: &Graph, tree: &Tree) -> bool {
    matches!(tree, Tree::Node(Operation::Binary(operator), operands, _)
        if operator.is_comparison() && operands.iter().all(|one| graph.type_of(one).is_known()))
}
