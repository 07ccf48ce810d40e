//! What the call graph tells: tail calls, recursion and purity.

use super::{BlockId, Call, Exit, Function, FunctionId, Operation, Program, Type, VariableId};

/// Functions that all reach each other, or one function that is on no cycle of calls.
pub struct Cycle {
    pub members: Vec<FunctionId>,
    pub is_recursive: bool,
    /// A call within it is not a tail call.
    pub nests: bool,
    /// Such a call may be followed by another within it, so that unfolding could double at each level.
    pub branches: bool,
}

pub fn classify_calls(mut functions: Vec<Function>) -> Program {
    mark_tail_calls(&mut functions);
    let reaches: Vec<_> = (0..functions.len()).map(|from| callees(&functions, from)).collect();
    let has_effect = |function: &Function| function.operations().any(Operation::is_always_dynamic);
    let effects: Vec<_> = functions.iter().map(has_effect).collect();

    let mut cycles: Vec<Cycle> = Vec::new();
    for (id, reached) in reaches.iter().enumerate() {
        let leads_back = |other: &&FunctionId| reaches[**other].binary_search(&id).is_ok();
        let first = reached.iter().find(leads_back);
        let cycle = match first {
            Some(&first) if first < id => functions[first].cycle,
            _ => {
                let is_recursive = first.is_some();
                cycles.push(Cycle {
                    members: Vec::new(),
                    is_recursive,
                    nests: false,
                    branches: false,
                });
                cycles.len() - 1
            }
        };
        cycles[cycle].members.push(id);
        functions[id].cycle = cycle;
        functions[id].is_pure = !effects[id] && !reached.iter().any(|&other| effects[other]);
    }
    for function in &functions {
        let is_within = |call: &Call| functions[call.callee].cycle == function.cycle;
        let nested = function.calls().filter(|call| is_within(call) && !call.is_tail);
        let mut after: Vec<_> = nested.map(|call| call.next).collect();
        let (cycle, mut is_seen) =
            (&mut cycles[function.cycle], vec![false; function.blocks.len()]);
        cycle.nests |= !after.is_empty();
        while let Some(block) = after.pop() {
            let exit = &function.blocks[block].exit;
            cycle.branches |= matches!(exit, Exit::Call(call) if is_within(call));
            if !std::mem::replace(&mut is_seen[block], true) {
                after.extend(exit.successors().into_iter().map(|(next, _)| next));
            }
        }
    }
    Program { functions, cycles }
}

/// The functions that one or more calls lead to, in order.
pub fn callees(functions: &[Function], from: FunctionId) -> Vec<FunctionId> {
    let (mut seen, mut pending) = (std::collections::BTreeSet::new(), vec![from]);
    while let Some(id) = pending.pop() {
        pending.extend(functions[id].calls().map(|call| call.callee).filter(|&id| seen.insert(id)));
    }
    seen.into_iter().collect()
}

fn mark_tail_calls(functions: &mut [Function]) {
    for function in functions {
        for block in 0..function.blocks.len() {
            let Exit::Call(call) = &function.blocks[block].exit else { continue };
            let is_tail = only_returns(function, call.next, call.target);
            if let Exit::Call(call) = &mut function.blocks[block].exit {
                call.is_tail = is_tail;
            }
        }
    }
}

/// Whether the function does nothing from `block` on but return what `result` holds.
fn only_returns(function: &Function, mut block: BlockId, mut result: VariableId) -> bool {
    let is_unit = |variable: VariableId| function.variables[variable].ty == Type::unit();
    loop {
        let current = &function.blocks[block];
        for statement in &current.statements {
            match statement.operation {
                Operation::Copy if statement.operands[0] == result => result = statement.target,
                Operation::Copy | Operation::Literal(_) if is_unit(statement.target) => {}
                _ => return false,
            }
        }
        match current.exit {
            Exit::Jump(next) if !current.starts_loop => block = next,
            Exit::Return(value) => return value == result || is_unit(value) && is_unit(result),
            _ => return false,
        }
    }
}
