//! The core language: typed functions, each a control-flow graph of three-address statements.
//!
//! Every operand is a variable, and nothing is updated in place: `a[i] = x` gives `a` a new value.
//! Loops over iterators, patterns and closures are gone, so nothing here knows of matching.

mod calls;
mod evaluate;
mod integer;
mod liveness;
mod operation;
mod program;
mod store;
mod tables;
mod types;
mod value;

pub use self::calls::{callees, classify_calls};
pub use self::evaluate::{Stop, evaluate};
pub use self::liveness::live_variables;
pub use self::operation::{Binary, Change, IntegerMethod, Interval, Message, Operation, Usage};
pub use self::program::{
    Block, BlockId, Call, Cycle, Exit, Function, FunctionId, OpenTypes, Program, Statement, Test,
    Variable, VariableId,
};
pub use self::store::Store;
pub use self::types::{Integer, Type};
pub use self::value::Value;
