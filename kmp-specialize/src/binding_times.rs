//! The third stage: binding-time analysis, which finds the variables and the tests that may depend
//! on a dynamic argument. It is a forward data-flow analysis, polyvariant and with partially static
//! structures (Mogensen, 1988).
//!
//! A function has a variant for each way of dividing its arguments into static and dynamic. Round a
//! loop or a cycle of calls, a variable that is ever dynamic is dynamic from the start: an
//! accumulator then needs no `dynamic(…)`, and no round is peeled off.
//!
//! The result only guides the specialiser, which goes by the values that it really has. So a wrong
//! answer here may cost size, but never makes a wrong program.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use crate::language::{
    BlockId, Call, Cycle, Exit, FunctionId, Operation, Program, Type, VariableId, callees,
};
use crate::limits::ANALYSIS;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Time {
    #[default]
    Static,
    /// A tuple, or an `Option` whose variant is static, with a part that is not.
    Fields(Rc<[Time]>),
    Dynamic,
}

impl Time {
    pub fn field(&self, index: usize) -> &Self {
        match self {
            Self::Fields(fields) => fields.get(index).unwrap_or(&Self::Dynamic),
            _ => self,
        }
    }

    /// That of a value with one dynamic part.
    fn dynamic_at(ty: &Type, path: &[usize]) -> Self {
        let Some((&first, rest)) = path.split_first() else { return Self::Dynamic };
        let time =
            |(at, part)| if at == first { Self::dynamic_at(part, rest) } else { Self::Static };
        Self::Fields(ty.parts().iter().enumerate().map(time).collect())
    }

    fn join(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Static, later) | (later, Self::Static) => later.clone(),
            (Self::Fields(own), Self::Fields(others)) => Self::Fields(
                own.iter().zip(&**others).map(|(own, other)| own.join(other)).collect(),
            ),
            _ => Self::Dynamic,
        }
    }

    /// Whether that changed it.
    fn raise(&mut self, other: &Self) -> bool {
        let joined = self.join(other);
        std::mem::replace(self, joined) != *self
    }
}

/// A variable, or a part of one, where a block starts.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub function: FunctionId,
    pub variable: VariableId,
    pub block: BlockId,
    /// The fields and payloads that lead to the part.
    pub path: Vec<usize>,
}

/// What is to be dynamic though it depends on static values alone.
#[derive(Clone)]
pub struct Generalized {
    /// The least time that a variable may have, where each of some blocks starts.
    pub variables: HashMap<(FunctionId, VariableId), HashMap<BlockId, Time>>,
    /// For each function, whether a call with static arguments is run to its end, and memoised.
    pub has_static_calls: Vec<bool>,
}

impl Generalized {
    pub fn new(program: &Program) -> Self {
        let has_static_calls = program.functions.iter().map(|one| one.is_pure).collect();
        Self { variables: HashMap::new(), has_static_calls }
    }

    /// Whether that is news.
    pub fn add(
        &mut self,
        program: &Program,
        Site { function, variable, block, path }: &Site,
    ) -> bool {
        let ty = &program.functions[*function].variables[*variable].ty;
        let times = self.variables.entry((*function, *variable)).or_default();
        times.entry(*block).or_default().raise(&Time::dynamic_at(ty, path))
    }

    /// Of this function, and of all that call it.
    pub fn forbid_static_calls(&mut self, program: &Program, function: FunctionId) {
        for (id, has_static_calls) in self.has_static_calls.iter_mut().enumerate() {
            *has_static_calls &=
                id != function && !callees(&program.functions, id).contains(&function);
        }
    }
}

pub type VariantId = usize;

pub struct Variant {
    pub function: FunctionId,
    pub blocks: Vec<BlockTimes>,
    /// A call that needs its caller's frame afterwards stays a call, as unfolding it might not end.
    pub is_called: bool,
    result: Time,
    has_dynamic_test: bool,
}

#[derive(Clone, Default)]
pub struct BlockTimes {
    /// Those of the block's live variables, or `None` if nothing reaches it.
    pub live: Option<Vec<Time>>,
    pub ends_in_dynamic_test: bool,
    /// The variant that its call goes to. A static call has none.
    pub callee: Option<VariantId>,
}

pub struct BindingTimes<'p> {
    program: &'p Program,
    pub generalized: &'p Generalized,
    pub variants: Vec<Variant>,
    entries: HashMap<(FunctionId, Vec<Time>), VariantId>,
    budget: usize,
}

/// The variants of one cycle's functions, which are found together.
struct Group {
    first: VariantId,
    cycle: usize,
    pending: BTreeSet<(VariantId, BlockId)>,
    has_dynamic_test: bool,
}

impl<'p> BindingTimes<'p> {
    pub fn new(program: &'p Program, generalized: &'p Generalized) -> Self {
        Self {
            program,
            generalized,
            variants: Vec::new(),
            entries: HashMap::new(),
            budget: ANALYSIS,
        }
    }

