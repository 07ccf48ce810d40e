//! Rust variables for locals: register allocation, with names for registers. One that is no longer
//! needed is used again, so that the code reads `at += 1` as its source does, and a jump round a
//! loop has nothing to copy.
//!
//! Two locals share a variable only if they are never live at once, and neither is borrowed.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::graph::{Graph, LocalId};
use crate::language::Type;

pub type VariableId = usize;

/// How many variables of one name are looked at for reuse.
const CANDIDATES: usize = 8;

pub struct Variable {
    pub name: String,
    pub is_mutable: bool,
    /// It has a value wherever code is now being written.
    pub is_set: bool,
    /// The type of the locals that may use it after the first, if any may.
    pub shared_type: Option<Type>,
    base: Rc<str>,
}

pub struct Variables<'g> {
    graph: &'g Graph,
    pub all: Vec<Variable>,
    pub of: Vec<VariableId>,
    /// A variable has one lifetime, so references share one only if none is returned.
    shares_references: bool,
    is_lender: Vec<bool>,
    scope: Vec<VariableId>,
    names: HashSet<String>,
    by_base: HashMap<Rc<str>, Vec<VariableId>>,
}

impl<'g> Variables<'g> {
    pub fn new(graph: &'g Graph, result: &Type) -> Self {
        let mut is_lender = vec![false; graph.locals.len()];
        graph
            .locals
            .iter()
            .filter_map(|one| one.lender)
            .for_each(|lender| is_lender[lender] = true);
        let (all, scope, names, by_base) = Default::default();
        let (of, shares_references) = (vec![0; graph.locals.len()], !result.has_reference());
        Self { graph, all, of, shares_references, is_lender, scope, names, by_base }
    }

    pub fn name(&self, local: LocalId) -> &str {
        &self.all[self.of[local]].name
    }

    /// As it stands where it is declared.
    pub fn binding(&self, variable: VariableId) -> String {
        let Variable { name, is_mutable, .. } = &self.all[variable];
        if *is_mutable { format!("mut {name}") } else { name.clone() }
    }

    /// Gives the local a new variable, with a name that hides no other.
    pub fn declare(&mut self, local: LocalId, reserved: &HashSet<String>) -> VariableId {
        let base = self.base(local);
        let siblings = self.by_base.entry(base.clone()).or_default();
        let numbered = |number| match number {
            0 => base.to_string(),
            _ => format!("{}_{number}", base.trim_start_matches("r#").trim_end_matches('_')),
        };
        let mut names = (siblings.len()..).map(numbered);
        let name = names.find(|name| !reserved.contains(name) && !self.names.contains(name));
        let (name, id) = (name.unwrap_or_default(), self.all.len());
        siblings.push(id);
        self.names.insert(name.clone());
        self.scope.push(id);
        let shared_type = self.shared_type(local).cloned();
        self.all.push(Variable { name, is_mutable: false, is_set: true, shared_type, base });
        self.of[local] = id;
        id
    }

    /// Gives the local a variable in scope that is not busy, if one fits.
    pub fn reuse(
        &mut self,
        local: LocalId,
        is_busy: impl Fn(VariableId) -> bool,
    ) -> Option<VariableId> {
        let (ty, siblings) = (self.shared_type(local)?, self.by_base.get(&self.base(local))?);
        let fits = |&id: &VariableId| {
            self.all[id].is_set && self.all[id].shared_type.as_ref() == Some(ty) && !is_busy(id)
        };
        let id = siblings.iter().rev().take(CANDIDATES).copied().find(fits)?;
        self.of[local] = id;
        Some(id)
    }

    /// Gives a parameter the variable that holds its argument, if that fits and is not busy.
    pub fn inherit(
        &mut self,
        parameter: LocalId,
        argument: LocalId,
        is_busy: impl Fn(VariableId) -> bool,
    ) -> bool {
        let (id, ty) = (self.of[argument], self.shared_type(parameter));
        let variable = &self.all[id];
        let fits = ty.is_some()
            && variable.shared_type.as_ref() == ty
            && variable.base == self.base(parameter);
        if fits && !is_busy(id) {
            self.of[parameter] = id;
            return true;
        }
        false
    }

    /// Gives the local the variable of one that is not read again, unless a copy of that is lent.
    pub fn take_over(&mut self, local: LocalId, old: LocalId) -> bool {
        if self.is_lender[old] && !self.graph.locals[old].ty.may_move() {
            return false;
        }
        self.of[local] = self.of[old];
        if self.is_lender[local] {
            self.all[self.of[local]].shared_type = None;
        }
        true
    }

    /// A name to hold the variable's next value under, for a moment.
    pub fn spare_name(&self, variable: VariableId, reserved: &HashSet<String>) -> String {
        let mut name = format!("next_{}", self.all[variable].name.trim_start_matches("r#"));
        while reserved.contains(&name) || self.names.contains(&name) {
            name.insert_str(0, "very_");
        }
        name
    }

    fn base(&self, local: LocalId) -> Rc<str> {
        let name = self.graph.locals[local].name.as_deref().unwrap_or("value");
        // An underscore in front would say that it is unused, and without one it may be a keyword.
        if name.starts_with('_') {
            format!("the_{}", name.trim_matches('_')).into()
        } else {
            name.into()
        }
    }

    fn shared_type(&self, id: LocalId) -> Option<&'g Type> {
        let local = &self.graph.locals[id];
        let is_free = !self.is_lender[id] && local.lender.is_none();
        let fits = local.ty.is_known() && (self.shares_references || !local.ty.has_reference());
        (is_free && fits).then_some(&local.ty)
    }

    pub fn depth(&self) -> usize {
        self.scope.len()
    }

    /// Ends the scope of those declared since [`Self::depth`] gave this.
    pub fn leave(&mut self, depth: usize) {
        for id in self.scope.drain(depth..) {
            self.names.remove(&self.all[id].name);
            self.by_base.get_mut(&self.all[id].base).and_then(Vec::pop);
        }
    }
}
