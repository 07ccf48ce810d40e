//! The groups for one needle.

use std::hint::black_box;

use super::section::Section;
use crate::board::Board;
use crate::calls::{
    Advance, Again, AgainFromEnd, Case, Count, Dropped, Every, EveryFromEnd, Feed, Lines,
};
use crate::corpus::{Corpus, Text};
use crate::needles::{Form, Needles};
use crate::race::FINDER;
use crate::searcher::Function;
use crate::{peers, texts};

pub const GROUPS: &[Section] = &[
    ("sparse", "A rare needle in a long text", sparse),
    ("dense", "A frequent needle in a long text", dense),
    ("alphabet", "A needle in DNA", alphabet),
    ("hostile", "A text that nearly matches everywhere", hostile),
    ("nocase", "Ignoring ASCII case", nocase),
    ("reverse", "Every match, from the end", reverse),
    ("count", "Counting one byte", count),
    ("lines", "Testing each short line", lines),
    ("once", "Each line, with nothing built beforehand", once),
    ("next", "The next match, in a parser's loop", next),
    ("previous", "The previous match, in a loop", previous),
    ("dropped", "An iterator dropped at its first match", dropped),
    ("stream", "A stream of chunks", stream),
    ("advance", "A stream that stops at each match", advance),
];

fn sparse(board: &mut Board, corpus: &Corpus) {
    each!(board, Every, corpus.prose, ["deadlock", "monomorphization", "at the same time"]);
    each!(board, Every, corpus.prose, "For more information about this error, try");
    each!(board, Every, corpus.html, ["</table>", "<div class=\"table-wrapper\">"]);
    each!(board, Every, corpus.source, "unreachable!");
    each!(board, Every, corpus.translations, ["ライフタイム", "所有权"]);
    each!(board, Every, corpus.machine_code, b"\x48\x81\xec\0\x10\0\0");
}

fn dense(board: &mut Board, corpus: &Corpus) {
    each!(board, Every, corpus.prose, [" ", "\n", "ing", " of "]);
    each!(board, Every, corpus.html, ["</", "<a href=\""]);
    each!(board, Every, corpus.source, "self");
    each!(board, Every, corpus.translations, "。");
    each!(board, Every, corpus.machine_code, b"\x48\x89");
}

fn alphabet(board: &mut Board, corpus: &Corpus) {
    macro_rules! planted {
        ($($needle:tt),+) => {$(
            each!(board, Every, with_copies(&corpus.dna, $needle), $needle);
        )+};
    }
    planted!("GGATCC", "TTGACAGCTAGC", "GTAAAACGACGGCCAGTGAATTCG");
    planted!("CTGTCTCTTATACACATCTCCGAGCCCACGAGACTAAGGCGAATCTCGTATGCCGTCTTCTG");
}

fn hostile(board: &mut Board, corpus: &Corpus) {
    macro_rules! planted {
        ($name:literal, $text:expr, $needle:tt) => {
            each!(board, Every, with_copies(&Text::new($name, $text), $needle), $needle)
        };
    }
    let periodic = |period| texts::periodic(period, corpus.len);
    planted!("a run", periodic("a"), "aaaaaaaaaaaaaaab");
    planted!("a run", periodic("a"), "aaaaaaaaaaaaaaaeaaaaaaaaaaaaaaaa");
    planted!("a run", periodic("a"), "aaaaaaaa");
    planted!("runs of 19", periodic("xxxxxxxxxxxxxxxxxxx "), "xxxxxxxxxxxxxxxxxxxx");
    planted!("a period of 2", periodic("ab"), "ababababababbaababab");
    planted!("a period of 4", periodic("jxq "), "jxqe");
    planted!("Fibonacci", texts::fibonacci(corpus.len), "abaababaabaababaababaabaababaabaaa");
    planted!("coin flips", texts::random("01", corpus.len), "011010011001011010010110");
}

