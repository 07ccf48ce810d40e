//! Specialisation points. Paths that reach one with equal static values share a state.

use std::rc::Rc;

use super::path::{Path, Slot};
use super::specializer::{Limit, Part, Specializer, State};
use crate::binding_times::Time;
use crate::graph::{self, Graph, LocalId, Tree};
use crate::language::{Block, Exit, FunctionId, Statement, Type, Variable, VariableId};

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
        let may_be_dynamic = block.starts_tests.iter().any(|&at| times[at].ends_in_dynamic_test);
        path.busy_rounds >= 2 || may_be_dynamic && !is_decided(path, block)
    }

    pub fn reach_state(&mut self, path: &mut Path) -> Result<(), Limit> {
        let is_round = path.busy_rounds >= 2;
        let live: Vec<_> =
            (0..path.frames.len()).map(|depth| self.live_variables(path, depth)).collect();
        let (graph, mut arrival) = (&mut self.graphs[path.graph], Arrival::default());
        for one in live.iter().flatten() {
            path.slots[one.slot]
                .visit_locals(&mut |id| arrival.pinned.extend(graph.locals[id].lender));
        }
        for (frame, live) in path.frames.iter().zip(&live) {
            arrival.key.push(Part::Frame(frame.function, frame.variant, frame.block));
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
            (state.has_written, state.busy_rounds) = (false, is_round.into());
            self.spend(state.slots.len() / 4);
            self.pending.push_back(state);
            self.add_state(State { key, graph: path.graph, block: Some(to) })?;
        }
        self.end(path, graph::Exit::Jump { to, arguments })
    }

    fn live_variables(&self, path: &Path, depth: usize) -> Vec<Live<'p>> {
        let frame = path.frames[depth];
        let function = &self.program.functions[frame.function];
        let (at, awaited) = match &function.blocks[frame.block].exit {
            Exit::Call(call) if depth + 1 < path.frames.len() => (call.next, Some(call.target)),
            _ => (frame.block, None),
        };
        let ids = function.blocks[at].live.iter().copied().filter(|&id| Some(id) != awaited);
        ids.map(|id| Live { id, variable: &function.variables[id], slot: frame.base + id })
            .collect()
    }

    /// Starts a round of a loop or of a recursion: makes dynamic what a later round would.
    pub fn start_round(&mut self, path: &mut Path) {
        let frame = path.top();
        let Some(variant) = frame.variant else { return };
        path.busy_rounds += u8::from(path.has_written);
        let function = &self.program.functions[frame.function];
        let live = &function.blocks[frame.block].live;
        self.spend(live.len());
        for (place, &id) in live.iter().enumerate() {
            let Some(times) = &self.times.variants[variant].blocks[frame.block].live else { break };
            let (time, slot) = (times[place].clone(), path.slots[frame.base + id].clone());
            let variable = &function.variables[id];
            path.slots[frame.base + id] =
                self.generalize(path, slot, &time, variable, &variable.ty);
        }
        path.has_written = false;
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
