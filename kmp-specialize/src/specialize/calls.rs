//! Calls within the block. Each is looked up, unfolded, or left as a call of a residual function.
//!
//! A *static call* has only static arguments and writes no code, so its result is memoised. That is
//! what makes a staged matcher specialise in linear time (Ager, Danvy and Rohde, 2003).

use std::rc::Rc;

use super::path::{Frame, Path, Slot};
use super::specializer::{Limit, Part, Specializer, State};
use crate::binding_times::{Site, Time, VariantId};
use crate::graph::Graph;
use crate::language::{Call, Exit, FunctionId, Operation, Value, VariableId};

impl Specializer<'_> {
    pub fn start(&mut self, request: FunctionId) -> Result<(), Limit> {
        let arity = self.program.functions[request].arity;
        let variant =
            self.times.variant(request, vec![Time::Dynamic; arity]).ok_or(Limit::Analysis)?;
        self.new_graph(variant, &vec![None; arity]);
        Ok(())
    }

    pub fn call(&mut self, path: &mut Path, call: &Call) -> Result<(), Limit> {
        let (caller, functions) = (path.top(), &self.program.functions);
        let callee = &functions[call.callee];
        let arguments = call.arguments.iter().map(|&one| path.slots[caller.base + one].clone());
        let arguments: Vec<_> = arguments.collect();
        self.spend(8 + 2 * arguments.len() + callee.variables.len() / 8);
        let mut unfinished = self.unfinished.len();

        let values: Option<Box<[Value]>> = arguments.iter().map(Slot::value).collect();
        let variant = if let Some(values) =
            values.filter(|_| self.times.generalized.has_static_calls[call.callee])
        {
            if self.memoizes_calls {
                let key = (call.callee, values);
                if let Some(&result) = self.results.get(&key) {
                    self.resume(path, call, Slot::Static(result));
                    return Ok(());
                }
                self.unfinished.push(key);
            }
            None
        } else {
            let variant = self.callee_variant(caller, call, &arguments)?;
            let is_recursive = callee.cycle == functions[caller.function].cycle;
            let is_jump = is_recursive && call.is_tail;
            if self.times.variants[variant].is_called && !is_jump
                || is_recursive && self.borrows_from_cycle(path, &arguments)
            {
                return self.call_helper(path, call, variant, &arguments);
            }
            Some(variant)
        };

        if call.is_tail {
            unfinished = caller.unfinished;
            while let Some(&owner) = path.owners[caller.owners..].last() {
                self.disown(path, owner);
            }
            path.frames.pop();
            path.slots.truncate(caller.base);
        }
        let (base, owners) = (path.slots.len(), path.owners.len());
        path.frames.push(Frame {
            function: call.callee,
            variant,
            block: 0,
            base,
            unfinished,
            owners,
        });
        path.slots.resize(base + callee.variables.len(), Slot::UNIT);
        for (parameter, argument) in arguments.into_iter().enumerate() {
            self.assign(path, parameter, argument);
        }
        if self.program.cycles[callee.cycle].is_recursive {
            let busy_rounds = path.busy_rounds;
            self.start_round(path);
            // A call that deepens the stack cannot lead back to a state.
            if !call.is_tail {
                path.busy_rounds = busy_rounds;
            }
        }
        Ok(())
    }

    /// The analysis has chosen it, unless an operand that it took for static could not be computed.
    fn callee_variant(
        &mut self,
        caller: Frame,
        call: &Call,
        arguments: &[Slot],
    ) -> Result<VariantId, Limit> {
        let chosen =
            caller.variant.and_then(|id| self.times.variants[id].blocks[caller.block].callee);
        let found = || self.times.variant(call.callee, arguments.iter().map(Slot::time).collect());
        chosen.or_else(found).ok_or(Limit::Analysis)
    }

    /// Such a call needs its caller's frame, wherever it stands.
    fn borrows_from_cycle(&self, path: &Path, arguments: &[Slot]) -> bool {
        let (locals, functions) = (&self.graphs[path.graph].locals, &self.program.functions);
        let (cycle, mut borrows) = (functions[path.top().function].cycle, false);
        for argument in arguments {
            argument.visit_locals(&mut |local| {
                let lender = locals[local].lender.map(|lender| &locals[lender]);
                borrows |= lender.is_some_and(|lender| functions[lender.origin].cycle == cycle);
            });
        }
        borrows
    }

    pub fn give_back(&mut self, path: &mut Path, result: VariableId) {
        self.remember(path, result);
        let base = path.top().base;
        let result = path.slots[base + result].clone();
        path.frames.pop();
        path.slots.truncate(base);
        let caller = path.top();
        if let Exit::Call(call) = &self.program.functions[caller.function].blocks[caller.block].exit
        {
            self.resume(path, call, result);
        }
    }

    /// Keeps the result of the static call that is returning, and of those that tail-called it.
    pub fn remember(&mut self, path: &Path, result: VariableId) {
        let frame = path.top();
        let calls = self.unfinished.drain(frame.unfinished.min(self.unfinished.len())..);
        if let Slot::Static(result) = path.slots[frame.base + result] {
            self.results.extend(calls.map(|call| (call, result)));
        }
    }

    fn resume(&mut self, path: &mut Path, call: &Call, result: Slot) {
        self.assign(path, call.target, result);
        path.go_to(call.next);
    }

    fn call_helper(
        &mut self,
        path: &mut Path,
        call: &Call,
        variant: VariantId,
        arguments: &[Slot],
    ) -> Result<(), Limit> {
        let callee = &self.program.functions[call.callee];
        let arguments: Vec<_> = arguments.iter().map(|argument| self.interned(argument)).collect();
        let times = self.times.variants[variant].blocks[0].live.as_deref().unwrap_or_default();
        let fix = |(parameter, argument): (usize, &Slot)| {
            match callee.blocks[0].live.binary_search(&parameter) {
                Ok(place) => argument.value().filter(|_| times.get(place) == Some(&Time::Static)),
                // It is never read, so any value will do.
                Err(_) => Some(Value::EMPTY),
            }
        };
        let fixed: Vec<_> = arguments.iter().enumerate().map(fix).collect();
        let part = |(parameter, value): (usize, &Option<Value>)| {
            value.map_or(Part::Dynamic(None), |value| Part::Static(parameter, value))
        };
        let frame = Part::Frame(call.callee, Some(variant), 0);
        let key: Rc<[_]> = [frame].into_iter().chain(fixed.iter().enumerate().map(part)).collect();

        let next = self.graphs.len();
        let helper = *self.helpers.entry(key.clone()).or_insert(next);
        if helper == next {
            self.new_graph(variant, &fixed);
            for &variable in &callee.blocks[0].live {
                let Some(value) = fixed[variable] else { continue };
                let mut site = Site { function: call.callee, variable, block: 0, path: Vec::new() };
                self.note_slot(&mut site, &Slot::Static(value), &callee.variables[variable].ty)?;
            }
            self.add_state(State { key, graph: helper, block: None })?;
        }
        let passed = call.arguments.iter().zip(&fixed).filter(|(_, value)| value.is_none());
        let operands = passed.map(|(&argument, _)| self.operand(path, argument)).collect();
        let result = self.write(path, Operation::Helper(helper), operands, &callee.result);
        self.resume(path, call, result);
        Ok(())
    }

    /// Starts a residual function of the arguments that are not fixed.
    fn new_graph(&mut self, variant: VariantId, fixed: &[Option<Value>]) {
        let source = self.times.variants[variant].function;
        let function = &self.program.functions[source];
        let mut graph = Graph::new(function.name.to_string(), source);
        // A parameter is passed whole, though the analysis may take a part of it for static.
        let mut times = self.times.variants[variant].blocks[0].live.iter().flatten();
        let is_off_analysis = times.any(|time| matches!(time, Time::Fields(_)));
        let (mut slots, mut parameters) = (vec![Slot::UNIT; function.variables.len()], Vec::new());
        for (position, (value, variable)) in fixed.iter().zip(&function.variables).enumerate() {
            slots[position] = value.map(Slot::Static).unwrap_or_else(|| {
                let local = graph.new_local(variable.ty.clone(), variable.name.clone(), source);
                graph.positions.push(position);
                parameters.push(local);
                Slot::Dynamic(local)
            });
        }
        let frame = Frame {
            function: source,
            variant: Some(variant),
            block: 0,
            base: 0,
            unfinished: 0,
            owners: 0,
        };
        self.pending.push_back(Path {
            frames: vec![frame],
            slots,
            owners: Vec::new(),
            is_off_analysis,
            graph: self.graphs.len(),
            block: graph.new_block(parameters),
            is_resuming: false,
            has_written: false,
            busy_rounds: 0,
        });
        self.graphs.push(graph);
    }
}
