//! How speed changes as the text or the needle grows.

use crate::board::Board;
use crate::calls::{Case, Every, EveryFromEnd, Feed};
use crate::corpus::{Corpus, Text};
use crate::needles::{Form, Needles};
use crate::peers::LONGEST_FOR_ALL;
use crate::texts;

/// From a text that fits the second-level cache to one that fits none.
pub fn texts(board: &mut Board, corpus: &Corpus) {
    for len in [1, 10, 100, 1000].map(|tenths| corpus.len / 10 * tenths) {
        let mut bytes = corpus.prose.bytes.repeat(len.div_ceil(corpus.prose.bytes.len()));
        bytes.truncate(len);
        let text = Text::new(&format!("{} MB of prose", len as f64 / 1e6), bytes);
        each!(board, Every, text, "monomorphization");
    }
}

pub fn needles(board: &mut Board, corpus: &Corpus) {
    say!("\nThe texts are generated. Past {LONGEST_FOR_ALL} B the only peers are memchr and std.");
    let periodic = |period: &str| texts::periodic(period, corpus.len);
    let (run, pairs, fibonacci) = (periodic("a"), periodic("ab"), texts::fibonacci(corpus.len));
    by_length(board, "a…ab", "a run", |len| (with_flaw(&run[..len], len - 1), run.clone()));
    by_length(board, "a run", "shorter runs", |len| {
        (run[..len].into(), periodic(&with_flaw(&run[..len], len - 1)))
    });
    for (name, text) in [("a period of 2", pairs), ("Fibonacci", fibonacci)] {
        let make = |len| (with_flaw(&text[..len], len * 3 / 4), text.clone());
        by_length(board, "a near copy", name, make);
    }
}

/// `make` gives a needle of the length asked for, and its text.
fn by_length(
    board: &mut Board,
    needle_name: &str,
    text_name: &str,
    make: impl Fn(usize) -> (String, String),
) {
    for len in [100, 1000, 10_000] {
        let (needle, mut text) = make(len);
        // The one match, between bytes that no needle has.
        text.insert_str(text.len() / 2, &format!("#{needle}#"));
        let needles =
            &Needles::new(Form::Exact, [needle]).called(&format!("{needle_name} of {len} B"));
        let text = &Text::new(text_name, text);
        board.one(&Case { call: Every, needles, text }, None);
        board.one(&Case { call: EveryFromEnd, needles, text }, None);
        board.one(&Case { call: Feed(1 << 16), needles, text }, None);
    }
}

/// Swaps `a` and `b` at one place.
fn with_flaw(needle: &str, at: usize) -> String {
    [&needle[..at], if &needle[at..=at] == "a" { "b" } else { "a" }, &needle[at + 1..]].concat()
}
