//! Reads and updates of sequences, written so that nothing is copied or allocated to make them.

use super::expression::Expressions;
use super::literal::Setting;
use crate::graph::Tree;
use crate::language::{Change, Operation, Type};

impl Expressions<'_, '_> {
    /// What is indexed, or has a field read.
    pub fn receiver(&mut self, tree: &Tree) -> String {
        if self.graph.type_of(tree).has_foreign_part() {
            return self.tight(tree, Setting::Alone);
        }
        match tree.plain() {
            Tree::Node(Operation::Index, operands, Type::Vec(_)) => self.element(operands, true),
            Tree::Literal(value, ty, name) if ty.is_sequence() => {
                self.item.sequence(*value, ty.part(0), name.as_deref(), Setting::Alone)
            }
            Tree::Node(Operation::Borrow, operands, ty) if ty.is_sequence() => {
                self.receiver(&operands[0])
            }
            Tree::Node(operation, operands, _) if *operation == Operation::AS_SLICE => {
                self.receiver(&operands[0])
            }
            Tree::Node(Operation::Subslice { .. }, ..) => {
                self.write(tree, Setting::Alone)[1..].to_owned()
            }
            _ => self.tight(tree, Setting::Alone),
        }
    }

    /// `is_row` says that it is only indexed further, so its exact type does not matter.
    pub fn element(&mut self, operands: &[Tree], is_row: bool) -> String {
        let table = match unsliced(&operands[0]) {
            Tree::Literal(value, ty, name)
                if ty.is_sequence() && (is_row || !ty.part(0).has_vec()) =>
            {
                self.item.indexed(*value, ty.part(0), name.as_deref())
            }
            _ => None,
        };
        let sequence = table.unwrap_or_else(|| self.receiver(&operands[0]));
        format!("{sequence}[{}]", self.write(&operands[1], self.index_setting(&operands[0])))
    }

    /// A foreign type may take indices of several types.
    pub fn index_setting(&self, sequence: &Tree) -> Setting {
        if self.graph.type_of(sequence).is_sequence() { Setting::Typed } else { Setting::Alone }
    }

    /// A method of slices. A trait in scope could take the call if its receiver were written as
    /// an array where the source has a slice, so then the call names the method in full.
    pub fn slice_method(&mut self, method: &str, slice: &Tree, argument: &str) -> String {
        let whole = unsliced(slice);
        let is_as_written = std::ptr::eq(whole, slice) && !matches!(whole, Tree::Literal(..));
        if is_as_written || self.graph.type_of(slice).has_foreign_part() {
            return format!("{}.{method}({argument})", self.receiver(slice));
        }
        let receiver = self.receiver(slice);
        let is_reference = match whole {
            Tree::Literal(..) => receiver.starts_with("b\""),
            Tree::Node(Operation::Subslice { .. }, ..) => false,
            _ => matches!(self.graph.type_of(whole), Type::Reference(_)),
        };
        let (sign, comma) =
            (if is_reference { "" } else { "&" }, if argument.is_empty() { "" } else { ", " });
        format!("<[_]>::{method}({sign}{receiver}{comma}{argument})")
    }

    /// The statement that makes the change to the variable of this name.
    pub fn in_place(&mut self, name: &str, tree: &Tree) -> String {
        let Tree::Node(operation, operands, _) = tree else { unreachable!("it is an operation") };
        let (change, depth) = match *operation {
            Operation::Update { change, depth } => (change, depth),
            Operation::Compound(operator) => {
                return format!(
                    "{name} {}= {};",
                    operator.spelling(),
                    self.write(&operands[1], Setting::Alone)
                );
            }
            _ => unreachable!("{operation:?} changes nothing"),
        };
        let indices = &operands[if change == Change::Set { 2 } else { 1 }..][..depth];
        let indices = self.list(indices, Setting::Typed);
        let place =
            indices.iter().fold(name.to_owned(), |place, index| format!("{place}[{index}]"));
        match change {
            Change::Set => {
                if matches!(operands[1], Tree::Node(Operation::Binary(_), ..)) {
                    self.item.allow("clippy::assign_op_pattern");
                }
                format!("{place} = {};", self.write(&operands[1], Setting::Typed))
            }
            Change::Push => {
                self.item.allow("clippy::vec_init_then_push");
                format!("{place}.push({});", self.write(&operands[depth + 1], Setting::Alone))
            }
            Change::Pop => format!("{place}.pop();"),
        }
    }
}

/// The sequence that the tree only borrows or takes the whole of.
fn unsliced(tree: &Tree) -> &Tree {
    match tree.plain() {
        Tree::Node(operation, operands, ty)
            if *operation == Operation::AS_SLICE
                || *operation == Operation::Borrow && ty.is_sequence() =>
        {
            unsliced(&operands[0])
        }
        plain => plain,
    }
}
