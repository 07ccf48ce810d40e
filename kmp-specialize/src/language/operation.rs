//! What a statement can do. The residual code is made of the same operations.

use std::rc::Rc;

use super::value::Value;

#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    Literal(Value),
    Copy,
    Dynamic,
    /// The start of a `for` range, which is dynamic if the end, the second operand, is.
    Counter,
    Successor,

    Not,
    Negate,
    Binary(Binary),
    Wrapping(Wrapping),
    Min,
    Max,
    Cast,
    /// `u32::from(x)`
    Widen,
    /// Whether a pattern of literals and ranges matches.
    Matches(Rc<[Interval]>),
    /// `(a..b).contains(&c)`
    InRange {
        inclusive: bool,
    },

    Some,
    Tuple,
    Field(usize),
    Array,
    Repeat(usize),
    Borrow,
    Dereference,

    Index,
    /// `&a[b..c]`, where only the bounds that are written are operands.
    Subslice {
        start: bool,
        end: bool,
        inclusive: bool,
    },
    Len,
    IsEmpty,
    Contains,
    Concat,
    ToVec,

    /// A call of the function with this path.
    Outside(Rc<str>),
    /// In residual code alone: a call of another residual function.
    Helper(usize),
}

impl Operation {
    pub const AS_SLICE: Self = Self::Subslice { start: false, end: false, inclusive: false };

    pub fn is_always_dynamic(&self) -> bool {
        matches!(self, Self::Dynamic | Self::Outside(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub start: Option<i128>,
    pub end: Option<i128>,
    pub inclusive: bool,
}

macro_rules! spelled {
    ($name:ident { $($variant:ident $spelling:literal)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $name { $($variant),* }

        impl $name {
            pub fn spelled(spelling: &str) -> Option<Self> {
                match spelling {
                    $($spelling => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn spelling(self) -> &'static str {
                match self { $(Self::$variant => $spelling),* }
            }
        }
    };
}

spelled!(Binary {
    Add "+" Sub "-" Mul "*" Div "/" Rem "%" And "&" Or "|" Xor "^" Shl "<<" Shr ">>"
    Eq "==" Ne "!=" Lt "<" Le "<=" Gt ">" Ge ">="
});

spelled!(Wrapping {
    Add "wrapping_add" Sub "wrapping_sub" Mul "wrapping_mul" Div "wrapping_div" Rem "wrapping_rem"
    DivEuclid "wrapping_div_euclid" RemEuclid "wrapping_rem_euclid"
    AddSigned "wrapping_add_signed" SubSigned "wrapping_sub_signed"
    AddUnsigned "wrapping_add_unsigned" SubUnsigned "wrapping_sub_unsigned"
    Shl "wrapping_shl" Shr "wrapping_shr" Pow "wrapping_pow" Neg "wrapping_neg" Abs "wrapping_abs"
});

impl Binary {
    /// The comparison that holds when this one does not. Other operators have none.
    pub fn opposite(self) -> Option<Self> {
        Some(match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            Self::Ge => Self::Lt,
            _ => return None,
        })
    }

    pub fn is_comparison(self) -> bool {
        self.opposite().is_some()
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::Shl | Self::Shr)
    }

    pub fn is_bitwise(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Xor)
    }
}
