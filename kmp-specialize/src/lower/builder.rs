//! A function under construction: its variables, its blocks and what is left to check.
//!
//! Code that nothing reaches is lowered too, for its types, but no block leads to it.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span};
use syn::{Lifetime, Result};

use super::demand::Demand;
use super::infer::Inference;
use super::numbers::Numbers;
use crate::assumptions::Assumptions;
use crate::language::{
    Block, BlockId, Exit, Function, FunctionId, OpenTypes, Operation, Statement, Store, Test, Type,
    Value, Variable, VariableId,
};
use crate::syntax::name_of;

/// What the functions of a block have in common.
pub struct Shared {
    pub inference: Inference,
    pub store: Store,
    pub signatures: HashMap<String, Signature>,
    pub numbers: Numbers,
    pub macro_crates: Vec<Ident>,
}

#[derive(Clone)]
pub struct Signature {
    pub id: FunctionId,
    pub parameters: Vec<Type>,
    pub result: Type,
    pub is_constant: bool,
}

/// The ends of branches that give one value, each with the block in which it stops.
pub type Ends = Vec<(BlockId, VariableId)>;

/// What a `break` or a `return` may leave.
pub struct Breakable {
    pub label: Option<Lifetime>,
    pub kind: Kind,
    pub expected: Option<Type>,
    pub ends: Ends,
    /// How many owners there are outside it.
    pub owners: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// With where `continue` goes.
    Loop(BlockId),
    Block,
    Closure,
}

pub struct Name {
    pub spelling: String,
    pub variable: VariableId,
    /// Its place among the assumptions. A constant has none.
    pub binding: Option<usize>,
}

pub struct Builder<'s> {
    pub shared: &'s mut Shared,
    pub function: Function,
    pub current: BlockId,
    /// The names in scope, the innermost last.
    pub scope: Vec<Name>,
    /// The variables in scope that may have something to drop, the newest last.
    pub owners: Vec<VariableId>,
    pub breakables: Vec<Breakable>,
    pub demands: Vec<(Type, Demand, Span)>,
    pub assumptions: Assumptions,
    /// Every statement, in the order of the source.
    pub log: Vec<Statement>,
    /// The references that stand for a slice which the source has not borrowed.
    pub bare_slices: HashSet<VariableId>,
    /// The array or `Vec` that each slice stands for, where the source has not borrowed it.
    pub rows: HashMap<VariableId, VariableId>,
    /// The values of blocks that end in `call();`, which are `()` only if that returns.
    pub after_calls: HashSet<VariableId>,
    /// The variables that may not be assigned just now.
    pub being_read: Vec<VariableId>,
    is_reached: Vec<bool>,
}

impl<'s> Builder<'s> {
    pub fn new(name: &Ident, result: Type, shared: &'s mut Shared) -> Self {
        let function = Function {
            name: name_of(name).into(),
            arity: 0,
            result,
            variables: Vec::new(),
            blocks: vec![Block::default()],
            is_pure: false,
            cycle: 0,
            open_types: OpenTypes::default(),
        };
        let (scope, owners, breakables, demands, assumptions, log, bare_slices, rows, being_read) =
            Default::default();
        Self {
            shared,
            function,
            current: 0,
            scope,
            owners,
            breakables,
            demands,
            assumptions,
            log,
            bare_slices,
            rows,
            being_read,
            after_calls: HashSet::new(),
            is_reached: vec![true],
        }
    }

    pub fn parameter(&mut self, name: Option<&Ident>, ty: Type, span: Span) -> VariableId {
        let parameter = self.temporary(ty, span);
        self.function.variables[parameter].name = name.map(|name| name_of(name).into());
        self.function.arity += 1;
        parameter
    }

    pub fn temporary(&mut self, ty: Type, span: Span) -> VariableId {
        self.function.variables.push(Variable {
            name: None,
            ty,
            span,
            is_mutable: false,
            is_owner: false,
        });
        self.function.variables.len() - 1
    }

    pub fn type_of(&self, variable: VariableId) -> Type {
        self.shared.inference.shallow(&self.function.variables[variable].ty)
    }

    pub fn span_of(&self, variable: VariableId) -> Span {
        self.function.variables[variable].span
    }

    /// The type as far as it is known.
    pub fn solved(&self, variable: VariableId) -> Result<Type> {
        self.shared.inference.deep(&self.function.variables[variable].ty, self.span_of(variable))
    }

    /// Whether it is, or refers to, what only code outside the block knows.
    pub fn is_foreign(&self, variable: VariableId) -> bool {
        self.solved(variable).is_ok_and(|ty| self.shared.inference.is_foreign(ty.referent()))
    }

