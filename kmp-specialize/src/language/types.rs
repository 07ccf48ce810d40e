//! Types. Values do not carry them, so they say how to compute with a value and how to write it.
//!
//! Rust's types are a superset of these. One that lowering cannot see is *foreign*, and may have a
//! destructor, a partial order, and operators that do anything.

use std::fmt;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Bool,
    Char,
    Integer(Integer),
    Option(Rc<Type>),
    Tuple(Rc<[Type]>),
    Array(Rc<Type>, usize),
    Slice(Rc<Type>),
    Vec(Rc<Type>),
    Reference(Rc<Type>),
    /// Not yet inferred or, after inference, *foreign*: known only to code outside the block.
    Unknown(usize),
    /// An integer type that only a function outside the block fixes. Its literals show that it
    /// holds every number of this many bits.
    Loose {
        id: usize,
        bits: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Integer {
    pub bits: u32,
    pub is_signed: bool,
    pub is_pointer_sized: bool,
}

impl Integer {
    pub const fn new(bits: u32, is_signed: bool) -> Self {
        Self { bits, is_signed, is_pointer_sized: false }
    }

    pub fn named(name: &str) -> Option<Self> {
        let is_signed = name.starts_with('i');
        Some(match name.strip_prefix(['i', 'u'])? {
            "size" => Self { bits: 64, is_signed, is_pointer_sized: true },
            bits @ ("8" | "16" | "32" | "64" | "128") => Self::new(bits.parse().ok()?, is_signed),
            _ => return None,
        })
    }

    /// The number as `as` would leave it. A `u128` is kept as its bits.
    pub fn wrap(self, number: i128) -> i128 {
        let unused = 128 - self.bits;
        let raised = number << unused;
        if self.is_signed { raised >> unused } else { (raised as u128 >> unused) as i128 }
    }

    pub fn min(self) -> i128 {
        if self.is_signed { -1 << (self.bits - 1) } else { 0 }
    }

    /// How many bits a `usize` or an `isize` needs for the number. Other types need none.
    pub fn pointer_bits(self, number: i128) -> u32 {
        let magnitude = if number < 0 { !number } else { number };
        let needed = 128 - magnitude.leading_zeros() + u32::from(self.is_signed);
        if self.is_pointer_sized { needed } else { 0 }
    }

    pub fn max(self) -> i128 {
        self.wrap(!self.min())
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_signed { 'i' } else { 'u' };
        if self.is_pointer_sized {
            write!(formatter, "{sign}size")
        } else {
            write!(formatter, "{sign}{}", self.bits)
        }
    }
}

impl Type {
    pub const U8: Self = Self::Integer(Integer::new(8, false));
    pub const U32: Self = Self::Integer(Integer::new(32, false));
    pub const U128: Self = Self::Integer(Integer::new(128, false));
    pub const USIZE: Self =
        Self::Integer(Integer { bits: 64, is_signed: false, is_pointer_sized: true });

    pub fn unit() -> Self {
        Self::Tuple(Rc::new([]))
    }

    pub fn reference(self) -> Self {
        Self::Reference(Rc::new(self))
    }

    pub fn slice_of(element: Self) -> Self {
        Self::Slice(Rc::new(element)).reference()
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Tuple(fields) => fields,
            Self::Option(part)
            | Self::Array(part, _)
            | Self::Slice(part)
            | Self::Vec(part)
            | Self::Reference(part) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    /// The same type with other parts.
    pub fn with_parts(&self, mut parts: Vec<Self>) -> Self {
        let mut only = || Rc::new(parts.remove(0));
        match self {
            Self::Option(_) => Self::Option(only()),
            Self::Array(_, len) => Self::Array(only(), *len),
            Self::Slice(_) => Self::Slice(only()),
            Self::Vec(_) => Self::Vec(only()),
            Self::Reference(_) => Self::Reference(only()),
            Self::Tuple(_) => Self::Tuple(parts.into()),
            _ => self.clone(),
        }
    }

    /// What is behind all references.
    pub fn referent(&self) -> &Self {
        match self {
            Self::Reference(inner) => inner.referent(),
            _ => self,
        }
    }

    /// The type of a value's element or field at `index`.
    pub fn part(&self, index: usize) -> &Self {
        let parts = self.referent().parts();
        parts.get(index).or(parts.first()).unwrap_or(self)
    }

    pub fn is_sequence(&self) -> bool {
        matches!(self.referent(), Self::Array(..) | Self::Slice(_) | Self::Vec(_))
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Tuple(fields) if fields.is_empty())
    }

    fn has(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.has(test))
    }

    /// Whether it is `Copy`, and can be written wherever the source can. `Vec` may not be in scope.
    pub fn is_nameable(&self) -> bool {
        !self.has(|part| matches!(part, Self::Unknown(_) | Self::Loose { .. } | Self::Vec(_)))
    }

    pub fn is_known(&self) -> bool {
        !self.has(|part| matches!(part, Self::Unknown(_) | Self::Loose { .. }))
    }

    /// Whether an operation on it may run code from outside the block.
    pub fn has_foreign_part(&self) -> bool {
        self.has(|part| matches!(part, Self::Unknown(_)))
    }

    /// Whether dropping it may run code from outside the block.
    pub fn may_drop(&self) -> bool {
        match self {
            Self::Reference(_) => false,
            Self::Unknown(_) => true,
            _ => self.parts().iter().any(Self::may_drop),
        }
    }

    /// Whether it is worth writing for the compiler to check, with `_` for what is not known. A
    /// tuple pattern that met a reference to a tuple would have bound references.
    pub fn is_worth_checking(&self) -> bool {
        self.is_nameable() || self.has(|part| matches!(part, Self::Tuple(_))) && !self.has_vec()
    }

    pub fn has_vec(&self) -> bool {
        self.has(|part| matches!(part, Self::Vec(_)))
    }

    pub fn is_slice_reference(&self) -> bool {
        matches!(self, Self::Reference(to) if matches!(**to, Self::Slice(_)))
    }

    /// The ids of its loose integers.
    pub fn loose_integers(&self) -> Vec<usize> {
        match self {
            Self::Loose { id, .. } => vec![*id],
            _ => self.parts().iter().flat_map(Self::loose_integers).collect(),
        }
    }

    /// Whether using it by value may leave its variable empty.
    pub fn may_move(&self) -> bool {
        !matches!(self, Self::Reference(_))
            && self.has(|part| matches!(part, Self::Unknown(_) | Self::Vec(_)))
    }

    pub fn has_reference(&self) -> bool {
        self.has(|part| matches!(part, Self::Reference(_)))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool => formatter.write_str("bool"),
            Self::Char => formatter.write_str("char"),
            Self::Integer(integer) => integer.fmt(formatter),
            Self::Option(inner) => write!(formatter, "Option<{inner}>"),
            Self::Tuple(fields) => {
                let written: Vec<_> = fields.iter().map(Self::to_string).collect();
                let comma = if fields.len() == 1 { "," } else { "" };
                write!(formatter, "({}{comma})", written.join(", "))
            }
            Self::Array(element, len) => write!(formatter, "[{element}; {len}]"),
            Self::Slice(element) => write!(formatter, "[{element}]"),
            Self::Vec(element) => write!(formatter, "Vec<{element}>"),
            Self::Reference(inner) => write!(formatter, "&{inner}"),
            Self::Unknown(_) | Self::Loose { .. } => formatter.write_str("_"),
        }
    }
}
