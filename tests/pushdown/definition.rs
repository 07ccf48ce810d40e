//! Malformed automata are refused with the cause.

use const_kmp::pushdown::{Automaton, Cell, DefinitionError, Move};

/// The refusal of an automaton whose one flaw is `flaw`, two moves from the start.
fn refusal(at: Cell, with_top: Option<char>, flaw: Move<u8, char>) -> String {
    let result = Automaton::new(0, |state, cell, top| match state {
        0 => Move::to(1).push('x'),
        1 => Move::to(2),
        _ if (cell, top) == (at, with_top) => flaw,
        _ => Move::reject(),
    });
    result.unwrap_err().to_string()
}

#[test]
fn leaving_the_tape_is_refused() {
    assert_eq!(
        refusal(Cell::LeftEnd, Some('x'), Move::to(0).left()),
        "state 2 moves left from the left end of the tape, with top Some('x')"
    );
    assert_eq!(
        refusal(Cell::RightEnd, None, Move::to(0).right().push('x')),
        "state 2 moves right from the right end of the tape, with top None"
    );
}

#[test]
fn popping_the_empty_stack_is_refused() {
    for (cell, name) in [
        (Cell::LeftEnd, "the left end"),
        (Cell::Byte(b'\n'), r"b'\n'"),
        (Cell::Byte(0xFF), r"b'\xff'"),
        (Cell::RightEnd, "the right end"),
    ] {
        let expected = format!("state 2 pops the empty stack on reading {name}");
        assert_eq!(refusal(cell, None, Move::to(0).pop()), expected);
    }
}

#[test]
fn endlessly_many_states_and_symbols_are_refused() {
    let states = Automaton::new(0u32, |count, _, _: Option<()>| Move::to(count + 1));
    assert!(matches!(states, Err(DefinitionError::TooLarge { states: 65_537, symbols: 0, .. })));

    let symbols = Automaton::new((), |(), _, top| Move::to(()).push(top.unwrap_or(0u32) + 1));
    assert!(matches!(symbols, Err(DefinitionError::TooLarge { states: 1, symbols: 65_537, .. })));

    let both = Automaton::new(0u32, |count, _, _| Move::to(count + 1).push(count));
    assert_eq!(
        both.unwrap_err().to_string(),
        "the rule names at least 1025 states and 1024 stack symbols; \
         the limits are 65536 of each, and 1048576 for states times (symbols + 1)"
    );
}

#[test]
fn a_verdict_ignores_the_head_and_the_stack() {
    let automaton = Automaton::new((), |(), _, _: Option<u8>| Move::accept().right().pop());
    assert!(automaton.unwrap().run("").unwrap().accepted());
}
