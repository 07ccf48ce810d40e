//! Calls: within the block, outside it, and of the few functions that the language knows.

use std::rc::Rc;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Expr, ExprCall, ExprPath, GenericArgument, Path, PathArguments, Result};

use super::builder::{Builder, Signature};
use super::demand::Demand;
use super::literal::{Constant, segments};
use super::refusal::{check_arity, unsupported};
use super::written_type;
use crate::language::{Call, Exit, Operation, Type, Value, VariableId};
use crate::syntax::{bare, first_span, name_of, names_in, spell};

/// What stands for `$crate` in a path, before its place among the block's macro crates.
pub const MACRO_CRATE: &str = "__kmp_crate_";

impl Builder<'_> {
    pub fn call(&mut self, call: &ExprCall, expected: Option<&Type>) -> Result<VariableId> {
        let callee = match bare(&call.func) {
            Expr::Path(path)
                if path.path.get_ident().and_then(|one| self.lookup(one)).is_none() =>
            {
                path
            }
            other => return Err(unsupported(first_span(other), "call but of a function by name")),
        };
        let Some(last) = callee.path.segments.last() else {
            return Err(unsupported(callee.span(), "such path"));
        };
        let (name, span, arguments) = (&last.ident, last.ident.span(), &call.args);
        let names = if callee.qself.is_some() { Vec::new() } else { segments(&callee.path) };
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        let arity = |expected| check_arity(name, expected, arguments.len());

        let within = callee.path.get_ident().filter(|_| callee.qself.is_none());
        if let Some(signature) = within.and_then(|one| self.shared.signatures.get(&name_of(one))) {
            let signature = signature.clone();
            arity(signature.parameters.len())?;
            let typed = arguments.iter().zip(&signature.parameters);
            let operands = typed.map(|(one, ty)| self.typed(one, ty)).collect::<Result<_>>()?;
            return Ok(self.call_within(&signature, operands, span));
        }
        if let Some(ty) = self.option_variant(&callee.path, "Some")? {
            arity(1)?;
            if let Some(expected @ Type::Option(_)) = expected {
                self.shared.inference.unify(expected, &ty, span)?;
            }
            let payload = self.typed(&arguments[0], ty.part(0))?;
            return Ok(self.compute(Operation::Some, &[payload], ty, span));
        }
        match names[..] {
            ["dynamic"] => {
                arity(1)?;
                self.assumptions.uses_dynamic = true;
                let hint = self.type_argument(&callee.path)?;
                let operand = match (&hint, expected) {
                    (Some(ty), _) | (None, Some(ty @ Type::Reference(_))) => {
                        self.typed(&arguments[0], ty)?
                    }
                    _ => self.value(&arguments[0], expected)?,
                };
                Ok(self.compute(Operation::Dynamic, &[operand], self.type_of(operand), span))
            }
            ["Vec", "new" | "with_capacity"] => {
                arity((name == "with_capacity").into())?;
                if let Some(capacity) = arguments.first() {
                    self.reserve(capacity)?;
                }
                let element = self.type_argument(&callee.path)?;
                let element = element.unwrap_or_else(|| self.shared.inference.unknown());
                Ok(self.load(Constant { value: Value::EMPTY, ty: Type::Vec(element.into()), span }))
            }
            [owner, "from"] if written_type::scalar(owner).is_some_and(|ty| ty != Type::Bool) => {
                arity(1)?;
                let operand = self.value(&arguments[0], None)?;
                let ty = written_type::scalar(owner).unwrap_or(Type::Char);
                if self.is_foreign(operand) {
                    let operand = self.moved(operand);
                    return Ok(self.foreign_operation(Operation::Widen, &[operand], ty, span));
                }
                if ty == Type::Char && self.type_of(operand) != Type::Char {
                    self.unify(&Type::U8, operand, span)?;
                }
                self.demand(operand, Demand::Scalar, span);
                self.demand(operand, Demand::Outside, span);
                Ok(self.compute(Operation::Widen, &[operand], ty, span))
            }
            _ => self.call_outside(callee, call, span),
        }
    }

    pub fn call_within(
        &mut self,
        signature: &Signature,
        arguments: Vec<VariableId>,
        span: Span,
    ) -> VariableId {
        let (target, next) = (self.temporary(signature.result.clone(), span), self.new_block());
        self.exit(Exit::Call(Call {
            callee: signature.id,
            arguments,
            target,
            next,
            is_tail: false,
        }));
        self.current = next;
        target
    }

    fn call_outside(
        &mut self,
        callee: &ExprPath,
        call: &ExprCall,
        span: Span,
    ) -> Result<VariableId> {
        let operands =
            call.args.iter().map(|argument| self.value(argument, None).map(|one| self.moved(one)));
        let operands: Vec<_> = operands.collect::<Result<_>>()?;
        let (mut path, names) = (spell(callee), names_in(callee));
        if self.scope.iter().any(|name| name.binding.is_none() && names.contains(&name.spelling)) {
            let what = "path with a function's own constant in it; move the constant out";
            return Err(unsupported(span, what));
        }
        let root = &callee.path.segments[0].ident;
        if root == "$crate" {
            let stand_in = format!("{MACRO_CRATE}{}", self.shared.macro_crates.len());
            path = path.replacen("$crate", &stand_in, 1);
            self.shared.macro_crates.push(root.clone());
        }
        let ty = self.shared.inference.foreign();
        Ok(self.foreign_operation(Operation::Outside(path.into()), &operands, ty, span))
    }

    /// An operation that runs code outside the block.
    pub fn foreign_operation(
        &mut self,
        operation: Operation,
        operands: &[VariableId],
        ty: Type,
        span: Span,
    ) -> VariableId {
        let result = self.compute(operation, operands, ty, span);
        for &value in operands.iter().chain([&result]) {
            self.demand(value, Demand::Outside, span);
        }
        self.own(result)
    }

    /// A capacity is a hint, so it is only evaluated.
    fn reserve(&mut self, capacity: &Expr) -> Result<()> {
        let capacity = self.typed(capacity, &Type::USIZE)?;
        self.effect(Operation::Ignore, capacity);
        Ok(())
    }

    /// The type of an `Option`, if the path names this variant of it.
    pub fn option_variant(&mut self, path: &Path, variant: &str) -> Result<Option<Type>> {
        let names = segments(path);
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        match names[..] {
            [last] | ["Option", last] | ["core" | "std", "option", "Option", last]
                if last == variant =>
            {
                let payload = self.type_argument(path)?;
                let payload = payload.unwrap_or_else(|| self.shared.inference.unknown());
                Ok(Some(Type::Option(Rc::new(payload))))
            }
            _ => Ok(None),
        }
    }

    /// The `u8` of `None::<u8>` or `Vec::<u8>::new`.
    fn type_argument(&mut self, path: &Path) -> Result<Option<Type>> {
        for segment in &path.segments {
            let PathArguments::AngleBracketed(list) = &segment.arguments else { continue };
            if let Some(GenericArgument::Type(ty)) = list.args.first() {
                return self.shared.written_type(ty).map(Some);
            }
        }
        Ok(None)
    }
}
