//! Expressions: the dispatch, and those that build or take apart data.

use std::rc::Rc;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprField, ExprIndex, ExprPath, Member, RangeLimits, Result};

use super::builder::{Builder, Demand};
use super::literal::Constant;
use super::{refuse_cfg, unsupported, written_type};
use crate::language::{Operation, Type, Value, VariableId};
use crate::syntax::bare;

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
            Expr::Path(path) => self.path(path),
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
            _ => Err(refusal(expression)),
        }
    }

    /// The value where Rust would coerce it to `ty`.
    pub fn typed(&mut self, expression: &Expr, ty: &Type) -> Result<VariableId> {
        let value = self.value(expression, Some(ty))?;
        self.coerce(value, ty, first_span(expression))
    }

    pub fn coerce(&mut self, value: VariableId, ty: &Type, span: Span) -> Result<VariableId> {
        let (from, to) = (self.solved(value)?, self.shared.inference.deep(ty, span)?);
        let is_slice = |ty: &Type| matches!(ty.parts(), [Type::Slice(_)]);
        let both_borrow = matches!((&from, &to), (Type::Reference(_), Type::Reference(_)));
        let value = if both_borrow && is_slice(&to) && !is_slice(&from) {
            self.whole_slice(value, span)?
        } else {
            value
        };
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
            if matches!(ty.parts(), [Type::Slice(_)]) {
                return Ok(ty);
            }
        }
        Ok(self.shared.inference.unknown())
    }

    pub fn whole_slice(&mut self, sequence: VariableId, span: Span) -> Result<VariableId> {
        let ty = Type::slice_of(self.element_type(sequence, span)?);
        Ok(self.compute(Operation::AS_SLICE, &[sequence], ty, span))
    }

    pub fn element_type(&mut self, sequence: VariableId, span: Span) -> Result<Type> {
        let ty = self.solved(sequence)?;
        self.element_of(&ty, span)
    }

    pub fn element_of(&mut self, ty: &Type, span: Span) -> Result<Type> {
        match ty.referent() {
            _ if ty.is_sequence() => Ok(ty.part(0).clone()),
            other => self.unknown_part(other, "a slice, an array or a `Vec`", span),
        }
    }

    /// A part of what a function outside the block gave.
    pub fn unknown_part(&mut self, whole: &Type, expected: &str, span: Span) -> Result<Type> {
        let inference = &mut self.shared.inference;
        if !matches!(whole, Type::Unknown(_)) || inference.is_integer_literal(whole) {
            let found = inference.describe(whole);
            let message = format!("mismatched types: expected {expected}, found {found}");
            return Err(Error::new(span, message));
        }
        let part = inference.unknown();
        self.demands.push((part.clone(), Demand::Outside, span));
        Ok(part)
    }

    pub fn load(&mut self, Constant { value, ty, span }: Constant) -> VariableId {
        self.compute(Operation::Literal(value), &[], ty, span)
    }

    fn path(&mut self, path: &ExprPath) -> Result<VariableId> {
        let span = path.span();
        if let Some(variable) = path.path.get_ident().and_then(|name| self.lookup(name)) {
            if !self.function.variables[variable].is_mutable {
                return Ok(variable);
            }
            return Ok(self.compute(Operation::Copy, &[variable], self.type_of(variable), span));
        }
        if let Some(ty) = self.option_variant(&path.path, "None")? {
            return Ok(self.load(Constant { value: Value::EMPTY, ty, span }));
        }
        let message = "the specialiser sees no such variable, and nothing outside its block; \
                       write the value here, or pass it as an argument";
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
        let len = written_type::length(&repeat.len)?;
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

    fn field(&mut self, field: &ExprField) -> Result<VariableId> {
        let span = field.member.span();
        let Member::Unnamed(index) = &field.member else {
            return Err(unsupported(span, "structs; use a tuple"));
        };
        let (index, tuple) = (index.index as usize, self.value(&field.base, None)?);
        let ty = match self.solved(tuple)?.referent() {
            Type::Tuple(fields) if index < fields.len() => fields[index].clone(),
            other => self.unknown_part(other, "a tuple with this field", span)?,
        };
        Ok(self.compute(Operation::Field(index), &[tuple], ty, span))
    }

    /// A subslice comes already borrowed.
    fn index(&mut self, index: &ExprIndex) -> Result<VariableId> {
        let span = index.bracket_token.span.open();
        let mut operands = vec![self.value(&index.expr, None)?];
        let element = self.element_type(operands[0], span)?;
        let Expr::Range(range) = bare(&index.index) else {
            operands.push(self.typed(&index.index, &Type::USIZE)?);
            return Ok(self.compute(Operation::Index, &operands, element, span));
        };
        for bound in range.start.iter().chain(&range.end) {
            operands.push(self.typed(bound, &Type::USIZE)?);
        }
        let (start, end) = (range.start.is_some(), range.end.is_some());
        let inclusive = matches!(range.limits, RangeLimits::Closed(_));
        let operation = Operation::Subslice { start, end, inclusive };
        Ok(self.compute(operation, &operands, Type::slice_of(element), span))
    }

    fn reference(
        &mut self,
        to: &syn::ExprReference,
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        let is_list = matches!(bare(&to.expr), Expr::Array(_) | Expr::Repeat(_) | Expr::Tuple(_));
        let hint = expected.and_then(|ty| ty.parts().first()).filter(|_| is_list);
        let value = self.value(&to.expr, hint)?;
        let is_borrowed = match bare(&to.expr) {
            Expr::Index(index) => matches!(bare(&index.index), Expr::Range(_)),
            Expr::Unary(_) => matches!(self.solved(value)?.parts(), [Type::Slice(_)]),
            _ => false,
        };
        if is_borrowed {
            return Ok(value);
        }
        let ty = self.type_of(value).reference();
        Ok(self.compute(Operation::Borrow, &[value], ty, to.and_token.span))
    }
}

