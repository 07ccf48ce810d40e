//! Names, and the scopes at whose ends values are dropped (the Reference, "Destructors").
//!
//! Only a value of a foreign type can have a destructor that anyone sees. Each has an *owner*: a
//! temporary, or a variable that a plain `let` moved it to. Owners are dropped newest first.

use proc_macro2::Ident;
use syn::{Error, Expr, Result};

use super::builder::{Builder, Name};
use crate::language::{Operation, VariableId};
use crate::limits::NAMES;
use crate::syntax::{bare, name_of, names_in};

impl Builder<'_> {
    /// A name for the variable, which is not yet in scope.
    pub fn name(&mut self, ident: &Ident, variable: VariableId) -> Result<Name> {
        if self.scope.len() >= NAMES {
            let message = format!("a function may have {NAMES} variables in scope; split it");
            return Err(Error::new(ident.span(), message));
        }
        self.assumptions.variables.push((ident.clone(), Vec::new()));
        let binding = Some(self.assumptions.variables.len() - 1);
        Ok(Name { spelling: name_of(ident), variable, binding })
    }

    pub fn lookup(&mut self, ident: &Ident) -> Option<VariableId> {
        let spelling = name_of(ident);
        let name = self.scope.iter().rfind(|name| name.spelling == spelling)?;
        if let Some(binding) = name.binding {
            self.assumptions.variables[binding].1.push(ident.clone());
        }
        Some(name.variable)
    }

    pub fn is_constant(&self, ident: &Ident) -> bool {
        let spelling = name_of(ident);
        self.shared.numbers.0.iter().any(|number| number.name == spelling)
    }

    pub fn may_drop(&self, variable: VariableId) -> bool {
        self.shared.inference.may_drop(&self.function.variables[variable].ty)
    }

    /// Makes the variable the owner of what it has just been given, until the scope ends.
    pub fn own(&mut self, variable: VariableId) -> VariableId {
        if self.may_drop(variable) {
            self.function.variables[variable].is_owner = true;
            self.owners.push(variable);
        }
        variable
    }

    /// An operand that is taken by value. A variable's moves to a temporary at once.
    pub fn moved(&mut self, value: VariableId) -> VariableId {
        let variable = &self.function.variables[value];
        if !(variable.is_owner && variable.name.is_some()) {
            return value;
        }
        let temporary =
            self.compute(Operation::Move, &[value], self.type_of(value), self.span_of(value));
        self.own(temporary)
    }

    /// A value that outlives its scope. No owner goes with it, so it must have no destructor.
    pub fn escaping(&mut self, value: VariableId) -> VariableId {
        match self.function.variables[value].is_owner {
            true => {
                self.compute(Operation::Copy, &[value], self.type_of(value), self.span_of(value))
            }
            false => value,
        }
    }

    pub fn drop_each(&mut self, owners: &[VariableId], is_certain: bool) {
        for &owner in owners.iter().rev() {
            self.effect(Operation::Drop { is_certain }, owner);
        }
    }

    /// Ends the scope that began when there were this many owners.
    pub fn end_scope(&mut self, outer: usize, is_certain: bool) {
        let owners = self.owners.split_off(outer);
        self.drop_each(&owners, is_certain);
    }

    /// A closure that is called once may take its variables with it, and drop them when it goes.
    pub fn give_up_captures(&mut self, closure: &Expr) {
        let names = names_in(closure);
        let is_named = |&&owner: &&VariableId| {
            self.function.variables[owner].name.as_ref().is_some_and(|name| names.contains(&**name))
        };
        let captured: Vec<_> = self.owners.iter().filter(is_named).copied().collect();
        self.drop_each(&captured, false);
    }

    /// Drops what a jump out to that scope leaves behind.
    pub fn jump_out_to(&mut self, outer: usize) {
        let owners = self.owners[outer..].to_vec();
        self.drop_each(&owners, true);
    }

    /// Lowers an expression, and then drops its temporaries. Whether that is when Rust drops them
    /// may hang on the edition or on a pattern, and is then not certain.
    pub fn with_temporaries(
        &mut self,
        is_certain: bool,
        lower: impl FnOnce(&mut Self) -> Result<VariableId>,
    ) -> Result<VariableId> {
        let outer = self.owners.len();
        let value = lower(self)?;
        let value = self.escaping(value);
        self.end_scope(outer, is_certain);
        Ok(value)
    }
}

/// Whether a `let` with this value may extend the life of a temporary in it.
pub fn may_extend(value: &Expr) -> bool {
    match bare(value) {
        Expr::Reference(_) | Expr::Macro(_) => true,
        Expr::Cast(cast) => may_extend(&cast.expr),
        Expr::Tuple(syn::ExprTuple { elems, .. }) | Expr::Array(syn::ExprArray { elems, .. }) => {
            elems.iter().any(may_extend)
        }
        // So does the constructor of a tuple struct or a variant.
        Expr::Call(call) => is_constructor(&call.func) && call.args.iter().any(may_extend),
        _ => false,
    }
}

fn is_constructor(function: &Expr) -> bool {
    let Expr::Path(path) = bare(function) else { return false };
    let last = path.path.segments.last();
    last.is_some_and(|last| name_of(&last.ident).starts_with(char::is_uppercase))
}
