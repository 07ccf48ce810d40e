//! Needles in, and errors for what is not one.

use kmp_codegen::Function;

use crate::{file, kmp_gen, run, run_with_warnings};

fn source_for(needle: &[u8]) -> String {
    Function::new("find", needle).to_source().unwrap()
}

#[test]
fn an_argument_is_the_needle_exactly() {
    for needle in ["", "a b", r"\d\", "-->", "é\n"] {
        assert_eq!(run(&["--", needle]), source_for(needle.as_bytes()));
    }
}

#[test]
fn escapes_typed_at_a_shell_get_a_warning_with_their_hex() {
    let cases = [
        (r"\r\n", "0d 0a"),
        (r"PK\x05\x06", "50 4b 05 06"),
        (r"\0\t\\", "00 09 5c"),
        (r"\033[\e", "1b 5b 1b"),
        (r"\u{e9}\u00e9", "c3 a9 c3 a9"),
    ];
    for (typed, digits) in cases {
        let (output, warnings) = run_with_warnings(&[typed]);
        assert_eq!(output, source_for(typed.as_bytes()));
        assert!(warnings.ends_with(&format!("use `--hex '{digits}'`\n")), "{warnings}");
    }
    assert!(run_with_warnings(&["a", r"--trace=a\n"]).1.contains("the text takes no escapes"));
    run(&[r"\x4 \x+1 \u{} \u{d800} \users"]);
    run(&["--file", &file("escapes", br"\r\n")]);
}

#[test]
#[cfg(unix)]
fn an_argument_need_not_be_utf_8() {
    use std::os::unix::ffi::OsStrExt;
    assert_eq!(run(&[std::ffi::OsStr::from_bytes(b"\xFF\xD8")]), source_for(b"\xFF\xD8"));
}

#[test]
fn hex_is_taken_as_people_type_it() {
    let spellings = [
        "DEAD0A",
        "de ad 0a",
        "de:ad:0a",
        "DE-AD-0A",
        "0xDE, 0xAD, 0xA",
        "0XDEAD0A",
        "[0xde,0xad,0x0a,]",
        r"\xde\xad\x0a",
        " dead\r\n\t0a\u{A0}",
    ];
    for digits in spellings {
        assert_eq!(run(&["--hex", digits]), source_for(b"\xDE\xAD\n"), "{digits}");
    }
}

#[test]
fn a_file_is_the_needle_exactly_with_warnings_of_what_editors_add() {
    let (mark, newline) = ("byte-order mark", "ends in a newline");
    let cases: [(&[u8], &[&str]); 9] = [
        (b"a\r\nb\xFF\0", &[]),
        (b"ab\n", &[newline]),
        (b"ab\r", &[newline]),
        (b"\xEF\xBB\xBFab\r\n", &[mark, newline]),
        (b"\xFF\xFEa\0", &["UTF-16 byte-order mark"]),
        (b"\xFF\xFEa\0\n\0", &[mark, newline]),
        (b"\xFE\xFF\0a\0\n", &[mark, newline]),
        (b"\xFF\xFE\0\0\n\0\0\0", &["UTF-32 byte-order mark", newline]),
        (b"", &["is empty"]),
    ];
    for (needle, expected) in cases {
        let (output, warnings) = run_with_warnings(&["--file", &file("exact", needle)]);
        assert_eq!(output, source_for(needle));
        assert_eq!(warnings.lines().count(), expected.len(), "{warnings}");
        assert!(warnings.lines().zip(expected).all(|(line, cause)| line.contains(cause)));
    }
}

#[test]
fn a_dash_reads_standard_input() {
    let input = std::fs::File::open(file("piped", b"abac")).unwrap();
    let output = kmp_gen(&["--file", "-"]).stdin(input).output().unwrap();
    assert_eq!(output.stdout, source_for(b"abac").as_bytes());
}

#[test]
fn bad_input_gets_one_line_that_names_the_cause() {
    let (long, huge) = (file("long", &[b'\n'; 65]), file("huge", &vec![0; (1 << 20) + 1]));
    let cases: &[(&[&str], &str)] = &[
        (&[], "expected a needle"),
        (&["a", "b"], "unexpected argument 'b'"),
        (&["-->"], "use '-- -->'"),
        (&["a", "--hex", "61"], "cannot be used with"),
        (&["a", "--trace", "a", "--emit", "dot"], "cannot be used with"),
        (&["a", "--emit", "svg"], "rust, table, dot, mermaid"),
        (&["a", "--algorithm", "morris-pratt"], "`naive`, `morris_pratt`, `kmp`, `no_repeats`"),
        (&["a", "--name", "find\nit"], "not an identifier"),
        (&["a", "--name", "match"], "keyword"),
        (&["--hex", "dea"], "odd number"),
        (&["--hex", "d e a d"], "odd number"),
        (&["--hex", "de\u{7}g"], r"`\u{7}` is not a hex digit"),
        (&["--hex", "0x"], "no hex digits"),
        (&["--hex", " , "], "expected hex digits"),
        (&["--file", "no such\nfile"], r#"cannot read "no such\nfile""#),
        (&["--file", env!("CARGO_TARGET_TMPDIR")], "cannot read"),
        (&["--file", &long], "into a function is 64"),
        (&["--file", &huge, "--emit", "table"], "1 MiB"),
    ];
    for (arguments, cause) in cases {
        let output = kmp_gen(arguments).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(matches!(output.status.code(), Some(1 | 2)) && output.stdout.is_empty());
        assert!(message.starts_with("error: ") && message.contains(cause), "{message}");
        assert_eq!(message.lines().count(), 1, "{message}");
    }
}
