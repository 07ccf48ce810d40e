//! What must hold of a type, which can be checked only once it is inferred.

use proc_macro2::Span;
use syn::{Error, Result};

use super::refusal::{unsupported, untypable};
use crate::language::Type;

pub enum Demand {
    Holds {
        magnitude: u128,
        is_negative: bool,
    },
    Integer,
    IntegerOrBool,
    IntegerOrChar,
    Scalar,
    /// Lowering copies it where Rust moves it. The text names the construct.
    Copy(&'static str),
    /// Lowering clones or drops it where Rust may not. The text names the construct.
    Native(&'static str),
    /// Not a demand but a fact: code outside the block takes or gives it.
    Outside,
}

impl Demand {
    pub fn check(&self, ty: &Type, span: Span) -> Result<()> {
        let expected = match (self, ty) {
            (&Self::Holds { magnitude, is_negative }, Type::Integer(integer)) => {
                let most =
                    if is_negative { integer.min().unsigned_abs() } else { integer.max() as u128 };
                let message = format!("this literal is out of range for `{ty}`");
                return if magnitude <= most { Ok(()) } else { Err(Error::new(span, message)) };
            }
            (Self::Copy(what) | Self::Native(what), _) if ty.may_drop() => {
                let what = format!("{what} values whose type it cannot see; write their type");
                return Err(unsupported(span, &what));
            }
            (Self::Copy(what), _) if ty.may_move() => {
                return Err(unsupported(span, &format!("{what} `Vec`s; borrow them by index")));
            }
            (Self::Outside | Self::Copy(_) | Self::Native(_), _)
            | (_, Type::Integer(_) | Type::Loose { .. } | Type::Unknown(_))
            | (Self::IntegerOrBool | Self::Scalar, Type::Bool)
            | (Self::IntegerOrChar | Self::Scalar, Type::Char) => return Ok(()),
            (Self::Holds { .. } | Self::Integer, _) => "an integer",
            (Self::IntegerOrBool, _) => "an integer or a `bool`",
            (Self::IntegerOrChar, _) => "an integer or a `char`",
            (Self::Scalar, _) => "an integer, a `bool` or a `char`",
        };
        Err(untypable(span, expected, &format!("`{ty}`")))
    }
}
