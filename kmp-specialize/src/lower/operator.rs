//! Operators and casts.
//!
//! With a foreign operand, an operator is a call of a trait's method, of which nothing is assumed.

use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{BinOp, Expr, ExprBinary, ExprCast, ExprUnary, Result, Stmt, UnOp};

use super::builder::Builder;
use super::demand::Demand;
use super::refusal::unsupported;
use crate::language::{Binary, BlockId, Operation, Type, VariableId};
use crate::syntax::bare;

impl Builder<'_> {
    pub fn unary(&mut self, unary: &ExprUnary) -> Result<VariableId> {
        let (operand, span) = (self.value(&unary.expr, None)?, unary.op.span());
        let (operation, demand) = match unary.op {
            UnOp::Not(_) => (Operation::Not, Demand::IntegerOrBool),
            UnOp::Neg(_) => (Operation::Negate, Demand::Integer),
            _ => return self.dereference(operand, span),
        };
        if self.is_foreign(operand) {
            let (operand, ty) = (self.moved(operand), self.shared.inference.foreign());
            return Ok(self.foreign_operation(operation, &[operand], ty, span));
        }
        let operand = self.referent(operand, span)?;
        self.demand(operand, demand, span);
        Ok(self.compute(operation, &[operand], self.type_of(operand), span))
    }

    pub fn binary(&mut self, binary: &ExprBinary) -> Result<VariableId> {
        let (spelling, span) = (binary.op.to_token_stream().to_string(), binary.op.span());
        if let BinOp::And(_) | BinOp::Or(_) = binary.op {
            return self.short_circuit(binary);
        }
        let Some(operator) = Binary::spelled(&spelling) else {
            let operator = spelling.strip_suffix('=').and_then(Binary::spelled);
            return self.compound(
                operator.ok_or_else(|| unsupported(span, "such operator"))?,
                binary,
                span,
            );
        };
        let mut side = |written, hint: Option<VariableId>| {
            let hint =
                hint.map(|left| self.type_of(left)).filter(|ty| matches!(ty, Type::Option(_)));
            let value = self.value(written, hint.as_ref())?;
            Result::Ok(if operator.is_comparison() { value } else { self.moved(value) })
        };
        let left = side(&binary.left, None)?;
        let right = side(&binary.right, Some(left))?;
        self.operate(operator, left, right, span)
    }

    pub fn operate(
        &mut self,
        operator: Binary,
        left: VariableId,
        right: VariableId,
        span: Span,
    ) -> Result<VariableId> {
        let (operation, mut sides) = (Operation::Binary(operator), [left, right]);
        if self.is_foreign(left) || self.is_foreign(right) {
            // A bare slice is borrowed already, so the other side must be too.
            if sides.iter().any(|side| self.bare_slices.contains(side)) {
                sides = sides.map(|side| self.borrow(side, span));
            }
            let ty = match operator {
                _ if operator.is_comparison() => Type::Bool,
                _ if operator.is_shift() && !self.is_foreign(left) => {
                    self.solved(left)?.referent().clone()
                }
                _ => self.shared.inference.foreign(),
            };
            return Ok(self.foreign_operation(operation, &sides, ty, span));
        }
        for side in &mut sides {
            let ty = self.solved(*side)?;
            *side = match ty.referent() {
                // Slices, arrays and `Vec`s compare with each other.
                _ if ty.is_sequence() => self.whole_slice(*side, span)?,
                Type::Option(_) | Type::Tuple(_) => *side,
                _ => self.referent(*side, span)?,
            };
        }
        let [left, right] = sides;
        if operator.is_shift() {
            self.demand(right, Demand::Integer, span);
        } else {
            self.unify(&self.type_of(left), right, span)?;
        }
        if operator.is_comparison() {
            return Ok(self.compute(operation, &sides, Type::Bool, span));
        }
        let demand = if operator.is_bitwise() { Demand::IntegerOrBool } else { Demand::Integer };
        self.demand(left, demand, span);
        Ok(self.compute(operation, &sides, self.type_of(left), span))
    }

    /// Goes on where the comparison holds.
    pub fn test_that(
        &mut self,
        left: VariableId,
        comparison: Binary,
        right: VariableId,
        otherwise: BlockId,
    ) -> Result<()> {
        let start = self.start_test();
        let holds = self.operate(comparison, left, right, self.span_of(left))?;
        self.test(start, holds, None, otherwise);
        Ok(())
    }

    fn short_circuit(&mut self, binary: &ExprBinary) -> Result<VariableId> {
        let (is_or, span) = (matches!(binary.op, BinOp::Or(_)), binary.op.span());
        let otherwise = self.new_block();
        self.condition(&binary.left, otherwise)?;
        let (decided, undecided) =
            if is_or { (self.current, otherwise) } else { (otherwise, self.current) };
        self.current = decided;
        let answer = self.truth(is_or, span);
        self.current = undecided;
        let right = self.with_temporaries(true, |this| this.typed(&binary.right, &Type::Bool))?;
        self.join(vec![(decided, answer), (self.current, right)], Some(&Type::Bool), span)
    }

    pub fn cast(&mut self, cast: &ExprCast) -> Result<VariableId> {
        let span = cast.as_token.span;
        let ty = self.shared.written_type(&cast.ty)?;
        if let Type::Reference(_) = ty {
            return self.typed(&cast.expr, &ty);
        }
        let operand = self.value(&cast.expr, None)?;
        let operand = self.moved(operand);
        let is_open = self.shared.inference.is_integer_literal(&self.type_of(operand));
        match ty {
            Type::Char if self.type_of(operand) != Type::Char && !self.is_foreign(operand) => {
                self.unify(&Type::U8, operand, span)?;
            }
            Type::Integer(_) if is_open && is_literal(&cast.expr) => {
                self.unify(&ty, operand, span)?
            }
            Type::Integer(_) | Type::Char => self.demand(operand, Demand::Scalar, span),
            _ => return Err(unsupported(cast.ty.span(), "cast but to a named integer or `char`")),
        }
        Ok(self.compute(Operation::Cast, &[operand], ty, span))
    }
}

/// Rust gives such a literal the type that it is cast to.
fn is_literal(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Lit(_) => true,
        Expr::Unary(unary) => is_literal(&unary.expr),
        Expr::Block(block) => {
            matches!(block.block.stmts.last(), Some(Stmt::Expr(tail, None)) if is_literal(tail))
        }
        _ => false,
    }
}
