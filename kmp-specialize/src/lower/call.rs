//! Calls: within the block, outside it, and of the methods that the language knows.

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprCall, ExprMethodCall, ExprPath, ExprRange, Path, PathArguments};
use syn::{GenericArgument, RangeLimits, Result};

use super::builder::{Builder, Demand, Signature};
use super::expression::first_span;
use super::literal::{Constant, segments};
use super::{MACRO_CRATE, unsupported, written_type};
use crate::language::{Binary, Call, Exit, Integer, Operation, Type, Value, VariableId, Wrapping};
use crate::syntax::{bare, spell};

pub fn check_arity(name: &Ident, expected: usize, found: usize) -> Result<()> {
    let plural = if expected == 1 { "" } else { "s" };
    let message = format!("`{name}` takes {expected} argument{plural}, not {found}");
    if expected == found { Ok(()) } else { Err(Error::new(name.span(), message)) }
}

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
        if let Some(signature) = within.and_then(|one| self.shared.signatures.get(&one.to_string()))
        {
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
                let hint = self.type_argument(&callee.path)?;
                let operand = match (&hint, expected) {
                    (Some(ty), _) | (None, Some(ty @ Type::Reference(_))) => {
                        self.typed(&arguments[0], ty)?
                    }
                    _ => self.value(&arguments[0], expected)?,
                };
                Ok(self.compute(Operation::Dynamic, &[operand], self.type_of(operand), span))
            }
            ["Vec", "new"] => {
                arity(0)?;
                let element = self.type_argument(&callee.path)?;
                let element = element.unwrap_or_else(|| self.shared.inference.unknown());
                Ok(self.load(Constant { value: Value::EMPTY, ty: Type::Vec(element.into()), span }))
            }
            [owner, "from"] if written_type::scalar(owner).is_some_and(|ty| ty != Type::Bool) => {
                arity(1)?;
                let operand = self.value(&arguments[0], None)?;
                let ty = written_type::scalar(owner).unwrap_or(Type::Char);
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
        let operands = call.args.iter().map(|argument| self.value(argument, None));
        let operands: Vec<_> = operands.collect::<Result<_>>()?;
        let mut path = spell(callee);
        let root = &callee.path.segments[0].ident;
        if root == "$crate" {
            let stand_in = format!("{MACRO_CRATE}{}", self.shared.macro_crates.len());
            path = path.replacen("$crate", &stand_in, 1);
            self.shared.macro_crates.push(root.clone());
        }
        let ty = self.shared.inference.unknown();
        let result = self.compute(Operation::Outside(path.into()), &operands, ty, span);
        for &value in operands.iter().chain([&result]) {
            self.demand(value, Demand::Outside, span);
        }
        Ok(result)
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
                return written_type::lower(ty, &mut self.shared.inference).map(Some);
            }
        }
        Ok(None)
    }

    pub fn method(&mut self, call: &ExprMethodCall) -> Result<VariableId> {
        let (name, span) = (call.method.to_string(), call.method.span());
        let (operation, arity) = match (&*name, Wrapping::spelled(&name)) {
            ("len", _) => (Operation::Len, 0),
            ("is_empty", _) => (Operation::IsEmpty, 0),
            ("concat", _) => (Operation::Concat, 0),
            ("to_vec", _) => (Operation::ToVec, 0),
            ("as_slice", _) => (Operation::AS_SLICE, 0),
            ("contains", _) => (Operation::Contains, 1),
            ("min", _) => (Operation::Min, 1),
            ("max", _) => (Operation::Max, 1),
            (_, Some(one @ (Wrapping::Neg | Wrapping::Abs))) => (Operation::Wrapping(one), 0),
            (_, Some(one)) => (Operation::Wrapping(one), 1),
            _ => {
                let known = "`len`, `is_empty`, `contains`, `concat`, `to_vec`, `as_slice`, `min`, \
                             `max` and the `wrapping_` methods";
                return Err(unsupported(span, &format!("method `{name}`; it has {known}")));
            }
        };
        check_arity(&call.method, arity, call.args.len())?;
        if let (Operation::Contains, Expr::Range(range)) = (&operation, bare(&call.receiver)) {
            return self.range_contains(range, &call.args[0], span);
        }

        let receiver = self.value(&call.receiver, None)?;
        let (argument, ty) = self.method_types(&operation, receiver, span)?;
        let mut operands = vec![receiver];
        if let Some(expected) = argument {
            operands.push(match operation {
                Operation::Contains => self.sought(&call.args[0], &expected)?,
                _ => self.typed(&call.args[0], &expected)?,
            });
        }
        Ok(self.compute(operation, &operands, ty, span))
    }

    /// The types of the argument, if there is one, and of the result.
    fn method_types(
        &mut self,
        operation: &Operation,
        receiver: VariableId,
        span: Span,
    ) -> Result<(Option<Type>, Type)> {
        use Wrapping::*;
        let own = self.type_of(receiver);
        if let Operation::Wrapping(method) = operation {
            self.demand(receiver, Demand::Integer, span);
            let argument = match (method, &own) {
                (Neg | Abs, _) => None,
                (Shl | Shr | Pow, _) => Some(Type::U32),
                (AddSigned | SubSigned | AddUnsigned | SubUnsigned, &Type::Integer(own)) => {
                    Some(Type::Integer(Integer { is_signed: !own.is_signed, ..own }))
                }
                (AddSigned | SubSigned | AddUnsigned | SubUnsigned, _) => {
                    Some(self.unknown_part(&own, "an integer of a written type", span)?)
                }
                _ => Some(own.clone()),
            };
            return Ok((argument, own));
        }
        if let Operation::Min | Operation::Max = operation {
            return Ok((Some(own.clone()), own));
        }
        let element = self.element_type(receiver, span)?;
        Ok(match operation {
            Operation::Len => (None, Type::USIZE),
            Operation::IsEmpty => (None, Type::Bool),
            Operation::Contains => (Some(element), Type::Bool),
            Operation::Concat => (None, Type::Vec(Rc::new(self.element_of(&element, span)?))),
            Operation::ToVec => (None, Type::Vec(Rc::new(element))),
            _ => (None, Type::slice_of(element)),
        })
    }

    /// What the argument of `contains` refers to.
    fn sought(&mut self, argument: &Expr, ty: &Type) -> Result<VariableId> {
        if let Expr::Reference(syn::ExprReference { mutability: None, expr, .. }) = bare(argument) {
            return self.typed(expr, ty);
        }
        let reference = self.typed(argument, &ty.clone().reference())?;
        Ok(self.compute(Operation::Dereference, &[reference], ty.clone(), first_span(argument)))
    }

    fn range_contains(
        &mut self,
        range: &ExprRange,
        sought: &Expr,
        span: Span,
    ) -> Result<VariableId> {
        let ty = self.shared.inference.unknown();
        let bounds = range.start.iter().chain(&range.end).map(|bound| self.typed(bound, &ty));
        let bounds: Vec<_> = bounds.collect::<Result<_>>()?;
        let sought = self.sought(sought, &ty)?;
        self.demand(sought, Demand::Scalar, span);
        let inclusive = matches!(range.limits, RangeLimits::Closed(_));
        match bounds[..] {
            [start, end] => {
                let operation = Operation::InRange { inclusive };
                Ok(self.compute(operation, &[start, end, sought], Type::Bool, span))
            }
            [start] if range.end.is_none() => self.operate(Binary::Le, start, sought, span),
            [end] => {
                self.operate(if inclusive { Binary::Ge } else { Binary::Gt }, end, sought, span)
            }
            _ => Ok(self.load(Constant { value: true.into(), ty: Type::Bool, span })),
        }
    }
}
