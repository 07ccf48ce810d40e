//! The lints that faithful residual code trips.
//!
//! `base * 1` and `x / 0` are what the source does once its static operands are written in. So they
//! are kept, and the function allows each lint that it needs to, and no other.

use std::collections::{HashMap, HashSet};

use super::item::Item;
use crate::graph::{Exit, Graph, Tree};
use crate::language::{Binary, Integer, Operation, Type};

pub fn allow_for(graph: &Graph, result: &Type, item: &mut Item) {
    let mut linter = Linter { graph, item, is_constant: vec![false; graph.locals.len()] };
    for block in graph.order().into_iter().map(|id| &graph.blocks[id]) {
        for (target, tree) in &block.statements {
            linter.is_constant[*target] = linter.tree(tree);
        }
        // The last call may be one that never returns.
        let may_have_diverged =
            block.statements.last().is_some_and(|(_, tree)| is_or_drops_call(tree));
        linter.allow_if(
            matches!(block.exit, Exit::Unreachable) && may_have_diverged,
            &["unreachable_code"],
        );
        for tree in block.exit.operands() {
            let is_constant_test = linter.tree(tree) && matches!(block.exit, Exit::Test { .. });
            linter.allow_if(is_constant_test, &["clippy::nonminimal_bool"]);
        }
    }
    linter.signature(result);
    // An owner may be there only for a panic to drop.
    linter
        .allow_if(graph.blocks.iter().any(|block| !block.owners.is_empty()), &["unused_variables"]);
    if has_unobserved_variable(graph) {
        item.allow("unused_assignments");
        item.allow("unused_variables");
    }
}

/// Unfolding brings the names of several functions together, and numbers those that repeat.
pub fn allow_for_names<'n>(names: impl Iterator<Item = &'n str>, item: &mut Item) {
    let names: HashSet<_> = names.collect();
    if names.iter().filter(|name| name.len() == 1).count() > 4 {
        item.allow("clippy::many_single_char_names");
    }
    // Two names are alike if leaving a letter out of one or both makes them equal.
    let mut shortened = HashMap::new();
    for &name in names.iter().filter(|name| name.len() > 2) {
        let cuts = name
            .char_indices()
            .map(|(at, letter)| [&name[..at], &name[at + letter.len_utf8()..]].concat());
        let stem = name
            .strip_suffix(|last: char| last.is_ascii_digit())
            .filter(|stem| stem.ends_with('_'));
        for cut in cuts.chain([name.to_owned()]) {
            let family = stem.unwrap_or(name);
            if *shortened.entry(cut).or_insert(family) != family {
                return item.allow("clippy::similar_names");
            }
        }
    }
}

struct Linter<'l, 'a> {
    graph: &'l Graph,
    item: &'l mut Item<'a>,
    /// The compiler can work out the local, or a part of it.
    is_constant: Vec<bool>,
}

impl Linter<'_, '_> {
    fn allow_if(&mut self, holds: bool, lints: &[&str]) {
        lints.iter().filter(|_| holds).for_each(|lint| self.item.allow(lint));
    }

