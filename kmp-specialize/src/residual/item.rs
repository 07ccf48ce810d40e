//! What the parts of one request's code share: names, tables, and the lints to allow.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::language::{Store, Type, Value};

pub struct Item<'a> {
    pub store: &'a Store,
    /// What comes before the name of a standard macro.
    pub macro_root: &'static str,
    pub is_const: bool,
    /// The names of functions and tables, which no variable may hide.
    pub reserved: HashSet<String>,
    pub helper_names: Vec<String>,
    /// The variable that has the type of each loose integer that needs one.
    pub witnesses: HashMap<usize, String>,
    /// The name of the function that compiles only for a type with no destructor, once it is used.
    pub destructor_check: Option<String>,
    pub tables: HashMap<(Value, Type), String>,
    /// The definitions of the tables, as lines.
    pub table_lines: Vec<String>,
    /// Those that a faithful copy of the dynamic operations would trip, such as `x * 1`.
    pub lints: BTreeSet<String>,
    pub variable_names: BTreeSet<String>,
    pub pointer_bits: u32,
    /// How many more elements of literals may be written.
    pub elements_left: usize,
}

impl Item<'_> {
    pub fn allow(&mut self, lint: &str) {
        if !self.lints.contains(lint) {
            self.lints.insert(lint.to_owned());
        }
    }

    pub fn forbid_destructor(&mut self, value: &str) -> String {
        let name =
            self.destructor_check.take().unwrap_or_else(|| self.reserve("has_no_destructor"));
        format!("{}(&{value})", self.destructor_check.insert(name))
    }

    /// A name that is `base`, or `base` and a number, and that nothing else will have.
    pub fn reserve(&mut self, base: &str) -> String {
        let mut name = base.to_owned();
        let mut number = self.reserved.len();
        while !self.reserved.insert(name.clone()) {
            name = format!("{base}_{number}");
            number += 1;
        }
        name
    }
}
