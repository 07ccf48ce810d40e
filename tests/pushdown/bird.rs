//! Bird's two stack programs: their verdicts, and their cost with and without the table.

use std::collections::BTreeSet;

use const_kmp::pushdown::{Automaton, Run, duplicates, has_duplicates, substring};
use fastrand::Rng;

fn needle_occurs(tape: &[u8]) -> bool {
    tape.iter().position(|&byte| byte == b'#').is_some_and(|len| {
        len == 0 || tape[len + 1..].windows(len).any(|window| window == &tape[..len])
    })
}

fn a_word_repeats(tape: &[u8]) -> bool {
    let [b'#', words @ .., b'#'] = tape else { return false };
    let mut seen = BTreeSet::new();
    words.split(|&byte| byte == b'#').any(|word| !seen.insert(word))
}

/// Every tape of up to 8 bytes over `a`, `b` and `#`; then longer ones, over any two bytes and `#`.
fn tapes() -> impl Iterator<Item = Vec<u8>> {
    let short = (0..=8).flat_map(|len| {
        (0..3usize.pow(len))
            .map(move |code| (0..len).map(|digit| b"ab#"[code / 3usize.pow(digit) % 3]).collect())
    });
    let mut rng = Rng::with_seed(1977);
    let long = (0..=u8::MAX).map(move |byte| {
        let (bytes, mut tape) = ([byte, rng.u8(..)], vec![]);
        for word in 0..rng.usize(2..24) {
            let len = if word == 0 { rng.usize(..2) * 6 } else { rng.usize(4..9) };
            tape.extend((0..len).map(|_| bytes[rng.usize(..2)]).chain([b'#']));
        }
        tape
    });
    short.chain(long)
}

fn assert_decides(automaton: &Automaton, language: fn(&[u8]) -> bool) {
    for tape in tapes() {
        let run = automaton.run(&tape).unwrap();
        let direct = automaton.run_directly(&tape, 1 << 20).unwrap();
        let expected = language(&tape);
        assert_eq!([run.accepted(), direct.accepted()], [expected; 2], "{}", tape.escape_ascii());
        assert_eq!(run.direct_steps(), Some(direct.steps()), "{}", tape.escape_ascii());
    }
}

#[test]
fn substring_accepts_when_the_needle_occurs() {
    assert_decides(&substring(), needle_occurs);
}

#[test]
fn duplicates_accepts_when_two_words_are_equal() {
    assert_decides(&duplicates(), a_word_repeats);
}

#[test]
fn the_linear_program_agrees_with_the_automaton() {
    let automaton = duplicates();
    for tape in tapes() {
        let accepted = automaton.run(&tape).unwrap().accepted();
        assert_eq!(has_duplicates(&tape), accepted, "{}", tape.escape_ascii());
    }
}

/// Runs a tape, and checks that it takes at most `steps_per_byte`.
fn linear_run(automaton: &Automaton, tape: &str, steps_per_byte: u64) -> Run {
    let run = automaton.run(tape).unwrap();
    assert!(run.steps() <= steps_per_byte * tape.len() as u64, "{run:?} on {} bytes", tape.len());
    run
}

#[test]
fn substring_is_quadratic_directly_and_linear_by_the_table() {
    let automaton = substring();
    for len in [200, 2000, 200_000] {
        let tape = format!("{}b#{}", "a".repeat(len), "a".repeat(2 * len - 2));
        let run = linear_run(&automaton, &tape, 5);
        let square = (len as u64).pow(2);
        assert!(!run.accepted());
        assert!((2 * square..3 * square).contains(&run.direct_steps().unwrap()));
    }
}

#[test]
fn substring_is_linear_on_fibonacci_words() {
    let automaton = substring();
    let (mut needle, mut text) = (String::from("aba"), String::from("abaab"));
    while text.len() < 50_000 {
        assert!(!linear_run(&automaton, &format!("{needle}c#{text}{text}"), 8).accepted());
        (needle, text) = (text.clone(), text + &needle);
    }
}

#[test]
fn duplicates_is_quadratic_directly_and_linear_by_the_table() {
    let automaton = duplicates();
    for words in [100, 1000, 10_000] {
        let tape = (0..words).fold(String::from("#"), |tape, word| tape + &format!("{word:05}#"));
        let run = linear_run(&automaton, &tape, 32);
        let product = words * tape.len() as u64;
        assert!(!run.accepted() && !has_duplicates(&tape));
        assert!((2 * product..4 * product).contains(&run.direct_steps().unwrap()));

        let repeated = format!("{tape}{:05}#", words - 1);
        assert!(linear_run(&automaton, &repeated, 32).accepted() && has_duplicates(&repeated));
    }
}
