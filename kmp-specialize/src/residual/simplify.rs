//! Undoes what the specialiser does for its own convenience: a parameter for every live variable,
//! a block for every state, and a local for every operation. These are the usual passes over static
//! single assignment form: copy propagation, dead-code elimination, block merging and tree building.

use std::collections::HashMap;

use super::repeated_tests;
use crate::graph::{Exit, Graph, LocalId, Tree};
use crate::language::{Operation, Usage};

/// How deep operations may nest in one expression.
const DEPTH: usize = 8;
/// Each pays less than the last, and a parameter that is left does no harm.
const SWEEPS: usize = 16;

pub fn simplify(graph: &mut Graph) {
    let shrink = |graph: &mut Graph| {
        remove_copies(graph);
        remove_unused(graph);
        merge_blocks(graph);
    };
    shrink(graph);
    if repeated_tests::fold(graph) {
        shrink(graph);
    }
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
    merge_twins(graph, &incoming, &mut originals);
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

/// Replaces each parameter that is always given the same value as another of its block, by
/// optimistic value numbering (Simpson, 1996).
fn merge_twins(graph: &Graph, incoming: &[Vec<LocalId>], originals: &mut [LocalId]) {
    let is_open = |id: LocalId| originals[id] == id && !incoming[id].is_empty();
    let mut numbers: Vec<_> =
        (0..incoming.len()).map(|id| (!is_open(id)).then_some(originals[id])).collect();
    let order = graph.order();
    for _ in 0..SWEEPS {
        let mut is_stable = true;
        for &block in &order {
            let parameters = graph.blocks[block].parameters.iter().filter(|&&id| is_open(id));
            let mut firsts = HashMap::new();
            let number = |&id: &LocalId| {
                let sources: Vec<_> = incoming[id].iter().map(|&source| numbers[source]).collect();
                (id, *firsts.entry((sources, &graph.locals[id].ty)).or_insert(id))
            };
            for (id, first) in Vec::from_iter(parameters.map(number)) {
                is_stable &= numbers[id].replace(first) == Some(first);
            }
        }
        if is_stable {
            let replaced = originals.iter_mut().zip(numbers);
            return replaced.for_each(|(original, number)| *original = number.unwrap_or(*original));
        }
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

/// Moves each operation that is used once into its user, where that keeps the order.
fn nest_expressions(graph: &mut Graph) {
    let mut uses = vec![0; graph.locals.len()];
    for tree in graph.blocks.iter().flat_map(|block| block.trees()) {
        tree.visit_locals(&mut |local| uses[local] += 1);
    }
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
    let is_native = graph.locals.iter().map(|local| !local.ty.has_foreign_part()).collect();
    let mut nest = Nest { statements: Vec::new(), uses, may_move, is_native };
    for block in &mut graph.blocks {
        for (target, mut tree) in std::mem::take(&mut block.statements) {
            let depth = 1 + nest.absorb(tree.operands_mut());
            let tree = if nest.is_native[target] { without_detour(tree) } else { tree };
            nest.statements.push((target, tree, depth));
        }
        nest.absorb(block.exit.operands_mut());
        block.statements =
            nest.statements.drain(..).map(|(target, tree, _)| (target, tree)).collect();
    }
}

/// `*&x` is `x`, as in a loop whose pattern is `&x`.
fn without_detour(mut tree: Tree) -> Tree {
    match &mut tree {
        Tree::Node(Operation::Dereference, operands, _) => match &mut operands[0] {
            Tree::Node(Operation::Borrow, place, _) => place.remove(0),
            _ => tree,
        },
        _ => tree,
    }
}

/// Whether the compiler must be told the type that the specialiser took a foreign result to have.
/// That type may pick the function, and the code is wrong if the result has another.
fn needs_annotation(graph: &Graph, target: LocalId, tree: &Tree, exit: &Exit) -> bool {
    let is_typed_by_exit = matches!(exit, Exit::Return(only) | Exit::Test { subject: only, is_option: false, .. } if only.local() == Some(target));
    let ty = &graph.locals[target].ty;
    graph.is_foreign(tree) && (ty.is_known() || ty.is_worth_checking()) && !is_typed_by_exit
}

struct Nest {
    /// Those of the block so far, each with its depth.
    statements: Vec<(LocalId, Tree, usize)>,
    uses: Vec<usize>,
    may_move: Vec<bool>,
    is_native: Vec<bool>,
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
