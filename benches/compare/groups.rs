//! The cases of each group, on generated texts.

use const_kmp::{Matcher, Pattern, kmp};

use crate::board::Board;
use crate::tasks::{Chunks, Forward, Lines, NoCase, Reverse, Task};
use crate::texts::{self, planted};

/// A group's name, what it measures, and the function that runs it on texts of a given length.
pub type Definition = (&'static str, &'static str, fn(&mut Board, usize));

pub const ALL: [Definition; 8] = [
    ("sparse", "rare needles in long texts", sparse),
    ("dense", "frequent needles", dense),
    ("alphabet", "texts with few distinct bytes", alphabet),
    ("hostile", "texts that nearly match everywhere", hostile),
    ("lines", "one call for each short line", lines),
    ("reverse", "from the end", reverse),
    ("nocase", "ignoring ASCII case", nocase),
    ("stream", "in chunks; memchr searches each chunk and each seam", stream),
];

/// Runs a task for each needle, with a few copies of it planted in the text.
macro_rules! cases {
    ($board:ident, NoCase, $name:literal, $text:expr, [$($needle:tt),+ $(,)?]) => {{
        let text = $text;
        $(run($board, &NoCase, kmp!($needle, ignore_ascii_case), $name, &text);)+
    }};
    ($board:ident, $task:expr, $name:literal, $text:expr, [$($needle:tt),+ $(,)?]) => {{
        let text = $text;
        $(run($board, &$task, kmp!($needle), $name, &text);)+
    }};
}

fn run<P: Pattern>(
    board: &mut Board,
    task: &impl Task,
    matcher: Matcher<P>,
    name: &str,
    text: &str,
) {
    let text = planted(text, &String::from_utf8_lossy(matcher.needle()));
    board.literal(task, matcher, name, text.as_bytes());
}

fn sparse(board: &mut Board, len: usize) {
    cases!(
        board,
        Forward,
        "prose",
        texts::prose(len),
        [
            "zinc",
            "Vaughan Pratt",
            "there and then",
            "It was the first time that the house had been so quiet.",
            "When the letter came at last, nobody in the house could think of a good reason to open it",
        ]
    );
    cases!(board, Forward, "Cyrillic", texts::cyrillic(len), ["конечный автомат"]);
    cases!(board, Forward, "markup", texts::markup(len), ["</script>", "<div class=\"footer\">"]);
    cases!(board, Forward, "a log", texts::log(len), ["\"level\":\"fatal\""]);
}

fn dense(board: &mut Board, len: usize) {
    cases!(board, Forward, "prose", texts::prose(len), [" ", "\n", "th", "the", " and "]);
    cases!(board, Forward, "Cyrillic", texts::cyrillic(len), ["то"]);
    cases!(board, Forward, "markup", texts::markup(len), ["</", "<a href=\""]);
    cases!(board, Forward, "a log", texts::log(len), ["\"status\":"]);
}

fn alphabet(board: &mut Board, len: usize) {
    cases!(
        board,
        Forward,
        "DNA",
        texts::random("ACGT", len),
        ["GAATTC", "TTGACAGCTAGCTCAG", "AGAGTTTGATCCTGGCTCAGGACGAACGCTGGCGGCGTGC",]
    );
    cases!(
        board,
        Forward,
        "protein",
        texts::random(texts::AMINO_ACIDS, len),
        ["GAGKST", "LLEALKEAGVDVIAEL"]
    );
    cases!(
        board,
        Forward,
        "digits",
        texts::random("0123456789", len),
        ["271828", "31415926535897932384"]
    );
    cases!(board, Forward, "hex", texts::random("0123456789abcdef", len), ["cafebabe"]);
}

fn hostile(board: &mut Board, len: usize) {
    cases!(
        board,
        Forward,
        "a run",
        texts::periodic("a", len),
        ["aaaaaaaaaaaaaaab", "aaaaaaaaaaaaaaaeaaaaaaaaaaaaaaaa", "aaaaaaaa",]
    );
    cases!(
        board,
        Forward,
        "broken runs",
        texts::periodic("xxxxxxxxxxxxxxxxxxx ", len),
        ["xxxxxxxxxxxxxxxxxxxx"]
    );
    cases!(board, Forward, "a period of 2", texts::periodic("ab", len), ["ababababababbaababab"]);
    cases!(board, Forward, "a period of 4", texts::periodic("jxq ", len), ["jxqe"]);
    cases!(
        board,
        Forward,
        "Fibonacci",
        texts::fibonacci(len),
        ["abaababaabaababaababaabaababaabaaa"]
    );
    cases!(board, Forward, "coin flips", texts::random("01", len), ["011010011001011010010110"]);
}

fn lines(board: &mut Board, len: usize) {
    cases!(board, Lines, "prose", texts::prose(len), ["?", "the", "window", "Vaughan Pratt"]);
    cases!(board, Lines, "markup", texts::markup(len), ["href=", "</script>"]);
    cases!(board, Lines, "a log", texts::log(len), ["\"level\":\"error\""]);
}

fn reverse(board: &mut Board, len: usize) {
    cases!(board, Reverse, "prose", texts::prose(len), ["\n", "the", "Vaughan Pratt"]);
    cases!(board, Reverse, "markup", texts::markup(len), ["</script>"]);
    cases!(board, Reverse, "a log", texts::log(len), ["\"level\":\"error\""]);
    cases!(board, Reverse, "DNA", texts::random("ACGT", len), ["TTGACAGCTAGCTCAG"]);
    cases!(board, Reverse, "a run", texts::periodic("a", len), ["baaaaaaaaaaaaaaa"]);
}

fn nocase(board: &mut Board, len: usize) {
    cases!(board, NoCase, "prose", texts::prose(len), ["the", "Window", "Vaughan Pratt"]);
    cases!(board, NoCase, "markup", texts::markup(len), ["</script", "HREF="]);
    cases!(board, NoCase, "a log", texts::log(len), ["ERROR"]);
    cases!(board, NoCase, "DNA", texts::random("ACGTacgt", len), ["TTGACAGCTAGCTCAG"]);
}

fn stream(board: &mut Board, len: usize) {
    let (prose, markup) = (texts::prose(len), texts::markup(len));
    cases!(board, Chunks(64), "prose, by 64", &prose, ["\r\n\r\n", "the"]);
    cases!(board, Chunks(1460), "prose, by 1460", &prose, ["\r\n--boundary-7d41b2", "the"]);
    cases!(board, Chunks(1460), "markup, by 1460", &markup, ["</script>"]);
    cases!(board, Chunks(1 << 16), "markup, by 65536", &markup, ["-->"]);
    cases!(board, Chunks(8192), "a log, by 8192", texts::log(len), ["}\n"]);
}
