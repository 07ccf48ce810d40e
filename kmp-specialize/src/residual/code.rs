//! The statements of a residual function, and how they are tidied.

use std::collections::HashMap;

use super::expression::Condition;
use super::variables::VariableId;
use crate::language::BlockId;

/// How many `if`s in a row may each take the rest as their `else`, which nests them.
const ELSE_DEPTH: usize = 4;
/// Before more statements than this, a `continue` or a `return` reads better than an `else`.
const SHORT_ELSE: usize = 6;

pub enum Code {
    Line(String),
    Comment(String),
    /// With what follows the variable's name.
    Let(VariableId, String),
    If {
        condition: Condition,
        then: Vec<Code>,
        otherwise: Vec<Code>,
    },
    /// `if let Some(payload) = option`, or with `is_else` the `let … else` of the same.
    IfSome {
        payload: String,
        option: String,
        is_else: bool,
        body: Vec<Code>,
    },
    Loop(Option<BlockId>, Vec<Code>),
    Block(BlockId, Vec<Code>),
    Match(String, Vec<Arm>),
    Jump(Target),
    Return(String),
    Panic(String),
}

pub struct Arm {
    pub variant: String,
    pub fields: Vec<VariableId>,
    pub body: Vec<Code>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Break(BlockId),
    /// The loop round the `match` has no label.
    Continue(Option<BlockId>),
    /// A `return` with no value.
    End,
}

/// Takes out each jump that goes where the code would go anyway.
#[derive(Default)]
pub struct Tidier {
    /// The jumps that are left.
    pub jumps: HashMap<Target, usize>,
}

impl Tidier {
    /// Running off the end of `list` is the same as each of the jumps in `ends`.
    pub fn tidy(&mut self, list: Vec<Code>, ends: &[Target]) -> Vec<Code> {
        // It is built from the end, so that each statement knows what comes after it.
        let (mut rest, mut elses) = (Vec::new(), 0);
        for code in list.into_iter().rev() {
            let own_ends = if rest.is_empty() { ends } else { &[] };
            match code {
                Code::Jump(target) if own_ends.contains(&target) => {}
                Code::Jump(target) => {
                    *self.jumps.entry(target).or_default() += 1;
                    rest.push(code);
                }
                Code::If { condition, then, .. }
                    if elses < ELSE_DEPTH && takes_else(&then, &rest, ends) =>
                {
                    let (then, mut otherwise) = (self.tidy(then, ends), std::mem::take(&mut rest));
                    otherwise.reverse();
                    rest.extend(choice(condition, then, otherwise).into_iter().rev());
                    elses += 1;
                }
                Code::If { condition, then, otherwise } => {
                    rest.push(Code::If { condition, then: self.tidy(then, own_ends), otherwise });
                }
                Code::IfSome { payload, option, is_else, body } => {
                    let body = self.tidy(body, if is_else { &[] } else { own_ends });
                    rest.push(Code::IfSome { payload, option, is_else, body });
                }
                Code::Loop(label, body) => {
                    rest.push(Code::Loop(label, self.tidy(body, &[Target::Continue(label)])));
                }
                Code::Block(label, body) => {
                    let body = self.tidy(body, &[own_ends, &[Target::Break(label)]].concat());
                    if self.jumps.contains_key(&Target::Break(label)) {
                        rest.push(Code::Block(label, body));
                    } else {
                        rest.extend(body.into_iter().rev());
                    }
                }
                Code::Match(subject, arms) => {
                    let tidy = |arm: Arm| Arm { body: self.tidy(arm.body, own_ends), ..arm };
                    rest.push(Code::Match(subject, arms.into_iter().map(tidy).collect()));
                }
                _ => rest.push(code),
            }
        }
        rest.reverse();
        rest
    }
}

/// Whether the jump that ends `then` is better left out, with the rest made an `else`.
fn takes_else(then: &[Code], rest: &[Code], ends: &[Target]) -> bool {
    let Some(Code::Jump(target)) = then.last() else { return false };
    let is_short =
        rest.len() <= SHORT_ELSE && !rest.iter().any(|code| matches!(code, Code::Loop(..)));
    ends.contains(target) && (is_short || matches!(target, Target::Break(_)))
}

fn diverges(list: &[Code]) -> bool {
    matches!(list.last(), Some(Code::Jump(_) | Code::Return(_) | Code::Panic(_) | Code::Loop(..)))
}

/// The plainest way to write an `if` with these branches, of which `then` does not diverge.
fn choice(condition: Condition, then: Vec<Code>, otherwise: Vec<Code>) -> Vec<Code> {
    let only = |condition, then| Code::If { condition, then, otherwise: Vec::new() };
    if then.is_empty() && otherwise.is_empty() {
        vec![Code::Line(format!("let _ = {};", condition.holds))]
    } else if otherwise.is_empty() {
        vec![only(condition, then)]
    } else if then.is_empty() || diverges(&otherwise) {
        [only(condition.negated(), otherwise)].into_iter().chain(then).collect()
    } else if condition.is_negative {
        vec![Code::If { condition: condition.negated(), then: otherwise, otherwise: then }]
    } else {
        vec![Code::If { condition, then, otherwise }]
    }
}

/// A variant of an enum, with its fields.
pub fn applied(variant: &str, fields: &[String]) -> String {
    if fields.is_empty() { variant.to_owned() } else { format!("{variant}({})", fields.join(", ")) }
}
