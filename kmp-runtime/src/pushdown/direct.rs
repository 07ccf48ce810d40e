//! The direct simulation: one move at a time, on a real stack.

use alloc::vec::Vec;

use super::automaton::{BOTTOM, START};
use super::rule::{Change, Target};
use super::{Automaton, Cell, Run, RunError};

impl Automaton {
    /// Runs move by move, for at most `max_steps`. This is the oracle for [`run`](Self::run).
    ///
    /// It may take time exponential in the tape, and keeps only the stack.
    ///
    /// # Errors
    ///
    /// [`RunError::StepLimit`] if there is no verdict by then. It cannot tell a loop from a long run.
    ///
    /// ```
    /// let automaton = const_kmp::pushdown::substring();
    /// assert!(automaton.run_directly("abac#ababac", 1000)?.accepted());
    /// assert!(automaton.run_directly("abac#ababac", 10).is_err());
    /// # Ok::<(), const_kmp::pushdown::RunError>(())
    /// ```
    pub fn run_directly(&self, tape: impl AsRef<[u8]>, max_steps: u64) -> Result<Run, RunError> {
        let tape = tape.as_ref();
        let (mut state, mut position, mut stack) = (START, 1, Vec::new());
        for steps in 1..=max_steps {
            let top = stack.last().copied().unwrap_or(BOTTOM);
            let next = self.next_move(self.pair(state, top), Cell::at(tape, position));
            (state, position) = match next.target {
                Target::State(state) => (state, next.shifted(position)),
                Target::Verdict { accepted } => {
                    return Ok(Run { accepted, steps, direct_steps: Some(steps) });
                }
            };
            match next.change {
                Change::Keep => {}
                Change::Push(symbol) => stack.push(symbol),
                Change::Pop => _ = stack.pop(),
            }
        }
        Err(RunError::StepLimit { max_steps })
    }
}
