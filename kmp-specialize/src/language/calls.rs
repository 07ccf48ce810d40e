//! What the call graph tells: tail calls, purity, and recursion as its strongly connected
//! components.

use super::operation::Operation;
use super::program::{Call, Cycle, Exit, Function, FunctionId, Program, VariableId};
use super::types::Type;

pub fn classify_calls(mut functions: Vec<Function>) -> Program {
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
    mark_tail_calls(&mut functions);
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
    let cycles: Vec<_> = functions.iter().map(|function| function.cycle).collect();
    for function in functions {
        for block in 0..function.blocks.len() {
            let Exit::Call(call) = &function.blocks[block].exit else { continue };
            let is_tail = only_returns(function, call, cycles[call.callee] == function.cycle);
            if let Exit::Call(call) = &mut function.blocks[block].exit {
                call.is_tail = is_tail;
            }
        }
    }
}

/// Whether the function does nothing after the call but return its result. A recursive call is a
/// jump even before a drop, so the value must then prove to have no destructor.
fn only_returns(function: &Function, call: &Call, is_recursive: bool) -> bool {
    let (mut block, mut result) = (call.next, call.target);
    let is_unit = |variable: VariableId| function.variables[variable].ty == Type::unit();
    loop {
        let current = &function.blocks[block];
        for statement in &current.statements {
            match statement.operation {
                Operation::Copy if statement.operands[0] == result => result = statement.target,
                Operation::Copy | Operation::Literal(_) if is_unit(statement.target) => {}
                Operation::Drop { .. } if is_recursive => {}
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
