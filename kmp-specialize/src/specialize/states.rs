//! States: the specialisation points. Paths that reach one with equal static values share it.
//!
//! A state's key holds all that its code depends on: each frame's place, the live static values,
//! and the locals that cannot be passed as its parameters.

use std::rc::Rc;

use super::path::{Frame, Path, Slot};
use super::specializer::{Limit, Part, Specializer, State};
use crate::binding_times::{Site, Time};
use crate::graph::{self, Graph, LocalId, Tree};
use crate::language::{
    Block, BlockId, Exit, FunctionId, Statement, Type, Value, Variable, VariableId,
};

/// A variable that may yet be read.
struct Live<'p> {
    id: VariableId,
    variable: &'p Variable,
    slot: usize,
}

/// What a path brings to a state.
#[derive(Default)]
struct Arrival {
    pinned: Vec<LocalId>,
    key: Vec<Part>,
    arguments: Vec<Tree>,
}

impl<'p> Specializer<'p> {
    /// At the start of a dynamic test's condition, or in a loop that writes code but tests nothing.
    pub fn is_at_state(&self, path: &Path, block: &Block) -> bool {
        let Some(variant) = path.top().variant else { return false };
        let times = &self.times.variants[variant].blocks;
        let is_dynamic = |&at: &usize| path.is_off_analysis || times[at].ends_in_dynamic_test;
        // Paths that each made an owner could not share a state until they had dropped it.
        path.busy_rounds >= 2
            || block.starts_owner
            || block.starts_tests.iter().any(is_dynamic) && !is_decided(path, block)
    }

    pub fn reach_state(&mut self, path: &mut Path) -> Result<(), Limit> {
        let is_round = path.busy_rounds >= 2;
        let (blocks, live): (Vec<_>, Vec<_>) =
            (0..path.frames.len()).map(|depth| self.live_variables(path, depth)).unzip();
        for (depth, live) in live.iter().enumerate() {
            let (frame, generalized) = (path.frames[depth], &self.times.generalized.variables);
            for one in live {
                let mut slot = self.interned(&path.slots[one.slot]);
                if generalized.contains_key(&(frame.function, one.id)) {
                    let time = self.time_at(frame, blocks[depth], one.id);
                    slot = self.generalize(path, slot, &time, one.variable, &one.variable.ty);
                }
                path.slots[one.slot] = slot;
            }
        }
        let (graph, mut arrival) = (&mut self.graphs[path.graph], Arrival::default());
        for one in live.iter().flatten() {
            path.slots[one.slot]
                .visit_locals(&mut |id| arrival.pinned.extend(graph.locals[id].lender));
        }
        for &owner in &path.owners {
            arrival.pinned.push(owner);
            arrival.key.push(Part::Pinned(owner));
        }
        for ((frame, live), block) in path.frames.iter().zip(&live).zip(&blocks) {
            arrival.key.push(Part::Frame(frame.function, frame.variant, *block));
            live.iter().for_each(|one| arrival.add(one.id, &path.slots[one.slot], graph));
        }

        let Arrival { pinned, key, arguments } = arrival;
        let (key, next): (Rc<[_]>, _) = (key.into(), graph.blocks.len());
        let to = *self.state_blocks.entry((path.graph, key.clone())).or_insert(next);
        self.statistics.steps += 8 + 8 * key.len() as u64;
        if to == next {
            let (mut state, mut parameters) = (path.clone(), Vec::new());
            for (frame, live) in path.frames.iter().zip(&live) {
                for one in live {
                    let mut renaming =
                        Renaming { graph, pinned: &pinned, parameters: &mut parameters };
                    state.slots[one.slot] =
                        renaming.slot(&path.slots[one.slot], one.variable, frame.function);
                }
            }
            (state.block, state.is_resuming) = (graph.new_block(parameters), true);
            graph.blocks[to].owners.clone_from(&path.owners);
            (state.has_written, state.busy_rounds) = (false, is_round.into());
            self.spend(state.slots.len() / 4);
            self.pending.push_back(state);
            for ((frame, live), &block) in path.frames.iter().zip(&live).zip(&blocks) {
                for one in live {
                    let mut site = Site {
                        function: frame.function,
                        variable: one.id,
                        block,
                        path: Vec::new(),
                    };
                    self.note_slot(&mut site, &path.slots[one.slot], &one.variable.ty)?;
                }
            }
            self.add_state(State { key, graph: path.graph, block: Some(to) })?;
        }
        self.end(path, graph::Exit::Jump { to, arguments })
    }

    /// Equal tables must be equal values in a key.
    pub fn interned(&mut self, slot: &Slot) -> Slot {
        match slot {
            Slot::Static(value) => Slot::Static(self.store.intern(*value)),
            Slot::Dynamic(_) => slot.clone(),
            Slot::Fields(fields) => {
                Slot::Fields(fields.iter().map(|one| self.interned(one)).collect())
            }
        }
    }

