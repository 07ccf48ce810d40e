//! Literals, with or without a sign, and the constants `MIN`, `MAX` and `BITS`.

use std::rc::Rc;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprLit, ExprUnary, Lit, Path, Result, UnOp};

use super::builder::Builder;
use super::demand::Demand;
use super::refusal::unsupported;
use crate::language::{Integer, Operation, Type, Value, VariableId};
use crate::syntax::{bare, name_of};

pub struct Constant {
    pub value: Value,
    pub ty: Type,
    pub span: Span,
}

impl Builder<'_> {
    pub fn load(&mut self, Constant { value, ty, span }: Constant) -> VariableId {
        self.compute(Operation::Literal(value), &[], ty, span)
    }

    pub fn number(&mut self, number: usize, span: Span) -> VariableId {
        self.load(Constant { value: Value::Scalar(number as i128), ty: Type::USIZE, span })
    }

    pub fn truth(&mut self, truth: bool, span: Span) -> VariableId {
        self.load(Constant { value: truth.into(), ty: Type::Bool, span })
    }

    /// `None` if the expression is something else.
    pub fn constant(&mut self, expression: &Expr) -> Result<Option<Constant>> {
        match bare(expression) {
            Expr::Lit(literal) => self.literal(&literal.lit, false).map(Some),
            Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => match bare(expr) {
                Expr::Lit(ExprLit { lit: number @ Lit::Int(_), .. }) => {
                    self.literal(number, true).map(Some)
                }
                _ => Ok(None),
            },
            Expr::Path(path) if path.qself.is_none() => Ok(associated_constant(&path.path)),
            _ => Ok(None),
        }
    }

    pub fn literal(&mut self, literal: &Lit, is_negated: bool) -> Result<Constant> {
        let span = literal.span();
        let (value, ty) = match literal {
            Lit::Bool(truth) => (truth.value.into(), Type::Bool),
            Lit::Char(letter) => (Value::Scalar(u32::from(letter.value()).into()), Type::Char),
            Lit::Byte(byte) => (Value::Scalar(byte.value().into()), Type::U8),
            Lit::ByteStr(bytes) => {
                let bytes = bytes.value().into_iter().map(|byte| Value::Scalar(byte.into()));
                let bytes: Vec<_> = bytes.collect();
                let ty = Type::Array(Rc::new(Type::U8), bytes.len()).reference();
                (self.shared.store.list(&bytes), ty)
            }
            Lit::Int(number) => {
                // In a pattern, the sign is part of the literal.
                let unsigned = number.base10_digits().trim_start_matches('-');
                let is_negative = is_negated != number.base10_digits().starts_with('-');
                let too_large = |_| Error::new(span, "this literal is too large for any integer");
                let magnitude: u128 = unsigned.parse().map_err(too_large)?;
                let ty = match (number.suffix(), Integer::named(number.suffix())) {
                    ("", _) => self
                        .shared
                        .inference
                        .integer(magnitude - u128::from(is_negative && magnitude > 0)),
                    (_, Some(integer)) => Type::Integer(integer),
                    _ => return Err(unsupported(span, "such numbers, only integers")),
                };
                self.demands.push((ty.clone(), Demand::Holds { magnitude, is_negative }, span));
                let bits = magnitude as i128;
                (Value::Scalar(if is_negative { bits.wrapping_neg() } else { bits }), ty)
            }
            Lit::Str(_) | Lit::CStr(_) => {
                return Err(unsupported(span, "strings; write a byte string, `b\"…\"`"));
            }
            _ => return Err(unsupported(span, "such numbers, only integers")),
        };
        Ok(Constant { value, ty, span })
    }
}

pub fn associated_constant(path: &Path) -> Option<Constant> {
    let [owner, name] = &segments(path)[..] else { return None };
    let integer = Integer::named(owner)?;
    let (number, ty) = match &**name {
        "MIN" => (integer.min(), Type::Integer(integer)),
        "MAX" => (integer.max(), Type::Integer(integer)),
        "BITS" if !integer.is_pointer_sized => (integer.bits.into(), Type::U32),
        _ => return None,
    };
    Some(Constant { value: Value::Scalar(number), ty, span: path.span() })
}

pub fn segments(path: &Path) -> Vec<String> {
    path.segments.iter().map(|segment| name_of(&segment.ident)).collect()
}
