//! The groups for several needles.

use super::lists;
use super::section::Section;
use crate::board::Board;
use crate::calls::{Again, Dropped, Every, Feed, Lines, Pieces};
use crate::corpus::{Corpus, Text};
use crate::texts;

pub const GROUPS: &[Section] = &[
    ("bytes", "Any of some bytes", bytes),
    ("sets", "Any of a few strings", sets),
    ("many", "Any of 50 names", many),
    ("lists", "Any of 100 to 2,000 words", lists::words),
    ("list-mixed", "A word list with one odd needle", lists::mixed),
    ("list-lines", "A word list, on each short line", lists::lines),
    ("dictionary", "Dictionaries of up to 100,000 words", lists::dictionaries),
    ("overlaps", "Every overlapping match of a list", lists::overlaps),
    ("signatures", "Byte patterns with wildcards", signatures),
    ("unicode", "Ignoring Unicode case", unicode),
    ("any-hostile", "A text that nearly matches everywhere", hostile),
    ("any-lines", "Testing each short line", lines),
    ("any-short", "Some dozen keywords, in 8 to 200 bytes", short_texts),
    ("any-next", "The next match, in a parser's loop", next),
    ("any-dropped", "An iterator dropped at its first match", dropped),
    ("any-stream", "A stream of chunks", stream),
];

fn bytes(board: &mut Board, corpus: &Corpus) {
    any!(board, Every, corpus.html, "<" | "&");
    any!(board, Every, corpus.prose, "@" | "~" | "^");
    any!(board, Every, corpus.source, "(" | ")" | "[" | "]" | "{" | "}");
    class!(board, Every, corpus.prose, "a digit", b'0'..=b'9');
    class!(board, Every, corpus.source, "what JSON escapes", 0..=0x1F | b'"' | b'\\');
    class!(board, Every, corpus.html, "what is not ASCII", 0x80..);
}

fn sets(board: &mut Board, corpus: &Corpus) {
    any!(board, Every, corpus.prose, "Mutex" | "RefCell");
    any!(board, Every, corpus.prose, "borrow" | "lifetime" | "closure" | "thread" | "pointer");
    any!(board, Every, corpus.prose, " a " | " an " | " the ");
    any!(board, Every, corpus.prose, "warning" | "panic" | "fatal", ignore_ascii_case);
    any!(board, Every, corpus.html, "<h1" | "<h2" | "<h3" | "<table" | "<pre" | "<img" | "<!--");
    any!(board, Every, corpus.source, "TODO" | "FIXME" | "XXX" | "HACK");
    any!(board, Every, corpus.translations, "所有权" | "ライフタイム" | "클로저" | "función");
    any!(board, Every, corpus.dna, "GGATCC" | "AAGCTT" | "CTGCAG" | "GCGGCCGC");
}

#[rustfmt::skip]
fn many(board: &mut Board, corpus: &Corpus) {
    for text in [&corpus.prose, &corpus.html, &corpus.source] {
        any!(board, Every, *text,
            "AsMut" | "AsRef" | "Barrier" | "BinaryHeap" | "Borrow" | "BTreeMap" | "BTreeSet"
            | "BufReader" | "BufWriter" | "Clone" | "Command" | "Condvar" | "Cursor" | "Debug"
            | "Default" | "Deref" | "Display" | "Duration" | "ExitCode" | "Extend" | "Formatter"
            | "Future" | "HashMap" | "HashSet" | "Instant" | "IpAddr" | "Iterator" | "JoinHandle"
            | "LazyLock" | "LinkedList" | "MaybeUninit" | "Mutex" | "NonNull" | "OnceLock"
            | "Option" | "Ordering" | "PartialEq" | "PartialOrd" | "PathBuf" | "PhantomData"
            | "Receiver" | "RefCell" | "Result" | "RwLock" | "Sender" | "String" | "TcpListener"
            | "TcpStream" | "TryFrom" | "VecDeque"
        );
    }
}

