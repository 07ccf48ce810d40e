//! Assignments, `push` and `pop`. A change to an element gives the whole variable a new value.

use proc_macro2::Span;
use syn::{Error, Expr, ExprAssign, ExprMethodCall, Result};

use super::builder::Builder;
use super::demand::Demand;
use super::refusal::{check_arity, unsupported, untypable};
use crate::language::{Binary, Change, Operation, Type, VariableId};
use crate::syntax::{bare, first_span};

/// A variable, or an element some indices down in it.
struct Target {
    variable: VariableId,
    indices: Vec<VariableId>,
    ty: Type,
    span: Span,
}

impl Builder<'_> {
    pub fn assignment(&mut self, assignment: &ExprAssign) -> Result<VariableId> {
        let ty = self.type_of_place(&assignment.left)?;
        let value = self.typed(&assignment.right, &ty)?;
        self.store_in(&assignment.left, value)?;
        Ok(self.unit(assignment.eq_token.span))
    }

    fn store_in(&mut self, place: &Expr, value: VariableId) -> Result<()> {
        match bare(place) {
            Expr::Infer(_) => self.effect(Operation::Ignore, value),
            Expr::Tuple(places) => {
                let ty = self.type_of(value);
                for (index, place) in places.elems.iter().enumerate() {
                    let (ty, span) = (ty.part(index).clone(), first_span(place));
                    let field = self.compute(Operation::Field(index), &[value], ty, span);
                    self.store_in(place, field)?;
                }
            }
            _ => {
                let target = self.target(place)?;
                self.set(&target, value);
            }
        }
        Ok(())
    }

    /// For integers, Rust evaluates the right side before the place.
    pub fn compound(
        &mut self,
        operator: Binary,
        binary: &syn::ExprBinary,
        span: Span,
    ) -> Result<VariableId> {
        let right = self.value(&binary.right, None)?;
        let right = self.moved(right);
        let target = self.target(&binary.left)?;
        let left = self.read(&target, target.indices.len())?;
        // With a reference on the right, the operator is a call, and its place is evaluated first.
        let is_call =
            matches!(self.type_of(right), Type::Reference(_)) && !target.indices.is_empty();
        if is_call && !is_inert(&binary.right) {
            return Err(unsupported(span, "such assignment of a reference; write `*` before it"));
        }
        // The order of evaluation hangs on the operand's type, so the residual code checks it.
        if self.is_foreign(right) && !target.indices.is_empty() && !operator.is_shift() {
            self.unify(&target.ty, right, span)?;
        }
        if self.is_foreign(left) || self.is_foreign(right) {
            if !target.indices.is_empty() {
                let what = "such assignment to an element with a value whose type it cannot see; \
                            write that type on a `let`";
                return Err(unsupported(span, what));
            }
            [left, right].into_iter().for_each(|side| self.demand(side, Demand::Outside, span));
            self.assign(left, Operation::Compound(operator), &[left, right]);
        } else {
            let value = self.operate(operator, left, right, span)?;
            self.set(&target, value);
        }
        Ok(self.unit(span))
    }

    /// `push` or `pop`.
    pub fn resize(&mut self, call: &ExprMethodCall) -> Result<VariableId> {
        let (is_push, span) = (call.method == "push", call.method.span());
        check_arity(&call.method, is_push.into(), call.args.len())?;
        let target = self.target(&call.receiver)?;
        let Type::Vec(element) = self.shared.inference.shallow(&target.ty) else {
            return Err(untypable(span, "a `Vec`", &self.shared.inference.describe(&target.ty)));
        };
        self.assume_method(&call.method, target.ty.clone());
        self.demands.push(((*element).clone(), Demand::Native("`Vec` of"), span));
        let (depth, mut operands) = (target.indices.len(), vec![target.variable]);
        operands.extend(&target.indices);
        if is_push {
            if !is_inert(&call.args[0]) {
                self.read(&target, depth)?;
            }
            operands.push(
                self.while_reading(&call.receiver, |this| this.typed(&call.args[0], &element))?,
            );
            self.assign(
                target.variable,
                Operation::Update { change: Change::Push, depth },
                &operands,
            );
            return Ok(self.unit(span));
        }
        self.demands.push(((*element).clone(), Demand::Copy("`pop` of"), span));
        let vec = self.read(&target, depth)?;
        self.if_not_empty(vec, span, |this| {
            let last = this.last_index(vec, span)?;
            let last = this.element(vec, last, span)?;
            this.assign(
                target.variable,
                Operation::Update { change: Change::Pop, depth },
                &operands,
            );
            Ok(last)
        })
    }

    /// It evaluates nothing.
    fn type_of_place(&mut self, place: &Expr) -> Result<Type> {
        Ok(match bare(place) {
            Expr::Infer(_) => self.shared.inference.unknown(),
            Expr::Tuple(places) => Type::Tuple(
                places.elems.iter().map(|one| self.type_of_place(one)).collect::<Result<_>>()?,
            ),
            Expr::Index(index) => {
                let whole = self.type_of_place(&index.expr)?;
                match self.shared.inference.shallow(&whole) {
                    Type::Array(element, _) | Type::Vec(element) => (*element).clone(),
                    other => {
                        let found = self.shared.inference.describe(&other);
                        return Err(untypable(first_span(place), "an array or a `Vec`", &found));
                    }
                }
            }
            _ => {
                let variable = self.assignable(place)?;
                self.type_of(variable)
            }
        })
    }

    fn target(&mut self, place: &Expr) -> Result<Target> {
        let (ty, span) = (self.type_of_place(place)?, first_span(place));
        let Expr::Index(index) = bare(place) else {
            return Ok(Target { variable: self.assignable(place)?, indices: Vec::new(), ty, span });
        };
        let mut target = self.target(&index.expr)?;
        // Each index is checked before the next is evaluated.
        if !is_inert(&index.index) {
            self.read(&target, target.indices.len())?;
        }
        target
            .indices
            .push(self.while_reading(place, |this| this.typed(&index.index, &Type::USIZE))?);
        self.demands.push((ty.clone(), Demand::Native("assignment to a table of"), span));
        Ok(Target { ty, ..target })
    }

    /// What the first `depth` indices lead to. A row is borrowed.
    fn read(&mut self, target: &Target, depth: usize) -> Result<VariableId> {
        let mut part = target.variable;
        for &index in &target.indices[..depth] {
            part = self.element(part, index, target.span)?;
            if let Type::Array(..) | Type::Vec(_) = self.type_of(part) {
                part = self.whole_slice(part, target.span)?;
            }
        }
        Ok(part)
    }

    fn set(&mut self, Target { variable, indices, .. }: &Target, value: VariableId) {
        if indices.is_empty() {
            if self.function.variables[*variable].is_owner {
                self.drop_each(&[*variable], false);
            }
            return self.assign(*variable, Operation::Copy, &[value]);
        }
        let operation = Operation::Update { change: Change::Set, depth: indices.len() };
        self.assign(*variable, operation, &[&[*variable, value], &indices[..]].concat());
    }

    fn assignable(&mut self, place: &Expr) -> Result<VariableId> {
        let (span, is_name) = (first_span(place), matches!(bare(place), Expr::Path(_)));
        let Some(variable) = self.root(place).filter(|_| is_name) else {
            let what = "assignment but to a variable or an element, such as `a = x` or `a[i] = x`";
            return Err(unsupported(span, what));
        };
        let name = self.function.variables[variable].name.clone().unwrap_or_default();
        if !self.function.variables[variable].is_mutable {
            Err(Error::new(span, format!("`{name}` is not `mut`")))
        } else if self.being_read.contains(&variable) {
            let what = format!("change to `{name}` while it is indexed or matched; make it before");
            Err(unsupported(span, &what))
        } else {
            Ok(variable)
        }
    }
}

/// Whether evaluating it can neither panic nor call anything.
fn is_inert(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Cast(cast) => is_inert(&cast.expr),
        Expr::Lit(_) | Expr::Path(_) => true,
        _ => false,
    }
}
