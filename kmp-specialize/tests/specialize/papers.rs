//! The papers' matchers, specialised, against the machines that `kmp!` plans in its own way.

use std::cell::RefCell;
use std::collections::HashSet;

use kmp_macro::{kmp, specialize};

use crate::{residual, with_request, worst_needles};

thread_local! {
    /// For each comparison: how much text is left from its offset on, and the needle's byte.
    static COMPARISONS: RefCell<Vec<(usize, u8)>> = const { RefCell::new(Vec::new()) };
}

fn note(text: &[u8], at: usize, byte: u8) {
    COMPARISONS.with_borrow_mut(|comparisons| comparisons.push((text.len() - at, byte)));
}

fn same(text: &[u8], at: usize, byte: u8) -> bool {
    note(text, at, byte);
    text[at] == byte
}

fn words(alphabet: &[u8], max_len: u32) -> impl Iterator<Item = Vec<u8>> {
    let base = alphabet.len();
    (0..=max_len).flat_map(move |len| {
        let word = move |index| (0..len).map(|at| alphabet[index / base.pow(at) % base]).collect();
        (0..base.pow(len)).map(word)
    })
}

/// Every short text, and longer ones of pieces of the needle, which reach its deepest states.
fn texts(needle: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = fastrand::Rng::with_seed(2004);
    let near_miss = move |_| {
        let mut text = Vec::new();
        for _ in 0..4 {
            let (prefix, suffix) = needle.split_at(rng.usize(..=needle.len()));
            text.extend(if rng.bool() { prefix } else { suffix });
            text.extend(rng.bool().then(|| rng.u8(b'a'..=b'e')));
        }
        text
    };
    words(b"abc", 5).chain((0..300).map(near_miss))
}

type Find = fn(&[u8]) -> Option<usize>;
type Search = fn(&[u8], &[u8]) -> Option<usize>;

fn assert_same_comparisons(needle: &[u8], source: Search, residual: Find, planned: Find) {
    for text in texts(needle) {
        let expected = (planned(&text), COMPARISONS.take());
        let case = format!("{} in {}", needle.escape_ascii(), text.escape_ascii());
        assert_eq!((residual(&text), COMPARISONS.take()), expected, "{case}");
        assert_eq!((source(needle, &text), COMPARISONS.take()), expected, "{case}");
    }
}

/// A module for each algorithm, so that its machines are compiled once for all its figures.
macro_rules! hold {
    ($needles:tt $($algorithm:ident: $($test:ident = $paper:ident $figure:tt),*;)*) => {$(
        mod $algorithm {
            use super::*;
            hold!(@machines $algorithm $needles);
            $(hold!(@test $test $paper $figure $needles);)*
        }
    )*};
    (@machines $algorithm:ident [$($name:ident $needle:literal)*]) => {
        mod planned {$(
            pub fn $name(text: &[u8]) -> Option<usize> {
                super::kmp! { fn traced = $needle, algorithm = $algorithm, trace; }
                traced(text, |at, byte| super::note(text, at, byte))
            }
        )*}
    };
    (@test $test:ident $paper:ident $figure:tt [$($name:ident $needle:literal)*]) => {
        #[test]
        fn $test() {
            $paper!($figure, specialize { $(fn $name = search($needle, _);)* });
            $(assert_same_comparisons($needle, search, $name, planned::$name);)*
        }
    };
}

hold! {
    [
        empty b"" a b"a" aa b"aa" ab b"ab" aab b"aab" aba b"aba" abb b"abb" aaab b"aaab"
        abab b"abab" abac b"abac" aabaaac b"aabaaac" abacabad b"abacabad"
        ababacaba b"ababacaba" fibonacci b"abaababaabaab"
    ]
    naive: ager_figure_8 = ager 8, grobauer_figure_1 = grobauer 1;
    morris_pratt: ager_figure_1 = ager 1, ager_figure_3 = ager 3, grobauer_figure_6 = grobauer 6;
    kmp: ager_figure_4 = ager 4, grobauer_figure_21 = grobauer 21;
    no_repeats: grobauer_figure_11 = grobauer 11;
    right_to_left: ager_figure_5 = ager 5, ager_figure_7 = ager 7;
}

/// The comparisons, and the tests for the text's end, that stand in the residual code.
fn size(functions: &str, needle: &[u8]) -> (usize, usize) {
    let code = residual(&with_request(functions, needle));
    let is_end_test = |line: &&str| {
        line.contains("if ") && (line.contains(".is_empty()") || line.contains(".len()"))
    };
    (code.matches("same(").count(), code.lines().filter(is_end_test).count())
}

fn needles() -> impl Iterator<Item = Vec<u8>> {
    let short = words(b"ab", 4).chain([b"abc".into(), b"abac".into(), b"abcab".into()]);
    short.chain(worst_needles::ALL.iter().map(|(_, make)| make(16)))
}

#[test]
fn a_residual_matcher_has_one_comparison_and_one_end_test_for_each_byte() {
    for functions in [
        functions!(ager 1),
        functions!(ager 3),
        functions!(ager 4),
        functions!(ager 5),
        functions!(ager 7),
        functions!(ager 8),
        functions!(grobauer 1),
        functions!(grobauer 6),
        functions!(grobauer 21),
    ] {
        for needle in needles() {
            let shown = needle.escape_ascii();
            assert_eq!(
                size(functions, &needle),
                (needle.len(), needle.len()),
                "{shown}: {functions}"
            );
        }
    }
}

/// Grobauer and Lawall's theorem 10.
#[test]
fn negative_information_costs_at_most_a_comparison_for_each_distinct_byte() {
    for needle in needles() {
        let (comparisons, end_tests) = size(functions!(grobauer 11), &needle);
        let distinct = HashSet::<_>::from_iter(&needle).len();
        assert_eq!(end_tests, needle.len());
        assert!((needle.len()..=needle.len() * distinct).contains(&comparisons));
    }
}

#[test]
fn a_residual_matcher_needs_no_stack() {
    ager!(4, specialize { fn find = search(b"aab", _); });
    let text = [vec![b'a'; 200_000], vec![b'b']].concat();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(move || find(&text));
    assert_eq!(thread.unwrap().join().unwrap(), Some(199_998));
    assert!(!residual(&with_request(functions!(ager 4), b"aab")).contains("    fn "));
}