    /// `None` is past the limit.
    pub fn variant(&mut self, function: FunctionId, arguments: Vec<Time>) -> Option<VariantId> {
        let key = (function, arguments);
        if let Some(&known) = self.entries.get(&key) {
            return Some(known);
        }
        let (first, cycle) = (self.variants.len(), self.program.functions[function].cycle);
        let members = &self.program.cycles[cycle].members;
        for &function in members {
            let blocks = vec![BlockTimes::default(); self.program.functions[function].blocks.len()];
            self.budget = self.budget.checked_sub(16 + blocks.len())?;
            let (result, is_called, has_dynamic_test) = (Time::Static, false, false);
            self.variants.push(Variant { function, blocks, is_called, result, has_dynamic_test });
        }
        let mut group = Group { first, cycle, pending: BTreeSet::new(), has_dynamic_test: false };
        let entry = self.member(&group, function);
        self.flow(&mut group, entry, 0, &|parameter| key.1[parameter].clone());

        // A result or a dynamic test that is found late bears on the calls before it.
        let variants = first..first + members.len();
        loop {
            let mut has_changed = false;
            while let Some((variant, block)) = group.pending.pop_first() {
                has_changed |= self.visit(&mut group, variant, block)?;
            }
            let Cycle { nests, branches, .. } = self.program.cycles[cycle];
            let is_called = branches || nests && group.has_dynamic_test;
            for variant in &mut self.variants[variants.clone()] {
                (variant.is_called, variant.has_dynamic_test) = (is_called, group.has_dynamic_test);
                has_changed |= is_called && variant.result.raise(&Time::Dynamic);
            }
            if !has_changed || !self.program.cycles[cycle].is_recursive {
                break;
            }
            for id in variants.clone() {
                let blocks = self.variants[id].blocks.iter().enumerate();
                group
                    .pending
                    .extend(blocks.filter(|(_, one)| one.callee.is_some()).map(|(at, _)| (id, at)));
            }
        }
        self.entries.insert(key, entry);
        Some(entry)
    }

    fn member(&self, group: &Group, function: FunctionId) -> VariantId {
        let members = &self.program.cycles[group.cycle].members;
        group.first + members.partition_point(|&member| member < function)
    }

    fn flow(
        &mut self,
        group: &mut Group,
        id: VariantId,
        block: BlockId,
        time: &dyn Fn(VariableId) -> Time,
    ) {
        let variant = &mut self.variants[id];
        let live = &self.program.functions[variant.function].blocks[block].live;
        let known = &mut variant.blocks[block].live;
        let mut has_changed = known.is_none();
        let known = known.get_or_insert_with(|| vec![Time::Static; live.len()]);
        for (known, &variable) in known.iter_mut().zip(live) {
            let least = self.generalized.variables.get(&(variant.function, variable));
            has_changed |=
                least.and_then(|times| times.get(&block)).is_some_and(|time| known.raise(time));
            has_changed |= known.raise(&time(variable));
        }
        if has_changed {
            group.pending.insert((id, block));
        }
    }

    /// Whether the variant's result has changed.
    fn visit(&mut self, group: &mut Group, id: VariantId, at: BlockId) -> Option<bool> {
        let block = &self.program.functions[self.variants[id].function].blocks[at];
        self.budget = self.budget.checked_sub(4 + block.live.len() + block.statements.len())?;
        let entering = self.variants[id].blocks[at].live.iter().flatten().cloned();
        let mut times: HashMap<_, _> = block.live.iter().copied().zip(entering).collect();
        for statement in &block.statements {
            let operands: Vec<_> =
                statement.operands.iter().map(|one| times[one].clone()).collect();
            times.insert(statement.target, result_time(&statement.operation, operands));
        }
        let operands: Vec<_> = block.exit.operands().iter().map(|one| times[one].clone()).collect();
        let bound = match &block.exit {
            Exit::Return(_) => return Some(self.variants[id].result.raise(&operands[0])),
            Exit::Test(_) if operands[0] == Time::Dynamic => {
                self.variants[id].blocks[at].ends_in_dynamic_test = true;
                group.has_dynamic_test = true;
                Time::Dynamic
            }
            Exit::Test(_) => operands[0].field(0).clone(),
            Exit::Call(call) => {
                let callee = self.callee(group, call, operands)?;
                self.variants[id].blocks[at].callee = callee;
                callee.map_or(Time::Static, |callee| self.variants[callee].result.clone())
            }
            _ => Time::Static,
        };
        for (next, target) in block.exit.successors() {
            let time = |one| if Some(one) == target { bound.clone() } else { times[&one].clone() };
            self.flow(group, id, next, &time);
        }
        Some(false)
    }

    fn callee(
        &mut self,
        group: &mut Group,
        call: &Call,
        arguments: Vec<Time>,
    ) -> Option<Option<VariantId>> {
        let callee = &self.program.functions[call.callee];
        if self.generalized.has_static_calls[call.callee]
            && arguments.iter().all(|time| *time == Time::Static)
        {
            return Some(None);
        }
        if callee.cycle == group.cycle {
            let member = self.member(group, call.callee);
            self.flow(group, member, 0, &|parameter| arguments[parameter].clone());
            return Some(Some(member));
        }
        let variant = self.variant(call.callee, arguments)?;
        group.has_dynamic_test |= self.variants[variant].has_dynamic_test;
        Some(Some(variant))
    }
}

fn result_time(operation: &Operation, operands: Vec<Time>) -> Time {
    match operation {
        _ if operation.is_always_dynamic() => Time::Dynamic,
        Operation::Drop { .. } | Operation::Ignore => Time::Static,
        _ if operands.iter().all(|time| *time == Time::Static) => Time::Static,
        Operation::Copy => operands[0].clone(),
        Operation::Field(index) => operands[0].field(*index).clone(),
        Operation::Counter if operands[1..].contains(&Time::Static) => operands[0].clone(),
        Operation::Tuple | Operation::Some => Time::Fields(operands.into()),
        _ => Time::Dynamic,
    }
}
