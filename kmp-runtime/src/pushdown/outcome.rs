//! How a definition or a run ends.

use alloc::string::String;
use core::fmt;

use super::Cell;
use super::limits::{MAX_NAMES, PAIR_BITS};

/// The verdict of a run, and its cost.
///
/// ```
/// let run = const_kmp::pushdown::substring().run("abac#ababac")?;
/// assert!(run.accepted() && Some(run.steps()) <= run.direct_steps());
/// # Ok::<(), const_kmp::pushdown::RunError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub(super) accepted: bool,
    pub(super) steps: u64,
    pub(super) direct_steps: Option<u64>,
}

impl Run {
    /// Whether the automaton accepted the tape.
    ///
    /// ```
    /// assert!(!const_kmp::pushdown::duplicates().run("#to#be#")?.accepted());
    /// # Ok::<(), const_kmp::pushdown::RunError>(())
    /// ```
    pub fn accepted(&self) -> bool {
        self.accepted
    }

    /// The steps that this run took: its moves, the verdict among them, and its jumps by the table.
    /// The count for a tabulated run may change between releases.
    ///
    /// ```
    /// // The automaton rejects this tape at its first byte.
    /// assert_eq!(const_kmp::pushdown::duplicates().run("to#be#")?.steps(), 1);
    /// # Ok::<(), const_kmp::pushdown::RunError>(())
    /// ```
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Exactly the steps that a direct run takes, or `None` if they are `u64::MAX` or more.
    ///
    /// ```
    /// let (automaton, tape) = (const_kmp::pushdown::substring(), "aab#aaaaaa");
    /// let direct = automaton.run_directly(tape, 1000)?;
    /// assert_eq!(automaton.run(tape)?.direct_steps(), Some(direct.steps()));
    /// # Ok::<(), const_kmp::pushdown::RunError>(())
    /// ```
    pub fn direct_steps(&self) -> Option<u64> {
        self.direct_steps
    }
}

/// Why a run gave no verdict.
///
/// ```
/// use const_kmp::pushdown::{Automaton, Move, RunError};
///
/// let hoarder = Automaton::new("hoard", |state, _, _| Move::to(state).push('x'))?;
/// assert!(matches!(hoarder.run("tape"), Err(RunError::Endless { stack_grows: true, .. })));
/// # Ok::<(), const_kmp::pushdown::DefinitionError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunError {
    /// The automaton never halts on this tape.
    #[non_exhaustive]
    Endless {
        /// A state that it keeps coming back to, as `Debug` prints it.
        state: String,
        /// Where the head then stands: 0 is the left end, and 1 the first byte.
        position: usize,
        /// Whether the stack is deeper each time.
        stack_grows: bool,
    },
    /// A direct run used all the steps that it was allowed.
    #[non_exhaustive]
    StepLimit {
        /// How many those were.
        max_steps: u64,
    },
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Endless { state, position, stack_grows } => write!(
                f,
                "the automaton loops forever: it returns to state {state} at position {position} \
                 with {} stack",
                if *stack_grows { "an ever deeper" } else { "the same" }
            ),
            Self::StepLimit { max_steps } => write!(f, "no verdict within {max_steps} steps"),
        }
    }
}

impl core::error::Error for RunError {}

/// Why a rule defines no automaton. States and symbols appear as `Debug` prints them.
///
/// ```
/// use const_kmp::pushdown::{Automaton, DefinitionError, Move};
///
/// let drain = Automaton::new("drain", |state, _, _: Option<u8>| Move::to(state).pop());
/// assert!(matches!(drain, Err(DefinitionError::PopsEmptyStack { .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DefinitionError {
    /// A move takes the head past an end marker.
    #[non_exhaustive]
    LeavesTape {
        /// The state that makes the move.
        state: String,
        /// The end marker.
        cell: Cell,
        /// The top of the stack.
        top: String,
    },
    /// A move pops when the stack is empty.
    #[non_exhaustive]
    PopsEmptyStack {
        /// The state that makes the move.
        state: String,
        /// The cell under the head.
        cell: Cell,
    },
    /// The rule names too many states and symbols, perhaps endlessly many.
    #[non_exhaustive]
    TooLarge {
        /// The states that it had named on passing the limit.
        states: usize,
        /// The stack symbols that it had named by then.
        symbols: usize,
    },
}

impl fmt::Display for DefinitionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LeavesTape { state, cell, top } => {
                let side = if *cell == Cell::LeftEnd { "left" } else { "right" };
                write!(
                    f,
                    "state {state} moves {side} from the {side} end of the tape, with top {top}"
                )
            }
            Self::PopsEmptyStack { state, cell } => {
                write!(f, "state {state} pops the empty stack on reading ")?;
                match cell {
                    Cell::LeftEnd => f.write_str("the left end"),
                    Cell::Byte(byte) => write!(f, "b'{}'", byte.escape_ascii()),
                    Cell::RightEnd => f.write_str("the right end"),
                }
            }
            Self::TooLarge { states, symbols } => write!(
                f,
                "the rule names at least {states} states and {symbols} stack symbols; \
                 the limits are {MAX_NAMES} of each, and {} for states times (symbols + 1)",
                1u32 << PAIR_BITS
            ),
        }
    }
}

impl core::error::Error for DefinitionError {}
