//! What a searcher costs before its first answer: time and memory.

use std::hint::black_box;

use const_kmp::{Finder, any, kmp, kmp_any};
use memchr::memmem;

use crate::answer::Answer;
use crate::board::Board;
use crate::corpus::Corpus;
use crate::peers::{AHO_CORASICK, MEMCHR, stock_automaton};
use crate::race::{Contender, FINDER, MACRO, race};
use crate::table::Column::{Figures, Words};
use crate::table::{Table, figure};

/// Building a dictionary takes a good part of a second.
const DICTIONARY_ROUNDS: u32 = 2;

const TABLE: Table<9> = Table([
    Words("Task", 28),
    Figures("macro ns"),
    Figures("Finder ns"),
    Figures("peer ns"),
    Figures("Finder ×"),
    Figures("macro B"),
    Figures("Finder B"),
    Figures("peer B"),
    Words("peer", 12),
]);

/// A way to build a searcher and use it once, with the bytes that the searcher holds.
struct Entry<'a>(&'static str, Contender<'a>, usize);

impl<'a> Entry<'a> {
    fn new<S>(
        name: &'static str,
        build: impl Fn() -> S + 'a,
        find: impl Fn(&S) -> Option<usize> + 'a,
    ) -> Self {
        let mut kept = None;
        let heap = allocation_counter::measure(|| kept = Some(black_box(build()))).bytes_current;
        let work = move || Answer::of(find(black_box(&build())));
        Self(name, Contender::new(name, work), size_of::<S>() + heap as usize)
    }
}

pub fn run(board: &mut Board, corpus: &Corpus) {
    macro_rules! one {
        ($needle:tt) => {{
            let find = |matcher: &const_kmp::Matcher<_>| matcher.find(black_box($needle));
            one(board, $needle.as_bytes(), Some(Entry::new(MACRO, || kmp!($needle), find)));
        }};
    }
    macro_rules! several {
        ($first:tt $(| $needle:tt)+) => {{
            let find = |set: &any::Matcher<_>| Some(set.find(black_box($first))?.start());
            let literal = Entry::new(MACRO, || kmp_any!($first $(| $needle)+), find);
            several(board, &[$first $(, $needle)+], Some(literal), board.rounds);
        }};
    }
    say!("\nThe time to build a searcher, find its first needle in itself, and drop it.");
    say!("The bytes that it holds, in place and on the heap. A macro's tables are in the binary.");
    TABLE.start();
    one!("\n");
    one!("\r\n\r\n");
    one!("monomorphization");
    one!("the compiler will make sure that the references are always valid");
    for len in [256, 4096] {
        one(board, &corpus.prose.bytes[..len], None);
    }
    several!("<" | "&");
    several!("error" | "warning" | "panic");
    several!("GET " | "HEAD " | "POST " | "PUT " | "DELETE " | "CONNECT " | "OPTIONS " | "TRACE ");
    for count in [100, 2000] {
        several(board, &corpus.unnested_words(count, 8), None, board.rounds);
    }
    let dictionary = corpus.dictionary();
    let dictionary = Vec::from_iter(dictionary.iter().map(String::as_str));
    several(board, &dictionary, None, board.rounds.min(DICTIONARY_ROUNDS));
}

fn one(board: &mut Board, needle: &[u8], literal: Option<Entry>) {
    let needle = || black_box(needle);
    let entries = [
        Entry::new(FINDER, || Finder::new(needle()), |finder| finder.find(needle())),
        Entry::new(MEMCHR, || memmem::Finder::new(needle()), |finder| finder.find(needle())),
    ];
    let name = format!("Building for one of {} B", needle().len());
    print_row(board, name, literal, entries, board.rounds);
}

fn several(board: &mut Board, needles: &[&str], literal: Option<Entry>, rounds: u32) {
    let finder = || any::Finder::new(black_box(needles)).expect("the sets are within the limits");
    let text = || black_box(needles[0]);
    let entries = [
        Entry::new(FINDER, finder, |finder| Some(finder.find(text())?.start())),
        Entry::new(AHO_CORASICK, || stock_automaton(needles), |it| Some(it.find(text())?.start())),
    ];
    print_row(board, format!("Building for any of {}", needles.len()), literal, entries, rounds);
}

fn print_row<'a>(
    board: &mut Board,
    name: String,
    literal: Option<Entry<'a>>,
    entries: [Entry<'a>; 2],
    rounds: u32,
) {
    let peer = entries[1].0;
    let entries = literal.into_iter().chain(entries);
    let (contenders, sizes): (Vec<_>, Vec<_>) =
        entries.map(|Entry(name, contender, size)| (contender, (name, size))).unzip();
    let times = race(&name, &contenders, rounds);
    let time = |of| figure(times.of(of).map(|seconds| seconds * 1e9));
    let size = |of| sizes.iter().find(|it| it.0 == of).map_or("-".into(), |it| it.1.to_string());
    TABLE.row([
        name.clone(),
        time(MACRO),
        time(FINDER),
        time(peer),
        figure(times.lead(FINDER, peer)),
        size(MACRO),
        size(FINDER),
        size(peer),
        peer.into(),
    ]);
    board.record(name, times);
}