    /// Whether it is constant.
    fn tree(&mut self, tree: &Tree) -> bool {
        let (operation, operands, ty) = match tree {
            Tree::Local(local) => return self.is_constant[*local],
            Tree::Literal(..) => return true,
            Tree::Node(operation, operands, ty) => (operation, operands, ty),
        };
        let constant: Vec<_> = operands.iter().map(|operand| self.tree(operand)).collect();
        let is_constant = !constant.contains(&false);
        match *operation {
            Operation::Binary(operator) => {
                self.binary(operator, (&operands[0], &operands[1]), (constant[0], constant[1]));
            }
            Operation::Cast => self.cast(self.graph.type_of(&operands[0]), ty),
            Operation::Widen => {
                self.allow_if(
                    self.graph.type_of(&operands[0]) == ty,
                    &["clippy::useless_conversion"],
                );
            }
            Operation::Index | Operation::Subslice { .. } => {
                // An array or a row may be written with no slice round it.
                let has_len = constant[0]
                    || matches!(&operands[0], Tree::Node(inner, ..) if *inner == Operation::AS_SLICE)
                    || matches!(self.graph.type_of(&operands[0]).referent(), Type::Array(..));
                let lints = ["unconditional_panic", "clippy::out_of_bounds_indexing"];
                self.allow_if(has_len && constant[1..].contains(&true), &lints);
                self.allow_if(constant[1..] == [true, true], &["clippy::reversed_empty_ranges"]);
            }
            Operation::Update { .. } => {
                let lints = ["unconditional_panic", "clippy::out_of_bounds_indexing"];
                let is_array =
                    matches!(ty, Type::Array(..)) || matches!(ty.part(0), Type::Array(..));
                self.allow_if(is_array && constant[1..].contains(&true), &lints);
                return constant.contains(&true);
            }
            Operation::InRange { .. } => {
                let is_empty = number(&operands[0])
                    .zip(number(&operands[1]))
                    .is_some_and(|(start, end)| start >= end);
                self.allow_if(is_empty, &["clippy::reversed_empty_ranges"]);
                self.allow_if(
                    starts_ascii_class(number(&operands[0])),
                    &["clippy::manual_is_ascii_check"],
                );
            }
            Operation::Matches(ref intervals) => {
                let lints = ["clippy::manual_is_ascii_check"];
                self.allow_if(intervals.iter().any(|one| starts_ascii_class(one.start)), &lints);
                self.allow_if(intervals.len() > 1, &["clippy::manual_range_patterns"]);
            }
            Operation::Min | Operation::Max => {
                let is_idle = is_constant || operands.iter().any(is_extreme);
                self.allow_if(is_idle, &["clippy::unnecessary_min_or_max"]);
            }
            Operation::Negate | Operation::Successor => {
                self.allow_if(is_constant, &["arithmetic_overflow"])
            }
            Operation::Dereference => {
                let is_borrow = matches!(operands[0], Tree::Node(Operation::Borrow, ..));
                self.allow_if(is_borrow, &["clippy::deref_addrof"]);
            }
            Operation::Not => self.allow_if(is_constant, &["clippy::nonminimal_bool"]),
            Operation::IsEmpty => self.allow_if(is_constant, &["clippy::const_is_empty"]),
            Operation::Helper(_) => {
                self.item.allow("clippy::only_used_in_recursion");
                return false;
            }
            Operation::Outside(_) => return false,
            Operation::Tuple | Operation::Array | Operation::Some => {
                return constant.contains(&true);
            }
            Operation::Len => {
                return is_constant
                    || matches!(self.graph.type_of(&operands[0]).referent(), Type::Array(..));
            }
            _ => {}
        }
        is_constant
    }

    fn binary(&mut self, operator: Binary, (left, right): (&Tree, &Tree), constant: (bool, bool)) {
        use Binary::*;
        let (ty, numbers) = (self.graph.type_of(left), [number(left), number(right)]);
        let (has, right_is) = (|one| numbers.contains(&Some(one)), |one| numbers[1] == Some(one));
        let all_ones = if let Type::Integer(integer) = ty { integer.wrap(-1) } else { -1 };
        let is_constant = constant == (true, true);
        let is_idle = (is_constant || left == right) && !matches!(operator, Add | Mul | Shl | Shr);
        self.allow_if(is_idle, &["clippy::eq_op"]);
        let lints = ["clippy::needless_bitwise_bool", "clippy::nonminimal_bool"];
        self.allow_if(*ty == Type::Bool && operator.is_bitwise(), &lints);
        if operator.is_comparison() {
            return self.comparison(operator, left, right);
        }

        let may_be = |test: &dyn Fn(i128) -> bool| numbers[1].map_or(constant.1, test);
        let bits = if let Type::Integer(integer) = ty {
            integer.bits.min(if integer.is_pointer_sized { 16 } else { 128 })
        } else {
            8
        };
        match operator {
            Add | Sub | Mul => self.allow_if(is_constant, &["arithmetic_overflow"]),
            Div | Rem => self.allow_if(may_be(&|by| by == 0 || by == -1), &["unconditional_panic"]),
            Shl | Shr => self
                .allow_if(may_be(&|by| !(0..bits.into()).contains(&by)), &["arithmetic_overflow"]),
            _ => {}
        }
        let (is_identity, is_erased) = match operator {
            Add | Or | Xor => (has(0), false),
            Sub | Shl | Shr => (right_is(0), false),
            Mul => (has(1), has(0)),
            Div => (right_is(1), numbers[0] == Some(0)),
            And => (has(all_ones), has(0)),
            _ => (false, false),
        };
        self.allow_if(is_identity || is_constant, &["clippy::identity_op"]);
        self.allow_if(is_erased || is_constant, &["clippy::erasing_op"]);
        self.allow_if(operator == Rem && (right_is(1) || right_is(-1)), &["clippy::modulo_one"]);
        self.allow_if(operator == Mul && has(-1), &["clippy::neg_multiply"]);
    }

