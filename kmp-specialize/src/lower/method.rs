//! Method calls: which part of lowering has each, and the methods of integers and foreign values.

use syn::{Expr, ExprMethodCall, ExprRange, RangeLimits, Result};

use super::builder::Builder;
use super::demand::Demand;
use super::literal::Constant;
use super::refusal::{check_arity, unsupported, untypable};
use crate::assumptions::{MethodCall, Receiver};
use crate::language::{Binary, Integer, IntegerMethod, Operation, Type, VariableId};
use crate::syntax::{bare, first_span, name_of};

enum Family {
    Integer(IntegerMethod),
    Order,
    Slice,
    Option,
}

impl Builder<'_> {
    pub fn method(&mut self, call: &ExprMethodCall) -> Result<VariableId> {
        let (name, span) = (name_of(&call.method), call.method.span());
        let (family, arity) = match (&*name, IntegerMethod::spelled(&name)) {
            ("push" | "pop", _) => return self.resize(call),
            ("any" | "all" | "position" | "find" | "fold", _) => return self.search(call),
            ("len" | "is_empty" | "concat" | "to_vec" | "as_slice", _) => (Family::Slice, 0),
            ("first" | "last" | "split_first", _) => (Family::Slice, 0),
            ("contains" | "get" | "starts_with" | "ends_with", _) => (Family::Slice, 1),
            ("unwrap" | "is_some" | "is_none" | "copied", _) => (Family::Option, 0),
            ("unwrap_or" | "map" | "is_some_and", _) => (Family::Option, 1),
            ("min" | "max", _) => (Family::Order, 1),
            (_, Some(one @ (IntegerMethod::Neg | IntegerMethod::Abs))) => (Family::Integer(one), 0),
            (_, Some(one)) => (Family::Integer(one), 1),
            ("iter" | "windows" | "enumerate" | "rev" | "zip" | "skip" | "take", _) => {
                let what = "iterators as values; put this in a `for`, or end it with `any`, `all`, \
                            `position`, `find` or `fold`";
                return Err(unsupported(span, what));
            }
            ("iter_mut", _) => {
                return Err(unsupported(
                    span,
                    "`&mut`; loop over the indices, and write `a[i] = x`",
                ));
            }
            _ => {
                let what = format!("method `{name}`; call a function outside the block that does");
                return Err(unsupported(span, &what));
            }
        };
        check_arity(&call.method, arity, call.args.len())?;
        if let ("contains", Expr::Range(range)) = (&*name, bare(&call.receiver)) {
            return self.range_contains(range, call);
        }
        let receiver = match family {
            Family::Slice => self.base(&call.receiver)?,
            _ => self.value(&call.receiver, None)?,
        };
        if self.is_opaque(receiver)? {
            return self.foreign_method(receiver, call);
        }
        if !matches!(family, Family::Order) {
            let written = self.rows.get(&receiver).copied().unwrap_or(receiver);
            self.assume_method(&call.method, self.type_of(written));
        }
        match family {
            Family::Slice if arity == 0 => self.slice_method(receiver, call),
            Family::Slice => {
                // The argument may give the receiver's variable another value.
                let slice =
                    self.compute(Operation::Copy, &[receiver], self.type_of(receiver), span);
                self.slice_method(slice, call)
            }
            Family::Option => self.option_method(receiver, call),
            Family::Integer(method) => self.integer_method(method, receiver, call),
            Family::Order => {
                let ty = self.type_of(receiver);
                let other = self.typed(&call.args[0], &ty)?;
                let operation = if name == "min" { Operation::Min } else { Operation::Max };
                Ok(self.compute(operation, &[receiver, other], ty, span))
            }
        }
    }

    pub fn assume_method(&mut self, name: &proc_macro2::Ident, receiver: Type) {
        let call = MethodCall { name: name_of(name), receiver: Receiver::Value(receiver) };
        self.assumptions.methods.push(call);
    }

    /// It is copied as it is written. The residual code checks any type that it is taken to give.
    fn foreign_method(
        &mut self,
        receiver: VariableId,
        call: &ExprMethodCall,
    ) -> Result<VariableId> {
        let (name, mut operands) = (name_of(&call.method), vec![receiver]);
        for argument in &call.args {
            if let Expr::Closure(_) | Expr::Range(_) = bare(argument) {
                let what =
                    "such call on a value whose type it cannot see; write that type on a `let`";
                return Err(unsupported(call.method.span(), what));
            }
            operands.push(self.value(argument, None)?);
        }
        let ty = match &*name {
            "len" => Type::USIZE,
            "is_empty" | "contains" | "starts_with" | "ends_with" | "is_some" | "is_none" => {
                Type::Bool
            }
            _ => self.shared.inference.foreign(),
        };
        Ok(self.foreign_operation(
            Operation::Method(name.into()),
            &operands,
            ty,
            call.method.span(),
        ))
    }

    fn integer_method(
        &mut self,
        method: IntegerMethod,
        receiver: VariableId,
        call: &ExprMethodCall,
    ) -> Result<VariableId> {
        use IntegerMethod::*;
        let span = call.method.span();
        let mut operands = vec![self.referent(receiver, span)?];
        let own = self.type_of(operands[0]);
        self.demand(operands[0], Demand::Integer, span);
        let argument = match (method, &own) {
            (Neg | Abs, _) => None,
            (Shl | Shr | Pow, _) => Some(Type::U32),
            (AddSigned | SubSigned | AddUnsigned | SubUnsigned, &Type::Integer(own)) => {
                Some(Type::Integer(Integer { is_signed: !own.is_signed, ..own }))
            }
            (AddSigned | SubSigned | AddUnsigned | SubUnsigned, _) => {
                let found = self.shared.inference.describe(&own);
                return Err(untypable(span, "an integer of a written type", &found));
            }
            _ => Some(own.clone()),
        };
        if let Some(expected) = argument {
            operands.push(self.typed(&call.args[0], &expected)?);
        }
        Ok(self.compute(Operation::Integer(method), &operands, own, span))
    }

    /// What the argument of `contains` refers to.
    pub fn sought(&mut self, argument: &Expr, ty: &Type) -> Result<VariableId> {
        if let Expr::Reference(syn::ExprReference { mutability: None, expr, .. }) = bare(argument) {
            return self.typed(expr, ty);
        }
        let reference = self.typed(argument, &ty.clone().reference())?;
        Ok(self.compute(Operation::Dereference, &[reference], ty.clone(), first_span(argument)))
    }

    fn range_contains(&mut self, range: &ExprRange, call: &ExprMethodCall) -> Result<VariableId> {
        let (ty, span) = (self.shared.inference.unknown(), call.method.span());
        let bounds = range.start.iter().chain(&range.end).map(|bound| self.typed(bound, &ty));
        let bounds: Vec<_> = bounds.collect::<Result<_>>()?;
        let sought = self.sought(&call.args[0], &ty)?;
        self.demand(sought, Demand::Scalar, span);
        let inclusive = matches!(range.limits, RangeLimits::Closed(_));
        if !bounds.is_empty() {
            let receiver = Receiver::Iterator(range_type(range), vec![ty]);
            self.assumptions.methods.push(MethodCall { name: "contains".to_owned(), receiver });
        }
        match bounds[..] {
            [start, end] => {
                let operation = Operation::InRange { inclusive };
                Ok(self.compute(operation, &[start, end, sought], Type::Bool, span))
            }
            [start] if range.end.is_none() => self.operate(Binary::Le, start, sought, span),
            [end] => {
                self.operate(if inclusive { Binary::Le } else { Binary::Lt }, sought, end, span)
            }
            _ => Ok(self.load(Constant { value: true.into(), ty: Type::Bool, span })),
        }
    }
}

/// The name of a range's type, with `{}` for that of its bounds.
pub fn range_type(range: &ExprRange) -> String {
    let side = match (&range.start, &range.end) {
        (Some(_), Some(_)) => "",
        (Some(_), None) => "From",
        (None, _) => "To",
    };
    let end = if let RangeLimits::Closed(_) = range.limits { "Inclusive" } else { "" };
    format!("::core::ops::Range{side}{end}<{{}}>")
}
