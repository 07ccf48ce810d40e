//! Places: fields, elements and what references point to, read and borrowed.
//!
//! No variable can hold a slice itself. So `a[i..j]` and `*slice` give a reference, which is noted
//! as *bare* until the source borrows it.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Expr, ExprField, ExprIndex, ExprRange, Member, RangeLimits, Result, UnOp};

use super::builder::Builder;
use super::demand::Demand;
use super::refusal::{unsupported, untypable};
use crate::language::{Operation, Type, VariableId};
use crate::syntax::{bare, first_span};

impl Builder<'_> {
    /// What is about to be indexed or to have a method called on it. A variable is not copied, and
    /// a row of a table is borrowed.
    pub fn base(&mut self, place: &Expr) -> Result<VariableId> {
        if let Expr::Path(_) = bare(place) {
            if let Some(variable) = self.root(place) {
                return Ok(variable);
            }
        }
        let (value, span) = (self.value(place, None)?, first_span(place));
        let is_part = match bare(place) {
            Expr::Index(_) | Expr::Field(_) => true,
            Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)),
            _ => false,
        };
        match self.type_of(value) {
            Type::Array(..) | Type::Vec(_) if is_part => {
                let row = self.whole_slice(value, span)?;
                self.rows.insert(row, value);
                Ok(row)
            }
            _ => Ok(value),
        }
    }

    /// The variable that the place is a part of.
    pub fn root(&mut self, place: &Expr) -> Option<VariableId> {
        match bare(place) {
            Expr::Path(path) => self.lookup(path.path.get_ident()?),
            Expr::Index(ExprIndex { expr: whole, .. })
            | Expr::Field(ExprField { base: whole, .. })
            | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr: whole, .. }) => {
                self.root(whole)
            }
            _ => None,
        }
    }

    /// Lowers code that Rust runs after it has named the place and before it reads it. That code
    /// may not assign the place, since lowering may have read it already.
    pub fn while_reading<T>(
        &mut self,
        place: &Expr,
        lower: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (outer, root) = (self.being_read.len(), self.root(place));
        self.being_read.extend(root);
        let lowered = lower(self);
        self.being_read.truncate(outer);
        lowered
    }

    pub fn field(&mut self, field: &ExprField) -> Result<VariableId> {
        let span = field.member.span();
        let Member::Unnamed(index) = &field.member else {
            return Err(unsupported(span, "structs; use a tuple"));
        };
        let (index, tuple) = (index.index as usize, self.value(&field.base, None)?);
        let ty = match self.solved(tuple)?.referent() {
            Type::Tuple(fields) if index < fields.len() => fields[index].clone(),
            other => self.foreign_part(other, "a tuple with this field", span)?,
        };
        Ok(self.compute(Operation::Field(index), &[tuple], ty, span))
    }

    pub fn index(&mut self, index: &ExprIndex) -> Result<VariableId> {
        let (span, sequence) = (index.bracket_token.span.open(), self.base(&index.expr)?);
        self.while_reading(&index.expr, |this| {
            if let Expr::Range(range) = bare(&index.index) {
                let (operation, bounds) = this.range_bounds(range)?;
                let part = this.subslice(sequence, operation, &bounds, span)?;
                this.bare_slices.insert(part);
                return Ok(part);
            }
            let at = this.typed(&index.index, &Type::USIZE)?;
            this.element(sequence, at, span)
        })
    }

    /// The operation that takes this range of a sequence, and its bounds.
    pub fn range_bounds(&mut self, range: &ExprRange) -> Result<(Operation, Vec<VariableId>)> {
        let bounds = range.start.iter().chain(&range.end);
        let bounds = bounds.map(|bound| self.typed(bound, &Type::USIZE)).collect::<Result<_>>()?;
        let (start, end) = (range.start.is_some(), range.end.is_some());
        let inclusive = matches!(range.limits, RangeLimits::Closed(_));
        Ok((Operation::Subslice { start, end, inclusive }, bounds))
    }

    pub fn element(
        &mut self,
        sequence: VariableId,
        at: VariableId,
        span: Span,
    ) -> Result<VariableId> {
        let ty = self.element_type(sequence, span)?;
        Ok(self.compute(Operation::Index, &[sequence, at], ty, span))
    }

    pub fn subslice(
        &mut self,
        sequence: VariableId,
        operation: Operation,
        bounds: &[VariableId],
        span: Span,
    ) -> Result<VariableId> {
        let part = self.element_type(sequence, span)?;
        let is_sequence = self.solved(sequence)?.is_sequence();
        let ty = if is_sequence { Type::slice_of(part) } else { part.reference() };
        Ok(self.compute(operation, &[&[sequence], bounds].concat(), ty, span))
    }

    pub fn whole_slice(&mut self, sequence: VariableId, span: Span) -> Result<VariableId> {
        if self.solved(sequence)?.is_slice_reference() {
            return Ok(sequence);
        }
        self.subslice(sequence, Operation::AS_SLICE, &[], span)
    }

    pub fn length(&mut self, sequence: VariableId, span: Span) -> VariableId {
        self.compute(Operation::Len, &[sequence], Type::USIZE, span)
    }

    pub fn element_type(&mut self, sequence: VariableId, span: Span) -> Result<Type> {
        let ty = self.solved(sequence)?;
        self.element_of(&ty, span)
    }

    pub fn element_of(&mut self, ty: &Type, span: Span) -> Result<Type> {
        match ty.referent() {
            _ if ty.is_sequence() => Ok(ty.part(0).clone()),
            other => self.foreign_part(other, "a slice, an array or a `Vec`", span),
        }
    }

    /// The type of a part of what a function outside the block gave.
    fn foreign_part(&mut self, whole: &Type, expected: &str, span: Span) -> Result<Type> {
        let inference = &mut self.shared.inference;
        if !matches!(whole, Type::Unknown(_)) || inference.is_integer_literal(whole) {
            return Err(untypable(span, expected, &inference.describe(whole)));
        }
        let part = inference.foreign();
        self.demands.push((part.clone(), Demand::Outside, span));
        Ok(part)
    }

    pub fn dereference(&mut self, pointer: VariableId, span: Span) -> Result<VariableId> {
        let ty = match self.solved(pointer)? {
            ty if ty.is_slice_reference() || matches!(ty, Type::Vec(_)) => {
                let slice = self.whole_slice(pointer, span)?;
                let slice = self.compute(Operation::Copy, &[slice], self.type_of(slice), span);
                self.bare_slices.insert(slice);
                return Ok(slice);
            }
            Type::Reference(to) => (*to).clone(),
            other => self.foreign_part(&other, "a reference", span)?,
        };
        Ok(self.compute(Operation::Dereference, &[pointer], ty, span))
    }

    /// What is behind all the references, unless that is a sequence.
    pub fn referent(&mut self, mut value: VariableId, span: Span) -> Result<VariableId> {
        while matches!(self.solved(value)?, ty @ Type::Reference(_) if !ty.is_sequence()) {
            value = self.dereference(value, span)?;
        }
        Ok(value)
    }

    pub fn reference(
        &mut self,
        to: &syn::ExprReference,
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        let is_list = matches!(bare(&to.expr), Expr::Array(_) | Expr::Repeat(_) | Expr::Tuple(_));
        let hint = expected.and_then(|ty| ty.parts().first()).filter(|_| is_list);
        // A variable cannot change while it is borrowed, so it needs no copy.
        let value = match bare(&to.expr) {
            Expr::Path(_) => self.base(&to.expr)?,
            _ => self.value(&to.expr, hint)?,
        };
        Ok(self.borrow(value, to.and_token.span))
    }

    pub fn borrow(&mut self, value: VariableId, span: Span) -> VariableId {
        if self.bare_slices.remove(&value) {
            return value;
        }
        self.compute(Operation::Borrow, &[value], self.type_of(value).reference(), span)
    }
}
