//! Live-variable analysis, by walking back from each read to the assignments that reach it.
//!
//! A state holds only live variables, so a dead one never tells two states apart.

use std::collections::HashSet;

use super::program::{BlockId, Function, VariableId};
use crate::limits::LIVE_VARIABLES;

/// Fills in each block's live variables, or gives `None` past the limit.
pub fn live_variables(function: &mut Function) -> Option<()> {
    let blocks = &mut function.blocks;
    let mut predecessors = vec![Vec::new(); blocks.len()];
    let mut assigned: HashSet<(BlockId, VariableId)> = HashSet::new();
    let mut readers = vec![Vec::new(); function.variables.len()];
    for (id, block) in blocks.iter().enumerate() {
        let steps = block.statements.iter().map(|one| (&one.operands[..], Some(one.target)));
        for (operands, target) in steps.chain([(block.exit.operands(), None)]) {
            for &operand in operands.iter().filter(|&&one| !assigned.contains(&(id, one))) {
                readers[operand].push(id);
            }
            assigned.extend(target.map(|target| (id, target)));
        }
        for (next, bound) in block.exit.successors() {
            predecessors[next].push((id, bound));
        }
    }

    let mut budget = LIVE_VARIABLES;
    for (variable, mut pending) in readers.into_iter().enumerate() {
        while let Some(id) = pending.pop() {
            if blocks[id].live.last() == Some(&variable) {
                continue;
            }
            budget = budget.checked_sub(1)?;
            blocks[id].live.push(variable);
            for &(before, bound) in &predecessors[id] {
                if bound != Some(variable) && !assigned.contains(&(before, variable)) {
                    pending.push(before);
                }
            }
        }
    }
    Some(())
}
