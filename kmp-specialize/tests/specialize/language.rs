//! The parts of the language and of the contract that random programs seldom or never reach.

#![deny(warnings)]

use std::cell::RefCell;
use std::fmt::Debug;
use std::panic::{UnwindSafe, catch_unwind};

use kmp_macro::specialize;

use crate::residual;

thread_local!(static CALLS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

pub fn note(value: impl Debug) {
    CALLS.with_borrow_mut(|calls| calls.push(format!("{value:?}")));
}

fn note_wide(value: u64) {
    note(value);
}

fn outcome<T: Debug>(call: impl FnOnce() -> T + UnwindSafe) -> (Option<String>, Vec<String>) {
    (catch_unwind(call).ok().map(|result| format!("{result:?}")), CALLS.take())
}

/// Asserts that two calls give the same, or both panic, after the same calls outside.
macro_rules! agree {
    ($($residual:expr, $source:expr;)*) => {$(
        assert_eq!(outcome(|| $residual), outcome(|| $source));
    )*};
}

#[test]
fn a_static_fault_panics_only_if_it_is_reached() {
    specialize! {
        fn pick(table: &[u8], index: usize, divisor: u8, choice: u8) -> u8 {
            note(choice);
            match choice {
                0 => table[index],
                1 => table[0] / divisor,
                2 => table[1] + 255,
                3 => choice / divisor,
                _ => table[0],
            }
        }
        fn faulty = pick(&[1, 2], 2, 0, _);
    }
    for choice in 0..5 {
        assert_eq!(
            outcome(|| faulty(choice)),
            ((choice == 4).then(|| "1".into()), vec![choice.to_string()])
        );
    }
}

#[test]
fn an_integer_whose_type_is_set_outside_is_not_taken_for_an_i32() {
    specialize! {
        fn doubling(rounds: u8) {
            let mut value = 1;
            for _ in 0..rounds {
                value *= 2;
                note_wide(value);
            }
            note_wide(!value);
        }
        fn forty = doubling(40);
    }
    agree!(forty(), doubling(40););
}

#[test]
fn dynamic_vecs_are_built_borrowed_and_moved() {
    specialize! {
        fn rotate(text: &[u8], by: u8) -> Vec<u8> {
            if by == 0 || text.is_empty() {
                return text.to_vec();
            }
            rotate(&[&text[1..], &text[..1]].concat(), by - 1)
        }

        fn framed(edge: &[u8], text: &[u8], times: u8) -> (Vec<u8>, usize) {
            let mut all: Vec<u8> = Vec::new();
            for _ in 0..times {
                all = [&all[..], edge, text].concat();
            }
            let longer = if text.len() > 2 { [text, edge].concat() } else { [edge, edge].concat() };
            let mut rest = &longer[1..];
            while !rest.is_empty() && rest[0] != b'|' {
                rest = &rest[1..];
            }
            let len = rest.len() + longer.len() + all.len();
            (all, len)
        }

        fn rotate_abc = rotate(b"abc", _);
        fn rotate_twice = rotate(_, 2);
        fn rotate_any = rotate(_, _);
        fn barred = framed(b"<|", _, _);
    }
    for (text, count) in [(&b""[..], 0), (b"x", 1), (b"a|bc", 5)] {
        agree! {
            rotate_abc(count % 3), rotate(b"abc", count % 3);
            rotate_twice(text), rotate(text, 2);
            rotate_any(text, count), rotate(text, count);
            barred(text, count), framed(b"<|", text, count);
        }
    }
}

#[test]
fn static_data_is_written_as_literals_of_its_type() {
    specialize! {
        fn look_up(words: &[&[u8]], table: [(i8, Option<char>); 10], at: usize) -> (i8, Option<char>) {
            note((words, [0u16; 3], &table[..0], u128::MAX, i64::MIN));
            note(words[at % 2]);
            table[at]
        }
        fn fixed = look_up(&[b"\"\\'\n", b"a needle of more than thirty-two bytes"], [(-128, Some('\'')); 10], _);
    }
    let words: [&[u8]; 2] = [b"\"\\'\n", b"a needle of more than thirty-two bytes"];
    for at in [0, 1, 10] {
        agree!(fixed(at), look_up(&words, [(-128, Some('\'')); 10], at););
    }
}

#[test]
fn a_result_may_borrow_from_a_static_or_a_dynamic_argument() {
    specialize! {
        fn tail(text: &[u8], from: usize) -> &[u8] {
            &text[from..]
        }

        fn after<'t>(prefix: &[u8], mut text: &'t [u8]) -> Option<&'t [u8]> {
            for at in 0..prefix.len() {
                if text.is_empty() || text[0] != prefix[at] {
                    return None;
                }
                text = &text[1..];
            }
            Some(text)
        }

        fn tail_of_abc = tail(b"abc", _);
        fn after_get = after(b"GET ", _);
    }
    let lasting: &'static [u8] = tail_of_abc(1);
    assert_eq!(
        (lasting, after_get(b"GET /"), after_get(b"GE")),
        (&b"bc"[..], Some(&b"/"[..]), None)
    );
}

