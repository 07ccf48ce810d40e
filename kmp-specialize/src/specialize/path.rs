//! One way through the source program, as far as it has been followed: a stack of frames, whose
//! variables hold static values and residual locals. It is copied at each dynamic test.

use std::rc::Rc;

use crate::binding_times::{Time, VariantId};
use crate::graph::LocalId;
use crate::language::{BlockId, FunctionId, Value, VariableId};

/// What a variable holds.
#[derive(Clone)]
pub enum Slot {
    Static(Value),
    Dynamic(LocalId),
    /// A tuple, or a `Some`, with a part that is not static.
    Fields(Rc<[Slot]>),
}

impl Slot {
    pub const UNIT: Self = Self::Static(Value::EMPTY);

    pub fn value(&self) -> Option<Value> {
        match self {
            Self::Static(value) => Some(*value),
            _ => None,
        }
    }

    pub fn time(&self) -> Time {
        match self {
            Self::Static(_) => Time::Static,
            Self::Dynamic(_) => Time::Dynamic,
            Self::Fields(fields) => Time::Fields(fields.iter().map(Self::time).collect()),
        }
    }

    pub fn visit_locals(&self, visit: &mut dyn FnMut(LocalId)) {
        match self {
            Self::Static(_) => {}
            Self::Dynamic(local) => visit(*local),
            Self::Fields(fields) => fields.iter().for_each(|field| field.visit_locals(visit)),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub function: FunctionId,
    /// A static call has none.
    pub variant: Option<VariantId>,
    /// Below the top of the stack, the block that ends in the call.
    pub block: BlockId,
    /// The slot of its first variable.
    pub base: usize,
    /// How many static calls were unfinished when it began. Its result is that of the later ones.
    pub unfinished: usize,
    /// How many of the path's owners are its callers'.
    pub owners: usize,
}

#[derive(Clone)]
pub struct Path {
    pub frames: Vec<Frame>,
    pub slots: Vec<Slot>,
    /// The locals that have a value to drop, oldest first.
    pub owners: Vec<LocalId>,
    /// It has left to run time an operation that the analysis took for static.
    pub is_off_analysis: bool,
    /// The residual function and the block of it that this path is writing.
    pub graph: usize,
    pub block: BlockId,
    /// The top frame's block has just become a state, and so must now be run.
    pub is_resuming: bool,
    /// Whether it has written code since it last went round a loop or made a recursive call.
    pub has_written: bool,
    /// How many such rounds have written code since the last state.
    pub busy_rounds: u8,
}

impl Path {
    pub fn top(&self) -> Frame {
        self.frames[self.frames.len() - 1]
    }

    /// The local that a variable of the top frame holds, if that has a value to drop.
    pub fn owner(&self, variable: VariableId) -> Option<LocalId> {
        match self.slots[self.top().base + variable] {
            Slot::Dynamic(local) if self.owners.contains(&local) => Some(local),
            _ => None,
        }
    }

    pub fn go_to(&mut self, block: BlockId) {
        let top = self.frames.len() - 1;
        self.frames[top].block = block;
    }
}
