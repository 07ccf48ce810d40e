//! Cook's simulation.
//!
//! A configuration is a state, a position and a top symbol. It settles all that happens until
//! that symbol is popped, so a run that meets it again can jump to the pop. Watanabe fills the
//! table of those jumps bottom-up, for every configuration. Here it is filled top-down, with the
//! recursion of his function r on the heap, so unvisited configurations cost nothing.

use alloc::vec::Vec;
use core::mem;

use super::automaton::{BOTTOM, START};
use super::rule::{Change, Target};
use super::table::{Call, Moment, Table};
use super::{Automaton, Cell, Run, RunError};

/// A call records its first configuration and one in this many after it, to keep the table small.
///
/// Time stays linear. A call that joins a known path meets a record or the pop within this many
/// moves, each push on the way leads straight to a record, and only a new configuration opens a
/// call. On the word lists of `docs/pushdown.md`, 1 takes several times the time and memory.
const STRIDE: u8 = 64;

/// A symbol on the stack.
struct Frame {
    symbol: u32,
    /// Opened at the first record, so that a push that leads straight to a jump leaves no trace.
    call: Option<Call>,
    moves_since_record: u8,
}

impl Frame {
    fn new(symbol: u32) -> Self {
        Self { symbol, call: None, moves_since_record: 0 }
    }

    fn visit(&mut self, now: Moment, pair: u32, table: &mut Table) {
        if self.moves_since_record == 0 {
            let call = *self.call.get_or_insert_with(|| table.open());
            table.record(now, pair, call);
        }
        self.moves_since_record = (self.moves_since_record + 1) % STRIDE;
    }
}

impl Automaton {
    /// Gives the verdict of a direct run, in time linear in the tape.
    ///
    /// Steps and memory are proportional to the distinct configurations (state, position, top
    /// symbol) that a direct run visits. It does not recurse.
    ///
    /// # Errors
    ///
    /// [`RunError::Endless`], within the same bounds, if the automaton never halts on this tape.
    ///
    /// ```
    /// let automaton = const_kmp::pushdown::duplicates();
    /// assert!(automaton.run("#to#be#or#not#to#")?.accepted());
    /// # Ok::<(), const_kmp::pushdown::RunError>(())
    /// ```
    pub fn run(&self, tape: impl AsRef<[u8]>) -> Result<Run, RunError> {
        self.tabulate(tape.as_ref())
    }

    fn tabulate(&self, tape: &[u8]) -> Result<Run, RunError> {
        let mut table = Table::default();
        let (mut top, mut below) = (Frame::new(BOTTOM), Vec::new());
        let mut now = Moment { state: START, position: 1, clock: 0 };
        let mut steps = 0;
        loop {
            steps += 1;
            let pair = self.pair(now.state, top.symbol);
            let change = if let Some(earlier) = table.find(now.position, pair) {
                // If the earlier visit's symbol is still on the stack, all since then will repeat.
                let exit = table.exit(earlier.call()).ok_or_else(|| RunError::Endless {
                    state: self.state_name(now.state),
                    position: now.position,
                    stack_grows: top.call != Some(earlier.call()),
                })?;
                now =
                    Moment { clock: now.clock.saturating_add(exit.clock - earlier.clock), ..exit };
                Change::Pop
            } else {
                top.visit(now, pair, &mut table);
                let next = self.next_move(pair, Cell::at(tape, now.position));
                let clock = now.clock.saturating_add(1);
                now = match next.target {
                    Target::State(state) => {
                        Moment { state, position: next.shifted(now.position), clock }
                    }
                    Target::Verdict { accepted } => {
                        let direct_steps = (clock < u64::MAX).then_some(clock);
                        return Ok(Run { accepted, steps, direct_steps });
                    }
                };
                next.change
            };
            match change {
                Change::Keep => {}
                Change::Push(symbol) => below.push(mem::replace(&mut top, Frame::new(symbol))),
                Change::Pop => {
                    if let Some(call) = top.call {
                        table.close(call, now);
                    }
                    top = below.pop().expect("a checked automaton never pops the empty stack");
                }
            }
        }
    }
}