fn nocase(board: &mut Board, corpus: &Corpus) {
    each!(board, Every, corpus.prose, "rust", ignore_ascii_case);
    each!(board, Every, corpus.prose, "Borrow Checker", ignore_ascii_case);
    each!(board, Every, corpus.html, "</TABLE", ignore_ascii_case);
    each!(board, Every, corpus.source, "safety:", ignore_ascii_case);
    each!(board, Every, corpus.dna, "ttgacagc", ignore_ascii_case);
}

fn reverse(board: &mut Board, corpus: &Corpus) {
    each!(board, EveryFromEnd, corpus.prose, ["\n", "ing", "monomorphization"]);
    each!(board, EveryFromEnd, corpus.html, "</table>");
    each!(board, EveryFromEnd, corpus.dna, "TTGACAGC");
}

fn count(board: &mut Board, corpus: &Corpus) {
    each!(board, Count, corpus.prose, ["\n", "e"]);
    each!(board, Count, corpus.machine_code, "\0");
}

fn lines(board: &mut Board, corpus: &Corpus) {
    each!(board, Lines, corpus.prose, ["?", "you", "lifetime", "the standard library"]);
    each!(board, Lines, corpus.html, "href=");
    each!(board, Lines, corpus.source, ["unsafe", "#[stable("]);
    let log = Text::new("a generated log", texts::log(corpus.len));
    each!(board, Lines, log, "\"level\":\"error\"");
}

fn once(board: &mut Board, corpus: &Corpus) {
    say!("\nHere `Finder` stands for the function `find`.");
    let Corpus { prose, html, source, .. } = corpus;
    let cases = [(prose, "you"), (prose, "the standard library"), (html, "href="), (source, "fn ")];
    for (text, needle) in cases {
        let case = Case { call: Lines, needles: &Needles::new(Form::Exact, [needle]), text };
        let find = |line: &[u8]| const_kmp::find(line, black_box(needle));
        let mut contenders = vec![case.contender(FINDER, Function(find, needle.len()))];
        contenders.extend(peers::unprepared(&case, needle.as_bytes()));
        board.race(case.name(), text.bytes.len(), &contenders);
    }
}

fn next(board: &mut Board, corpus: &Corpus) {
    each!(board, Again, corpus.prose, ["\n", ", ", "\n\n", "function"]);
    each!(board, Again, corpus.html, ["<", "</code>"]);
    each!(board, Again, corpus.source, ["::", "unsafe {"]);
}

fn previous(board: &mut Board, corpus: &Corpus) {
    each!(board, AgainFromEnd, corpus.prose, ["\n", ". "]);
    each!(board, AgainFromEnd, corpus.html, "<code>");
}

fn dropped(board: &mut Board, corpus: &Corpus) {
    each!(board, Dropped, corpus.prose, ["\n", "function"]);
    each!(board, Dropped, corpus.html, "</code>");
}

fn stream(board: &mut Board, corpus: &Corpus) {
    each!(board, Feed(16), corpus.prose, "\n\n");
    each!(board, Feed(64), corpus.html, "</pre>");
    each!(board, Feed(1460), corpus.prose, "this");
    each!(board, Feed(1460), corpus.machine_code, "\r\n--boundary-7d41b2");
    each!(board, Feed(8192), corpus.source, "}\n");
    each!(board, Feed(1 << 16), corpus.html, "</table>");
}

fn advance(board: &mut Board, corpus: &Corpus) {
    each!(board, Advance(64), corpus.prose, "\n\n");
    each!(board, Advance(1460), corpus.html, "</code>");
    each!(board, Advance(8192), corpus.source, "\n");
}

/// A generated text with a few copies of the needle, so that finding nothing is a wrong answer.
fn with_copies(text: &Text, needle: &str) -> Text {
    Text::new(&text.name, texts::planted(&String::from_utf8_lossy(&text.bytes), needle))
}
