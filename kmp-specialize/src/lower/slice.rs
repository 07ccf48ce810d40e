//! The methods of slices, as tests of a length and reads at an index.

use std::rc::Rc;

use proc_macro2::Span;
use syn::{Expr, ExprMethodCall, Result};

use super::builder::Builder;
use crate::language::{Binary, BlockId, Operation, Type, VariableId};
use crate::syntax::{bare, name_of};

pub const FROM: Operation = Operation::Subslice { start: true, end: false, inclusive: false };
pub const UP_TO: Operation = Operation::Subslice { start: false, end: true, inclusive: false };
pub const BETWEEN: Operation = Operation::Subslice { start: true, end: true, inclusive: false };

impl Builder<'_> {
    pub fn slice_method(&mut self, slice: VariableId, call: &ExprMethodCall) -> Result<VariableId> {
        let (name, span) = (name_of(&call.method), call.method.span());
        let element = self.element_type(slice, span)?;
        let (operation, ty) = match &*name {
            "len" => (Operation::Len, Type::USIZE),
            "is_empty" => (Operation::IsEmpty, Type::Bool),
            "concat" => (Operation::Concat, Type::Vec(Rc::new(self.element_of(&element, span)?))),
            "to_vec" => (Operation::ToVec, Type::Vec(Rc::new(element))),
            "as_slice" => return self.whole_slice(slice, span),
            "contains" => {
                let sought = self.sought(&call.args[0], &element)?;
                return Ok(self.compute(Operation::Contains, &[slice, sought], Type::Bool, span));
            }
            "get" => return self.get(slice, &call.args[0], span),
            "starts_with" | "ends_with" => {
                let affix = self.typed(&call.args[0], &Type::slice_of(element))?;
                return self.has_affix(slice, affix, name == "starts_with", span);
            }
            _ => return self.if_not_empty(slice, span, |this| this.at_an_end(slice, &name, span)),
        };
        let result = self.compute(operation, &[slice], ty, span);
        Ok(self.own(result))
    }

    /// `Some` of what `payload` gives, or `None` if the sequence is empty.
    pub fn if_not_empty(
        &mut self,
        sequence: VariableId,
        span: Span,
        payload: impl FnOnce(&mut Self) -> Result<VariableId>,
    ) -> Result<VariableId> {
        self.optional(span, |this, none| {
            let start = this.start_test();
            let is_empty = this.compute(Operation::IsEmpty, &[sequence], Type::Bool, span);
            let has_one = this.compute(Operation::Not, &[is_empty], Type::Bool, span);
            this.test(start, has_one, None, none);
            payload(this)
        })
    }

    pub fn last_index(&mut self, sequence: VariableId, span: Span) -> Result<VariableId> {
        let (len, one) = (self.length(sequence, span), self.number(1, span));
        self.operate(Binary::Sub, len, one, span)
    }

    fn at_an_end(&mut self, slice: VariableId, method: &str, span: Span) -> Result<VariableId> {
        let at =
            if method == "last" { self.last_index(slice, span)? } else { self.number(0, span) };
        let element = self.element(slice, at, span)?;
        let element = self.borrow(element, span);
        if method != "split_first" {
            return Ok(element);
        }
        let one = self.number(1, span);
        let rest = self.subslice(slice, FROM, &[one], span)?;
        Ok(self.pair(element, rest, span))
    }

    fn get(&mut self, slice: VariableId, index: &Expr, span: Span) -> Result<VariableId> {
        let Expr::Range(range) = bare(index) else {
            let at = self.typed(index, &Type::USIZE)?;
            return self.optional(span, |this, none| {
                this.test_length(at, Binary::Lt, slice, none)?;
                let element = this.element(slice, at, span)?;
                Ok(this.borrow(element, span))
            });
        };
        let (operation, bounds) = self.range_bounds(range)?;
        let is_inclusive = matches!(operation, Operation::Subslice { inclusive: true, .. });
        self.optional(span, |this, none| {
            if let Some(&last) = bounds.last() {
                this.test_length(
                    last,
                    if is_inclusive { Binary::Lt } else { Binary::Le },
                    slice,
                    none,
                )?;
            }
            if let [start, mut end] = bounds[..] {
                if is_inclusive {
                    end = this.compute(Operation::Successor, &[end], Type::USIZE, span);
                }
                this.test_that(start, Binary::Le, end, none)?;
            }
            this.subslice(slice, operation, &bounds, span)
        })
    }

    fn has_affix(
        &mut self,
        slice: VariableId,
        affix: VariableId,
        is_prefix: bool,
        span: Span,
    ) -> Result<VariableId> {
        let (too_short, len) = (self.new_block(), self.length(affix, span));
        self.test_length(len, Binary::Le, slice, too_short)?;
        let end = if is_prefix {
            self.subslice(slice, UP_TO, &[len], span)?
        } else {
            let whole = self.length(slice, span);
            let start = self.operate(Binary::Sub, whole, len, span)?;
            self.subslice(slice, FROM, &[start], span)?
        };
        let is_equal = self.operate(Binary::Eq, affix, end, span)?;
        self.or_else(is_equal, too_short, |this| Ok(this.truth(false, span)))
    }

    /// Goes on where the number compares so with the length.
    pub fn test_length(
        &mut self,
        number: VariableId,
        comparison: Binary,
        sequence: VariableId,
        otherwise: BlockId,
    ) -> Result<()> {
        let (start, span) = (self.start_test(), self.span_of(number));
        let len = self.length(sequence, span);
        let holds = self.operate(comparison, number, len, span)?;
        self.test(start, holds, None, otherwise);
        Ok(())
    }
}
