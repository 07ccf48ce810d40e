//! A residual function as the specialiser leaves it: a control-flow graph in static single
//! assignment form, whose blocks take parameters in the place of φ-functions.

use std::rc::Rc;

use crate::language::{BlockId, FunctionId, Message, Operation, Type, Value};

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
    /// The source drops it with `_`. For a drop: the source took the value with a `let`.
    pub is_ignored: bool,
    /// It may have a destructor, and must keep its variable until it is moved or dropped.
    pub is_owner: bool,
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
    /// One of its operations overflows on static operands.
    pub overflows: bool,
    pub parameters: Vec<LocalId>,
    /// The locals that must still be in scope when its state starts, if only for a panic to drop.
    pub owners: Vec<LocalId>,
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
    Panic(Rc<Message>, Vec<Tree>),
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
            Self::Jump { arguments, .. } | Self::Panic(_, arguments) => arguments,
            Self::Test { subject: only, .. } | Self::Return(only) => std::slice::from_ref(only),
            Self::Unreachable => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Tree] {
        match self {
            Self::Jump { arguments, .. } | Self::Panic(_, arguments) => arguments,
            Self::Test { subject: only, .. } | Self::Return(only) => std::slice::from_mut(only),
            Self::Unreachable => &mut [],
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
    pub fn new(name: String, source: FunctionId) -> Self {
        Self { name, source, positions: Vec::new(), locals: Vec::new(), blocks: Vec::new() }
    }

    /// Whether it has a static overflow, and no way to return without one.
    pub fn always_overflows(&self) -> bool {
        let (mut is_seen, mut pending) = (vec![false; self.blocks.len()], vec![0]);
        let mut overflows = false;
        while let Some(id) = pending.pop() {
            match &self.blocks[id] {
                _ if std::mem::replace(&mut is_seen[id], true) => {}
                Block { overflows: true, .. } => overflows = true,
                Block { exit: Exit::Return(_), .. } => return false,
                block => pending.extend(block.exit.successors()),
            }
        }
        overflows
    }

    pub fn new_block(&mut self, parameters: Vec<LocalId>) -> BlockId {
        self.blocks.push(Block { parameters, ..Block::default() });
        self.blocks.len() - 1
    }

    pub fn new_local(&mut self, ty: Type, name: Option<Rc<str>>, origin: FunctionId) -> LocalId {
        self.locals.push(Local {
            ty,
            name,
            is_ignored: false,
            is_owner: false,
            origin,
            lender: None,
            whole: None,
        });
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
        let is_ignored =
            first.is_some_and(|id| self.locals[id].is_ignored || self.locals[id].name.is_some());
        let local = &mut self.locals[target];
        local.is_ignored = is_ignored && matches!(operation, Operation::Drop { .. });
        local.lender = match operation {
            Operation::Borrow => itself.max(inherited),
            Operation::Subslice { .. } | Operation::AsRef => within.max(inherited),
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

    /// Whether code outside the block gives the tree its type, which the specialiser only infers.
    pub fn is_foreign(&self, tree: &Tree) -> bool {
        match tree {
            Tree::Node(Operation::Outside(_) | Operation::Method(_) | Operation::Coerce, ..) => {
                true
            }
            Tree::Node(Operation::Binary(operator), ..) if operator.is_comparison() => false,
            Tree::Node(
                Operation::Cast | Operation::Widen | Operation::Borrow | Operation::Move,
                ..,
            ) => false,
            Tree::Node(_, operands, _) => {
                operands.iter().any(|one| matches!(self.type_of(one).referent(), Type::Unknown(_)))
            }
            _ => false,
        }
    }

    /// For each local, how many operands it is.
    pub fn use_counts(&self) -> Vec<usize> {
        let mut uses = vec![0; self.locals.len()];
        for tree in self.blocks.iter().flat_map(Block::trees) {
            tree.visit_locals(&mut |local| uses[local] += 1);
        }
        uses
    }

    /// For each local, whether anything reads it.
    pub fn read_locals(&self) -> Vec<bool> {
        self.use_counts().into_iter().map(|uses| uses > 0).collect()
    }

    pub fn predecessors(&self) -> Vec<Vec<BlockId>> {
        let mut predecessors = vec![Vec::new(); self.blocks.len()];
        for (id, block) in self.blocks.iter().enumerate() {
            block.exit.successors().for_each(|next| predecessors[next].push(id));
        }
        predecessors
    }
}
