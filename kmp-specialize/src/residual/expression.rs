//! Dynamic operations, written as Rust.
//!
//! A literal is written with its type wherever the code round it does not give it that type.

use super::item::Item;
use super::lints::is_above_least;
use super::literal::{Setting, tuple};
use super::variables::Variables;
use crate::graph::{Graph, Tree};
use crate::language::{Binary, Interval, Operation, Type, Value};

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq)]
enum Binding {
    Postfix,
    Prefix,
    Cast,
    Infix(Binary),
}

/// A test, and its opposite.
pub struct Condition {
    pub holds: String,
    pub fails: String,
    /// `fails` is the one that reads better before an `else`.
    pub is_negative: bool,
}

impl Condition {
    pub fn negated(self) -> Self {
        Self { holds: self.fails, fails: self.holds, is_negative: !self.is_negative }
    }
}

pub struct Expressions<'e, 'a> {
    pub graph: &'e Graph,
    pub variables: &'e Variables<'e>,
    pub item: &'e mut Item<'a>,
}

impl Expressions<'_, '_> {
    pub fn write(&mut self, tree: &Tree, setting: Setting) -> String {
        self.bound(tree, setting).0
    }

    pub fn condition(&mut self, tree: &Tree) -> Condition {
        if let Tree::Node(Operation::Not, operands, _) = tree {
            return self.condition(&operands[0]).negated();
        }
        if let Tree::Node(Operation::Binary(operator), operands, _) = tree {
            // A foreign type may have no total order, and its `!=` is a method of its own.
            let is_ordered = !operands.iter().any(|one| self.graph.type_of(one).has_foreign_part());
            if let Some(opposite) = operator.opposite().filter(|_| is_ordered) {
                let opposite =
                    if is_above_least(*operator, &operands[1]) { Binary::Eq } else { opposite };
                let (left, right) = self.sides(*operator, &operands[0], &operands[1]);
                let [holds, fails] =
                    [*operator, opposite].map(|one| format!("{left} {} {right}", one.spelling()));
                return Condition { holds, fails, is_negative: *operator == Binary::Ne };
            }
        }
        let (holds, binding) = self.bound(tree, Setting::Typed);
        let fails = format!("!{}", enclose(holds.clone(), binding != Binding::Postfix));
        Condition { holds, fails, is_negative: false }
    }

    /// `x += 1` for `x = x + 1`, or else the plain assignment.
    pub fn assignment(&mut self, name: &str, tree: &Tree) -> String {
        let is_target =
            |one: &Tree| one.local().is_some_and(|one| self.variables.name(one) == name);
        match tree {
            Tree::Node(Operation::Successor, operands, ty)
                if is_target(&operands[0]) && *ty != Type::Char =>
            {
                format!("{name} += 1;")
            }
            Tree::Node(Operation::Binary(operator), operands, _)
                if !operator.is_comparison() && !self.graph.is_foreign(tree) =>
            {
                if is_target(&operands[0]) {
                    let setting = right_setting(*operator, &operands[1]);
                    return format!(
                        "{name} {}= {};",
                        operator.spelling(),
                        self.write(&operands[1], setting)
                    );
                }
                if is_target(&operands[1]) {
                    self.item.allow("clippy::assign_op_pattern");
                }
                format!("{name} = {};", self.write(tree, Setting::Typed))
            }
            _ => format!("{name} = {};", self.write(tree, Setting::Typed)),
        }
    }

    pub fn tight(&mut self, tree: &Tree, setting: Setting) -> String {
        let (text, binding) = self.bound(tree, setting);
        enclose(text, binding != Binding::Postfix)
    }

    pub fn list(&mut self, trees: &[Tree], setting: Setting) -> Vec<String> {
        trees.iter().map(|tree| self.write(tree, setting)).collect()
    }

