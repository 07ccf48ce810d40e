//! What can be done to a function only once its types are known.

use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::Span;
use syn::{Error, Result};

use super::builder::Builder;
use super::demand::Demand;
use crate::assumptions::{Assumptions, Receiver};
use crate::language::{
    Function, OpenTypes, Operation, Statement, Variable, VariableId, live_variables,
};

impl Builder<'_> {
    pub fn finish(self, span: Span) -> Result<(Function, Assumptions)> {
        let Self { mut function, mut assumptions, demands, log, shared, .. } = self;
        let inference = &mut shared.inference;
        for (ty, demand, span) in &demands {
            if let Demand::Outside = demand {
                inference.mark_outside(ty, *span)?;
            }
        }
        for (ty, demand, span) in &demands {
            demand.check(&inference.settled(ty, *span)?, *span)?;
        }
        for variable in &mut function.variables {
            variable.ty = inference.settled(&variable.ty, variable.span)?;
            variable.is_owner &= variable.ty.may_drop();
        }
        for call in &mut assumptions.methods {
            let types = match &mut call.receiver {
                Receiver::Value(ty) => std::slice::from_mut(ty),
                Receiver::Iterator(_, types) => types,
            };
            for ty in types {
                *ty = inference.settled(ty, span)?;
            }
        }
        function.open_types = open_types(log, &function.variables);
        remove_idle_drops(&mut function);

        let message = "this function has too many variables and branches to specialise; split it";
        live_variables(&mut function).ok_or_else(|| Error::new(span, message))?;
        if let Some(&unset) = function.blocks[0].live.iter().find(|&&live| live >= function.arity) {
            let message = "the specialiser may read this before it has a value; give it one first";
            return Err(Error::new(function.variables[unset].span, message));
        }
        mark_lasting_owners(&mut function);
        Ok((function, assumptions))
    }
}

/// Lowering took every type that it did not yet know for one with a destructor.
fn remove_idle_drops(Function { blocks, variables, .. }: &mut Function) {
    for block in blocks {
        block.statements.retain_mut(|Statement { target, operation, operands }| {
            if *operation == Operation::Move && !variables[*target].is_owner {
                *operation = Operation::Copy;
            }
            !matches!(operation, Operation::Drop { .. }) || variables[operands[0]].is_owner
        });
    }
}

fn mark_lasting_owners(Function { blocks, variables, .. }: &mut Function) {
    for id in 0..blocks.len() {
        let successors = blocks[id].exit.successors();
        let lasts =
            |one| successors.iter().any(|&(next, _)| blocks[next].live.binary_search(&one).is_ok());
        let mut targets = blocks[id].statements.iter().map(|statement| statement.target);
        blocks[id].starts_owner = targets.any(|target| variables[target].is_owner && lasts(target));
    }
}

/// A loose literal is *anchored* if the one statement that uses it is all that can fix its type.
/// Any other may be parted from that code, and the compiler would then take it for an `i32`.
fn open_types(mut statements: Vec<Statement>, variables: &[Variable]) -> OpenTypes {
    let is_open = |id: &VariableId| !variables[*id].ty.is_known();
    statements.retain(|one| {
        !matches!(one.operation, Operation::Drop { .. } | Operation::Ignore)
            && one.operands.iter().chain([&one.target]).any(is_open)
    });
    let (mut literals, mut uses) = (HashSet::new(), HashMap::<_, usize>::new());
    let mut integers = BTreeSet::new();
    for &operand in statements.iter().flat_map(|one| &one.operands) {
        *uses.entry(operand).or_default() += 1;
    }
    for Statement { target, operation, operands } in &statements {
        let is_literal = |id: &VariableId| literals.contains(id) && uses[id] == 1;
        let only_literals_are_open = operands.iter().all(|one| !is_open(one) || is_literal(one));
        let anchors = match operation {
            Operation::Literal(_) | Operation::Borrow | Operation::Tuple | Operation::Some
                if only_literals_are_open =>
            {
                literals.insert(*target);
                continue;
            }
            Operation::Outside(_) | Operation::Widen => {
                only_literals_are_open && !(is_open(target) && uses.contains_key(target))
            }
            Operation::Binary(operator) if operator.is_shift() => !is_literal(&operands[0]),
            Operation::Binary(_) | Operation::Compound(_) | Operation::Method(_) => {
                !operands.iter().all(is_literal)
            }
            _ => false,
        };
        for adrift in operands.iter().filter(|one| literals.contains(one)) {
            if !(anchors && is_literal(adrift)) {
                integers.extend(variables[*adrift].ty.loose_integers());
            }
        }
    }
    if integers.is_empty() {
        statements.clear();
    }
    OpenTypes { integers: integers.into_iter().collect(), statements }
}
