//! The interpreter that follows one path until it returns, panics, forks or reaches a state.
//!
//! A variable holds a static value, a local of the residual code, or a tuple or a `Some` of those.
//! An operation on static values is evaluated; any other is written down, and gives a new local.

use std::rc::Rc;

use super::path::{Path, Slot};
use super::specializer::{Limit, Specializer};
use crate::graph;
use crate::language::{
    Exit, Message, Operation, Statement, Stop, Test, Type, Value, VariableId, evaluate,
};

impl Specializer<'_> {
    pub fn run(&mut self, path: &mut Path) -> Result<(), Limit> {
        let program = self.program;
        let mut values = Vec::new();
        loop {
            self.check_limits(path)?;
            let frame = path.top();
            let block = &program.functions[frame.function].blocks[frame.block];
            if !std::mem::take(&mut path.is_resuming) {
                if block.starts_loop {
                    self.start_round(path);
                }
                if self.is_at_state(path, block) {
                    return self.reach_state(path);
                }
            }
            self.spend(1 + block.statements.len());
            for statement in &block.statements {
                match self.statement(path, statement, &mut values) {
                    Ok(slot) => self.assign(path, statement.target, slot),
                    Err(Stop::Panic(message)) => {
                        let message = Rc::new(Message::plain(&message));
                        return self.end(path, graph::Exit::Panic(message, Vec::new()));
                    }
                    Err(Stop::Dynamic | Stop::Overflow) => {
                        return Err(Limit::WritesCode(frame.function));
                    }
                    Err(Stop::TooLarge) => return Err(Limit::Elements),
                }
            }
            match &block.exit {
                Exit::Jump(next) => path.go_to(*next),
                Exit::Call(call) => self.call(path, call)?,
                Exit::Test(test) => match path.slots[frame.base + test.subject] {
                    Slot::Static(subject) => self.decide(path, test, subject),
                    Slot::Fields(ref payload) => {
                        let payload = payload[0].clone();
                        self.take_branch(path, test, Some(payload));
                    }
                    Slot::Dynamic(_) => return self.fork(path, test),
                },
                Exit::Return(result) if path.frames.len() > 1 => self.give_back(path, *result),
                Exit::Return(result) => {
                    self.remember(path, *result);
                    let result = self.operand(path, *result);
                    return self.end(path, graph::Exit::Return(result));
                }
                Exit::Panic(message, arguments) => {
                    let arguments = arguments.iter().map(|&one| self.operand(path, one)).collect();
                    return self.end(path, graph::Exit::Panic(message.clone(), arguments));
                }
                Exit::Unreachable => return self.end(path, graph::Exit::Unreachable),
            }
        }
    }

    pub fn end(&mut self, path: &Path, exit: graph::Exit) -> Result<(), Limit> {
        self.unfinished.clear();
        self.graphs[path.graph].blocks[path.block].exit = exit;
        Ok(())
    }

    /// `values` is scratch space for the operands.
    fn statement(
        &mut self,
        path: &mut Path,
        Statement { target, operation, operands }: &Statement,
        values: &mut Vec<Value>,
    ) -> Result<Slot, Stop> {
        let frame = path.top();
        let variables = &self.program.functions[frame.function].variables;
        let ty = &variables[*target].ty;
        if !path.owners.is_empty() {
            let is_owned = operands.first().is_some_and(|&first| path.owner(first).is_some());
            self.use_owners(path, operation, operands);
            if is_owned
                && matches!(operation, Operation::Move | Operation::Drop { is_certain: true })
            {
                return Ok(self.write_statement(path, *target, operation, operands));
            }
        }
        let slot = |position: usize| &path.slots[frame.base + operands[position]];
        match operation {
            Operation::Copy | Operation::Move => return Ok(slot(0).clone()),
            Operation::Drop { .. } => return Ok(Slot::UNIT),
            Operation::Ignore => {
                let locals = &mut self.graphs[path.graph].locals;
                slot(0).visit_locals(&mut |local| locals[local].is_ignored = true);
                return Ok(Slot::UNIT);
            }
            Operation::Tuple | Operation::Some
                if (0..operands.len()).any(|at| slot(at).value().is_none()) =>
            {
                return Ok(Slot::Fields((0..operands.len()).map(|at| slot(at).clone()).collect()));
            }
            Operation::Field(index) => {
                if let Slot::Fields(fields) = slot(0) {
                    return Ok(fields.get(*index).cloned().unwrap_or(Slot::UNIT));
                }
            }
            Operation::Dynamic | Operation::Counter => {
                let stays = *operation == Operation::Counter
                    && (1..operands.len()).any(|at| slot(at).value().is_some());
                let first = slot(0).clone();
                return Ok(if stays { first } else { self.make_dynamic(path, &first, ty) });
            }
            _ => {}
        }

        values.clear();
        for &operand in operands {
            if let Slot::Static(value) = path.slots[frame.base + operand] {
                values.push(value);
            }
        }
        if values.len() == operands.len() {
            if let Operation::Index | Operation::Subslice { .. } = operation {
                let len = values[0].len();
                operands[1..]
                    .iter()
                    .for_each(|&at| self.growth.note_index((frame.function, at), len));
            }
            let subject = operands.first().map_or(ty, |&first| &variables[first].ty);
            match evaluate(
                operation,
                values,
                (subject, ty),
                (&mut self.store, self.limits.elements),
            ) {
                Ok(value) => {
                    if let (Type::Integer(integer), Value::Scalar(number)) = (ty, value) {
                        self.pointer_bits = self.pointer_bits.max(integer.pointer_bits(number));
                        if integer.is_pointer_sized && operation.is_shift() {
                            let distance = values[1].scalar().clamp(0, 63) as u32;
                            self.pointer_bits = self.pointer_bits.max(distance + 1);
                        }
                    }
                    self.statistics.steps += std::mem::take(&mut self.store.work);
                    // One block may hold many operations on long lists.
                    let is_spent = self.statistics.steps > 2 * self.limits.steps;
                    return if is_spent { Err(Stop::TooLarge) } else { Ok(Slot::Static(value)) };
                }
                Err(Stop::Dynamic) if operation.is_always_dynamic() => {}
                Err(stop @ (Stop::Dynamic | Stop::Overflow)) if frame.variant.is_some() => {
                    path.is_off_analysis = true;
                    self.graphs[path.graph].blocks[path.block].overflows |=
                        matches!(stop, Stop::Overflow);
                }
                Err(stop) => return Err(stop),
            }
        }
        Ok(self.write_statement(path, *target, operation, operands))
    }

    fn write_statement(
        &mut self,
        path: &mut Path,
        target: VariableId,
        operation: &Operation,
        operands: &[VariableId],
    ) -> Slot {
        let target = &self.program.functions[path.top().function].variables[target];
        let mut operands: Vec<_> = operands.iter().map(|&one| self.operand(path, one)).collect();
        // What changes in place needs a variable to do it in.
        if operation.is_in_place() && operands[0].local().is_none() {
            let literal = operands.remove(0);
            let local = self.write(path, Operation::Dynamic, vec![literal], &target.ty);
            operands.insert(0, self.tree(path, &local, &target.ty));
        }
        let slot = self.write(path, operation.clone(), operands, &target.ty);
        if target.is_owner && !operation.is_in_place() {
            self.adopt(path, &slot);
        }
        slot
    }

    pub fn make_dynamic(&mut self, path: &mut Path, slot: &Slot, ty: &Type) -> Slot {
        match self.tree(path, slot, ty) {
            graph::Tree::Local(local) => Slot::Dynamic(local),
            _ if ty.is_unit() => Slot::UNIT,
            literal => self.write(path, Operation::Dynamic, vec![literal], ty),
        }
    }

    fn decide(&mut self, path: &mut Path, test: &Test, subject: Value) {
        let payload = match test.payload {
            None => (subject.scalar() != 0).then_some(Slot::UNIT),
            Some(_) => self.store.elements(subject).first().copied().map(Slot::Static),
        };
        self.take_branch(path, test, payload);
    }

    /// The test holds if there is a payload.
    fn take_branch(&mut self, path: &mut Path, test: &Test, payload: Option<Slot>) {
        path.go_to(if payload.is_some() { test.then } else { test.otherwise });
        if let Some((variable, payload)) = test.payload.zip(payload) {
            self.assign(path, variable, payload);
        }
    }

    /// Writes a dynamic test, and leaves its two branches for later.
    fn fork(&mut self, path: &mut Path, test: &Test) -> Result<(), Limit> {
        if let Some(owner) = path.owner(test.subject) {
            self.disown(path, owner);
        }
        let subject = self.operand(path, test.subject);
        self.count_operation(path);
        self.spend(8 + path.slots.len() / 4);
        let (frame, graph) = (path.top(), &mut self.graphs[path.graph]);
        let (then, otherwise) = (graph.new_block(Vec::new()), graph.new_block(Vec::new()));
        let mut branches =
            [(then, test.then), (otherwise, test.otherwise)].map(|(block, source)| {
                let mut branch = Path { block, ..path.clone() };
                branch.go_to(source);
                branch
            });
        if let Some(payload) = test.payload {
            let ty = self.program.functions[frame.function].variables[payload].ty.clone();
            let lender = subject.local().and_then(|option| graph.locals[option].lender);
            let local = graph.new_local(ty, None, frame.function);
            graph.locals[local].lender = lender;
            graph.blocks[then].parameters.push(local);
            self.assign(&mut branches[0], payload, Slot::Dynamic(local));
        }
        self.pending.extend(branches);
        let is_option = test.payload.is_some();
        self.end(path, graph::Exit::Test { subject, is_option, then, otherwise })
    }
}
