//! Expressions: the dispatch, coercions, names, and the expressions that build data.

use std::rc::Rc;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprPath, Result};

use super::builder::Builder;
use super::literal::Constant;
use super::refusal::{refuse_cfg, unsupported};
use crate::language::{Operation, Type, Value, VariableId};
use crate::syntax::{attributes, first_span, name_of};

impl Builder<'_> {
    /// A variable that holds the value, and that no later assignment changes. `expected` is a hint.
    pub fn value(&mut self, expression: &Expr, expected: Option<&Type>) -> Result<VariableId> {
        refuse_cfg(attributes(expression))?;
        if let Some(constant) = self.constant(expression)? {
            return Ok(self.load(constant));
        }
        let expected = expected.map(|ty| self.shared.inference.shallow(ty));
        let expected = expected.as_ref();
        match expression {
            Expr::Paren(inner) => self.value(&inner.expr, expected),
            Expr::Group(inner) => self.value(&inner.expr, expected),
            Expr::Path(ExprPath { qself: None, path, .. }) => self.path(path),
            Expr::Tuple(tuple) => self.tuple(tuple, expected),
            Expr::Array(array) => self.array(array, expected),
            Expr::Repeat(repeat) => self.repeat(repeat, expected),
            Expr::Field(field) => self.field(field),
            Expr::Index(index) => self.index(index),
            Expr::Reference(reference) if reference.mutability.is_none() => {
                self.reference(reference, expected)
            }
            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Assign(assignment) => self.assignment(assignment),
            Expr::Cast(cast) => self.cast(cast),
            Expr::Call(call) => self.call(call, expected),
            Expr::MethodCall(call) => self.method(call),
            Expr::Block(block) => self.labelled_block(block, expected),
            Expr::If(choice) => self.choice(choice, expected),
            Expr::Match(choice) => self.match_arms(choice, expected),
            Expr::Loop(repeated) => self.endless_loop(repeated, expected),
            Expr::While(repeated) => self.while_loop(repeated),
            Expr::ForLoop(repeated) => self.for_loop(repeated),
            Expr::Break(jump) => self.leave(jump),
            Expr::Continue(jump) => self.go_round(jump),
            Expr::Return(jump) => self.give_back(jump),
            Expr::Try(attempt) => self.question_mark(attempt),
            Expr::Macro(call) => self.macro_call(&call.mac, expected),
            _ => Err(refusal(expression)),
        }
    }

    /// The value where Rust would coerce it to `ty`.
    pub fn typed(&mut self, expression: &Expr, ty: &Type) -> Result<VariableId> {
        let value = self.value(expression, Some(ty))?;
        self.coerce(value, ty, first_span(expression))
    }

    pub fn coerce(&mut self, mut value: VariableId, ty: &Type, span: Span) -> Result<VariableId> {
        let to = self.shared.inference.deep(ty, span)?;
        if let Type::Reference(target) = &to {
            if self.is_foreign(value) && !matches!(**target, Type::Unknown(_)) {
                return Ok(self.compute(Operation::Coerce, &[value], to, span));
            }
            let from = self.solved(value)?;
            if to.is_slice_reference() && matches!(from, Type::Reference(_)) && from.is_sequence() {
                value = self.whole_slice(value, span)?;
            } else if !matches!(**target, Type::Reference(_) | Type::Unknown(_)) {
                value = self.peel(value, span)?.0;
            }
        }
        self.unify(ty, value, span)?;
        Ok(value)
    }

    /// The type that each of several values can be coerced to.
    pub fn common_type(&mut self, values: &[VariableId], expected: Option<&Type>) -> Result<Type> {
        if let Some(expected) = expected.filter(|ty| !matches!(ty, Type::Unknown(_))) {
            return Ok(expected.clone());
        }
        for &value in values {
            let ty = self.solved(value)?;
            if ty.is_slice_reference() {
                return Ok(ty);
            }
        }
        Ok(self.shared.inference.unknown())
    }

    pub fn path(&mut self, path: &syn::Path) -> Result<VariableId> {
        let span = path.span();
        if let Some(variable) = path.get_ident().and_then(|name| self.lookup(name)) {
            if !self.function.variables[variable].is_mutable {
                return Ok(variable);
            }
            return Ok(self.compute(Operation::Copy, &[variable], self.type_of(variable), span));
        }
        let signature =
            path.get_ident().and_then(|name| self.shared.signatures.get(&name_of(name)));
        if let Some(constant) = signature.filter(|one| one.is_constant).cloned() {
            return Ok(self.call_within(&constant, Vec::new(), span));
        }
        if let Some(ty) = self.option_variant(path, "None")? {
            return Ok(self.load(Constant { value: Value::EMPTY, ty, span }));
        }
        let message = "the specialiser sees no such variable, and nothing outside its block; \
                       move the constant inside, or pass it as an argument";
        Err(Error::new(span, message))
    }

    fn tuple(&mut self, tuple: &syn::ExprTuple, expected: Option<&Type>) -> Result<VariableId> {
        let mut fields = Vec::new();
        for (index, field) in tuple.elems.iter().enumerate() {
            fields.push(match expected {
                Some(Type::Tuple(types)) if index < types.len() => {
                    self.typed(field, &types[index])?
                }
                _ => self.value(field, None)?,
            });
        }
        let ty = Type::Tuple(fields.iter().map(|&field| self.type_of(field)).collect());
        Ok(self.compute(Operation::Tuple, &fields, ty, tuple.paren_token.span.open()))
    }

    fn array(&mut self, array: &syn::ExprArray, expected: Option<&Type>) -> Result<VariableId> {
        let hint = self.element_hint(expected);
        let elements = array.elems.iter().map(|element| self.value(element, hint.as_ref()));
        let mut elements: Vec<_> = elements.collect::<Result<_>>()?;
        let ty = self.common_type(&elements, hint.as_ref())?;
        for (element, written) in elements.iter_mut().zip(&array.elems) {
            *element = self.coerce(*element, &ty, first_span(written))?;
        }
        let ty = Type::Array(Rc::new(ty), elements.len());
        Ok(self.compute(Operation::Array, &elements, ty, array.bracket_token.span.open()))
    }

    fn repeat(&mut self, repeat: &syn::ExprRepeat, expected: Option<&Type>) -> Result<VariableId> {
        let element = match self.element_hint(expected) {
            Some(ty) => self.typed(&repeat.expr, &ty)?,
            None => self.value(&repeat.expr, None)?,
        };
        let len = self.shared.length(&repeat.len)?;
        let ty = Type::Array(Rc::new(self.type_of(element)), len);
        Ok(self.compute(Operation::Repeat(len), &[element], ty, repeat.bracket_token.span.open()))
    }

    fn element_hint(&self, expected: Option<&Type>) -> Option<Type> {
        match expected? {
            Type::Array(element, _) | Type::Slice(element) => {
                Some(self.shared.inference.shallow(element))
            }
            _ => None,
        }
    }

    pub fn pair(&mut self, one: VariableId, other: VariableId, span: Span) -> VariableId {
        let ty = Type::Tuple([self.type_of(one), self.type_of(other)].into());
        self.compute(Operation::Tuple, &[one, other], ty, span)
    }

    pub fn field_of(&mut self, tuple: VariableId, index: usize, span: Span) -> VariableId {
        let ty = self.type_of(tuple).part(index).clone();
        self.compute(Operation::Field(index), &[tuple], ty, span)
    }
}

fn refusal(expression: &Expr) -> Error {
    match expression {
        Expr::Closure(closure) => {
            unsupported(closure.span(), "closures as values; write a function of the block")
        }
        Expr::Struct(literal) => unsupported(literal.path.span(), "structs; use a tuple"),
        Expr::Reference(reference) => {
            unsupported(reference.mutability.span(), "`&mut`; return the new value instead")
        }
        Expr::Range(range) => {
            unsupported(range.limits.span(), "ranges as values; write it where it is used")
        }
        Expr::Infer(hole) => Error::new(hole.span(), "`_` must be a whole argument of a request"),
        _ => unsupported(
            expression.span(),
            "such expression; put it in a function outside the block",
        ),
    }
}
