//! Copy propagation: locals that can only hold what another holds are replaced by that one.

use std::collections::HashMap;

use crate::graph::{Exit, Graph, LocalId, Tree};
use crate::language::Operation;

/// Each pays less than the last, and a parameter that is left does no harm.
const SWEEPS: usize = 16;

/// For each local that is a parameter of a state, the locals that are passed to it.
pub fn incoming(graph: &Graph) -> Vec<Vec<LocalId>> {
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
pub fn remove_copies(graph: &mut Graph) {
    let incoming = incoming(graph);
    let mut originals = only_sources(&incoming);
    merge_twins(graph, &incoming, &mut originals);
    skip_borrows(graph, &mut originals);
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

/// Replaces `*&x` by `x` where that is the borrow's only use, as in a loop whose pattern is `&x`.
fn skip_borrows(graph: &Graph, originals: &mut [LocalId]) {
    let (uses, mut referents) = (graph.use_counts(), HashMap::new());
    for (target, tree) in graph.order().into_iter().flat_map(|id| &graph.blocks[id].statements) {
        let Tree::Node(operation, operands, ty) = tree else { continue };
        let Some(operand) = operands.first().and_then(Tree::local) else { continue };
        match (operation, referents.get(&operand)) {
            (Operation::Borrow, _) if uses[*target] == 1 && ty.is_nameable() => {
                referents.insert(*target, operand);
            }
            (Operation::Dereference, Some(&referent)) => originals[*target] = referent,
            _ => {}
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
fn original(originals: &mut [LocalId], mut local: LocalId) -> LocalId {
    while originals[local] != local {
        originals[local] = originals[originals[local]];
        local = originals[local];
    }
    local
}
