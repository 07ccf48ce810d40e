//! `--specialize`. The specialiser's own tests hold the code that it writes.

use crate::{file, kmp_gen, run};

const BLOCK: &str = "\
fn power(base: u64, exponent: u32) -> u64 {
    if exponent == 1 { base } else { base * power(base, exponent - 1) }
}
/// The square.
pub fn square = power(_, 2);
fn cube = power(_, 3);
";

const RESIDUALS: &str = "\
/// The square.
#[must_use]
pub fn square(base: u64) -> u64 {
    base * base
}

/// `power`, with `exponent` fixed.
fn cube(base: u64) -> u64 {
    base * (base * base)
}
";

#[test]
fn only_the_residual_functions_are_printed() {
    assert_eq!(run(&["--specialize", &file("block", BLOCK.as_bytes())]), RESIDUALS);
    let from_windows = format!("\u{FEFF}{}", BLOCK.replace('\n', "\r\n"));
    assert_eq!(run(&["--specialize", &file("block-crlf", from_windows.as_bytes())]), RESIDUALS);
}

#[test]
fn a_function_that_always_overflows_is_printed_with_a_warning() {
    let block = b"fn f(k: u8, x: u8) -> u8 { k * k + x }\nfn g = f(16, _);";
    let output = kmp_gen(&["--specialize", &file("overflow", block)]).output().unwrap();
    let [source, warning] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(output.status.success() && source.contains("16_u8 * 16 + x"), "{source}");
    assert!(
        warning.starts_with("warning: ") && warning.contains("overflow:2:4: `g` overflows"),
        "{warning}"
    );
}

#[test]
fn a_bad_block_gets_one_line_with_its_place() {
    for (contents, cause) in [
        (
            &b"fn f() {\n    let x = 1.5;\n}"[..],
            "bad-block:2:13: the specialiser's language has no",
        ),
        (b"fn f() {\n    (\n}", "never closed"),
        (b"fn f() {}", "has no request"),
        (b"specialize! { fn f() {} }", "bad-block:1:1: expected a plain function"),
        (b"\xFF\xFEf\0n\0", "is in UTF-16"),
        (b"// \xE9", "is not in UTF-8"),
    ] {
        let output = kmp_gen(&["--specialize", &file("bad-block", contents)]).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(cause) && message.lines().count() == 1, "{message}");
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &[][..]));
    }
}

#[test]
fn a_needles_options_do_not_go_with_a_block() {
    for other in [&["abac"][..], &["--emit", "table"], &["--name", "f"], &["--ignore-ascii-case"]] {
        let output = kmp_gen(&["--specialize", "-"]).args(other).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{other:?}");
    }
}
