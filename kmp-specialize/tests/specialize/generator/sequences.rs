//! Code over sequences: tables, iterators, searches and slice patterns, and the macros that panic.

use super::{Generator, SLICE};

const ARRAY: &str = "[u8; 4]";
const VEC: &str = "Vec<u8>";
const ROWS: &str = "Vec<Vec<u8>>";

impl Generator {
    pub(super) fn sequence_statement(&mut self, depth: u8) -> String {
        match self.rng.u8(..12) {
            0..=2 => self.table(depth),
            3..=6 => self.update(),
            7..=9 if depth > 0 => {
                let ((items, pattern, byte), label) = (self.items(1), self.name("'label"));
                self.loops.push(label.clone());
                let body = self.with(Some((&byte, "u8")), |this| this.block(depth - 1));
                self.loops.pop();
                format!("{label}: for {} in {items} {{ {} {body} }}", pattern.0, pattern.1)
            }
            _ => {
                let (test, byte, name) =
                    (self.value("bool", 1), self.value("u8", 1), self.name("shown"));
                match self.rng.u8(..8) {
                    0 => format!(
                        "assert!({test} || {byte} > 1, \"{{}} {{{{}}}}\", {});",
                        self.value("u8", 1)
                    ),
                    1 => format!(
                        "let {name} = {byte}; assert!({name} != 3 && -1 < 2 * i32::from({name}));"
                    ),
                    2 => format!("if {test} && {byte} == 2 {{ panic!(\"at {{fuel:>3}}\"); }}"),
                    3 => format!("if {byte} == 5 {{ unreachable!() }}"),
                    4 => format!("assert_ne!({byte}, 7);"),
                    _ => self.update(),
                }
            }
        }
    }

    fn table(&mut self, depth: u8) -> String {
        let (name, [one, other]) = (self.name("table"), [(); 2].map(|()| self.value("u8", 1)));
        let (ty, value) = match self.rng.u8(..6) {
            0 => (ARRAY, format!("[{one}; 4]")),
            1 => (ARRAY, format!("[{one}, 1, {other}, 3]")),
            2 => (VEC, format!("vec![{one}; {} % 5]", self.value("usize", 1))),
            3 => (VEC, format!("vec![{one}, {other}, 2]")),
            4 => (VEC, format!("{}.to_vec()", self.value(SLICE, 1))),
            _ => (ROWS, format!("vec![vec![{one}; 3]; 3]")),
        };
        self.scope.push((name.clone(), ty, false));
        let body = format!("{} {}", self.update(), self.statement(depth.saturating_sub(1)));
        format!("let mut {name} = {value}; {body} note(&{name});")
    }

    /// Writes code for a table or a row in scope, in which that table is not otherwise used.
    fn with_table(
        &mut self,
        write: impl FnOnce(&mut Self, &str, bool) -> String,
    ) -> Option<String> {
        let is_table = |&at: &usize| [ARRAY, VEC, ROWS].contains(&self.scope[at].1);
        let tables: Vec<_> = (0..self.scope.len()).filter(is_table).collect();
        let at = (!tables.is_empty()).then(|| self.pick(&tables))?;
        let (mut place, ty) = (self.scope[at].0.clone(), std::mem::take(&mut self.scope[at].1));
        if ty == ROWS {
            place += &format!("[{} % 4]", self.value("usize", 1));
        }
        let code = write(self, &place, ty != ARRAY);
        self.scope[at].1 = ty;
        Some(code)
    }

    fn update(&mut self) -> String {
        let update = self.with_table(|this, table, is_vec| {
            let (index, byte) = (this.value("usize", 1), this.value("u8", 1));
            match this.rng.u8(..6) {
                0 if is_vec => format!("{table}.push({byte});"),
                1 if is_vec => format!("note({table}.pop());"),
                2 if !is_vec => format!("let before = {table}; {table}[1] = {byte}; note(before);"),
                _ => {
                    format!("{table}[{index} % 4] {}= {byte};", this.pick(&["", "", "|", "^", "+"]))
                }
            }
        });
        update.unwrap_or_else(|| self.table(0))
    }

