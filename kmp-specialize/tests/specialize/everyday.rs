//! Programs that were written with no thought of the specialiser: their answers and their sizes.

use kmp_specialize::__private::{Options, residual_sources};

use crate::spellings::*;
use crate::textbook::*;
use crate::{residual, specialized};

/// Pieces of what the programs look for, so that some texts match and many nearly do.
fn texts() -> impl Iterator<Item = Vec<u8>> {
    let mut rng = fastrand::Rng::with_seed(21);
    let pieces = ["a", "b", "c", "ad", "ab", "abac", "abacab", "abacabad", "abxc", "\u{ff}"];
    (0..3000).map(move |_| {
        (0..rng.usize(..7)).flat_map(|_| pieces[rng.usize(..pieces.len())].bytes()).collect()
    })
}

type Named<T> = (&'static str, fn(&[u8]) -> T);

macro_rules! named {
    ($($function:ident)*) => { &[$((stringify!($function), $function)),*] };
}

fn assert_all_give<T: PartialEq + std::fmt::Debug>(
    expected: fn(&[u8]) -> T,
    residuals: &[Named<T>],
) {
    let mut changes = 0;
    for text in texts() {
        changes += usize::from(expected(&text) != expected(b""));
        for (name, residual) in residuals {
            assert_eq!(residual(&text), expected(&text), "{name} on {}", text.escape_ascii());
        }
    }
    assert!(changes > 20, "the texts seldom match");
}

#[test]
fn every_spelling_of_a_textbook_program_gives_its_answer() {
    assert_all_give(
        |text| kmp(b"abacabad", text),
        named!(kmp_fixed kmp_while_fixed kmp_signed_fixed kmp_all_fixed kmp_automaton_fixed
            horspool_fixed horspool_slices_fixed horspool_loops_fixed shift_and_fixed
            shift_or_fixed windows_fixed zipped_fixed prefixed_fixed),
    );
    assert_eq!(crc_fixed(b"123456789"), 0xCBF4_3926);
    assert_all_give(|data| crc(0xEDB8_8320, data), named!(crc_fixed crc_constant crc_pushed_fixed));
    assert_all_give(
        |text| glob(b"*ab?c*ad", text),
        named!(glob_fixed glob_recursive_fixed glob_split_fixed glob_sentinel_fixed
            glob_table_fixed glob_rows_fixed),
    );
    assert_all_give(
        |text| regex(b"ab*a.ab*ad$", text),
        named!(regex_fixed regex_indices_fixed regex_whole_fixed),
    );
}

pub const TEXTBOOK: [&str; 7] = [KMP, HORSPOOL, SHIFT_AND, CRC, GLOB, REGEX, WINDOWS];

#[rustfmt::skip]
pub const SPELLINGS: [&str; 18] = [
    KMP_WHILE, KMP_SIGNED, KMP_ALL, KMP_AUTOMATON, HORSPOOL_SLICES, HORSPOOL_LOOPS, SHIFT_OR, ZIPPED,
    PREFIXED, CRC_CONSTANT, CRC_PUSHED, GLOB_RECURSIVE, GLOB_SPLIT, GLOB_SENTINEL, GLOB_TABLE,
    GLOB_ROWS, REGEX_INDICES, REGEX_WHOLE,
];

#[test]
fn their_residuals_are_small() {
    for block in TEXTBOOK.iter().chain(&SPELLINGS) {
        let code = residual(block);
        assert!(code.lines().count() < 300, "{code}");
        assert!(code.matches("static ").count() <= 1, "{code}");
    }
}

#[test]
fn textbook_kmp_leaves_no_table_and_no_needle() {
    for block in [KMP, KMP_WHILE, KMP_SIGNED] {
        let code = residual(block);
        assert!(
            !code.contains("static") && !code.contains("vec") && !code.contains("b\""),
            "{code}"
        );
    }
}

#[test]
fn a_counter_becomes_dynamic_by_itself() {
    let count = |limit: &str| {
        format!(
            "fn count(needle: &[u8], text: &[u8]) -> usize {{
                let (mut count, mut at) = (0, 0);
                while at + needle.len() <= text.len() && {limit} {{
                    if text[at..].starts_with(needle) {{ count += 1; }}
                    at += 1;
                }}
                count
            }}
            fn fixed = count(b\"ab\", _);"
        )
    };
    for limit in ["true", "count < 5000"] {
        let code = residual(&count(limit));
        assert!(code.lines().count() < 30, "{code}");
    }
    // With no hint, the staged matcher is the machine that it is with one.
    let hinted = crate::with_request(functions!(ager 4), b"abacabad");
    let comparisons = |block: &str| residual(block).matches("same(").count();
    assert_eq!(comparisons(&hinted.replace("dynamic(0)", "0")), comparisons(&hinted));
}

