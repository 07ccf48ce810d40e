//! The example, on files as people save them.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::{self, ExitCode};
use std::sync::atomic::{AtomicUsize, Ordering};

#[expect(dead_code, reason = "the tests call `command`, not `main`")]
#[path = "../../examples/pushdown.rs"]
mod example;

/// Whether the command succeeded, its output, and its messages.
type Printed = (bool, String, String);

fn command(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Printed {
    let (mut out, mut err) = (vec![], vec![]);
    let code =
        example::command(arguments.into_iter().map(Into::into).collect(), &mut out, &mut err);
    (code == ExitCode::SUCCESS, String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap())
}

fn on_file(arguments: &str, contents: impl AsRef<[u8]>) -> Printed {
    static FILES: AtomicUsize = AtomicUsize::new(0);
    let name = format!("tape-{}-{}", process::id(), FILES.fetch_add(1, Ordering::Relaxed));
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, contents).unwrap();
    let printed = command(arguments.split(' ').map(OsString::from).chain([path.clone().into()]));
    fs::remove_file(path).unwrap();
    printed
}

#[track_caller]
fn assert_verdict((succeeded, out, err): Printed, verdict: &str) {
    assert!(succeeded && out.starts_with(verdict) && err.is_empty(), "{out}{err}");
}

#[track_caller]
fn assert_refused((succeeded, out, err): Printed, cause: &str) {
    assert!(!succeeded && out.is_empty(), "{out}");
    assert!(err.contains(cause) && err.lines().count() == 1, "{err}");
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
fn the_manual_shows_the_real_output() {
    let manual: Vec<_> = include_str!("../../docs/pushdown.md").lines().collect();
    let mut shown = 0;
    for lines in manual.windows(3).filter(|lines| lines[0].starts_with("$ echo")) {
        let tape = lines[0].split('\'').nth(1).unwrap();
        let automaton = lines[1].rsplit(' ').nth(1).unwrap();
        let expected = (true, format!("{}\n", lines[2]), String::new());
        assert_eq!(on_file(automaton, format!("{tape}\n")), expected);
        shown += 1;
    }
    assert_eq!(shown, 2);
}

#[test]
fn a_byte_order_mark_changes_nothing() {
    for (automaton, tape) in [("substring", "né#un né\r\n"), ("duplicates", "#né#ne#né#\r\n")] {
        let (plain, marked) = (on_file(automaton, tape), format!("\u{FEFF}{tape}"));
        assert_eq!(on_file(automaton, &marked), plain);
        assert_eq!(on_file(automaton, utf16(&marked, u16::to_le_bytes)), plain);
        assert_eq!(on_file(automaton, utf16(&marked, u16::to_be_bytes)), plain);
        assert_verdict(plain, "accept");
    }
}

#[test]
fn line_ends_count_only_inside_the_tape() {
    for end in ["\n", "\r\n", "\n\n"] {
        assert_eq!(on_file("duplicates", format!("#a#b#{end}")), on_file("duplicates", "#a#b#"));
        assert_verdict(on_file("duplicates", format!("#a#a{end}#")), "reject");
        assert_verdict(on_file("substring", format!("a{end}#ba{end}")), "accept");
    }
}

#[test]
fn any_byte_may_stand_on_the_tape() {
    assert_verdict(on_file("substring", b"\xFF\xFE\x80#a#\xFF\xFE\x80"), "accept");
    assert_verdict(on_file("substring --raw", "\u{FEFF}a#a"), "reject");
    assert_verdict(on_file("duplicates", b"#\0\xFF#\xFE#\0\xFF#"), "accept");
}

#[test]
fn unmarked_utf16_gets_a_warning() {
    let (succeeded, _, err) = on_file("substring", utf16("ab#cab", u16::to_be_bytes));
    assert!(succeeded && err.contains("may be UTF-16"), "{err}");
}

#[test]
fn bad_input_gets_one_line_with_the_cause() {
    assert_refused(on_file("substring", "abc\n"), "there is no `#`");
    assert_refused(on_file("duplicates", ""), "does not start with `#`");
    assert_refused(on_file("duplicates", "a#a#"), "does not start with `#`");
    assert_refused(on_file("duplicates", "#a#a\n"), "the last word has no `#`");
    assert_refused(on_file("substring", b"\xFF\xFE#\0\0\xD8"), "UTF-16 but is not valid");
    assert_refused(on_file("substring", b"\xFF\xFE#\0a"), "UTF-16 but is not valid");
    assert_refused(on_file("substring", b"\xFF\xFE\0\0#\0\0\0"), "UTF-32");
    assert_refused(on_file("palindrome", "#"), "choose substring or duplicates");
    assert_refused(command(["substring", "no such\nfile"]), r#""no such\nfile": "#);
    assert_refused(command(["substring"]), "usage:");
}