    /// With the block in which the frame will go on.
    fn live_variables(&self, path: &Path, depth: usize) -> (BlockId, Vec<Live<'p>>) {
        let frame = path.frames[depth];
        let function = &self.program.functions[frame.function];
        let (at, awaited) = match &function.blocks[frame.block].exit {
            Exit::Call(call) if depth + 1 < path.frames.len() => (call.next, Some(call.target)),
            _ => (frame.block, None),
        };
        let ids = function.blocks[at].live.iter().copied().filter(|&id| Some(id) != awaited);
        let live = |id| Live { id, variable: &function.variables[id], slot: frame.base + id };
        (at, ids.map(live).collect())
    }

    /// Starts a round of a loop or of a recursion: makes dynamic what a later round would.
    pub fn start_round(&mut self, path: &mut Path) {
        let frame = path.top();
        if frame.variant.is_none() {
            return;
        }
        path.busy_rounds += u8::from(path.has_written);
        let function = &self.program.functions[frame.function];
        let live = &function.blocks[frame.block].live;
        self.spend(live.len());
        for &id in live {
            let (time, slot) =
                (self.time_at(frame, frame.block, id), path.slots[frame.base + id].clone());
            let variable = &function.variables[id];
            path.slots[frame.base + id] =
                self.generalize(path, slot, &time, variable, &variable.ty);
        }
        path.has_written = false;
    }

    fn time_at(&self, frame: Frame, block: BlockId, variable: VariableId) -> Time {
        let place =
            self.program.functions[frame.function].blocks[block].live.binary_search(&variable);
        let times =
            frame.variant.and_then(|id| self.times.variants[id].blocks[block].live.as_ref());
        times.zip(place.ok()).map_or(Time::Static, |(times, place)| times[place].clone())
    }

    fn generalize(
        &mut self,
        path: &mut Path,
        slot: Slot,
        time: &Time,
        variable: &Variable,
        ty: &Type,
    ) -> Slot {
        let fields: Vec<_> = match (&slot, time) {
            (Slot::Dynamic(_), _) | (_, Time::Static) => return slot,
            (Slot::Static(Value::EMPTY), Time::Fields(_)) => return slot,
            (_, Time::Dynamic) => {
                let slot = self.make_dynamic(path, &slot, ty);
                let locals = &mut self.graphs[path.graph].locals;
                slot.visit_locals(&mut |local| locals[local].name = variable.name.clone());
                return slot;
            }
            (Slot::Static(tuple), _) => {
                self.store.elements(*tuple).iter().map(|&one| Slot::Static(one)).collect()
            }
            (Slot::Fields(fields), _) => fields.to_vec(),
        };
        let field =
            |(at, field)| self.generalize(path, field, time.field(at), variable, ty.part(at));
        Slot::Fields(fields.into_iter().enumerate().map(field).collect())
    }
}

/// Whether the block ends in a test that is static on this path, though it is not on all.
fn is_decided(path: &Path, block: &Block) -> bool {
    let base = path.top().base;
    let is_static = |id: &VariableId| {
        path.slots[base + id].value().is_some() || block.live.binary_search(id).is_err()
    };
    let stays_static =
        |one: &Statement| one.operands.iter().all(is_static) && !one.operation.is_always_dynamic();
    matches!(&block.exit, Exit::Test(test) if is_static(&test.subject))
        && block.statements.iter().all(stays_static)
}

impl Arrival {
    fn add(&mut self, variable: VariableId, slot: &Slot, graph: &Graph) {
        match *slot {
            Slot::Static(value) => self.key.push(Part::Static(variable, value)),
            Slot::Dynamic(local) if self.pinned.contains(&local) => {
                self.key.push(Part::Pinned(local))
            }
            Slot::Dynamic(local) => {
                self.key.push(Part::Dynamic(graph.locals[local].lender));
                self.arguments.push(Tree::Local(local));
            }
            Slot::Fields(ref fields) => {
                self.key.push(Part::Fields);
                fields.iter().for_each(|field| self.add(variable, field, graph));
            }
        }
    }
}

/// Gives a new state a parameter for each argument.
struct Renaming<'a> {
    graph: &'a mut Graph,
    pinned: &'a [LocalId],
    parameters: &'a mut Vec<LocalId>,
}

impl Renaming<'_> {
    fn slot(&mut self, slot: &Slot, variable: &Variable, origin: FunctionId) -> Slot {
        match slot {
            &Slot::Dynamic(local) if !self.pinned.contains(&local) => {
                let graph::Local { ty, name, lender, .. } = self.graph.locals[local].clone();
                let parameter = self.graph.new_local(ty, variable.name.clone().or(name), origin);
                self.graph.locals[parameter].lender = lender;
                self.parameters.push(parameter);
                Slot::Dynamic(parameter)
            }
            Slot::Fields(fields) => Slot::Fields(
                fields.iter().map(|field| self.slot(field, variable, origin)).collect(),
            ),
            _ => slot.clone(),
        }
    }
}
