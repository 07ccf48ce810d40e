//! The command, on files as people save them.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::process::{self, ExitCode};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs};

use const_kmp::Finder;
use memchr::memmem;

use crate::calls::{self, Tally};

/// The output if the command succeeds, and its message if it fails.
fn search(arguments: &[&str]) -> Result<String, String> {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let arguments = Vec::from_iter(arguments.iter().map(OsString::from));
    let succeeded = crate::command(&arguments, &mut output, &mut errors) == ExitCode::SUCCESS;
    assert_eq!((errors.is_empty(), output.is_empty()), (succeeded, !succeeded));
    let printed = String::from_utf8([output, errors].concat()).unwrap();
    if succeeded { Ok(printed) } else { Err(printed) }
}

fn search_file(contents: impl AsRef<[u8]>, arguments: &[&str]) -> Result<String, String> {
    static FILES: AtomicUsize = AtomicUsize::new(0);
    let name = format!("kmp-search-{}-{}", process::id(), FILES.fetch_add(1, Ordering::Relaxed));
    let path = env::temp_dir().join(name).into_os_string().into_string().unwrap();
    fs::write(&path, contents).unwrap();
    let printed = search(&[&[&*path], arguments].concat());
    fs::remove_file(&path).unwrap();
    printed.map(|output| output.replace(&path, "FILE"))
}

/// Each match, as `LINE:BYTE: excerpt`.
fn matches(contents: impl AsRef<[u8]>, needle: &str) -> Vec<String> {
    let output = search_file(contents, &[needle, "--all"]).unwrap();
    output.lines().filter_map(|line| line.strip_prefix("  FILE:")).map(String::from).collect()
}

/// How many figures the first row for a call has.
fn figures(output: &str, call: &str) -> usize {
    let row = output.lines().find_map(|line| line.strip_prefix("  ")?.strip_prefix(call)).unwrap();
    row.split_whitespace().filter(|cell| cell.parse::<f64>().is_ok()).count()
}

#[test]
fn searches_the_project_by_default() {
    let output = search(&["--all"]).unwrap();
    let (text, needle) = (include_str!("search.rs"), "state machine");
    let line = text[..text.find(needle).unwrap()].matches('\n').count() + 1;
    assert!(output.contains(&format!("search.rs:{line}:")));
    assert!(output.contains("guide.md:") && !output.contains("\n  target"));

    for call in ["long text", "each line", "parser's loop", "stream of packets", "any of a set"] {
        assert_eq!(figures(&output, call), 4, "{call}");
    }
}

#[test]
fn shows_counts_and_the_first_matches() {
    let expected = "\
\"the\": 4 matches
  FILE:1:1: the other
  FILE:1:6: the other
  FILE:3:3: bathe
  and 1 more, which --all shows

\"error\": 1 match
  FILE:4:5: the error

\"state machine\": 0 matches

Too short to time: 26 bytes, under 256.
";
    assert_eq!(search_file("the other\n\nbathe\nthe error", &[]).unwrap(), expected);
    assert!(search_file("", &[]).unwrap().starts_with("\"the\": 0 matches\n"));
}

#[test]
fn a_given_needle_has_no_speed_for_the_macro() {
    let output = search_file("a cat\n".repeat(100), &["cat"]).unwrap();
    for call in ["long text", "each line", "parser's loop", "stream of packets"] {
        assert_eq!(figures(&output, call), 3, "{call}");
    }
}

#[test]
fn both_streams_find_matches_across_chunks() {
    for needle_len in [1, 2, 7, 1459, 1460, 1461, 1462, 4000] {
        let (text, needle) = (("a".repeat(9000) + "b").repeat(3), "a".repeat(needle_len));
        let (text, finder) = (text.as_bytes(), memmem::Finder::new(&needle));
        let expected = Tally::of(finder.find_iter(text));
        assert_eq!(calls::stream(text, &Finder::new(&needle)), expected);
        assert_eq!(calls::stream_by_memchr(text, &finder), expected);
    }
}

#[test]
fn line_endings_and_a_byte_order_mark_change_nothing() {
    for (mark, end) in [("", "\n"), ("", "\r\n"), ("", "\r"), ("\u{feff}", "\r\n")] {
        let text = format!("{mark}cat{end}{end}\ta cat{end}");
        assert_eq!(matches(text, "cat"), ["1:1: cat", "3:4: a cat"]);
    }
}

#[test]
fn a_long_line_is_cut_between_characters() {
    let (side, shown) = ("€".repeat(100_000), "€".repeat(11));
    let expected = format!("1:300001: …{shown}cat{shown}…");
    assert_eq!(matches(format!("{side}cat{side}"), "cat"), [expected]);
}

#[test]
fn other_bytes_are_searched_as_they_are_and_shown_escaped() {
    assert_eq!(matches(b"caf\xe9 cat\x80", "cat"), [r"1:6: caf\xe9 cat\x80"]);
    assert_eq!(
        matches("\x1b[2J\0cat\u{9b}\u{202e}", "cat"),
        [r"1:6: \u{1b}[2J\0cat\u{9b}\u{202e}"]
    );
    assert_eq!(matches(b"\x7fELF\x02\0\0\0a\0b\0c\0cat", "cat").len(), 1);
    assert_eq!(matches("./cat\0./a/cat\0./dog\0./cats\0./bobcat\0", "cat").len(), 4);
}

#[test]
fn utf16_is_named_with_or_without_its_mark() {
    let texts = ["the cat\r\n", "кошка и собака\n", "猫坐在垫子上。\n狗也是。\n", "a 😀 b"];
    for (text, mark) in texts.iter().flat_map(|text| [(text, ""), (text, "\u{feff}")]) {
        for (bytes_of, order) in [(u16::to_le_bytes as fn(_) -> _, "LE"), (u16::to_be_bytes, "BE")]
        {
            let bytes = Vec::from_iter(format!("{mark}{text}").encode_utf16().flat_map(bytes_of));
            let mend = format!("iconv -f UTF-16{} -t", if mark.is_empty() { order } else { "" });
            assert!(search_file(bytes, &[]).unwrap_err().contains(&mend), "{mark}{text} {order}");
        }
    }
    assert!(search_file(b"\xff\xfe\0\0a\0\0\0", &[]).unwrap_err().contains("UTF-32"));
}

#[test]
fn a_refusal_names_its_cause() {
    let missing = search(&["no\x1bfile"]).unwrap_err();
    assert_eq!(missing, "cannot search \"no\\u{1b}file\": there is no such file\n");
    assert!(search(&["."]).unwrap_err().contains("it is a directory"));
    assert!(search(&["a", "b", "c"]).unwrap_err().starts_with("usage:"));
    assert!(search_file("a", &[""]).unwrap_err().contains("NEEDLE is empty"));
}

#[test]
fn only_a_closed_pipe_ends_the_output_quietly() {
    struct Failing(ErrorKind);

    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    for (kind, quiet) in [(ErrorKind::BrokenPipe, true), (ErrorKind::StorageFull, false)] {
        let mut errors = Vec::new();
        let code = crate::command(&[], Failing(kind), &mut errors);
        assert_eq!((code == ExitCode::SUCCESS, errors.is_empty()), (quiet, quiet));
    }
}
