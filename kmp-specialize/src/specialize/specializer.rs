//! All that the specialiser holds while it works on one request.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use super::generalize::{Flows, Growth};
use super::path::{Path, Slot};
use crate::binding_times::{BindingTimes, Generalized, Site, VariantId};
use crate::graph::{Graph, LocalId, Tree};
use crate::language::{BlockId, FunctionId, Operation, Program, Store, Type, Value, VariableId};
use crate::limits::Limits;

/// What specialising one request took.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    /// All the work, in units that each take constant time.
    pub steps: u64,
    /// The specialisation points, and the residual functions.
    pub states: usize,
    /// The operations and tests of the residual code.
    pub operations: usize,
}

/// Why an attempt stops.
pub enum Limit {
    /// These variables must be dynamic.
    Grows(Vec<Site>),
    /// A static call of this function has an operation that must be left to run time.
    WritesCode(FunctionId),
    Steps,
    States,
    Operations,
    Depth,
    Elements,
    Analysis,
}

/// What tells one state from another is a list of these.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    /// The variables that follow are this function's, and live where this block starts.
    Frame(FunctionId, Option<VariantId>, BlockId),
    Static(VariableId, Value),
    /// With its lender.
    Dynamic(Option<LocalId>),
    /// A local that is borrowed or has a value to drop, and so cannot be moved into a state's
    /// parameter.
    Pinned(LocalId),
    Fields,
}

/// Where a state is in the residual code. One with no block is a whole function.
pub struct State {
    pub key: Rc<[Part]>,
    pub graph: usize,
    pub block: Option<BlockId>,
}

pub type StaticCall = (FunctionId, Box<[Value]>);

pub struct Specializer<'p> {
    pub program: &'p Program,
    pub times: BindingTimes<'p>,
    pub store: Store,
    pub graphs: Vec<Graph>,
    pub pending: VecDeque<Path>,

    pub states: Vec<State>,
    pub state_blocks: HashMap<(usize, Rc<[Part]>), BlockId>,
    pub helpers: HashMap<Rc<[Part]>, usize>,
    pub memoizes_calls: bool,
    pub results: HashMap<StaticCall, Value>,
    pub unfinished: Vec<StaticCall>,

    pub growth: Growth<'p>,
    pub limits: Limits,
    pub statistics: Statistics,
    pub pointer_bits: u32,
    /// The values of variables as a limit drew near, to say which of them is to blame.
    pub samples: Vec<(FunctionId, VariableId, Value)>,
    /// How large the store must be for the next sample.
    pub sampled_elements: usize,
}

impl<'p> Specializer<'p> {
    pub fn new(
        program: &'p Program,
        (flows, generalized): (Option<&'p Flows>, &'p Generalized),
        store: Store,
        limits: Limits,
        memoizes_calls: bool,
    ) -> Self {
        Self {
            program,
            times: BindingTimes::new(program, generalized),
            growth: Growth::new(flows, store.len()),
            sampled_elements: store.len() + limits.elements / 64,
            store,
            graphs: Vec::new(),
            pending: VecDeque::new(),
            states: Vec::new(),
            state_blocks: HashMap::new(),
            helpers: HashMap::new(),
            memoizes_calls,
            results: HashMap::new(),
            unfinished: Vec::new(),
            limits,
            statistics: Statistics::default(),
            pointer_bits: 0,
            samples: Vec::new(),
        }
    }

    pub fn spend(&mut self, steps: usize) {
        self.statistics.steps += steps as u64;
    }

    pub fn add_state(&mut self, state: State) -> Result<(), Limit> {
        self.states.push(state);
        self.statistics.states += 1;
        let sites = self.growth.note_states(self.states.len());
        if !sites.is_empty() {
            return Err(Limit::Grows(sites));
        }
        if self.states.len() > self.limits.states { Err(Limit::States) } else { Ok(()) }
    }

    /// Counts each part of what a variable holds in a new state.
    pub fn note_slot(&mut self, site: &mut Site, slot: &Slot, ty: &Type) -> Result<(), Limit> {
        let (value, parts): (_, Vec<_>) = match (slot, ty) {
            (Slot::Dynamic(_), _) => (None, Vec::new()),
            (Slot::Fields(fields), _) => {
                (Some(Value::Scalar(fields.len() as i128)), fields.to_vec())
            }
            (&Slot::Static(value), Type::Tuple(_) | Type::Option(_)) => {
                let fields = self.store.elements(value).iter().map(|&one| Slot::Static(one));
                (Some(Value::Scalar(value.len() as i128)), fields.collect())
            }
            (&Slot::Static(value), _) => (Some(value), Vec::new()),
        };
        if self.growth.note_value(site, value, ty.is_sequence()) {
            return Err(Limit::Grows(vec![site.clone()]));
        }
        for (at, part) in parts.iter().enumerate() {
            site.path.push(at);
            self.note_slot(site, part, ty.part(at))?;
            site.path.pop();
        }
        Ok(())
    }

    pub fn count_operation(&mut self, path: &mut Path) {
        self.statistics.operations += 1;
        path.has_written = true;
    }

    /// Writes a statement of residual code.
    pub fn write(
        &mut self,
        path: &mut Path,
        operation: Operation,
        operands: Vec<Tree>,
        ty: &Type,
    ) -> Slot {
        self.count_operation(path);
        self.spend(8 + operands.len());
        let place = (path.block, path.top().function);
        let local = self.graphs[path.graph].push(place, operation, operands, ty);
        if ty.is_unit() { Slot::UNIT } else { Slot::Dynamic(local) }
    }

    /// What the residual code writes for a variable of the top frame.
    pub fn operand(&mut self, path: &mut Path, variable: VariableId) -> Tree {
        let frame = path.top();
        let written = &self.program.functions[frame.function].variables[variable];
        match path.slots[frame.base + variable].clone() {
            Slot::Static(value) => {
                Tree::Literal(self.store.intern(value), written.ty.clone(), written.name.clone())
            }
            slot => self.tree(path, &slot, &written.ty),
        }
    }

    pub fn tree(&mut self, path: &mut Path, slot: &Slot, ty: &Type) -> Tree {
        match slot {
            Slot::Static(value) => Tree::Literal(self.store.intern(*value), ty.clone(), None),
            Slot::Dynamic(local) => Tree::Local(*local),
            Slot::Fields(fields) => {
                let fields = fields.iter().enumerate();
                let fields =
                    fields.map(|(at, field)| self.tree(path, field, ty.part(at))).collect();
                let operation =
                    if let Type::Option(_) = ty { Operation::Some } else { Operation::Tuple };
                let whole = self.write(path, operation, fields, ty);
                self.tree(path, &whole, ty)
            }
        }
    }

    /// Assigns a variable of the top frame. A local is named after the first variable to hold it.
    pub fn assign(&mut self, path: &mut Path, variable: VariableId, slot: Slot) {
        let frame = path.top();
        if let Slot::Dynamic(local) = slot {
            let local = &mut self.graphs[path.graph].locals[local];
            let name = &self.program.functions[frame.function].variables[variable].name;
            if name.is_some() && local.name.is_none() {
                (local.name, local.whole) = (name.clone(), None);
            }
        }
        path.slots[frame.base + variable] = slot;
    }
}
