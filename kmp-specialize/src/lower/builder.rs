//! A function under construction: its variables, its blocks and what is left to check.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::{Error, Result};

use super::infer::Inference;
use crate::language::{
    Block, BlockId, Exit, Function, FunctionId, Operation, Statement, Store, Test, Type, Value,
    Variable, VariableId, live_variables,
};

/// What the functions of a block have in common.
pub struct Shared {
    pub inference: Inference,
    pub store: Store,
    pub signatures: HashMap<String, Signature>,
    pub macro_crates: Vec<Ident>,
}

#[derive(Clone)]
pub struct Signature {
    pub id: FunctionId,
    pub parameters: Vec<Type>,
    pub result: Type,
}

/// What must hold of a type, once it is inferred.
pub enum Demand {
    Holds {
        magnitude: u128,
        is_negative: bool,
    },
    Integer,
    IntegerOrBool,
    IntegerOrChar,
    Scalar,
    /// Not a demand but a fact: a function outside the block takes or gives it.
    Outside,
}

/// The ends of branches that give one value, each with the block in which it stops.
pub type Ends = Vec<(BlockId, VariableId)>;

/// A loop or a labelled block.
pub struct Breakable {
    pub label: Option<String>,
    /// Where `continue` goes. A block has no such place.
    pub again: Option<BlockId>,
    pub expected: Option<Type>,
    pub ends: Ends,
}

pub struct Builder<'s> {
    pub shared: &'s mut Shared,
    pub function: Function,
    pub current: BlockId,
    /// The names in scope, the innermost last.
    pub scope: Vec<(String, VariableId)>,
    pub breakables: Vec<Breakable>,
    pub demands: Vec<(Type, Demand, Span)>,
    is_reached: Vec<bool>,
}

impl<'s> Builder<'s> {
    pub fn new(name: &Ident, result: Type, shared: &'s mut Shared) -> Self {
        let function = Function {
            name: name.to_string().into(),
            arity: 0,
            result,
            variables: Vec::new(),
            blocks: vec![Block::default()],
            is_pure: false,
            cycle: 0,
        };
        let (scope, breakables, demands) = Default::default();
        Self { shared, function, current: 0, scope, breakables, demands, is_reached: vec![true] }
    }

    pub fn parameter(&mut self, name: Option<&Ident>, ty: Type, span: Span) -> VariableId {
        let parameter = self.temporary(ty, span);
        self.function.variables[parameter].name = name.map(|name| name.to_string().into());
        self.function.arity += 1;
        parameter
    }

    pub fn temporary(&mut self, ty: Type, span: Span) -> VariableId {
        self.function.variables.push(Variable { name: None, ty, span, is_mutable: false });
        self.function.variables.len() - 1
    }

    pub fn lookup(&self, name: &Ident) -> Option<VariableId> {
        let name = name.to_string();
        self.scope.iter().rfind(|(bound, _)| *bound == name).map(|&(_, variable)| variable)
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

    pub fn unify(&mut self, expected: &Type, variable: VariableId, span: Span) -> Result<()> {
        self.shared.inference.unify(expected, &self.function.variables[variable].ty, span)
    }

    pub fn demand(&mut self, variable: VariableId, demand: Demand, span: Span) {
        self.demands.push((self.type_of(variable), demand, span));
    }

    pub fn assign(&mut self, target: VariableId, operation: Operation, operands: &[VariableId]) {
        let statement = Statement { target, operation, operands: operands.to_vec() };
        self.function.blocks[self.current].statements.push(statement);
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
        let literal = |((statement, &operand), newest): ((&Statement, _), _)| {
            let Operation::Literal(value) = statement.operation else { return None };
            (statement.target == operand && operand == newest).then_some(value)
        };
        let values = statements[kept..].iter().zip(operands).zip(first..).map(literal);
        let values: Vec<_> = values.collect::<Option<_>>()?;
        statements.truncate(kept);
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
        let then = self.new_block();
        self.function.blocks[start].starts_tests.push(self.current);
        self.exit(Exit::Test(Test { subject, payload, then, otherwise }));
        self.current = then;
    }

    pub fn finish(self, span: Span) -> Result<Function> {
        let (mut function, inference) = (self.function, &mut self.shared.inference);
        for (ty, demand, span) in &self.demands {
            if let Demand::Outside = demand {
                inference.mark_outside(ty, *span)?;
            }
        }
        for (ty, demand, span) in &self.demands {
            demand.check(&inference.settled(ty, *span)?).map_err(|why| Error::new(*span, why))?;
        }
        for variable in &mut function.variables {
            variable.ty = inference.settled(&variable.ty, variable.span)?;
        }
        let message = "this function has too many variables and branches to specialise; split it";
        live_variables(&mut function).ok_or_else(|| Error::new(span, message))?;
        match function.blocks[0].live.iter().find(|&&live| live >= function.arity) {
            Some(&unset) => {
                let message = "this variable may be read before it has a value";
                Err(Error::new(function.variables[unset].span, message))
            }
            None => Ok(function),
        }
    }
}

impl Demand {
    fn check(&self, ty: &Type) -> std::result::Result<(), String> {
        let expected = match (self, ty) {
            (&Self::Holds { magnitude, is_negative }, Type::Integer(integer)) => {
                let most =
                    if is_negative { integer.min().unsigned_abs() } else { integer.max() as u128 };
                let fits = magnitude <= most;
                return fits
                    .then_some(())
                    .ok_or(format!("this literal is out of range for `{ty}`"));
            }
            (Self::Outside, _)
            | (_, Type::Integer(_) | Type::Loose { .. } | Type::Unknown(_))
            | (Self::IntegerOrBool | Self::Scalar, Type::Bool)
            | (Self::IntegerOrChar | Self::Scalar, Type::Char) => return Ok(()),
            (Self::Holds { .. } | Self::Integer, _) => "an integer",
            (Self::IntegerOrBool, _) => "an integer or a `bool`",
            (Self::IntegerOrChar, _) => "an integer or a `char`",
            (Self::Scalar, _) => "an integer, a `bool` or a `char`",
        };
        Err(format!("mismatched types: expected {expected}, found `{ty}`"))
    }
}
