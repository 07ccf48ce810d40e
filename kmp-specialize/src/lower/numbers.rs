//! The values of constants that a type or a pattern needs, before anything can be evaluated.

use syn::{BinOp, Expr, Lit, UnOp};

use crate::language::Integer;
use crate::syntax::{bare, name_of, spell};

/// The constants in scope, the innermost last.
#[derive(Clone, Default)]
pub struct Numbers(pub Vec<Number>);

#[derive(Clone)]
pub struct Number {
    pub name: String,
    /// That of a scalar, if literals and plain arithmetic give it.
    pub value: Option<i128>,
    /// That of a literal sequence.
    pub len: Option<usize>,
}

impl Numbers {
    pub fn find(&self, name: &Expr) -> Option<&Number> {
        let Expr::Path(path) = bare(name) else { return None };
        let name = name_of(path.path.get_ident()?);
        self.0.iter().rfind(|number| number.name == name)
    }

    pub fn define(&self, name: String, value: &Expr) -> Number {
        Number { name, value: self.value(value), len: self.len(value) }
    }

    /// Only what is the same in every type that the operands may have.
    pub fn value(&self, expression: &Expr) -> Option<i128> {
        match bare(expression) {
            Expr::Lit(literal) => match &literal.lit {
                Lit::Int(number) => number.base10_parse().ok(),
                Lit::Byte(byte) => Some(byte.value().into()),
                Lit::Char(letter) => Some(u32::from(letter.value()).into()),
                _ => None,
            },
            Expr::Path(path) => match &*Vec::from_iter(&path.path.segments) {
                [owner, max] if max.ident == "MAX" => {
                    let integer = Integer::named(&owner.ident.to_string())?;
                    (integer.bits <= 32).then(|| integer.max())
                }
                _ => self.find(expression)?.value,
            },
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                self.value(&unary.expr)?.checked_neg()
            }
            Expr::Cast(cast) => {
                let integer = Integer::named(&spell(&cast.ty))?;
                self.value(&cast.expr).filter(|&value| integer.wrap(value) == value)
            }
            Expr::MethodCall(call) if call.method == "len" => {
                Some(self.len(&call.receiver)? as i128)
            }
            Expr::Binary(binary) => {
                let (left, right) = (self.value(&binary.left)?, self.value(&binary.right)?);
                match binary.op {
                    BinOp::Add(_) => left.checked_add(right),
                    BinOp::Sub(_) => left.checked_sub(right),
                    BinOp::Mul(_) => left.checked_mul(right),
                    BinOp::Div(_) => left.checked_div(right),
                    BinOp::Rem(_) => left.checked_rem(right),
                    BinOp::Shl(_) if left == 1 && (0..31).contains(&right) => Some(1 << right),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn len(&self, sequence: &Expr) -> Option<usize> {
        match bare(sequence) {
            Expr::Lit(syn::ExprLit { lit: Lit::ByteStr(bytes), .. }) => Some(bytes.value().len()),
            Expr::Array(array) => Some(array.elems.len()),
            Expr::Reference(reference) => self.len(&reference.expr),
            _ => self.find(sequence)?.len,
        }
    }
}