#[test]
fn counters_that_each_have_few_values_do_not_multiply() {
    let updates: String =
        (0..12).map(|at| format!("if byte == {at} {{ seen{at} = true; }}")).collect();
    let flags: String = (0..12).map(|at| format!("let mut seen{at} = false;")).collect();
    let all: String = (0..12).map(|at| format!("seen{at} & ")).collect();
    let block = format!(
        "fn f(text: &[u8]) -> bool {{ {flags} for &byte in text {{ {updates} }} {all} true }} fn g = f(_);"
    );
    assert!(specialized(&block, Options::default()).unwrap().1.states < 256);
}

#[test]
fn a_static_table_is_written_once_however_small() {
    let code = residual(
        "fn f(table: &[u16], x: usize) -> u16 { let mut sum = 0; for k in 0..5 { sum += table[x + k]; } sum }
        fn g = f(&[771, 2, 3], _);",
    );
    assert_eq!(code.matches("771").count(), 1, "{code}");
}

#[test]
fn a_table_of_usize_is_narrowed_only_if_its_elements_are_just_copied() {
    block! { TABLES:
        fn copied(table: &[usize], at: usize) -> usize { table[at] + table[table[at] % 3] }
        fn borrowed(table: &'static [usize], at: usize) -> &'static usize { &table[at] }
        fn cut(table: &[usize], at: usize) -> usize { table[at] + table[at..].len() }
        fn bytes = copied(&[255, 2, 0], _);
        fn halves = copied(&[256, 2, 65_535], _);
        fn words = copied(&[65_536, 2, 0], _);
        fn lent = borrowed(&[7, 2, 0, 1], _);
        fn measured = cut(&[1, 2, 3, 4, 5, 6, 7, 8, 9], _);
    }
    for at in 0..3 {
        assert_eq!(bytes(at), copied(&[255, 2, 0], at));
        assert_eq!(halves(at), copied(&[256, 2, 65_535], at));
        assert_eq!(words(at), copied(&[65_536, 2, 0], at));
        assert_eq!(lent(at), borrowed(&[7, 2, 0, 1], at));
        assert_eq!(measured(at), cut(&[1, 2, 3, 4, 5, 6, 7, 8, 9], at));
    }
    let sources = residual_sources(TABLES.parse().unwrap(), Options::default()).unwrap();
    let code: String = sources.into_iter().map(|it| it.source).collect();
    let types = code.split("static TABLE: ").skip(1).filter_map(|rest| rest.split(" =").next());
    assert!(types.eq(["[u8; 3]", "[u16; 3]", "[usize; 3]", "[usize; 4]", "[usize; 9]"]), "{code}");
}

#[test]
fn a_static_table_of_vecs_is_read_with_no_allocation() {
    block! { BUCKETS:
        fn total(needle: &[u8], text: &[u8]) -> usize {
            let mut buckets = vec![Vec::new(); 4];
            for (at, &byte) in needle.iter().enumerate() {
                buckets[usize::from(byte % 4)].push(at);
            }
            let mut total = 0;
            for &byte in text {
                for &at in &buckets[usize::from(byte % 4)] {
                    total += at;
                }
                total += buckets[usize::from(byte / 64)].len();
            }
            total
        }
        fn fixed = total(b"abcaf", _);
    }
    assert_eq!(fixed(b"abcd"), 18);
    let code = residual(BUCKETS);
    assert!(code.matches("static ").count() == 1 && !code.contains("vec"), "{code}");
}

#[test]
fn a_static_table_is_built_in_linear_time() {
    let filled = "fn f(needle: &[u8], x: usize) -> usize {
        let mut rows = vec![vec![0; needle.len()]; 2];
        let mut stack = vec![];
        for at in 1..needle.len() {
            rows[at % 2][at] |= first(&rows[0][..at]) + 1;
            stack.push(at);
            if at % 3 == 0 { stack.pop(); }
        }
        rows[1][x] + stack[x]
    }
    fn first(row: &[usize]) -> usize { row[0] }
    fn g = f(b\"abacabad\", _);";
    for block in [filled, KMP, KMP_ALL, KMP_WHILE, HORSPOOL_LOOPS] {
        let steps = |len: usize| {
            let needle = "abcdefghijklmnopqrstuvwxyz".repeat(len / 26);
            specialized(&block.replace("abacabad", &needle), Options::default()).unwrap().1.steps
        };
        let growth = steps(416) as f64 / steps(104) as f64;
        assert!(growth < 4.5, "{growth}: {block}");
    }
}