/// The span of an expression's first token. `Spanned` would print all of it to find that.
pub fn first_span(expression: &Expr) -> Span {
    match expression {
        Expr::Binary(syn::ExprBinary { left: first, .. })
        | Expr::Cast(syn::ExprCast { expr: first, .. })
        | Expr::Index(ExprIndex { expr: first, .. })
        | Expr::Call(syn::ExprCall { func: first, .. })
        | Expr::Group(syn::ExprGroup { expr: first, .. })
        | Expr::MethodCall(syn::ExprMethodCall { receiver: first, .. }) => first_span(first),
        Expr::Lit(literal) => literal.lit.span(),
        Expr::Paren(inner) => inner.paren_token.span.open(),
        Expr::Tuple(tuple) => tuple.paren_token.span.open(),
        Expr::Array(array) => array.bracket_token.span.open(),
        Expr::Reference(reference) => reference.and_token.span,
        Expr::Block(block) => block.block.brace_token.span.open(),
        Expr::If(choice) => choice.if_token.span,
        Expr::Match(choice) => choice.match_token.span,
        Expr::Loop(repeated) => repeated.loop_token.span,
        Expr::While(repeated) => repeated.while_token.span,
        Expr::ForLoop(repeated) => repeated.for_token.span,
        _ => expression.span(),
    }
}

fn attributes(expression: &Expr) -> &[syn::Attribute] {
    macro_rules! of {
        ($($kind:ident)*) => {
            match expression {
                $(Expr::$kind(inner) => &inner.attrs,)*
                _ => &[],
            }
        };
    }
    of!(Array Assign Binary Block Break Call Cast Continue Field ForLoop If Index Lit Loop Match
        MethodCall Paren Path Reference Repeat Return Tuple Unary While)
}

fn refusal(expression: &Expr) -> Error {
    match expression {
        Expr::Closure(closure) => unsupported(closure.span(), "closures; write a function"),
        Expr::Macro(call) => super::control::macro_refusal(&call.mac),
        Expr::Try(attempt) => unsupported(attempt.question_token.span, "`?`; use `match`"),
        Expr::Struct(literal) => unsupported(literal.path.span(), "structs; use a tuple"),
        Expr::Reference(reference) => unsupported(reference.mutability.span(), "`&mut`"),
        Expr::Range(range) => {
            unsupported(range.limits.span(), "ranges but in `for`, a subslice or `contains`")
        }
        Expr::Infer(hole) => Error::new(hole.span(), "`_` must be a whole argument of a request"),
        _ => unsupported(expression.span(), "such expression"),
    }
}
