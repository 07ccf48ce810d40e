//! All that the specialiser holds while it works on one request.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use super::path::{Path, Slot};
use crate::binding_times::{BindingTimes, VariantId};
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

#[derive(Clone, Copy)]
pub enum Limit {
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
    /// The variables that follow are this function's.
    Frame(FunctionId, Option<VariantId>, BlockId),
    Static(VariableId, Value),
    /// With its lender.
    Dynamic(Option<LocalId>),
    /// A local that is borrowed, and so cannot be moved into a state's parameter.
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

    pub limits: Limits,
    pub statistics: Statistics,
    pub pointer_bits: u32,
    /// The values of variables as a limit drew near, to say which of them is to blame.
    pub samples: Vec<(FunctionId, VariableId, Value)>,
    /// How large the store must be for the next sample.
    pub sampled_elements: usize,
}

impl<'p> Specializer<'p> {
    pub fn new(program: &'p Program, store: Store, limits: Limits, memoizes_calls: bool) -> Self {
        Self {
            program,
            times: BindingTimes::new(program),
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
        if self.states.len() > self.limits.states { Err(Limit::States) } else { Ok(()) }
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
            Slot::Static(value) => Tree::Literal(value, written.ty.clone(), written.name.clone()),
            slot => self.tree(path, &slot, &written.ty),
        }
    }

    pub fn tree(&mut self, path: &mut Path, slot: &Slot, ty: &Type) -> Tree {
        match slot {
            Slot::Static(value) => Tree::Literal(*value, ty.clone(), None),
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
            match &self.program.functions[frame.function].variables[variable].name {
                Some(name) if &**name == "_" => local.is_ignored = true,
                Some(name) if local.name.is_none() => {
                    (local.name, local.whole) = (Some(name.clone()), None);
                }
                _ => {}
            }
        }
        path.slots[frame.base + variable] = slot;
    }
}