    fn comparison(&mut self, operator: Binary, left: &Tree, right: &Tree) {
        let is_lent = |side: &Tree| {
            matches!(
                side.plain(),
                Tree::Node(Operation::Borrow, ..) | Tree::Literal(_, Type::Reference(_), _)
            )
        };
        let is_sequence = self.graph.type_of(left).is_sequence();
        self.allow_if(!is_sequence && (is_lent(left) || is_lent(right)), &["clippy::op_ref"]);
        let is_foreign =
            [left, right].iter().any(|side| self.graph.type_of(side).has_foreign_part());
        self.allow_if(
            is_foreign,
            &["clippy::nonminimal_bool", "clippy::neg_cmp_op_on_partial_ord", "clippy::op_ref"],
        );
        let is_order = !matches!(operator, Binary::Eq | Binary::Ne);
        let is_absurd =
            is_order && (is_extreme(left) || is_extreme(right) && !is_above_least(operator, right));
        self.allow_if(is_absurd, &["unused_comparisons", "clippy::absurd_extreme_comparisons"]);
        self.allow_if(*self.graph.type_of(left) == Type::Bool, &["clippy::bool_comparison"]);
        for (side, other) in [(left, right), (right, left)] {
            let is_small = matches!(number(other), Some(0 | 1));
            match side {
                Tree::Node(Operation::Len, ..) => self.allow_if(is_small, &["clippy::len_zero"]),
                Tree::Node(Operation::Binary(Binary::Rem), ..) if number(other) == Some(0) => {
                    self.allow_if(true, &["unknown_lints", "clippy::manual_is_multiple_of"]);
                }
                Tree::Node(Operation::Binary(Binary::Add | Binary::Sub), terms, _) if is_order => {
                    self.allow_if(
                        terms.iter().any(|term| number(term) == Some(1)),
                        &["clippy::int_plus_one"],
                    );
                }
                Tree::Node(Operation::Binary(mask), terms, _) if mask.is_bitwise() => {
                    let Some((bits, value)) = terms.iter().find_map(number).zip(number(other))
                    else {
                        continue;
                    };
                    let is_sound =
                        *mask == Binary::And && !is_order && bits != 0 && value & !bits == 0;
                    self.allow_if(
                        !is_sound,
                        &["clippy::bad_bit_mask", "clippy::ineffective_bit_mask"],
                    );
                    let is_low = bits > 1 && bits & bits.wrapping_add(1) == 0;
                    self.allow_if(is_low && value == 0, &["clippy::verbose_bit_mask"]);
                }
                Tree::Literal(value, ty, _) if !ty.parts().is_empty() && value.len() == 0 => {
                    self.allow_if(
                        true,
                        &["clippy::comparison_to_empty", "clippy::partialeq_to_none"],
                    );
                }
                _ => {}
            }
        }
    }

    fn cast(&mut self, from: &Type, to: &Type) {
        self.allow_if(from == to, &["clippy::unnecessary_cast"]);
        let &Type::Integer(to) = to else { return };
        let from = match *from {
            Type::Integer(from) if from != to => from,
            Type::Bool => return self.item.allow("clippy::cast_lossless"),
            Type::Char => return self.allow_if(to.bits == 8, &["clippy::char_lit_as_u8"]),
            Type::Integer(_) => return,
            _ => {
                let lints = [
                    "unnecessary_cast",
                    "cast_lossless",
                    "cast_possible_truncation",
                    "cast_possible_wrap",
                    "cast_sign_loss",
                ];
                return lints.iter().for_each(|lint| self.item.allow(&format!("clippy::{lint}")));
            }
        };
        let least_bits = |one: Integer| if one.is_pointer_sized { 16 } else { one.bits };
        let is_fixed = !from.is_pointer_sized && !to.is_pointer_sized;
        let loses_sign = from.is_signed && !to.is_signed;
        self.allow_if(is_fixed && from.bits < to.bits && !loses_sign, &["clippy::cast_lossless"]);
        self.allow_if(
            from.bits > to.bits.min(if to.is_pointer_sized { 32 } else { 128 }),
            &["clippy::cast_possible_truncation"],
        );
        self.allow_if(
            !from.is_signed && to.is_signed && from.bits >= least_bits(to),
            &["clippy::cast_possible_wrap"],
        );
        self.allow_if(loses_sign, &["clippy::cast_sign_loss"]);
    }

