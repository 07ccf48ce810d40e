//! Where each block goes in Rust, which has no `goto`, and which locals it needs.
//!
//! A reducible graph becomes nested loops and labelled blocks, by Ramsey's translation ("Beyond
//! Relooper", 2022): a block stands inside its immediate dominator, so a local is in scope wherever
//! its definition dominates. Any other graph becomes one loop round a `match` on the state.

use crate::graph::{Graph, LocalId};
use crate::language::BlockId;

/// Steps up the dominator tree. A graph that needs more would nest too deeply in any case.
const CLIMB: usize = 1 << 20;

pub struct Shape {
    pub order: Vec<BlockId>,
    /// Several blocks lead to it, other than from inside its own loop.
    pub is_join: Vec<bool>,
    pub is_loop: Vec<bool>,
    /// The joins that stand inside each block, in order.
    pub joins: Vec<Vec<BlockId>>,
    /// How much code stands inside each block.
    pub weight: Vec<usize>,
}

impl Shape {
    pub fn nested(graph: &Graph) -> Option<Self> {
        let (mut shape, predecessors) = (Self::new(graph), graph.predecessors());
        let mut rank = vec![0; graph.blocks.len()];
        shape.order.iter().enumerate().for_each(|(place, &block)| rank[block] = place);

        let (mut dominators, mut budget) = (vec![0; graph.blocks.len()], CLIMB);
        let mut common = |dominators: &[BlockId], mut one: BlockId, mut other: BlockId| {
            while one != other {
                budget = budget.checked_sub(1)?;
                let later = if rank[one] > rank[other] { &mut one } else { &mut other };
                *later = dominators[*later];
            }
            Some(one)
        };
        for &block in &shape.order[1..] {
            let mut forward = predecessors[block].iter().filter(|&&from| rank[from] < rank[block]);
            dominators[block] = *forward.next()?;
            for &from in forward {
                dominators[block] = common(&dominators, dominators[block], from)?;
                shape.is_join[block] = true;
            }
            if shape.is_join[block] {
                shape.joins[dominators[block]].push(block);
            }
        }
        for &block in &shape.order {
            for &from in predecessors[block].iter().filter(|&&from| rank[from] >= rank[block]) {
                common(&dominators, block, from).filter(|&head| head == block)?;
                shape.is_loop[block] = true;
            }
        }
        for &block in shape.order[1..].iter().rev() {
            shape.weight[dominators[block]] += shape.weight[block];
        }
        Some(shape)
    }

    /// Each block that several lead to is a join, and stands inside no other.
    pub fn flat(graph: &Graph) -> Self {
        let (mut shape, predecessors) = (Self::new(graph), graph.predecessors());
        for &block in shape.order[1..].iter().rev() {
            match predecessors[block][..] {
                [only] => shape.weight[only] += shape.weight[block],
                _ => shape.is_join[block] = true,
            }
        }
        shape
    }

    fn new(graph: &Graph) -> Self {
        let count = graph.blocks.len();
        Self {
            order: graph.order(),
            is_join: vec![false; count],
            is_loop: vec![false; count],
            joins: vec![Vec::new(); count],
            weight: graph.blocks.iter().map(|block| 1 + block.statements.len()).collect(),
        }
    }
}

/// For each block, in order, the locals from before it that it or a later block reads.
pub fn live_locals(graph: &Graph) -> Vec<Vec<LocalId>> {
    let mut homes = vec![0; graph.locals.len()];
    let mut readers = vec![Vec::new(); graph.locals.len()];
    for (id, block) in graph.blocks.iter().enumerate() {
        let targets = block.statements.iter().map(|(target, _)| target);
        block.parameters.iter().chain(targets).for_each(|&local| homes[local] = id);
        block.owners.iter().for_each(|&owner| readers[owner].push(id));
        block.trees().for_each(|tree| tree.visit_locals(&mut |local| readers[local].push(id)));
    }
    let (mut live, predecessors) = (vec![Vec::new(); graph.blocks.len()], graph.predecessors());
    for (local, mut pending) in readers.into_iter().enumerate() {
        while let Some(block) = pending.pop() {
            if block != homes[local] && live[block].last() != Some(&local) {
                live[block].push(local);
                pending.extend(&predecessors[block]);
            }
        }
    }
    live
}
