//! The statements of one block, each with a variable for its result.

use std::collections::HashMap;

use super::code::Code;
use super::literal::Setting;
use super::variables::VariableId;
use super::writer::Writer;
use crate::graph::{LocalId, Tree};
use crate::language::{BlockId, Operation, Type};

impl Writer<'_, '_> {
    pub fn statements(&mut self, id: BlockId, out: &mut Vec<Code>) {
        let block = &self.graph.blocks[id];
        if let Some(name) = block.name.as_ref().filter(|_| self.dispatch.is_none()) {
            out.push(Code::Comment(name.clone()));
        }
        let mut last_reads = HashMap::new();
        for (at, tree) in block.trees().enumerate() {
            tree.visit_locals(&mut |local| _ = last_reads.insert(local, at));
        }
        for next in block.exit.successors() {
            last_reads.extend(self.live[next].iter().map(|&local| (local, usize::MAX)));
        }
        for &parameter in &block.parameters {
            self.variables.all[self.variables.of[parameter]].is_set = true;
        }

        // Until which statement each variable is needed.
        let read_until =
            |local: &LocalId| Some((self.variables.of[*local], *last_reads.get(local)?));
        let entering = self.live[id].iter().chain(&block.parameters);
        let mut busy: HashMap<_, _> = entering.filter_map(read_until).collect();
        for (at, (target, tree)) in block.statements.iter().enumerate() {
            let until = last_reads.get(target).copied();
            let is_busy = |variable| busy.get(&variable).is_some_and(|&until| until > at);
            let local = &self.graph.locals[*target];
            match tree {
                Tree::Node(operation, operands, _) if operation.is_in_place() => {
                    self.change_in_place(*target, &operands[0], is_busy, out);
                    let name = self.variables.name(*target).to_owned();
                    out.push(Code::Line(self.expressions().in_place(&name, tree)));
                }
                _ if until.is_none() && !local.is_owner => {
                    out.push(self.discard(*target, tree));
                    continue;
                }
                _ => out.push(match self.variables.reuse(*target, is_busy) {
                    Some(variable) => self.assignment(variable, tree),
                    None => self.declaration(*target, tree),
                }),
            }
            if until.is_none() {
                self.item.allow("unused_variables");
                self.item.allow("unused_assignments");
            }
            busy.insert(self.variables.of[*target], until.unwrap_or(at));
        }
    }

    /// Gives the target the variable of its old value, or a copy if that value is still needed.
    fn change_in_place(
        &mut self,
        target: LocalId,
        old: &Tree,
        is_busy: impl Fn(VariableId) -> bool,
        out: &mut Vec<Code>,
    ) {
        let local = old.local().expect("the specialiser gave it a local");
        if is_busy(self.variables.of[local]) || !self.variables.take_over(target, local) {
            out.push(self.declaration(target, old));
        }
        self.variables.all[self.variables.of[target]].is_mutable = true;
    }

    fn discard(&mut self, target: LocalId, tree: &Tree) -> Code {
        if let Tree::Node(Operation::Drop { .. }, operands, _) = tree {
            return Code::Line(
                self.drop_statement(&operands[0], self.graph.locals[target].is_ignored),
            );
        }
        let ty = &self.graph.locals[target].ty;
        let text = self.expressions().write(tree, Setting::Alone);
        Code::Line(match annotation(ty) {
            _ if ty.is_unit()
                && matches!(
                    tree,
                    Tree::Node(
                        Operation::Outside(_) | Operation::Helper(_) | Operation::ForbidDestructor,
                        ..
                    )
                ) =>
            {
                format!("{text};")
            }
            Some(ty) if self.graph.is_foreign(tree) => format!("let _: {ty} = {text};"),
            _ => format!("let _ = {text};"),
        })
    }

    fn drop_statement(&mut self, value: &Tree, is_ignored: bool) -> String {
        let text = self.expressions().write(value, Setting::Alone);
        match value {
            Tree::Node(Operation::Outside(_), ..) if is_ignored => format!("let _ = {text};"),
            Tree::Node(Operation::Outside(_), ..) => format!("{text};"),
            _ if self.item.is_const => format!("let _ = {{ {text} }};"),
            _ => {
                for lint in ["dropping_copy_types", "dropping_references", "clippy::drop_non_drop"]
                {
                    self.item.allow(lint);
                }
                format!("::core::mem::drop({text});")
            }
        }
    }

    pub fn assignment(&mut self, variable: VariableId, tree: &Tree) -> Code {
        let variable = &mut self.variables.all[variable];
        variable.is_mutable |= variable.is_set;
        let name = variable.name.clone();
        Code::Line(self.expressions().assignment(&name, tree))
    }

    pub fn declaration(&mut self, local: LocalId, tree: &Tree) -> Code {
        use Operation::{Array, Repeat, Some, Tuple};
        let lacks_type = self.graph.is_foreign(tree)
            || matches!(
                tree.plain(),
                Tree::Literal(..) | Tree::Node(Some | Tuple | Array | Repeat(_), ..)
            );
        let ty = &self.graph.locals[local].ty;
        let setting = if ty.is_nameable() { Setting::Typed } else { Setting::Alone };
        let rest = match annotation(ty).filter(|_| lacks_type) {
            Option::Some(ty) => format!(": {ty} = {};", self.expressions().write(tree, setting)),
            None => format!(" = {};", self.expressions().write(tree, Setting::Alone)),
        };
        Code::Let(self.variables.declare(local, &self.item.reserved), rest)
    }
}

fn annotation(ty: &Type) -> Option<String> {
    ty.is_worth_checking().then(|| ty.to_string())
}
