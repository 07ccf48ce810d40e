//! The store of static lists, which are hash-consed (Ershov, 1958; Goto, 1974).
//!
//! Equal lists are one list, so a value of any length hashes and compares at once. A list is found
//! by its Karp-Rabin fingerprint and then compared, so a collision costs only time.

use std::collections::HashMap;
use std::ops::Range;

use super::tables::Tables;
use super::value::{List, Value, Version};

const MODULUS: u128 = (1 << 61) - 1;
const BASE: u64 = 0x0123_4567_89AB_CDEF;

/// The elements of all lists, end to end, with a polynomial hash of each prefix. Those give the
/// hash of any sublist in constant time, and so the equal list, if there is one already.
#[derive(Clone)]
pub struct Store {
    elements: Vec<Value>,
    prefix_hashes: Vec<u64>,
    powers: Vec<u64>,
    by_hash: HashMap<u64, Vec<List>>,
    /// Sublists that were found equal to another list, so that none is compared twice.
    aliases: HashMap<List, List>,
    tables: Tables,
    interned: HashMap<Version, Value>,
    /// The steps spent on elements since this was last taken.
    pub work: u64,
}

impl Store {
    pub fn new() -> Self {
        Self {
            elements: Vec::new(),
            prefix_hashes: vec![0],
            powers: vec![1],
            by_hash: HashMap::new(),
            aliases: HashMap::new(),
            tables: Tables::default(),
            interned: HashMap::new(),
            work: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.elements.len() + self.tables.writes
    }

    /// The index must lie within the value.
    pub fn element(&self, value: Value, index: usize) -> Value {
        match value {
            Value::Table(version) => self.tables.read(version, index),
            _ => self.elements(value)[index],
        }
    }

    /// The value as a list, if it is a table.
    pub fn intern(&mut self, value: Value) -> Value {
        let Value::Table(version) = value else { return value };
        if let Some(&list) = self.interned.get(&version) {
            return list;
        }
        let element = |index| self.intern(self.tables.read(version, index));
        let elements: Vec<_> = (0..value.len()).map(element).collect();
        let list = self.list(&elements);
        self.interned.insert(version, list);
        list
    }

    /// The value with another element at an index, which may be its length.
    pub fn with_element(&mut self, value: Value, index: usize, element: Value) -> Value {
        let version = self.newest(value);
        Value::Table(self.tables.write(version, index, element))
    }

    /// The value must not be empty.
    pub fn without_last(&mut self, value: Value) -> Value {
        let version = self.newest(value);
        Value::Table(self.tables.pop(version))
    }

    /// Copies any value but the newest version of a table, as the source did to get two of it.
    fn newest(&mut self, value: Value) -> Version {
        match value {
            Value::Table(version) if self.tables.is_newest(version) => version,
            _ => {
                let elements: Vec<_> = (0..value.len()).map(|at| self.element(value, at)).collect();
                self.work += elements.len() as u64;
                self.tables.add(&elements)
            }
        }
    }

    /// The value must be interned.
    pub fn elements(&self, value: Value) -> &[Value] {
        let List { start, len } = value.list();
        &self.elements[start..start + len]
    }

    pub fn list(&mut self, elements: &[Value]) -> Value {
        let list = List { start: self.elements.len(), len: elements.len() };
        for &element in elements {
            let hash =
                multiply_add(self.prefix_hashes[self.elements.len()], BASE, element_hash(element));
            self.prefix_hashes.push(hash);
            self.elements.push(element);
        }
        while self.powers.len() <= list.len {
            self.powers.push(multiply_add(self.powers[self.powers.len() - 1], BASE, 0));
        }
        self.work += list.len as u64;
        let shared = self.share(list);
        if shared != list {
            self.elements.truncate(list.start);
            self.prefix_hashes.truncate(list.start + 1);
        }
        Value::List(shared)
    }

    /// The range must lie within the value.
    pub fn sublist(&mut self, value: Value, range: Range<usize>) -> Value {
        if range.len() == value.len() {
            return value;
        }
        if let Value::Table(whole) = value {
            let (start, len) = (whole.start + range.start as u32, range.len() as u32);
            return Value::Table(Version { start, len, ..whole });
        }
        let list = List { start: value.list().start + range.start, len: range.len() };
        if let Some(&shared) = self.aliases.get(&list) {
            return Value::List(shared);
        }
        let shared = self.share(list);
        if shared != list {
            self.aliases.insert(list, shared);
        }
        Value::List(shared)
    }

    /// The first list that had these elements.
    fn share(&mut self, list: List) -> List {
        if list.len == 0 {
            return Value::EMPTY.list();
        }
        self.work += 8;
        let before = multiply_add(self.prefix_hashes[list.start], self.powers[list.len], 0);
        let hash =
            multiply_add(self.prefix_hashes[list.start + list.len], 1, MODULUS as u64 - before);
        let elements = |list: List| &self.elements[list.start..][..list.len];
        let candidates = self.by_hash.entry(hash).or_default();
        for &candidate in &*candidates {
            if candidate == list {
                return list;
            }
            self.work += list.len as u64 / 8;
            if elements(candidate) == elements(list) {
                return candidate;
            }
        }
        candidates.push(list);
        list
    }
}

fn multiply_add(factor: u64, other: u64, term: u64) -> u64 {
    ((u128::from(factor) * u128::from(other) + u128::from(term)) % MODULUS) as u64
}

/// Not zero for small numbers, so that a list's hash tells its length.
fn element_hash(element: Value) -> u64 {
    let (high, low) = match element {
        Value::Scalar(scalar) => ((scalar >> 64) as u64, scalar as u64),
        _ => (element.list().start as u64 + 1, element.len() as u64),
    };
    (high.wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ low).wrapping_add(0x5851_F42D)
}
