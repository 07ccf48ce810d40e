//! Operators, casts and assignments.

use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprAssign, ExprBinary, ExprCast, ExprUnary, Result, UnOp};

use super::builder::{Builder, Demand};
use super::expression::first_span;
use super::{unsupported, written_type};
use crate::language::{Binary, Operation, Type, VariableId};
use crate::syntax::bare;

impl Builder<'_> {
    pub fn unary(&mut self, unary: &ExprUnary) -> Result<VariableId> {
        let (operand, span) = (self.value(&unary.expr, None)?, unary.op.span());
        let (operation, demand) = match unary.op {
            UnOp::Not(_) => (Operation::Not, Demand::IntegerOrBool),
            UnOp::Neg(_) => (Operation::Negate, Demand::Integer),
            _ => {
                let ty = match self.solved(operand)? {
                    // No variable can hold a slice itself, so it stays borrowed.
                    Type::Reference(to) if matches!(*to, Type::Slice(_)) => return Ok(operand),
                    Type::Vec(_) => return self.whole_slice(operand, span),
                    Type::Reference(to) => (*to).clone(),
                    other => self.unknown_part(&other, "a reference", span)?,
                };
                return Ok(self.compute(Operation::Dereference, &[operand], ty, span));
            }
        };
        self.demand(operand, demand, span);
        Ok(self.compute(operation, &[operand], self.type_of(operand), span))
    }

    pub fn binary(&mut self, binary: &ExprBinary) -> Result<VariableId> {
        let (spelling, span) = (binary.op.to_token_stream().to_string(), binary.op.span());
        if let BinOp::And(_) | BinOp::Or(_) = binary.op {
            return self.short_circuit(binary);
        }
        if let Some(operator) = Binary::spelled(&spelling) {
            let left = self.value(&binary.left, None)?;
            let right = self.value(&binary.right, None)?;
            return self.operate(operator, left, right, span);
        }
        let operator = spelling.strip_suffix('=').and_then(Binary::spelled);
        let operator = operator.ok_or_else(|| unsupported(span, "such operator"))?;
        // For integers, Rust evaluates the right side before it reads the variable.
        let (target, right) = (self.assignable(&binary.left)?, self.value(&binary.right, None)?);
        self.check_arithmetic(operator, target, right, span)?;
        self.assign(target, Operation::Binary(operator), &[target, right]);
        Ok(self.unit(span))
    }

    pub fn operate(
        &mut self,
        operator: Binary,
        mut left: VariableId,
        mut right: VariableId,
        span: Span,
    ) -> Result<VariableId> {
        let ty = if operator.is_comparison() {
            let types = [self.solved(left)?, self.solved(right)?];
            if types.iter().any(Type::is_sequence) {
                // Slices, arrays and `Vec`s compare with each other.
                for (side, ty) in [&mut left, &mut right].into_iter().zip(types) {
                    if !matches!(ty.parts(), [Type::Slice(_)]) {
                        *side = self.whole_slice(*side, span)?;
                    }
                }
            }
            self.unify(&self.type_of(left), right, span)?;
            Type::Bool
        } else {
            self.check_arithmetic(operator, left, right, span)?;
            self.type_of(left)
        };
        Ok(self.compute(Operation::Binary(operator), &[left, right], ty, span))
    }

    fn check_arithmetic(
        &mut self,
        operator: Binary,
        left: VariableId,
        right: VariableId,
        span: Span,
    ) -> Result<()> {
        let demand = if operator.is_bitwise() { Demand::IntegerOrBool } else { Demand::Integer };
        self.demand(left, demand, span);
        if operator.is_shift() {
            self.demand(right, Demand::Integer, span);
            return Ok(());
        }
        self.unify(&self.type_of(left), right, span)
    }

    fn short_circuit(&mut self, binary: &ExprBinary) -> Result<VariableId> {
        let (is_or, span) = (matches!(binary.op, BinOp::Or(_)), binary.op.span());
        let otherwise = self.new_block();
        self.condition(&binary.left, otherwise)?;
        let (decided, undecided) =
            if is_or { (self.current, otherwise) } else { (otherwise, self.current) };
        self.current = decided;
        let answer = self.compute(Operation::Literal(is_or.into()), &[], Type::Bool, span);
        self.current = undecided;
        let right = self.typed(&binary.right, &Type::Bool)?;
        self.join(vec![(decided, answer), (self.current, right)], Some(&Type::Bool), span)
    }

    pub fn cast(&mut self, cast: &ExprCast) -> Result<VariableId> {
        let span = cast.as_token.span;
        let ty = written_type::lower(&cast.ty, &mut self.shared.inference)?;
        if let Type::Reference(_) = ty {
            return self.typed(&cast.expr, &ty);
        }
        let operand = self.value(&cast.expr, None)?;
        let is_open = self.shared.inference.is_integer_literal(&self.type_of(operand));
        match ty {
            Type::Char if self.type_of(operand) != Type::Char => {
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

    pub fn assignment(&mut self, assignment: &ExprAssign) -> Result<VariableId> {
        if let Expr::Infer(_) = bare(&assignment.left) {
            self.discard(&assignment.right)?;
        } else {
            let target = self.assignable(&assignment.left)?;
            let value = self.typed(&assignment.right, &self.type_of(target))?;
            self.assign(target, Operation::Copy, &[value]);
        }
        Ok(self.unit(assignment.eq_token.span))
    }

    fn discard(&mut self, expression: &Expr) -> Result<()> {
        let value = self.value(expression, None)?;
        self.ignore(value);
        Ok(())
    }

    fn assignable(&self, place: &Expr) -> Result<VariableId> {
        let name = match bare(place) {
            Expr::Path(path) => path.path.get_ident(),
            _ => None,
        };
        match name.and_then(|name| Some((name, self.lookup(name)?))) {
            Some((_, variable)) if self.function.variables[variable].is_mutable => Ok(variable),
            Some((name, _)) => Err(Error::new(name.span(), format!("`{name}` is not `mut`"))),
            None => Err(unsupported(first_span(place), "assignment but to a whole variable")),
        }
    }
}

/// Rust gives such a literal the type that it is cast to.
fn is_literal(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Lit(_) => true,
        Expr::Unary(unary) => is_literal(&unary.expr),
        _ => false,
    }
}