    fn bound(&mut self, tree: &Tree, setting: Setting) -> (String, Binding) {
        let (operation, operands, ty) = match tree.plain() {
            Tree::Local(local) => {
                return (self.variables.name(*local).to_owned(), Binding::Postfix);
            }
            Tree::Literal(value, ty, name) => {
                let text = self.item.literal(*value, ty, name.as_deref(), setting);
                let is_prefixed = text.starts_with(['-', '&', '*']);
                return (text, if is_prefixed { Binding::Prefix } else { Binding::Postfix });
            }
            Tree::Node(Operation::Move | Operation::Coerce, operands, _) => {
                return self.bound(&operands[0], setting);
            }
            Tree::Node(operation, operands, ty) => (operation, operands, ty),
        };
        let graph = self.graph;
        let mut prefixed = |sign: &str| {
            let (operand, binding) = self.bound(&operands[0], Setting::Alone);
            (format!("{sign}{}", enclose(operand, binding != Binding::Postfix)), Binding::Prefix)
        };
        match *operation {
            Operation::Not
                if *graph.type_of(&operands[0]) == Type::Bool
                    && matches!(operands[0], Tree::Node(Operation::Binary(_), ..)) =>
            {
                (self.condition(tree).holds, Binding::Infix(Binary::Eq))
            }
            Operation::Not => prefixed("!"),
            Operation::Negate => prefixed("-"),
            Operation::Borrow => prefixed("&"),
            Operation::Dereference => prefixed("*"),
            Operation::Binary(operator) => {
                let (left, right) = self.sides(operator, &operands[0], &operands[1]);
                (format!("{left} {} {right}", operator.spelling()), Binding::Infix(operator))
            }
            Operation::Successor if *ty != Type::Char => {
                (format!("{} + 1", self.tight(&operands[0], setting)), Binding::Infix(Binary::Add))
            }
            Operation::Cast => {
                let (operand, binding) = self.bound(&operands[0], Setting::Alone);
                (
                    format!("{} as {ty}", enclose(operand, matches!(binding, Binding::Infix(_)))),
                    Binding::Cast,
                )
            }
            Operation::Subslice { start, end, inclusive } => {
                if !start && !end {
                    self.item.allow("clippy::redundant_slicing");
                }
                let setting = self.index_setting(&operands[0]);
                let (sequence, mut bounds) = (self.receiver(&operands[0]), operands[1..].iter());
                let [start, end] = [start, end].map(|is_written| {
                    let bound = if is_written { bounds.next() } else { None };
                    bound.map(|bound| self.tight(bound, setting)).unwrap_or_default()
                });
                (format!("&{sequence}[{start}{}{end}]", dots(inclusive)), Binding::Prefix)
            }
            Operation::Widen => (
                format!("{ty}::from({})", self.write(&operands[0], Setting::Alone)),
                Binding::Postfix,
            ),
            _ => (self.postfix(operation, operands, setting), Binding::Postfix),
        }
    }

    fn postfix(&mut self, operation: &Operation, operands: &[Tree], setting: Setting) -> String {
        let inner = if setting == Setting::Alone { setting } else { Setting::Typed };
        let method = match *operation {
            Operation::Len => return self.slice_method("len", &operands[0], ""),
            Operation::IsEmpty => return self.slice_method("is_empty", &operands[0], ""),
            Operation::Concat => return self.slice_method("concat", &operands[0], ""),
            Operation::ToVec => return self.slice_method("to_vec", &operands[0], ""),
            Operation::AsRef => "as_ref",
            Operation::Min => "min",
            Operation::Max => "max",
            Operation::Integer(method) => method.spelling(),
            Operation::Method(ref method) => {
                let (receiver, arguments) =
                    (self.receiver(&operands[0]), self.list(&operands[1..], Setting::Alone));
                return format!("{receiver}.{method}({})", arguments.join(", "));
            }
            Operation::Fill(ref path) => {
                let (element, len) = (
                    self.write(&operands[0], Setting::Alone),
                    self.write(&operands[1], Setting::Typed),
                );
                return format!("{path}![{element}; {len}]");
            }
            Operation::ForbidDestructor => {
                let value = self.tight(&operands[0], Setting::Alone);
                return self.item.forbid_destructor(&value);
            }
            Operation::Some => return format!("Some({})", self.write(&operands[0], inner)),
            Operation::Tuple => return tuple(&self.list(operands, inner)),
            Operation::Array => return format!("[{}]", self.list(operands, inner).join(", ")),
            Operation::Repeat(len) => {
                return format!("[{}; {len}]", self.write(&operands[0], inner));
            }
            Operation::Field(index) => return format!("{}.{index}", self.receiver(&operands[0])),
            Operation::Index => return self.element(operands, false),
            Operation::Contains => {
                let sought = format!("&{}", self.tight(&operands[1], Setting::Alone));
                return self.slice_method("contains", &operands[0], &sought);
            }
            Operation::InRange { inclusive } => {
                let settings = [Setting::Compared, Setting::Compared, Setting::Alone];
                let [start, end, sought] =
                    [0, 1, 2].map(|at| self.tight(&operands[at], settings[at]));
                return format!("({start}{}{end}).contains(&{sought})", dots(inclusive));
            }
            Operation::Matches(ref intervals) => return self.matches(&operands[0], intervals),
            Operation::Successor => {
                return format!(
                    "({}..).nth(1).unwrap_or_default()",
                    self.tight(&operands[0], inner)
                );
            }
            Operation::Outside(ref path) => {
                return format!("{path}({})", self.list(operands, Setting::Alone).join(", "));
            }
            Operation::Helper(helper) => {
                let arguments = self.list(operands, Setting::Typed).join(", ");
                return format!("{}({arguments})", self.item.helper_names[helper]);
            }
            _ => unreachable!("the specialiser leaves no {operation:?}"),
        };
        let receiver = self.tight(&operands[0], Setting::Alone);
        format!("{receiver}.{method}({})", self.list(&operands[1..], Setting::Typed).join(", "))
    }

