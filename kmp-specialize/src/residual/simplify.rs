//! Undoes what the specialiser does for its own convenience: a parameter for every live variable,
//! a block for every state, and a local for every operation.

use crate::graph::{Exit, Graph, LocalId, Tree};
use crate::language::Operation;

/// How deep operations may nest in one expression.
const DEPTH: usize = 8;
/// Each pays less than the last, and a parameter that is left does no harm.
const SWEEPS: usize = 16;

pub fn simplify(graph: &mut Graph) {
    remove_copies(graph);
    remove_unused(graph);
    merge_blocks(graph);
    nest_expressions(graph);
}

/// For each local that is a parameter of a state, the locals that are passed to it.
fn incoming(graph: &Graph) -> Vec<Vec<LocalId>> {
    let mut incoming = vec![Vec::new(); graph.locals.len()];
    for block in &graph.blocks {
        if let Exit::Jump { to, arguments } = &block.exit {
            for (&parameter, argument) in graph.blocks[*to].parameters.iter().zip(arguments) {
                incoming[parameter].extend(argument.local());
            }
        }
    }
    incoming
}

/// Replaces each parameter that can only be a copy of one other local.
fn remove_copies(graph: &mut Graph) {
    let incoming = incoming(graph);
    let mut originals = only_sources(&incoming);
    let order = graph.order().into_iter();
    let mut parameters: Vec<_> = order.flat_map(|id| graph.blocks[id].parameters.clone()).collect();
    // A loop's parameter is a copy only once those of the loops inside it are.
    for _ in 0..SWEEPS {
        let before = parameters.len();
        parameters.retain(|&parameter| {
            let is_replaced = originals[parameter] != parameter;
            let sources = incoming[parameter].iter().map(|&one| original(&mut originals, one));
            let mut others = sources.filter(|&source| source != parameter);
            let only =
                others.next().filter(|&first| !is_replaced && others.all(|one| one == first));
            only.inspect(|&only| originals[parameter] = only).is_none() && !is_replaced
        });
        parameters.reverse();
        if parameters.len() == before {
            break;
        }
    }

    for block in &mut graph.blocks {
        let statements = block.statements.iter_mut().flat_map(|(_, tree)| tree.operands_mut());
        for operand in statements.chain(block.exit.operands_mut()) {
            if let Tree::Local(local) = operand {
                *local = original(&mut originals, *local);
            }
        }
    }
    for id in 0..graph.locals.len() {
        let (kept, local) = (original(&mut originals, id), graph.locals[id].clone());
        graph.locals[id].lender = local.lender.map(|lender| original(&mut originals, lender));
        let kept = &mut graph.locals[kept];
        kept.is_ignored |= local.is_ignored;
        kept.name = kept.name.take().or(local.name);
    }
}

/// For each local, the one computed value that ever reaches it, or else itself.
fn only_sources(incoming: &[Vec<LocalId>]) -> Vec<LocalId> {
    const SEVERAL: LocalId = LocalId::MAX;
    let mut outgoing = vec![Vec::new(); incoming.len()];
    for (parameter, arguments) in incoming.iter().enumerate() {
        arguments.iter().for_each(|&argument| outgoing[argument].push(parameter));
    }
    let mut sources = vec![None; incoming.len()];
    let computed = (0..incoming.len()).filter(|&id| incoming[id].is_empty());
    let mut pending: Vec<_> = computed.map(|id| (id, id)).collect();
    while let Some((local, source)) = pending.pop() {
        let joined = if sources[local].is_none_or(|one| one == source) { source } else { SEVERAL };
        if sources[local].replace(joined) != Some(joined) {
            pending.extend(outgoing[local].iter().map(|&parameter| (parameter, joined)));
        }
    }
    let only = |(id, source): (_, Option<_>)| source.filter(|&one| one != SEVERAL).unwrap_or(id);
    sources.into_iter().enumerate().map(only).collect()
}

/// Follows a chain of replacements to its end, and shortens it.
pub fn original(originals: &mut [LocalId], mut local: LocalId) -> LocalId {
    while originals[local] != local {
        originals[local] = originals[originals[local]];
        local = originals[local];
    }
    local
}

/// Whether it only moves values about, and so may be dropped.
fn is_plumbing(tree: &Tree) -> bool {
    matches!(
        tree,
        Tree::Node(
            Operation::Dynamic | Operation::Some | Operation::Tuple | Operation::Field(_),
            ..
        )
    )
}

fn remove_unused(graph: &mut Graph) {
    let (mut needs, mut pending) = (incoming(graph), Vec::new());
    for block in &graph.blocks {
        for (target, tree) in &block.statements {
            let list = if is_plumbing(tree) { &mut needs[*target] } else { &mut pending };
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
        graph.blocks[id].statements.retain(|(target, tree)| is_used[*target] || !is_plumbing(tree));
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
            (block.exit, block.last_name) = (next.exit, next.name);
        }
    }
}

/// Moves each operation that is used once into its user, where that keeps the order.
fn nest_expressions(graph: &mut Graph) {
    let mut uses = vec![0; graph.locals.len()];
    for tree in graph.blocks.iter().flat_map(|block| block.trees()) {
        tree.visit_locals(&mut |local| uses[local] += 1);
    }
    // What is borrowed must outlive the statement.
    graph.locals.iter().filter_map(|local| local.lender).for_each(|lender| uses[lender] += 2);

    let may_move = graph.locals.iter().map(|local| local.ty.may_move()).collect();
    let mut nest = Nest { statements: Vec::new(), uses, may_move };
    for block in &mut graph.blocks {
        for (target, mut tree) in std::mem::take(&mut block.statements) {
            // The type of the variable may be what picks the function.
            if matches!(tree, Tree::Node(Operation::Outside(_), ..))
                && graph.locals[target].name.is_some()
            {
                nest.uses[target] += 2;
            }
            let depth = 1 + nest.absorb(tree.operands_mut());
            nest.statements.push((target, tree, depth));
        }
        nest.absorb(block.exit.operands_mut());
        block.statements =
            nest.statements.drain(..).map(|(target, tree, _)| (target, tree)).collect();
    }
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