#[test]
fn loops_of_every_form_end_where_rusts_do() {
    specialize! {
        #[allow(clippy::needless_late_init)]
        fn count((first, last): (char, char), top: u8, mut next: Option<u8>) -> u32 {
            let mut total = dynamic(0);
            for letter in first..=last {
                total += letter as u32;
            }
            for byte in 253..=top {
                total += u32::from(byte);
            }
            while let Some(byte @ 1..) = next {
                next = Some(byte / 2);
                total += 1;
            }
            let late;
            let found = 'search: loop {
                for byte in top.. {
                    let Some(_) = next else { break 'search 7 };
                    if byte % 2 == 0 {
                        break 'search u32::from(byte);
                    }
                }
            };
            late = found + 'block: { if total > 300 { break 'block 1; } 2 };
            total + late
        }
        fn across_the_surrogates = count(('\u{D7FE}', '\u{E001}'), _, _);
        #[allow(deprecated)]
        fn to_the_top = count(_, 255, _);
    }
    for (top, next) in [(0, None), (254, Some(9)), (255, Some(0)), (255, None)] {
        agree! {
            across_the_surrogates(top, next), count(('\u{D7FE}', '\u{E001}'), top, next);
            to_the_top(('\u{D7FF}', '\u{E000}'), next), count(('\u{D7FF}', '\u{E000}'), 255, next);
        }
    }
}

#[test]
fn variables_that_change_places_round_a_loop_keep_their_values() {
    specialize! {
        fn divisor(a: u32, b: u32) -> u32 {
            if b == 0 { a } else { divisor(b, a % b) }
        }
        fn with_360 = divisor(360, _);
    }
    assert!((0..400).all(|other| with_360(other) == divisor(360, other)));
}

#[test]
fn a_loop_with_no_test_stays_a_loop() {
    specialize! {
        fn read_on(text: &[u8], step: usize) {
            let mut at = dynamic(0);
            loop {
                note(text[at]);
                at += step;
            }
        }
        fn every_second = read_on(_, 2);
    }
    agree!(every_second(b"abcdefghi"), read_on(b"abcdefghi", 2););
}

