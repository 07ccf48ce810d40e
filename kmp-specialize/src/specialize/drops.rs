//! Values that may have a destructor, which the residual code must drop where the source does.
//!
//! A path keeps the locals that own such values, oldest first. Each stays in its own variable until
//! it is moved or dropped, so a panic unwinds them in the source's order too. Where the specialiser
//! cannot follow one, the residual code compiles only if its type has no destructor.

use super::path::{Path, Slot};
use super::specializer::Specializer;
use crate::graph::{LocalId, Tree};
use crate::language::{Operation, Type, Usage, VariableId};

impl Specializer<'_> {
    /// Accounts for what an operation is about to do with its operands.
    pub fn use_owners(&mut self, path: &mut Path, operation: &Operation, operands: &[VariableId]) {
        for (position, &operand) in operands.iter().enumerate().rev() {
            let Some(owner) = path.owner(operand) else { continue };
            // A panic would have dropped an operand before a temporary that was made after it.
            let keeps_order = path.owners.last() == Some(&owner)
                || matches!(operation, Operation::Move | Operation::Drop { .. });
            match operation.usage(position) {
                Usage::Borrowed => {}
                Usage::Moved if keeps_order => path.owners.retain(|&other| other != owner),
                _ => self.disown(path, owner),
            }
        }
    }

    pub fn disown(&mut self, path: &mut Path, owner: LocalId) {
        path.owners.retain(|&other| other != owner);
        self.write(path, Operation::ForbidDestructor, vec![Tree::Local(owner)], &Type::unit());
    }

    pub fn adopt(&mut self, path: &mut Path, slot: &Slot) {
        if let Slot::Dynamic(local) = *slot {
            self.graphs[path.graph].locals[local].is_owner = true;
            path.owners.push(local);
        }
    }
}
