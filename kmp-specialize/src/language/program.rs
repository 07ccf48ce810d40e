//! Programs, functions and blocks.
//!
//! A call of a function of the block ends a block, so a frame's place is always a block.

use std::rc::Rc;

use proc_macro2::Span;

use super::operation::{Message, Operation};
use super::types::Type;

pub type FunctionId = usize;
pub type BlockId = usize;
pub type VariableId = usize;

pub struct Program {
    /// The block's functions, and then one for each request, which makes the request's call.
    pub functions: Vec<Function>,
    pub cycles: Vec<Cycle>,
}

/// Functions that all reach each other, or one function that is on no cycle of calls.
pub struct Cycle {
    pub members: Vec<FunctionId>,
    pub is_recursive: bool,
    /// A call within it is not a tail call.
    pub nests: bool,
    /// Such a call may be followed by another within it, so that unfolding could double at each
    /// level.
    pub branches: bool,
}

pub struct Function {
    pub name: Rc<str>,
    /// The parameters are the first variables.
    pub arity: usize,
    pub result: Type,
    pub variables: Vec<Variable>,
    /// The function starts at the first.
    pub blocks: Vec<Block>,
    /// Neither it nor its callees call outside the block or use `dynamic`.
    pub is_pure: bool,
    /// Its place in [`Program::cycles`].
    pub cycle: usize,
    pub open_types: OpenTypes,
}

/// What the compiler needs to infer again the integer types that only outside code fixes.
#[derive(Default)]
pub struct OpenTypes {
    /// The ids of each [`Type::Loose`] whose literals may be parted from the code that fixes it.
    pub integers: Vec<usize>,
    /// The statements that involve a type that is not known, in the order of the source.
    pub statements: Vec<Statement>,
}

pub struct Variable {
    /// An intermediate result has none.
    pub name: Option<Rc<str>>,
    pub ty: Type,
    pub span: Span,
    pub is_mutable: bool,
    /// It is given a value that may have a destructor, and drops it unless it is moved.
    pub is_owner: bool,
}

#[derive(Default)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub exit: Exit,
    /// The blocks that end in a test whose condition starts here.
    pub starts_tests: Vec<BlockId>,
    pub starts_loop: bool,
    /// It makes a value that may have a destructor, and that outlives the block.
    pub starts_owner: bool,
    /// The variables that may be read from here on before they are assigned, in order.
    pub live: Vec<VariableId>,
}

#[derive(Clone)]
pub struct Statement {
    pub target: VariableId,
    pub operation: Operation,
    pub operands: Vec<VariableId>,
}

#[derive(Default)]
pub enum Exit {
    Jump(BlockId),
    Test(Test),
    Call(Call),
    Return(VariableId),
    Panic(Rc<Message>, Vec<VariableId>),
    #[default]
    Unreachable,
}

/// Of a `bool`, or with a `payload` of whether an `Option` is `Some`.
pub struct Test {
    pub subject: VariableId,
    pub payload: Option<VariableId>,
    pub then: BlockId,
    pub otherwise: BlockId,
}

/// Of a function of the block.
pub struct Call {
    pub callee: FunctionId,
    pub arguments: Vec<VariableId>,
    pub target: VariableId,
    pub next: BlockId,
    pub is_tail: bool,
}

impl Exit {
    /// Each block that may come next, with the variable that is assigned on the way.
    pub fn successors(&self) -> Vec<(BlockId, Option<VariableId>)> {
        match self {
            Self::Jump(next) => vec![(*next, None)],
            Self::Test(test) => vec![(test.then, test.payload), (test.otherwise, None)],
            Self::Call(call) => vec![(call.next, Some(call.target))],
            Self::Return(_) | Self::Panic(..) | Self::Unreachable => Vec::new(),
        }
    }

    pub fn operands(&self) -> &[VariableId] {
        match self {
            Self::Test(Test { subject: operand, .. }) | Self::Return(operand) => {
                std::slice::from_ref(operand)
            }
            Self::Call(Call { arguments, .. }) | Self::Panic(_, arguments) => arguments,
            Self::Jump(_) | Self::Unreachable => &[],
        }
    }
}

impl Function {
    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.blocks.iter().filter_map(|block| match &block.exit {
            Exit::Call(call) => Some(call),
            _ => None,
        })
    }

    pub fn operations(&self) -> impl Iterator<Item = &Operation> {
        self.blocks.iter().flat_map(|block| &block.statements).map(|one| &one.operation)
    }
}
