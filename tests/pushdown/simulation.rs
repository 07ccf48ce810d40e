//! Runs that a direct simulation could not finish.

use const_kmp::pushdown::{Automaton, Cell, Move, RunError};

/// Walks a binary tree as deep as the tape is long. Below a node of height n it takes
/// T(n) = 2 T(n - 1) + 4 steps, where T(0) = 1; with the verdict, that makes 5 × 2ⁿ - 3.
fn tree_walk() -> Automaton {
    let rule = |state, cell, top| match (state, cell, top) {
        ("down", Cell::Byte(_), _) => Move::to("down").right().push("first"),
        ("down", Cell::RightEnd, _) => Move::to("up"),
        ("up", _, Some("first")) => Move::to("across").pop(),
        ("across", ..) => Move::to("down").push("second"),
        ("up", Cell::Byte(_) | Cell::RightEnd, Some(_)) => Move::to("up").left().pop(),
        _ => Move::accept(),
    };
    Automaton::new("down", rule).unwrap()
}

#[test]
fn an_exponential_run_is_counted_exactly_until_the_count_overflows() {
    let automaton = tree_walk();
    for len in 0..100 {
        let run = automaton.run(vec![0; len]).unwrap();
        assert!(run.accepted());
        assert_eq!(run.direct_steps(), u64::try_from((5u128 << len) - 3).ok());
        assert!(run.steps() <= 8 * len as u64 + 2);
    }
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn a_deep_stack_needs_no_recursion() {
    let small = std::thread::Builder::new().stack_size(64 << 10);
    let run = small.spawn(|| tree_walk().run(vec![0; 200_000])).unwrap().join().unwrap().unwrap();
    assert!(run.accepted() && run.steps() <= 8 * 200_000 && run.direct_steps().is_none());
}

#[test]
fn loops_of_every_length_are_reported() {
    for grows in [false, true] {
        let shuttle = Automaton::new("out", |state, cell, _| match (state, cell) {
            (_, Cell::LeftEnd) if grows => Move::to("out").right().push(()),
            (_, Cell::LeftEnd) | ("out", Cell::Byte(_)) => Move::to("out").right(),
            _ => Move::to("back").left(),
        });
        let shuttle = shuttle.unwrap();
        for len in (0..200).chain([200_000]) {
            let error = shuttle.run(vec![0; len]).unwrap_err();
            assert!(matches!(error, RunError::Endless { stack_grows, .. } if stack_grows == grows));
        }
        let stack = if grows { "an ever deeper" } else { "the same" };
        assert_eq!(
            shuttle.run("ab").unwrap_err().to_string(),
            format!(
                r#"the automaton loops forever: it returns to state "out" at position 1 with {stack} stack"#
            )
        );
    }
}

#[test]
fn a_direct_run_stops_at_its_limit() {
    let automaton = tree_walk();
    assert_eq!(automaton.run_directly("abc", 37).unwrap().steps(), 37);
    let error = automaton.run_directly("abc", 36).unwrap_err();
    assert_eq!(error.to_string(), "no verdict within 36 steps");
}
