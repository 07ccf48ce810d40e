//! Expression trees, built again from three-address code.
//!
//! An operation moves into its user only if nothing but literals stands between them, so the order
//! of evaluation never changes.

use crate::graph::{Exit, Graph, LocalId, Tree};
use crate::language::{Operation, Usage};

/// How deep operations may nest in one expression.
const DEPTH: usize = 8;

/// Moves each operation that is used once into its user, where that keeps the order.
pub fn nest_expressions(graph: &mut Graph) {
    let mut uses = graph.use_counts();
    // What is borrowed must outlive the statement.
    let lenders = graph
        .locals
        .iter()
        .zip(&uses)
        .filter(|&(_, &uses)| uses > 0)
        .filter_map(|(local, _)| local.lender);
    Vec::from_iter(lenders).into_iter().for_each(|lender| uses[lender] += 2);

    let mut is_kept = vec![false; graph.locals.len()];
    for block in &graph.blocks {
        for (target, tree) in &block.statements {
            is_kept[*target] |= needs_annotation(graph, *target, tree, &block.exit);
            let Tree::Node(operation, operands, _) = tree else { continue };
            is_kept[*target] |= operation.is_in_place();
            for (position, operand) in operands.iter().enumerate() {
                let Some(local) = operand.local() else { continue };
                let is_lent =
                    graph.locals[local].is_owner && operation.usage(position) != Usage::Moved;
                is_kept[local] |= is_lent || position == 0 && operation.is_in_place();
            }
        }
        if let Exit::Panic(_, arguments) = &block.exit {
            let locals = arguments.iter().filter_map(Tree::local);
            locals.for_each(|local| is_kept[local] |= graph.locals[local].is_owner);
        }
    }
    uses.iter_mut().zip(is_kept).for_each(|(uses, is_kept)| *uses += 2 * usize::from(is_kept));

    let may_move = graph.locals.iter().map(|local| local.ty.may_move()).collect();
    let mut nest = Nest { statements: Vec::new(), uses, may_move };
    for block in &mut graph.blocks {
        for (target, mut tree) in std::mem::take(&mut block.statements) {
            let depth = 1 + nest.absorb(tree.operands_mut());
            nest.statements.push((target, tree, depth));
        }
        nest.absorb(block.exit.operands_mut());
        block.statements =
            nest.statements.drain(..).map(|(target, tree, _)| (target, tree)).collect();
    }
}

/// Whether the compiler must be told the type that the specialiser took a foreign result to have.
/// That type may pick the function, and the code is wrong if the result has another.
fn needs_annotation(graph: &Graph, target: LocalId, tree: &Tree, exit: &Exit) -> bool {
    let is_typed_by_exit = matches!(exit, Exit::Return(_) | Exit::Test { is_option: false, .. })
        && exit.operands()[0].local() == Some(target);
    let ty = &graph.locals[target].ty;
    graph.is_foreign(tree) && (ty.is_known() || ty.is_worth_checking()) && !is_typed_by_exit
}

struct Nest {
    /// Those of the block so far, each with its depth.
    statements: Vec<(LocalId, Tree, usize)>,
    uses: Vec<usize>,
    may_move: Vec<bool>,
}

impl Nest {
    /// Gives the depth of the deepest operand.
    fn absorb(&mut self, operands: &mut [Tree]) -> usize {
        let mut deepest = 0;
        for position in (0..operands.len()).rev() {
            let local = operands[position].local().filter(|&local| self.uses[local] == 1);
            let Some(at) = local.and_then(|local| self.movable(local)) else { continue };
            // In `(all, all.len())`, the `Vec` would be gone before its length was taken.
            let mut reads_moved = false;
            self.statements[at].1.visit_locals(&mut |read| {
                reads_moved |=
                    self.may_move[read] && operands[..position].contains(&Tree::Local(read));
            });
            if !reads_moved {
                let (_, tree, depth) = self.statements.remove(at);
                (operands[position], deepest) = (tree, deepest.max(depth));
            }
        }
        deepest
    }

    /// The place of the local's statement, if it can be put off until now.
    fn movable(&self, local: LocalId) -> Option<usize> {
        // A literal does nothing, so it can change places with its neighbours.
        let is_literal =
            |at: usize| matches!(self.statements[at].1, Tree::Node(Operation::Dynamic, ..));
        let count = self.statements.len();
        let at = (0..count).rev().take(2 * DEPTH).find(|&at| self.statements[at].0 == local)?;
        let keeps_order = is_literal(at) || (at + 1..count).all(is_literal);
        (keeps_order && self.statements[at].2 < DEPTH).then_some(at)
    }
}