    /// An iterator, a pattern with the statement that goes on from it, and the `u8` that they bind.
    fn items(&mut self, depth: u8) -> (String, (String, String), String) {
        let (name, [one, other]) = (self.name("item"), [(); 2].map(|()| self.value(SLICE, depth)));
        let (small, byte) =
            (format!("{} % 3", self.value("usize", depth)), self.value("u8", depth));
        let (mut items, mut pattern, mut value) = match self.rng.u8(..8) {
            0 => (format!("{one}.iter().copied()"), "a".to_owned(), "a".to_owned()),
            1 => (format!("{one}.windows({small})"), "a".to_owned(), "a[a.len() - 1]".to_owned()),
            2 => (format!("{one}.iter().zip({other})"), "(&a, b)".to_owned(), "a ^ b".to_owned()),
            3 => {
                let range =
                    self.pick(&["(253..=255 - _ % 4)", "(1.._ % 5).rev()", "(0..=_ % 3).rev()"]);
                return (range.replace('_', &byte), (name.clone(), String::new()), name);
            }
            4 => {
                return (
                    format!("(254u8..).zip({one})"),
                    (format!("({name}, _)"), String::new()),
                    name,
                );
            }
            _ => (format!("{one}.iter()"), "&a".to_owned(), "a".to_owned()),
        };
        for index in ["i", "j"] {
            match self.rng.u8(..8) {
                0 | 1 => {
                    items += ".enumerate()";
                    (pattern, value) =
                        (format!("({index}, {pattern})"), format!("{value} ^ {index} as u8"));
                }
                2 => items += ".rev()",
                3 => items += &format!(".{}({small})", self.pick(&["skip", "take"])),
                _ => {}
            }
        }
        (items, (pattern, format!("let {name}: u8 = {value};")), name)
    }

    /// An iterator with a closure that tests its items, on which neither may leave the closure.
    fn searched(&mut self, method: &str, depth: u8) -> String {
        let (items, (pattern, first), byte) = self.items(depth);
        let loops = std::mem::take(&mut self.loops);
        self.closures += 1;
        let test = self.with(Some((&byte, "u8")), |this| this.value("bool", depth + 1));
        (self.loops, self.closures) = (loops, self.closures - 1);
        format!("{items}.{method}(|{pattern}| {{ {first} {test} ^ ({byte} > 1) }})")
    }

    pub(super) fn sequence_value(&mut self, ty: &'static str, depth: u8) -> Option<String> {
        let (form, name) = (self.rng.u8(..6), self.name("part"));
        let mut of = |ty| self.value(ty, depth);
        Some(match (ty, form) {
            ("bool", 0) => self.searched("any", depth),
            ("bool", 1) => self.searched("all", depth),
            ("bool", 2) => format!("{}.starts_with({})", of(SLICE), of(SLICE)),
            ("bool", 3) => format!("{}.ends_with(&[{}])", of(SLICE), of("u8")),
            ("bool", 4) => format!("({}.first() == Some(&{}))", of(SLICE), of("u8")),
            ("bool", _) => format!(
                "(matches!({}, [b'a', ..] | [] | [.., 0..=2]) ^ {}.is_none())",
                of(SLICE),
                of("Option<u8>")
            ),
            ("usize", 0..3) => format!("{}.unwrap_or(9)", self.searched("position", depth)),
            ("Option<u8>", 0..3) => format!("{}.get({}).copied()", of(SLICE), of("usize")),
            ("Option<u8>", _) => format!("{}.last().map(|last| last / 2)", of(SLICE)),
            ("u8", 0) => format!("{}.unwrap()", of("Option<u8>")),
            ("u8", 1) => format!("{}.unwrap_or({})", of("Option<u8>"), of("u8")),
            ("u8", 2) => format!(
                "(match &{} {{ Some({name}) => {name} + 1, None => 0u8 }})",
                of("Option<u8>")
            ),
            ("u8", _) => {
                let read = |this: &mut Self, table: &str, _| {
                    format!("({table}[{} % 4])", this.value("usize", depth))
                };
                return self.with_table(read);
            }
            (SLICE, 0..3) => format!(
                "{}.get({} % 4..={} % 4).unwrap_or(b\"z\")",
                of(SLICE),
                of("usize"),
                of("usize")
            ),
            (SLICE, _) => format!(
                "(match {} {{ [b'a', {name} @ .., _] | [1, {name} @ ..] => {name}, [_, _] => b\"y\".as_slice(), {name} => {name} }})",
                of(SLICE)
            ),
            _ => return None,
        })
    }
}