    fn signature(&mut self, result: &Type) {
        let graph = self.graph;
        let parameters = &graph.blocks[0].parameters;
        self.allow_if(parameters.len() > 7, &["clippy::too_many_arguments"]);
        for ty in parameters.iter().map(|&parameter| &graph.locals[parameter].ty) {
            self.allow_if(
                !ty.is_nameable(),
                &["clippy::needless_pass_by_value", "clippy::ptr_arg"],
            );
            let is_sized = matches!(ty, Type::Reference(to) if !matches!(**to, Type::Slice(_)));
            self.allow_if(is_sized, &["clippy::trivially_copy_pass_by_ref"]);
        }
        let may_be_none = |exit: &Exit| match exit {
            Exit::Return(tree) => match tree.plain() {
                Tree::Literal(value, ..) => value.len() == 0,
                tree => !matches!(tree, Tree::Node(Operation::Some, ..)),
            },
            _ => false,
        };
        let is_always_some = matches!(result, Type::Option(_))
            && !graph.blocks.iter().any(|one| may_be_none(&one.exit));
        self.allow_if(is_always_some, &["clippy::unnecessary_wraps"]);
    }
}

fn is_or_drops_call(tree: &Tree) -> bool {
    matches!(tree, Tree::Node(Operation::Outside(_) | Operation::Drop { .. }, ..))
}

fn number(tree: &Tree) -> Option<i128> {
    match tree.plain() {
        Tree::Literal(value, ty, _) if ty.parts().is_empty() => Some(value.scalar()),
        _ => None,
    }
}

fn starts_ascii_class(start: Option<i128>) -> bool {
    b"0Aa".iter().any(|&first| start == Some(first.into()))
}

fn is_extreme(tree: &Tree) -> bool {
    match (tree.plain(), number(tree)) {
        (Tree::Literal(_, Type::Integer(integer), _), Some(number)) => {
            [integer.min(), integer.max()].contains(&number)
        }
        (Tree::Literal(_, Type::Bool, _), _)
        | (Tree::Literal(_, Type::Loose { .. }, _), Some(0)) => true,
        _ => false,
    }
}

/// As `count > 0`, whose opposite is best written with `==`.
pub fn is_above_least(operator: Binary, right: &Tree) -> bool {
    matches!(right.plain(), Tree::Literal(value, Type::Integer(integer), _) if operator == Binary::Gt && value.scalar() == integer.min())
}

/// Whether a variable is read only to update itself, because the rest of its uses were static.
fn has_unobserved_variable(graph: &Graph) -> bool {
    let (mut needs, mut pending) = (vec![Vec::new(); graph.locals.len()], Vec::new());
    let is_read = graph.read_locals();
    for block in &graph.blocks {
        let passed = match &block.exit {
            Exit::Jump { to, arguments } => {
                graph.blocks[*to].parameters.iter().zip(arguments).collect()
            }
            exit => {
                exit.operands()
                    .iter()
                    .for_each(|tree| tree.visit_locals(&mut |one| pending.push(one)));
                Vec::new()
            }
        };
        for (&target, tree) in
            block.statements.iter().map(|(target, tree)| (target, tree)).chain(passed)
        {
            let list = if is_read[target] { &mut needs[target] } else { &mut pending };
            tree.visit_locals(&mut |local| list.push(local));
        }
    }
    let mut is_unobserved = is_read;
    while let Some(local) = pending.pop() {
        is_unobserved[local] = false;
        pending.append(&mut needs[local]);
    }
    is_unobserved.contains(&true)
}
