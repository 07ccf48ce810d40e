//! Statements, as indented text.

use std::collections::HashMap;
use std::ops::Range;

use super::code::{Arm, Code, Target, applied};
use super::expression::Condition;
use super::item::Item;
use super::variables::Variables;
use crate::graph::Graph;
use crate::language::BlockId;

pub struct Printer<'p, 'a> {
    pub graph: &'p Graph,
    pub variables: &'p Variables<'p>,
    pub jumps: &'p HashMap<Target, usize>,
    pub item: &'p mut Item<'a>,
    pub text: String,
}

impl Printer<'_, '_> {
    /// A function's body, whose last `return` needs no keyword.
    pub fn body(&mut self, list: &[Code], depth: usize) {
        match list {
            [before @ .., Code::Return(value)] => {
                self.list(before, depth);
                self.line(depth, &[value]);
            }
            _ => self.list(list, depth),
        }
    }

    fn line(&mut self, depth: usize, parts: &[&str]) {
        (0..depth).for_each(|_| self.text += "    ");
        parts.iter().for_each(|part| self.text += part);
        self.text.push('\n');
    }

    fn braced(&mut self, depth: usize, head: &[&str], body: &[Code], close: &str) {
        self.line(depth, head);
        self.list(body, depth + 1);
        self.line(depth, &[close]);
    }

    fn list(&mut self, list: &[Code], depth: usize) {
        let graph = self.graph;
        let name = |block: BlockId| graph.blocks[block].name.as_deref().unwrap_or("state");
        for code in list {
            match code {
                Code::Line(line) | Code::Panic(line) => self.line(depth, &[line]),
                Code::Comment(comment) => self.line(depth, &["// ", comment]),
                Code::Let(variable, rest) => {
                    self.line(depth, &["let ", &self.variables.binding(*variable), rest]);
                }
                Code::If { condition, then, otherwise } => {
                    self.chain(depth, (condition, then, otherwise))
                }
                Code::IfSome { payload, option, is_else: true, body } => {
                    self.braced(
                        depth,
                        &["let Some(", payload, ") = ", option, " else {"],
                        body,
                        "};",
                    );
                }
                Code::IfSome { payload, option, body, .. } => {
                    self.braced(depth, &["if let Some(", payload, ") = ", option, " {"], body, "}");
                }
                Code::Loop(Some(block), body)
                    if self.jumps.contains_key(&Target::Continue(Some(*block))) =>
                {
                    let named = usize::from(matches!(body.first(), Some(Code::Comment(_))));
                    self.braced(depth, &["'", name(*block), ": loop {"], &body[named..], "}");
                }
                Code::Loop(_, body) => self.braced(depth, &["loop {"], body, "}"),
                Code::Block(block, body) => {
                    self.braced(depth, &["'", name(*block), ": {"], body, "}")
                }
                Code::Match(subject, arms) => {
                    self.line(depth, &["match ", subject, " {"]);
                    for Arm { variant, fields, body } in arms {
                        let fields: Vec<_> =
                            fields.iter().map(|&one| self.variables.binding(one)).collect();
                        self.braced(depth + 1, &[&applied(variant, &fields), " => {"], body, "}");
                    }
                    self.line(depth, &["}"]);
                }
                Code::Jump(Target::Break(block)) => {
                    self.line(depth, &["break '", name(*block), ";"])
                }
                Code::Jump(Target::Continue(Some(block))) => {
                    self.line(depth, &["continue '", name(*block), ";"])
                }
                Code::Jump(Target::Continue(None)) => self.line(depth, &["continue;"]),
                Code::Jump(Target::End) => self.line(depth, &["return;"]),
                Code::Return(value) => self.line(depth, &["return ", value, ";"]),
            }
        }
    }

    /// An `if`, with the `if`s that are all of its `else`.
    fn chain<'c>(&mut self, depth: usize, mut choice: (&'c Condition, &'c [Code], &'c [Code])) {
        let (mut tests, mut bodies) = (Vec::new(), Vec::new());
        loop {
            let (condition, mut then, otherwise) = choice;
            let mut holds = condition.holds.clone();
            while let ([], Some((inner, body, []))) = (otherwise, only_choice(then)) {
                (holds, then) = (holds + " && " + &inner.holds, body);
                self.item.allow("clippy::manual_range_contains");
                self.item.allow("clippy::nonminimal_bool");
            }
            if let [Code::Panic(_)] = then {
                self.item.allow("clippy::manual_assert");
            }
            if tests.contains(&holds) {
                self.item.allow("clippy::ifs_same_cond");
                self.item.allow("clippy::same_functions_in_if_condition");
            }
            self.line(depth, &[if tests.is_empty() { "if " } else { "} else if " }, &holds, " {"]);
            tests.push(holds);
            bodies.push(self.branch(then, depth + 1));
            match only_choice(otherwise) {
                Some(next) => choice = next,
                None if otherwise.is_empty() => break,
                None => {
                    self.line(depth, &["} else {"]);
                    bodies.push(self.branch(otherwise, depth + 1));
                    break;
                }
            }
        }
        self.line(depth, &["}"]);
        let text = |body: &Range<usize>| {
            self.text[body.clone()].lines().filter(|line| !line.trim_start().starts_with("//"))
        };
        if bodies.windows(2).any(|pair| text(&pair[0]).eq(text(&pair[1]))) {
            self.item.allow("clippy::if_same_then_else");
        }
        if bodies.len() > 1
            && bodies.iter().all(|body| {
                [" = true;\n", " = false;\n"]
                    .iter()
                    .any(|end| self.text[body.clone()].ends_with(end))
            })
        {
            self.item.allow("clippy::needless_bool_assign");
        }
    }

    /// Gives where in the text it was written.
    fn branch(&mut self, list: &[Code], depth: usize) -> Range<usize> {
        let start = self.text.len();
        self.list(list, depth);
        start..self.text.len()
    }
}

/// The parts of an `if` that is all of a list, its comment apart.
fn only_choice(list: &[Code]) -> Option<(&Condition, &[Code], &[Code])> {
    match list {
        [Code::Comment(_), rest @ ..] => only_choice(rest),
        [Code::If { condition, then, otherwise }] => Some((condition, then, otherwise)),
        _ => None,
    }
}