#[test]
fn unfolding_hides_no_name() {
    specialize! {
        fn outer(note: u8, r#type: u8, _value: u8) -> u8 {
            inner(note ^ r#type) + note + r#type
        }

        fn inner(r#type: u8) -> u8 {
            note(r#type);
            r#type
        }
        fn fixed = outer(_, _, _);
    }
    agree!(fixed(1, 2, 3), outer(1, 2, 3););
}

#[allow(dead_code, non_upper_case_globals, non_camel_case_types)]
mod among_names {
    #![no_implicit_prelude]

    static end: u8 = 0;
    static value: u8 = 0;
    const state: u8 = 0;
    struct at_1;
    struct State;

    ::kmp_macro::specialize! {
        fn remainder(divisor: u8, digits: &[u8]) -> u8 {
            let mut rest = 0;
            for at in 0..digits.len() {
                rest = match digits[at] {
                    b'1' | b'I' => 2 * rest + 1,
                    b'0' => 2 * rest,
                    _ => rest / (divisor - 5),
                } % divisor;
            }
            rest
        }
        pub const fn modulo_five = remainder(5, _);
    }
}

#[test]
fn the_callers_items_capture_no_name() {
    let at_compile_time = const { among_names::modulo_five(b"1I01") };
    assert_eq!(at_compile_time, 3);
}

#[test]
fn a_macro_may_write_the_block() {
    macro_rules! declare {
        ($visibility:vis $name:ident, $ty:ty, $factor:expr, $other:item) => {
            specialize! {
                $other
                fn scale(factor: $ty, value: $ty) -> $ty {
                    $crate::language::note(value);
                    factor * twice(value) * $factor
                }
                /// A request takes attributes.
                #[inline]
                $visibility fn $name = scale($factor, _);
            }
        };
    }
    declare!(pub scaled, u32, 1 + 2, fn twice(value: u32) -> u32 { dynamic(2) * value });
    assert_eq!(outcome(|| scaled(5)), (Some("90".to_owned()), vec!["5".to_owned()]));
}

#[test]
fn a_static_usize_that_a_target_cannot_hold_does_not_compile_there() {
    let block =
        |shift| format!("fn f(x: usize) -> usize {{ x + ((1 << {shift}) >> 12) }} fn g = f(_);");
    let halved = "fn f(x: usize) -> usize { x + 4_usize.wrapping_shr(33) } fn g = f(_);";
    assert!(residual(halved).contains("usize::BITS >= 64"));
    assert!(!residual(&block(15)).contains("assert!"));
    assert!(residual(&block(16)).contains("const _: () = assert!(usize::BITS >= 32,"));
    assert!(residual(&block(32)).contains("const _: () = assert!(usize::BITS >= 64,"));
}

#[test]
fn constants_are_values_lengths_and_patterns() {
    specialize! {
        const WIDTH: usize = WORD.len() + 1;
        const WORD: &[u8] = b"abc";
        pub const LAST: u8 = b'y';
        static SQUARES: [u8; WIDTH] = squares();

        const fn squares() -> [u8; WIDTH] {
            let (mut all, mut at) = ([0; WIDTH], 0);
            while at < all.len() {
                all[at] = (at * at) as u8;
                at += 1;
            }
            all
        }

        fn classify(bonus: u8, text: &[u8], weights: [u8; 2 * WIDTH]) -> u8 {
            const FIRST: u8 = b'x';
            match text {
                WORD => bonus,
                [FIRST..=LAST] => weights[7],
                [LAST, ..] | [.., FIRST] => 2,
                _ => SQUARES[text.len()],
            }
        }
        fn with_bonus = classify(LAST - 100, _, _);
    }
    let texts = [&b"abc"[..], b"y", b"ya", b"ax", b"abd", b""];
    assert_eq!(texts.map(|text| with_bonus(text, [5; 8])), [21, 5, 2, 2, 9, 0]);
    let block = "const N: usize = 1 << 2; fn f(a: [u8; N]) -> u8 { a[N - 1] } fn g = f(_);";
    assert!(residual(block).contains("fn g(a: [u8; 4]) -> u8 {\n    a[3]\n}"));
}

#[test]
fn a_closure_is_left_by_its_own_return() {
    specialize! {
        fn score(wanted: &[u8], rows: &[(u8, Option<u8>)]) -> Option<usize> {
            let at = rows.iter().position(|(key, value)| {
                if value.is_none() {
                    return false;
                }
                wanted.contains(key)
            })?;
            let last = rows.iter().rev().find(|row| row.0 > 1).map(|row| Some(row.1? + 1))?;
            Some(at + usize::from(last.unwrap_or(100)))
        }
        fn fixed = score(&[1, 3], _);
    }
    let rows = [(1, None), (2, Some(5)), (3, Some(7)), (4, None)];
    assert_eq!([2, 3, 4].map(|len| fixed(&rows[..len])), [None, Some(10), Some(102)]);
}

#[test]
fn a_panic_says_what_its_source_says() {
    specialize! {
        fn check(limit: u8, x: u8) {
            assert!(x != 0 || (limit..=9).contains(&x) && !b"ab".iter().any(|b| *b < x));
            assert_eq!((x, limit).0.min(2), 2);
            assert!(x > limit, "{x:0width$} is {} {{limit}} {limit}", x - 1, width = 3);
            unreachable!("at {x}");
        }
        fn three = check(3, _);
    }
    let message = |panic: Box<dyn std::any::Any + Send>| {
        let text = panic.downcast_ref::<&str>().map(ToString::to_string);
        text.or(panic.downcast_ref().cloned()).unwrap()
    };
    for x in 0..5 {
        let [residual, source] = [catch_unwind(|| three(x)), catch_unwind(|| check(3, x))];
        assert_eq!(message(residual.unwrap_err()), message(source.unwrap_err()));
    }
}

#[test]
fn the_static_part_of_an_option_stays_static_round_a_loop() {
    let code = residual(
        "fn f(codes: &[u8], text: &[u8]) -> usize {
            let mut last = None;
            for (at, &byte) in text.iter().enumerate() {
                if byte == 0 { last = Some((1, at)); }
            }
            match last { Some((code, at)) => at + codes[code] as usize, None => 0 }
        }
        fn g = f(&[5, 77], _);",
    );
    assert!(code.contains("+ 77") && !code.contains("Some"), "{code}");
}

#[test]
fn a_some_or_a_tuple_keeps_what_is_static_in_it() {
    let code = residual(
        "fn wrap(x: u8) -> Option<(u8, u8)> { Some((x, 2)) }
        fn f(x: u8) -> u8 { match wrap(x) { Some((x, 2)) => x, _ => 0 } }
        fn g = f(_);",
    );
    assert!(code.ends_with("fn g(x: u8) -> u8 {\n    x\n}\n"), "{code}");
}

#[test]
fn a_state_ignores_dead_variables_and_tells_slices_by_their_contents() {
    let code = residual(
        "fn f(text: &[u8], x: u8) -> u8 {
            let (dead, part) = if x == 0 { (1, &text[..2]) } else { (2, &text[2..]) };
            note(dead);
            if seen(x) { part[0] } else { part[1] }
        }
        fn g = f(b\"abab\", _);",
    );
    assert_eq!(code.matches("seen(").count(), 1, "{code}");
}
