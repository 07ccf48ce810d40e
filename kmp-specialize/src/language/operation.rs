//! What a statement can do. The residual code is made of the same operations.

use std::rc::Rc;

use super::value::Value;

#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    Literal(Value),
    Copy,
    Dynamic,
    /// The start of a loop's counter, which is dynamic if all its bounds, the other operands, are.
    Counter,
    Successor,

    Not,
    Negate,
    Binary(Binary),
    Integer(IntegerMethod),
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
    /// `vec![x; n]`, with the macro's path.
    Fill(Rc<str>),
    /// From `&Option<T>` to `Option<&T>`.
    AsRef,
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

    /// The first operand with a change made `depth` indices down. The rest are in Rust's order of
    /// evaluation: the value of a `Set` is before the indices, and that of a `Push` after them.
    Update {
        change: Change,
        depth: usize,
    },

    /// A call of the function with this path.
    Outside(Rc<str>),
    /// A call of a method of a foreign value.
    Method(Rc<str>),
    /// `a += b` with a foreign operand, which need not be `a = a + b`.
    Compound(Binary),
    /// A foreign value, coerced to a reference.
    Coerce,
    /// A copy that takes over the duty to drop.
    Move,
    /// The end of an owner's scope. Where that is not certain, it must have no destructor.
    Drop {
        is_certain: bool,
    },
    /// `let _ = x`
    Ignore,

    /// In residual code alone: stops the build if the operand's type has a destructor.
    ForbidDestructor,
    /// In residual code alone: a call of another residual function.
    Helper(usize),
}

impl Operation {
    pub const AS_SLICE: Self = Self::Subslice { start: false, end: false, inclusive: false };

    pub fn is_always_dynamic(&self) -> bool {
        matches!(self, Self::Dynamic | Self::Outside(_) | Self::Method(_))
    }

    pub fn is_shift(&self) -> bool {
        use {Binary as B, IntegerMethod as M};
        matches!(self, Self::Binary(B::Shl | B::Shr) | Self::Integer(M::Shl | M::Shr))
    }

    /// Whether Rust writes it as a statement, which changes the first operand in place.
    pub fn is_in_place(&self) -> bool {
        matches!(self, Self::Update { .. } | Self::Compound(_))
    }

    pub fn usage(&self, position: usize) -> Usage {
        // If such a method takes its receiver by value, the later drop does not compile.
        let borrows = |method| {
            !["min", "max", "unwrap", "unwrap_or", "copied", "map", "is_some_and"].contains(&method)
                && IntegerMethod::spelled(method).is_none()
        };
        match self {
            Self::Binary(operator) if operator.is_comparison() => Usage::Borrowed,
            Self::Method(name) if position == 0 && borrows(name) => Usage::Borrowed,
            Self::Index | Self::Subslice { .. } if position == 0 => Usage::Borrowed,
            Self::Borrow | Self::Dereference | Self::Ignore => Usage::Borrowed,
            Self::Contains | Self::ForbidDestructor => Usage::Borrowed,
            Self::Len | Self::IsEmpty | Self::ToVec | Self::Concat => Usage::Borrowed,
            Self::Compound(_) if position == 1 => Usage::Moved,
            Self::Outside(_) | Self::Binary(_) | Self::Not | Self::Negate => Usage::Moved,
            Self::Cast | Self::Widen | Self::Coerce | Self::Move => Usage::Moved,
            Self::Drop { is_certain: true } => Usage::Moved,
            _ => Usage::Untracked,
        }
    }
}

/// What an operation does with an operand that may have a destructor.
#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Borrowed,
    Moved,
    /// The specialiser loses sight of who drops it.
    Untracked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Set,
    Push,
    Pop,
}

/// What a panic says.
pub struct Message {
    /// The path of the macro, if the source's must be used.
    pub path: Option<String>,
    /// The format string, as a literal.
    pub format: Option<String>,
    /// The name of each argument that has one.
    pub names: Vec<Option<String>>,
}

impl Message {
    pub fn plain(text: &str) -> Self {
        let format = format!("{:?}", text.replace('{', "{{").replace('}', "}}"));
        Self { path: None, format: Some(format), names: Vec::new() }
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

spelled!(IntegerMethod {
    Add "wrapping_add" Sub "wrapping_sub" Mul "wrapping_mul" Div "wrapping_div" Rem "wrapping_rem"
    DivEuclid "wrapping_div_euclid" RemEuclid "wrapping_rem_euclid"
    AddSigned "wrapping_add_signed" SubSigned "wrapping_sub_signed"
    AddUnsigned "wrapping_add_unsigned" SubUnsigned "wrapping_sub_unsigned"
    Shl "wrapping_shl" Shr "wrapping_shr" Pow "wrapping_pow" Neg "wrapping_neg" Abs "wrapping_abs"
    SaturatingSub "saturating_sub"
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
