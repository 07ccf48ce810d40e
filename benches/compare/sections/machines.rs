//! The machine that a macro writes as code, against the one that a finder runs from a table. No
//! scan helps either.

use std::hint::black_box;

use const_kmp::__private::fill_borders;
use const_kmp::{kmp, kmp_any};

use crate::board::Board;
use crate::calls::{Call, Case, Every, Feed};
use crate::corpus::{Corpus, Text};
use crate::needles::{Form, Needles};
use crate::race::{FINDER, MACRO, race};
use crate::searcher::{Function, Searcher};
use crate::table::Column::{Figures, Words};
use crate::table::{Table, figure, geometric_mean};
use crate::texts;

const TABLE: Table<5> = Table([
    Words("GB/s", 56),
    Figures("matches"),
    Figures("code"),
    Figures("table"),
    Figures("code / table"),
]);

pub fn run(board: &mut Board, corpus: &Corpus) {
    whole_texts(board.rounds, corpus);
    single_bytes(board.rounds, corpus);
}

fn whole_texts(rounds: u32, corpus: &Corpus) {
    macro_rules! duel {
        ($needle:tt, $text:expr) => {{
            kmp! { fn in_code = $needle; }
            let case =
                Case { call: Every, needles: &Needles::new(Form::Exact, [$needle]), text: $text };
            let (code, table) = (Function(in_code, $needle.len()), from_table($needle.as_bytes()));
            duel(&case, code, table, rounds)
        }};
    }
    say!("\nThe `fn` form of `kmp!` against the same machine run from a table, over a whole text.");
    TABLE.start();
    let run = Text::new("a run", texts::periodic("a", corpus.len) + "b");
    let fibonacci =
        Text::new("Fibonacci", texts::fibonacci(corpus.len) + "abaababaabaababaababaabaababaabaaa");
    print_mean([
        duel!("the standard library", &corpus.prose),
        duel!("</code>", &corpus.html),
        duel!("unsafe", &corpus.source),
        duel!("TTGACAGC", &corpus.dna),
        duel!("aaaaaaaaaaaaaaab", &run),
        duel!("abaababaabaababaababaabaababaabaaa", &fibonacci),
    ]);
}

/// A set's machine cannot be called alone, but a chunk of one byte leaves nothing to scan.
fn single_bytes(rounds: u32, corpus: &Corpus) {
    macro_rules! duel {
        ($macro:ident, $finder:ident, $($needle:tt)|+, $text:expr) => {{
            let needles = &Needles::new(Form::Exact, [$($needle),+]);
            let case = Case { call: Feed(1), needles, text: $text };
            duel(&case, $macro!($($needle)|+), needles.$finder(), rounds)
        }};
    }
    say!("\nA macro's stream against a finder's, fed a byte at a time.");
    TABLE.start();
    print_mean([
        duel!(kmp, finder, "</code>", &corpus.html),
        duel!(kmp, finder, "TTGACAGC", &corpus.dna),
        duel!(kmp_any, any_finder, "error" | "warning" | "panic", &corpus.prose),
        duel!(kmp_any, any_finder, "GGATCC" | "AAGCTT" | "CTGCAG", &corpus.dna),
    ]);
}

/// The textbook's loop. A `Finder`'s own returns to the scan in state 0, so alone it would be slower.
fn from_table(needle: &[u8]) -> impl Searcher {
    let (needle, mut borders) = (black_box(needle), vec![0; needle.len()]);
    fill_borders(&mut borders, |a, b| needle[a] == needle[b]);
    let find = move |text: &[u8]| {
        let mut state = 0;
        let last = text.iter().position(|&byte| {
            while state > 0 && needle[state] != byte {
                state = borders[state - 1];
            }
            if needle[state] == byte {
                state += 1;
            }
            state == needle.len()
        });
        last.map(|last| last + 1 - needle.len())
    };
    Function(find, needle.len())
}

/// Prints a row, and returns the lead of the code.
fn duel(case: &Case<impl Call>, code: impl Searcher, table: impl Searcher, rounds: u32) -> f64 {
    let contenders = [case.contender(MACRO, code), case.contender(FINDER, table)];
    let times = race(&case.name(), &contenders, rounds);
    let speed = |of| figure(times.of(of).map(|time| case.text.bytes.len() as f64 / time / 1e9));
    let lead = times.lead(MACRO, FINDER).expect("both ran");
    TABLE.row([case.name(), times.matches.to_string(), speed(MACRO), speed(FINDER), figure(lead)]);
    lead
}

fn print_mean<const N: usize>(leads: [f64; N]) {
    let blank = String::new;
    TABLE.row(["Geometric mean".into(), blank(), blank(), blank(), figure(geometric_mean(leads))]);
}
