//! From a user's rule to a checked table of moves.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Debug};

use super::limits::{MAX_NAMES, PAIR_BITS};
use super::rule::{Change, Target};
use super::{Cell, DefinitionError, Move};

/// The number of the state that a run starts in.
pub(super) const START: u32 = 0;
/// The number of the top symbol when the stack is empty.
pub(super) const BOTTOM: u32 = 0;

/// The moves of one pair, ascending. Each holds from its cell up to the next one's.
type Row = Vec<(Cell, Move<u32, u32>)>;

/// A well-formed two-way deterministic pushdown automaton over a tape of bytes.
///
/// ```
/// use const_kmp::pushdown::{Automaton, Cell, Move};
///
/// let balanced = Automaton::new("read", |state, cell, top| match (cell, top) {
///     (Cell::Byte(b'('), _) => Move::to(state).right().push('('),
///     (Cell::Byte(b')'), Some('(')) => Move::to(state).right().pop(),
///     (Cell::RightEnd, None) => Move::accept(),
///     _ => Move::reject(),
/// })?;
/// assert!(balanced.run("(()())")?.accepted());
/// assert!(!balanced.run("(()")?.accepted());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Automaton {
    state_names: Vec<String>,
    row_of_pair: Vec<u32>,
    rows: Vec<Row>,
}

impl Automaton {
    /// Defines the automaton that starts in `start`, on the tape's first byte, with an empty stack.
    ///
    /// `rule` gets a state, the cell under the head and the top of the stack (`None` when it is
    /// empty), and gives the move. It is called here and never again: once for each combination of
    /// the 258 cells with the states and symbols that its moves name, even those that no run meets.
    ///
    /// # Errors
    ///
    /// If any such move would leave the tape or pop the empty stack, if there are over 2<sup>16</sup>
    /// states or symbols, or if states × (symbols + 1) exceeds 2<sup>20</sup>.
    ///
    /// ```
    /// use const_kmp::pushdown::{Automaton, Move};
    ///
    /// let runaway = Automaton::new("seek", |state, _, _: Option<u8>| Move::to(state).right());
    /// assert_eq!(
    ///     runaway.unwrap_err().to_string(),
    ///     r#"state "seek" moves right from the right end of the tape, with top None"#,
    /// );
    /// ```
    pub fn new<State, Symbol>(
        start: State,
        rule: impl Fn(State, Cell, Option<Symbol>) -> Move<State, Symbol>,
    ) -> Result<Self, DefinitionError>
    where
        State: Clone + Debug + Ord,
        Symbol: Clone + Debug + Ord,
    {
        let mut names = Names { states: Numbering::new(), tops: Numbering::new() };
        names.states.number(start);
        names.tops.number(None);
        let mut rows = Numbering::new();
        let mut rows_of_top: Vec<Vec<u32>> = vec![];

        // A row may name new states and symbols, whose rows are then missing in their turn.
        // New states go first, so that a rule with endlessly many meets the limit early.
        let mut filled = 0;
        while filled < names.pairs() {
            let mut top = 0;
            while top < names.tops.values.len() {
                rows_of_top.resize(names.tops.values.len(), vec![]);
                let known = &mut rows_of_top[top];
                while known.len() < names.states.values.len() {
                    known.push(rows.number(names.row(known.len(), top, &rule)?));
                    filled += 1;
                }
                top += 1;
            }
        }
        Ok(Self {
            state_names: names.states.values.iter().map(|state| format!("{state:?}")).collect(),
            row_of_pair: rows_of_top.concat(),
            rows: rows.values,
        })
    }

    pub(super) fn pair(&self, state: u32, top: u32) -> u32 {
        top * self.state_names.len() as u32 + state
    }

    pub(super) fn next_move(&self, pair: u32, cell: Cell) -> Move<u32, u32> {
        let row = &self.rows[self.row_of_pair[pair as usize] as usize];
        row[row.partition_point(|&(first, _)| first <= cell) - 1].1
    }

    pub(super) fn state_name(&self, state: u32) -> String {
        self.state_names[state as usize].clone()
    }
}

impl Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automaton").field("states", &self.state_names).finish_non_exhaustive()
    }
}

/// The states and top symbols that the rule has named so far.
struct Names<State, Symbol> {
    states: Numbering<State>,
    tops: Numbering<Option<Symbol>>,
}

impl<State: Clone + Debug + Ord, Symbol: Clone + Debug + Ord> Names<State, Symbol> {
    fn pairs(&self) -> usize {
        self.states.values.len().saturating_mul(self.tops.values.len())
    }

    fn row(
        &mut self,
        state: usize,
        top: usize,
        rule: impl Fn(State, Cell, Option<Symbol>) -> Move<State, Symbol>,
    ) -> Result<Row, DefinitionError> {
        let (state, top) = (self.states.values[state].clone(), self.tops.values[top].clone());
        let (mut row, mut previous) = (vec![], None);
        for cell in Cell::all() {
            let next = rule(state.clone(), cell, top.clone());
            check(&state, cell, top.as_ref(), &next)?;
            if previous.as_ref() != Some(&next) {
                row.push((cell, self.numbered(next.clone())));
                previous = Some(next);
            }
        }
        let (states, symbols) = (self.states.values.len(), self.tops.values.len() - 1);
        if states.max(symbols) as u64 > MAX_NAMES || self.pairs() as u64 > 1 << PAIR_BITS {
            return Err(DefinitionError::TooLarge { states, symbols });
        }
        Ok(row)
    }

    fn numbered(&mut self, next: Move<State, Symbol>) -> Move<u32, u32> {
        let moved = match next.target {
            Target::Verdict { accepted: true } => return Move::accept(),
            Target::Verdict { accepted: false } => return Move::reject(),
            Target::State(state) => {
                Move { shift: next.shift, ..Move::to(self.states.number(state)) }
            }
        };
        match next.change {
            Change::Keep => moved,
            Change::Push(symbol) => moved.push(self.tops.number(Some(symbol))),
            Change::Pop => moved.pop(),
        }
    }
}

fn check<State: Debug, Symbol: Debug>(
    state: &State,
    cell: Cell,
    top: Option<&Symbol>,
    next: &Move<State, Symbol>,
) -> Result<(), DefinitionError> {
    match (next, cell, top) {
        (Move { target: Target::Verdict { .. }, .. }, ..) => Ok(()),
        (Move { shift: -1, .. }, Cell::LeftEnd, _) | (Move { shift: 1, .. }, Cell::RightEnd, _) => {
            let (state, top) = (format!("{state:?}"), format!("{top:?}"));
            Err(DefinitionError::LeavesTape { state, cell, top })
        }
        (Move { change: Change::Pop, .. }, _, None) => {
            Err(DefinitionError::PopsEmptyStack { state: format!("{state:?}"), cell })
        }
        _ => Ok(()),
    }
}

/// Numbers distinct values from 0, in the order of their first appearance.
struct Numbering<T> {
    values: Vec<T>,
    numbers: BTreeMap<T, u32>,
}

impl<T: Clone + Ord> Numbering<T> {
    fn new() -> Self {
        Self { values: vec![], numbers: BTreeMap::new() }
    }

    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}
