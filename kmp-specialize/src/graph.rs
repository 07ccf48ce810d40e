//! A residual function as the specialiser leaves it: blocks, with locals that are assigned once.

use std::rc::Rc;

use crate::language::{BlockId, FunctionId, Operation, Type, Value};

pub type LocalId = usize;

pub struct Graph {
    pub name: String,
    /// The function whose signature it has, less the static parameters.
    pub source: FunctionId,
    /// The places in that signature of the first block's parameters.
    pub positions: Vec<usize>,
    pub locals: Vec<Local>,
    pub blocks: Vec<Block>,
}

#[derive(Clone)]
pub struct Local {
    pub ty: Type,
    /// That of the first source variable to hold it.
    pub name: Option<Rc<str>>,
    /// The source drops it with `_`.
    pub is_ignored: bool,
    /// The function that computed it.
    pub origin: FunctionId,
    /// The newest local that it borrows from.
    pub lender: Option<LocalId>,
    /// For an element or a field that no variable holds: the lender of a reference to it.
    pub whole: Option<Option<LocalId>>,
}

#[derive(Default)]
pub struct Block {
    /// That of the state that it starts.
    pub name: Option<String>,
    /// That of a later state, once that is merged into it.
    pub last_name: Option<String>,
    pub parameters: Vec<LocalId>,
    pub statements: Vec<(LocalId, Tree)>,
    pub exit: Exit,
}

#[derive(Default)]
pub enum Exit {
    Jump {
        to: BlockId,
        arguments: Vec<Tree>,
    },
    /// Nothing else leads to either branch. An `Option`'s payload is the parameter of `then`.
    Test {
        subject: Tree,
        is_option: bool,
        then: BlockId,
        otherwise: BlockId,
    },
    Return(Tree),
    Panic(String),
    #[default]
    Unreachable,
}

#[derive(PartialEq)]
pub enum Tree {
    Local(LocalId),
    /// With the name of a variable that held it.
    Literal(Value, Type, Option<Rc<str>>),
    Node(Operation, Vec<Tree>, Type),
}

impl Tree {
    pub fn visit_locals(&self, visit: &mut dyn FnMut(LocalId)) {
        match self {
            Self::Local(local) => visit(*local),
            Self::Literal(..) => {}
            Self::Node(_, operands, _) => operands.iter().for_each(|one| one.visit_locals(visit)),
        }
    }

    /// The literal inside `dynamic(…)`, or else the tree itself.
    pub fn plain(&self) -> &Self {
        match self {
            Self::Node(Operation::Dynamic, operands, _) => &operands[0],
            _ => self,
        }
    }

    pub fn local(&self) -> Option<LocalId> {
        match self {
            Self::Local(local) => Some(*local),
            _ => None,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Node(_, operands, _) => operands,
            _ => &mut [],
        }
    }
}

impl Exit {
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = BlockId> + use<> {
        let successors = match *self {
            Self::Jump { to, .. } => [Some(to), None],
            Self::Test { then, otherwise, .. } => [Some(then), Some(otherwise)],
            _ => [None, None],
        };
        successors.into_iter().flatten()
    }

    pub fn operands(&self) -> &[Tree] {
        match self {
            Self::Jump { arguments, .. } => arguments,
            Self::Test { subject: only, .. } | Self::Return(only) => std::slice::from_ref(only),
            Self::Panic(_) | Self::Unreachable => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Tree] {
        match self {
            Self::Jump { arguments, .. } => arguments,
            Self::Test { subject: only, .. } | Self::Return(only) => std::slice::from_mut(only),
            Self::Panic(_) | Self::Unreachable => &mut [],
        }
    }
}

impl Block {
    /// What it computes, in order.
    pub fn trees(&self) -> impl Iterator<Item = &Tree> {
        self.statements.iter().map(|(_, tree)| tree).chain(self.exit.operands())
    }
}

impl Graph {
    pub fn new_block(&mut self, parameters: Vec<LocalId>) -> BlockId {
        self.blocks.push(Block { parameters, ..Block::default() });
        self.blocks.len() - 1
    }

    pub fn new_local(&mut self, ty: Type, name: Option<Rc<str>>, origin: FunctionId) -> LocalId {
        self.locals.push(Local { ty, name, is_ignored: false, origin, lender: None, whole: None });
        self.locals.len() - 1
    }

    /// Adds a statement, and works out what its result borrows.
    pub fn push(
        &mut self,
        (block, origin): (BlockId, FunctionId),
        operation: Operation,
        operands: Vec<Tree>,
        ty: &Type,
    ) -> LocalId {
        let target = self.new_local(ty.clone(), None, origin);
        let first = operands.first().and_then(Tree::local);
        let itself = first.and_then(|id| self.locals[id].whole.unwrap_or(Some(id)));
        let within = match first.map(|id| &self.locals[id]) {
            Some(Local { ty: Type::Reference(_), lender, .. }) => *lender,
            _ => itself,
        };
        let inherited = operands.iter().filter_map(|one| self.locals[one.local()?].lender).max();
        let local = &mut self.locals[target];
        local.lender = match operation {
            Operation::Borrow => itself.max(inherited),
            Operation::Subslice { .. } => within.max(inherited),
            _ => inherited.filter(|_| ty.has_reference()),
        };
        if let Operation::Index | Operation::Field(_) | Operation::Dereference = operation {
            local.whole = Some(within);
        }
        self.blocks[block].statements.push((target, Tree::Node(operation, operands, ty.clone())));
        target
    }

    /// The blocks that can be reached, each before those that it leads to, loops apart.
    pub fn order(&self) -> Vec<BlockId> {
        let mut is_seen = vec![false; self.blocks.len()];
        let (mut finished, mut path) = (Vec::new(), vec![(0, self.blocks[0].exit.successors())]);
        while let Some((block, successors)) = path.last_mut() {
            match successors.next_back() {
                Some(next) if !std::mem::replace(&mut is_seen[next], true) => {
                    path.push((next, self.blocks[next].exit.successors()));
                }
                Some(_) => {}
                None => {
                    finished.push(*block);
                    path.pop();
                }
            }
        }
        finished.reverse();
        finished
    }

    pub fn type_of<'t>(&'t self, tree: &'t Tree) -> &'t Type {
        match tree {
            Tree::Local(local) => &self.locals[*local].ty,
            Tree::Literal(_, ty, _) | Tree::Node(_, _, ty) => ty,
        }
    }

    /// For each local, whether anything reads it.
    pub fn read_locals(&self) -> Vec<bool> {
        let mut is_read = vec![false; self.locals.len()];
        for tree in self.blocks.iter().flat_map(Block::trees) {
            tree.visit_locals(&mut |local| is_read[local] = true);
        }
        is_read
    }

    pub fn predecessors(&self) -> Vec<Vec<BlockId>> {
        let mut predecessors = vec![Vec::new(); self.blocks.len()];
        for (id, block) in self.blocks.iter().enumerate() {
            block.exit.successors().for_each(|next| predecessors[next].push(id));
        }
        predecessors
    }
}
