//! Bird's second stack program.
//!
//! It puts each word on the stack in turn, and compares it with the words after it, going on from
//! the last to the first. Bird tells a word from its copy by a saved position, which an automaton
//! cannot hold. Here the state says whether the search has wrapped: an earlier copy would have been
//! found in its own turn, so a match after wrapping is the word itself.

use super::Cell::{self, Byte, LeftEnd, RightEnd};
use super::{Automaton, Move, SEPARATOR};

/// The automaton that reads `#word#word#…#` and accepts when two words are equal.
///
/// Words may be empty, and hold any byte but `#`. A tape that does not start and end with `#` is
/// rejected. A direct run takes about words × tape steps. A tabulated run is linear in the tape,
/// with a factor that grows with the number of distinct bytes; [`has_duplicates`] is much faster.
/// Building it takes milliseconds, so keep it for many tapes.
///
/// ```
/// let duplicates = const_kmp::pushdown::duplicates();
/// assert!(duplicates.run("#to#be#or#not#to#")?.accepted());
/// assert!(!duplicates.run("#to#too##")?.accepted());
/// # Ok::<(), const_kmp::pushdown::RunError>(())
/// ```
///
/// [`has_duplicates`]: super::has_duplicates
pub fn duplicates() -> Automaton {
    Automaton::new(State::CheckFirst, rule).expect("the rule is well formed")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    CheckFirst,
    SeekEnd,
    CheckLast,
    SeekStart,
    /// Steps over the first `#`.
    Enter,
    /// Walks to the end of the word whose turn it is.
    Pick,
    /// Pushes the bytes between the head and the start of its word.
    Load(Lap),
    /// Walks to the start of the next word.
    Skip(Lap),
    /// Compares a word's first byte; a mismatch here leaves nothing to push back.
    CompareFirst(Lap),
    Compare(Lap),
    Wrap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Lap {
    LaterWords,
    Wrapped,
}

/// Hides the word during a walk, so that all words share the walk's configurations.
/// Any fixed symbol would do.
const COVER: u8 = SEPARATOR;

fn rule(state: State, cell: Cell, top: Option<u8>) -> Move<State, u8> {
    use Lap::{LaterWords, Wrapped};
    use State::*;
    match (state, cell, top) {
        (CheckFirst, Byte(SEPARATOR), _) | (SeekEnd, Byte(_), _) => Move::to(SeekEnd).right(),
        (SeekEnd, RightEnd, _) => Move::to(CheckLast).left(),
        (CheckLast, Byte(SEPARATOR), _) | (SeekStart, Byte(_), _) => Move::to(SeekStart).left(),
        (SeekStart, LeftEnd, _) => Move::to(Enter).right(),
        (Enter, Byte(_), _) => Move::to(Pick).right(),

        (Pick, Byte(SEPARATOR), _) => Move::to(Load(LaterWords)).left().push(SEPARATOR),
        (Pick, Byte(_), _) => Move::to(Pick).right(),

        (Load(lap), Byte(SEPARATOR), _) => Move::to(Skip(lap)).right().push(COVER),
        (Load(_), Byte(byte), _) => Move::to(state).left().push(byte),

        (Skip(lap), Byte(SEPARATOR), Some(_)) => Move::to(CompareFirst(lap)).right().pop(),
        (Skip(_), Byte(_), _) => Move::to(state).right(),

        (CompareFirst(lap) | Compare(lap), Byte(byte), Some(top)) if byte == top => {
            match (byte, lap) {
                (SEPARATOR, LaterWords) => Move::accept(),
                (SEPARATOR, Wrapped) => Move::to(Pick).right().pop(),
                _ => Move::to(Compare(lap)).right().pop(),
            }
        }
        (CompareFirst(lap), Byte(_), _) => Move::to(Skip(lap)).push(COVER),
        (Compare(lap), Byte(_), _) => Move::to(Load(lap)).left(),

        (CompareFirst(LaterWords), RightEnd, _) => Move::to(Wrap).left().push(COVER),
        (Wrap, Byte(_), _) => Move::to(Wrap).left(),
        (Wrap, LeftEnd, _) => Move::to(Skip(Wrapped)).right(),

        _ => Move::reject(),
    }
}