    fn matches(&mut self, subject: &Tree, intervals: &[Interval]) -> String {
        let ty = self.graph.type_of(subject);
        let mut bound = |bound: Option<i128>| {
            let written =
                bound.map(|one| self.item.literal(Value::Scalar(one), ty, None, Setting::Pattern));
            written.unwrap_or_default()
        };
        let pattern = |&Interval { start, end, inclusive }: &Interval| match start == end {
            true => bound(start),
            false => format!("{}{}{}", bound(start), dots(inclusive), bound(end)),
        };
        let patterns = intervals.iter().map(pattern).collect::<Vec<_>>().join(" | ");
        let subject = self.write(subject, Setting::Alone);
        format!("{}matches!({subject}, {patterns})", self.item.macro_root)
    }

    fn sides(&mut self, operator: Binary, left: &Tree, right: &Tree) -> (String, String) {
        let types = [left, right].map(|side| self.graph.type_of(side));
        // Then neither side says what type the other has.
        let is_foreign = types[0].has_foreign_part()
            || !operator.is_shift() && types[0] != types[1]
            || types[1].has_foreign_part();
        if types[0].is_sequence() && operator.is_comparison() && !is_foreign {
            return self.compared_slices(operator, left, right);
        }
        let is_literal = |tree: &Tree| matches!(tree.plain(), Tree::Literal(..));
        // A literal takes its type from the other side, if that has one of its own.
        let is_scalar = self.graph.type_of(left).parts().is_empty();
        let alone = if operator.is_bitwise() { Setting::LoneMask } else { Setting::Alone };
        let left_setting = match operator {
            _ if is_foreign || !is_scalar || operator.is_shift() || is_literal(right) => alone,
            _ => right_setting(operator, left),
        };
        let right_setting = match left {
            _ if is_foreign => alone,
            _ => right_setting(operator, right),
        };
        let sides = [(left, left_setting, false), (right, right_setting, true)];
        let [left, right] = sides.map(|(tree, setting, is_right)| {
            let (text, binding) = self.bound(tree, setting);
            enclose(text, needs_parentheses(operator, binding, is_right))
        });
        (left, right)
    }

    fn compared_slices(&mut self, operator: Binary, left: &Tree, right: &Tree) -> (String, String) {
        let is_borrowed = |tree| matches!(tree, &Tree::Node(Operation::Subslice { .. }, ..));
        let is_equality = matches!(operator, Binary::Eq | Binary::Ne);
        let setting = if is_equality { Setting::Typed } else { Setting::Alone };
        let texts = (self.write(left, Setting::Alone), self.write(right, setting));
        if is_borrowed(left) && is_borrowed(right) {
            return (texts.0[1..].to_owned(), texts.1[1..].to_owned());
        }
        if texts.0.starts_with('&') && texts.1.starts_with('&') {
            self.item.allow("clippy::op_ref");
        }
        texts
    }
}

fn right_setting(operator: Binary, operand: &Tree) -> Setting {
    match operand.plain() {
        // Any integer can be the distance of a shift, so a large one needs its type.
        Tree::Literal(value, ..) if operator.is_shift() && !(0..128).contains(&value.scalar()) => {
            Setting::Alone
        }
        _ if matches!(operator, Binary::Eq | Binary::Ne) => Setting::Compared,
        Tree::Literal(value, ..)
            if operator.is_comparison() && ends_ascii_class(value.scalar()) =>
        {
            Setting::Compared
        }
        _ if operator.is_bitwise() => Setting::Mask,
        _ => Setting::Typed,
    }
}

fn ends_ascii_class(number: i128) -> bool {
    b"09AZaz".iter().any(|&end| number == end.into())
}

/// Only arithmetic is left to precedence, which is what readers know by heart.
fn needs_parentheses(outer: Binary, operand: Binding, is_right: bool) -> bool {
    let level = |operator| match operator {
        Binary::Mul | Binary::Div | Binary::Rem => Some(2),
        Binary::Add | Binary::Sub => Some(1),
        _ => Binary::is_comparison(operator).then_some(0),
    };
    match operand {
        Binding::Postfix | Binding::Prefix => false,
        Binding::Cast => true,
        Binding::Infix(inner) => match (level(outer), level(inner)) {
            (Some(outer), Some(inner)) => {
                inner < outer || inner == outer && (is_right || inner == 0)
            }
            _ => inner != outer || is_right,
        },
    }
}

fn enclose(text: String, is_needed: bool) -> String {
    if is_needed { format!("({text})") } else { text }
}

fn dots(inclusive: bool) -> &'static str {
    if inclusive { "..=" } else { ".." }
}