    /// Whether nothing is known of its type. Rust must know a receiver's, so that is foreign too.
    pub fn is_opaque(&self, variable: VariableId) -> Result<bool> {
        let ty = self.solved(variable)?;
        let ty = ty.referent();
        Ok(matches!(ty, Type::Unknown(_)) && !self.shared.inference.is_integer_literal(ty))
    }

    pub fn unify(&mut self, expected: &Type, variable: VariableId, span: Span) -> Result<()> {
        self.shared.inference.unify(expected, &self.function.variables[variable].ty, span)
    }

    pub fn demand(&mut self, variable: VariableId, demand: Demand, span: Span) {
        self.demands.push((self.type_of(variable), demand, span));
    }

    pub fn assign(&mut self, target: VariableId, operation: Operation, operands: &[VariableId]) {
        let statement = Statement { target, operation, operands: operands.to_vec() };
        self.log.push(statement.clone());
        self.function.blocks[self.current].statements.push(statement);
    }

    /// An operation that gives nothing.
    pub fn effect(&mut self, operation: Operation, operand: VariableId) {
        self.compute(operation, &[operand], Type::unit(), self.span_of(operand));
    }

    pub fn compute(
        &mut self,
        operation: Operation,
        operands: &[VariableId],
        ty: Type,
        span: Span,
    ) -> VariableId {
        let folded = self.fold(&operation, operands);
        let target = self.temporary(ty, span);
        match folded {
            Some(value) => self.assign(target, Operation::Literal(value), &[]),
            None => self.assign(target, operation, operands),
        }
        target
    }

    /// Makes one literal of a table of literals, which then costs nothing each time it is reached.
    fn fold(&mut self, operation: &Operation, operands: &[VariableId]) -> Option<Value> {
        let is_list = matches!(operation, Operation::Array | Operation::Tuple | Operation::Some);
        let statements = &mut self.function.blocks[self.current].statements;
        let kept = statements.len().checked_sub(operands.len()).filter(|_| is_list)?;
        let first = self.function.variables.len().checked_sub(operands.len())?;
        let literal = |((statement, &operand), newest): ((&Statement, &VariableId), _)| {
            let Operation::Literal(value) = statement.operation else { return None };
            let is_temporary = self.function.variables[operand].name.is_none();
            (statement.target == operand && operand == newest && is_temporary).then_some(value)
        };
        let values = statements[kept..].iter().zip(operands).zip(first..).map(literal);
        let values: Vec<_> = values.collect::<Option<_>>()?;
        statements.truncate(kept);
        self.log.truncate(self.log.len() - operands.len());
        self.function.variables.truncate(first);
        Some(self.shared.store.list(&values))
    }

    pub fn unit(&mut self, span: Span) -> VariableId {
        self.compute(Operation::Literal(Value::EMPTY), &[], Type::unit(), span)
    }

    pub fn new_block(&mut self) -> BlockId {
        self.function.blocks.push(Block::default());
        self.is_reached.push(false);
        self.function.blocks.len() - 1
    }

    pub fn is_reached(&self) -> bool {
        self.is_reached[self.current]
    }

    /// Ends the current block. One that nothing reaches leads nowhere.
    pub fn exit(&mut self, exit: Exit) {
        if self.is_reached() {
            exit.successors().into_iter().for_each(|(next, _)| self.is_reached[next] = true);
            self.function.blocks[self.current].exit = exit;
        }
    }

    pub fn go_on_in(&mut self, block: BlockId) {
        self.exit(Exit::Jump(block));
        self.current = block;
    }

    /// Goes on where nothing reaches, with a value of any type.
    pub fn diverge(&mut self, span: Span) -> VariableId {
        self.current = self.new_block();
        let any = self.shared.inference.unknown();
        self.temporary(any, span)
    }

    /// The block in which a condition is about to start.
    pub fn start_test(&mut self) -> BlockId {
        if !self.function.blocks[self.current].statements.is_empty() {
            let start = self.new_block();
            self.go_on_in(start);
        }
        self.current
    }

    /// Ends the condition that began in `start`, and goes on where it holds.
    pub fn test(
        &mut self,
        start: BlockId,
        subject: VariableId,
        payload: Option<VariableId>,
        otherwise: BlockId,
    ) {
        if let Some(target) = payload {
            let operation = Operation::Method("unwrap".into());
            self.log.push(Statement { target, operation, operands: vec![subject] });
        }
        let then = self.new_block();
        self.function.blocks[start].starts_tests.push(self.current);
        self.exit(Exit::Test(Test { subject, payload, then, otherwise }));
        self.current = then;
    }
}