/// Sequences of x86-64. On another processor they seldom match.
fn signatures(board: &mut Board, corpus: &Corpus) {
    let code = &corpus.machine_code;
    any!(board, Every, *code, hex("48 8D 3D ?? ?? ?? ?? FF 15"));
    any!(board, Every, *code, hex("E8 ?? ?? ?? ?? 84 C0 7?"));
    any!(board, Every, *code, hex("41 5? 41 5? 53 48 81 EC"));
    any!(
        board,
        Every,
        *code,
        hex("F0 48 FF ?? 75") | hex("0F 0B ?? 89 C?") | hex("C3 CC CC ?? 41")
    );
}

fn unicode(board: &mut Board, corpus: &Corpus) {
    any!(board, Every, corpus.translations, "FUNCIÓN", ignore_case);
    any!(board, Every, corpus.translations, "Código" | "Módulo" | "Parámetro", ignore_case);
    any!(board, Every, corpus.prose, "здравствуйте", ignore_case);
    any!(board, Every, corpus.prose, "stack" | "workspace", ignore_case);
}

fn hostile(board: &mut Board, corpus: &Corpus) {
    let text = |name, text: String, needle| Text::new(name, texts::planted(&text, needle));
    let run = text("a run", texts::periodic("a", corpus.len), "b");
    any!(board, Every, run, "aaaaaaab" | "aaaaaaac" | "daaaaaaa");
    let runs = text("runs of 11", texts::periodic("xxxxxxxxxxx yyyyyyyyyyy ", corpus.len), "x");
    any!(board, Every, runs, "xxxxxxxxxxxx" | "yyyyyyyyyyyy");
    let flips = text("coin flips", texts::random("01", corpus.len), "0110100110010110");
    any!(board, Every, flips, "0110100110010110" | "1110001110001110" | "0000111100001111");
}

fn lines(board: &mut Board, corpus: &Corpus) {
    any!(board, Lines, corpus.prose, "error" | "warning" | "panic");
    any!(board, Lines, corpus.prose, "note:" | "listing", ignore_ascii_case);
    any!(board, Lines, corpus.source, "unwrap(" | "expect(" | "todo!" | "unsafe ");
    any!(board, Lines, corpus.source, "\t" | "\r" | "\\");
    any!(board, Lines, corpus.html, "http://" | "https://");
}

#[rustfmt::skip]
fn short_texts(board: &mut Board, corpus: &Corpus) {
    for len in [8, 24, 64, 200] {
        any!(board, Pieces(len), corpus.prose,
            "async" | "await" | "break" | "const" | "continue" | "crate" | "dyn " | "else" | "enum"
            | "extern" | "false" | "impl" | "loop" | "match" | "move" | "mut " | "pub " | "return"
            | "Self" | "static" | "struct" | "super" | "trait" | "true" | "unsafe" | "while"
        );
    }
    for len in [24, 200] {
        any!(board, Pieces(len), corpus.html,
            "archiver" | "baidu" | "bingbot" | "crawl" | "curl/" | "duckduck" | "facebook" | "fetcher"
            | "googlebot" | "headless" | "httpclient" | "indexer" | "java/" | "lighthouse" | "monitor"
            | "phantom" | "preview" | "python-" | "scraper" | "slurp" | "spider" | "validator"
            | "wget" | "yandex", ignore_ascii_case
        );
    }
}

fn next(board: &mut Board, corpus: &Corpus) {
    any!(board, Again, corpus.html, "<" | "&");
    any!(board, Again, corpus.source, "\"" | "\\" | "\n");
    class!(board, Again, corpus.prose, "white space", b' ' | b'\t' | b'\r' | b'\n');
    any!(board, Again, corpus.source, "//" | "/*" | "\"");
    any!(board, Again, corpus.html, "<code" | "<pre" | "<a ");
}

fn dropped(board: &mut Board, corpus: &Corpus) {
    any!(board, Dropped, corpus.html, "<" | "&");
    any!(board, Dropped, corpus.prose, "error" | "warning" | "panic");
}

fn stream(board: &mut Board, corpus: &Corpus) {
    any!(board, Feed(16), corpus.prose, "\r\n\r\n" | "\n\n");
    any!(board, Feed(64), corpus.html, "</pre>" | "</table>" | "</h2>");
    any!(board, Feed(1460), corpus.prose, "error" | "warning" | "panic");
    any!(board, Feed(1460), corpus.html, "<" | "&");
    any!(board, Feed(1 << 14), corpus.source, "TODO" | "FIXME" | "XXX" | "HACK");
}
