//! Bird's first stack program.

use super::Cell::{self, Byte, LeftEnd, RightEnd};
use super::{Automaton, Move, SEPARATOR};

/// The automaton that reads `needle#text` and accepts when the needle occurs in the text.
///
/// The first `#` ends the needle; the text may hold any byte. A tape with no `#` is rejected.
/// This is the naive search, with the text on the stack: a direct run takes up to about twice
/// needle × text steps. Building it takes milliseconds, so keep it for many tapes.
///
/// ```
/// let substring = const_kmp::pushdown::substring();
/// assert!(substring.run("abac#ababac")?.accepted());
/// assert!(!substring.run("abac#aba#c")?.accepted());
/// # Ok::<(), const_kmp::pushdown::RunError>(())
/// ```
pub fn substring() -> Automaton {
    Automaton::new(State::SeekEnd, rule).expect("the rule is well formed")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    SeekEnd,
    /// Pushes the whole tape, since from the right no `#` is known to be the first.
    Load,
    DropNeedle,
    Compare,
    /// Pushes back what matched, then drops one byte of the text.
    Restore,
}

fn rule(state: State, cell: Cell, top: Option<u8>) -> Move<State, u8> {
    use State::{Compare, DropNeedle, Load, Restore, SeekEnd};
    match (state, cell, top) {
        (SeekEnd, Byte(_), _) => Move::to(SeekEnd).right(),
        (SeekEnd, RightEnd, _) => Move::to(Load).left(),

        (Load | Restore, Byte(byte), _) => Move::to(state).left().push(byte),
        (Load, LeftEnd, _) => Move::to(DropNeedle).right(),
        (Restore, LeftEnd, Some(_)) => Move::to(Compare).right().pop(),

        (DropNeedle, _, Some(SEPARATOR)) => Move::to(Compare).pop(),
        (DropNeedle, _, Some(_)) => Move::to(DropNeedle).pop(),

        (Compare, Byte(SEPARATOR), _) => Move::accept(),
        (Compare, Byte(byte), Some(top)) if byte == top => Move::to(Compare).right().pop(),
        (Compare, Byte(_), Some(_)) => Move::to(Restore).left(),

        _ => Move::reject(),
    }
}
