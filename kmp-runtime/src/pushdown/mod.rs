//! Cook's simulation: any two-way deterministic pushdown automaton, run in linear time.
//!
//! Such an automaton has finitely many states, a head that moves both ways over a read-only tape,
//! and a stack. Run move by move, it may take quadratic or even exponential time.
//! [`Automaton::run`] reaches the same verdict in time linear in the tape, by the tabulation in
//! Osamu Watanabe, *A Derivation of Cook's Simulation Algorithm by Program Transformation*.
//!
//! [`substring`] and [`duplicates`] are the two stack programs in R. S. Bird, *Improving Programs
//! by the Introduction of Recursion* (1977). [`Automaton::new`] defines others.
//!
//! ```
//! use const_kmp::pushdown::substring;
//!
//! let run = substring().run(format!("{}b#{}", "a".repeat(500), "a".repeat(1000)))?;
//! assert!(!run.accepted());
//! assert!(run.steps() < 20_000 && run.direct_steps() > Some(500_000));
//! # Ok::<(), const_kmp::pushdown::RunError>(())
//! ```

mod automaton;
mod direct;
mod duplicates;
mod equal_words;
mod limits;
mod outcome;
mod rule;
mod substring;
mod table;
mod tabulated;

pub use automaton::Automaton;
pub use duplicates::duplicates;
pub use equal_words::has_duplicates;
pub use outcome::{DefinitionError, Run, RunError};
pub use rule::{Cell, Move};
pub use substring::substring;

/// What parts the needle from the text, and one word from the next.
const SEPARATOR: u8 = b'#';
