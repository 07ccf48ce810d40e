//! Generalisation: which static variable to make dynamic, so that the states are few.
//!
//! Only a variable of *bounded static variation* may stay static (Jones, Gomard and Sestoft,
//! chapter 14). That is undecidable, so this counts the values that each has in the states. One
//! that feeds an index into static data, as a matcher's position in its needle does, may have about
//! as many as that data has elements. Any other may have a few. Either choice gives a right
//! program.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::binding_times::Site;
use crate::language::{Exit, FunctionId, Program, Value, VariableId};

/// How many values any variable may have at one point. A loop over the bits of a `u32` unrolls.
const FEW_VALUES: usize = 33;
/// With this many states, and eight for each element of the literals, even a few are too many.
const FEW_STATES: usize = 256;

type Node = (FunctionId, VariableId);

/// The variables that each variable is computed from, anywhere in the program.
pub struct Flows(HashMap<Node, Vec<Node>>);

impl Flows {
    pub fn new(program: &Program) -> Self {
        let mut sources: HashMap<_, Vec<_>> = HashMap::new();
        // A function's result has a node past those of its variables.
        let result = |id: FunctionId| (id, program.functions[id].variables.len());
        for (id, function) in program.functions.iter().enumerate() {
            let mut add = |to, from| sources.entry(to).or_default().push(from);
            for block in &function.blocks {
                for statement in &block.statements {
                    statement
                        .operands
                        .iter()
                        .for_each(|&one| add((id, statement.target), (id, one)));
                }
                match &block.exit {
                    Exit::Test(test) => {
                        test.payload.iter().for_each(|&one| add((id, one), (id, test.subject)))
                    }
                    Exit::Return(value) => add(result(id), (id, *value)),
                    Exit::Call(call) => {
                        add((id, call.target), result(call.callee));
                        for (parameter, &argument) in call.arguments.iter().enumerate() {
                            add((call.callee, parameter), (id, argument));
                        }
                    }
                    _ => {}
                }
            }
        }
        Self(sources)
    }

    fn sources(&self, node: Node) -> &[Node] {
        self.0.get(&node).map_or(&[], Vec::as_slice)
    }

    /// Whether it is computed from itself. Any other is bounded if its sources are.
    fn is_recurrent(&self, node: Node) -> bool {
        let (mut seen, mut pending) = (HashSet::new(), vec![node]);
        while let Some(next) = pending.pop() {
            pending.extend(self.sources(next).iter().filter(|&&source| seen.insert(source)));
        }
        seen.contains(&node)
    }
}

/// The values that the static variables have had in the states so far.
pub struct Growth<'f> {
    /// Without them, nothing is counted.
    flows: Option<&'f Flows>,
    /// `None` stands for a dynamic value.
    values: BTreeMap<Site, HashSet<Option<Value>>>,
    /// The length of the longest static sequence whose index it feeds, up to a power of two.
    reach: HashMap<Node, usize>,
    is_recurrent: HashMap<Node, bool>,
    literal_elements: usize,
    /// How many states there may be before the next look for a variable to blame.
    next_look: usize,
}

impl<'f> Growth<'f> {
    pub fn new(flows: Option<&'f Flows>, literal_elements: usize) -> Self {
        let (values, reach, is_recurrent) = Default::default();
        let next_look = FEW_STATES + 8 * literal_elements;
        Self { flows, values, reach, is_recurrent, literal_elements, next_look }
    }

    pub fn note_index(&mut self, index: Node, len: usize) {
        let Some(flows) = self.flows else { return };
        let len = len.next_power_of_two();
        if self.reach.get(&index).is_some_and(|&reach| reach >= len) {
            return;
        }
        let mut pending = vec![index];
        while let Some(node) = pending.pop() {
            let reach = self.reach.entry(node).or_default();
            if *reach < len {
                *reach = len;
                pending.extend(flows.sources(node));
            }
        }
    }

    /// Whether the variable has now had too many values.
    pub fn note_value(&mut self, site: &Site, value: Option<Value>, is_sequence: bool) -> bool {
        let Some(flows) = self.flows else { return false };
        let node = (site.function, site.variable);
        if is_sequence {
            // It may be any suffix of a literal, or the like.
            let reach = self.reach.entry(node).or_default();
            *reach = (*reach).max(2 * self.literal_elements);
        }
        let allowed = FEW_VALUES + 2 * self.reach(site);
        let values = self.values.entry(site.clone()).or_default();
        values.insert(value);
        values.len() > allowed
            && *self.is_recurrent.entry(node).or_insert_with(|| flows.is_recurrent(node))
    }

    /// Variables with a few values each may multiply to many states. Gives some, if they have.
    pub fn note_states(&mut self, states: usize) -> Vec<Site> {
        if states < self.next_look {
            return Vec::new();
        }
        self.next_look *= 2;
        self.most_varied(1.0)
    }

    /// Those with the most values for each that an index of their reach could have, if that is more
    /// than `least`. Several go at once, since each attempt costs as much as this one.
    pub fn most_varied(&self, least: f64) -> Vec<Site> {
        let varied = self.values.iter().filter(|(_, values)| values.len() > 1);
        let excesses = varied
            .map(|(site, values)| (site, values.len() as f64 / (self.reach(site) + 1) as f64));
        let most = excesses.clone().map(|(_, excess)| excess).fold(0.0, f64::max);
        let chosen = excesses.filter(|&(_, excess)| excess > least && excess > 0.75 * most);
        chosen.map(|(site, _)| site.clone()).collect()
    }

    fn reach(&self, site: &Site) -> usize {
        self.reach.get(&(site.function, site.variable)).copied().unwrap_or(0)
    }
}
