//! Static values: scalars, and handles of lists that the store holds. References are left out.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// An integer, a `bool` or a `char`.
    Scalar(i128),
    /// A sequence, a tuple, or an `Option` with its one element or none. Equal lists are one list.
    List(List),
    /// A sequence that has been updated. Two may differ and hold equal elements, until interned.
    Table(Version),
}

/// A stretch of the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct List {
    pub(super) start: usize,
    pub(super) len: usize,
}

/// A stretch of a table, as it was after `time` updates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Version {
    pub(super) table: u32,
    pub(super) time: u32,
    pub(super) start: u32,
    pub(super) len: u32,
}

impl Value {
    pub const EMPTY: Self = Self::List(List { start: 0, len: 0 });

    pub fn scalar(self) -> i128 {
        match self {
            Self::Scalar(scalar) => scalar,
            _ => 0,
        }
    }

    pub(super) fn list(self) -> List {
        match self {
            Self::List(list) => list,
            Self::Scalar(_) => List { start: 0, len: 0 },
            Self::Table(_) => unreachable!("a table is interned before it is read as a whole"),
        }
    }

    pub fn len(self) -> usize {
        match self {
            Self::Table(version) => version.len as usize,
            _ => self.list().len,
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Scalar(truth.into())
    }
}
