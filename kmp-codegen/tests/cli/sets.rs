//! `--any`: the machine of a set.

use expect_test::expect_file;

use crate::{kmp_gen, run, run_with_warnings};

fn every_form(pattern: &str, text: &str) -> String {
    let forms = ["--emit=table", "--emit=dot", "--emit=mermaid", &format!("--trace={text}")];
    forms.map(|form| run(&["--any", pattern, form])).join("\n")
}

#[test]
fn each_machine_has_a_table_a_graph_and_a_trace() {
    let shown = [
        every_form(r#""abcd" | "bc" | "\"&\\""#, "abcabcd"),
        every_form(r#"[b'<', !b' ', _] | b'0'..=b'9', ignore_ascii_case"#, "< <a1"),
        every_form(r#""σk", ignore_case"#, "ςΣ\u{212A}"),
    ];
    expect_file!["../snapshots/sets.txt"].assert_eq(&shown.join("\n"));
}

#[test]
fn the_table_is_the_default_and_the_flag_folds_as_the_option_does() {
    let folded = run(&["--any", r#""a" | "Bc", ignore_ascii_case"#, "--emit=table"]);
    assert!(folded.contains("'B' | 'b'"), "{folded}");
    for pattern in [r#""a" | "Bc""#, r#""a" | "Bc","#, r#""a" | "Bc", ignore_ascii_case"#] {
        assert_eq!(run(&["--any", pattern, "--ignore-ascii-case"]), folded);
    }
}

/// The steps follow the table, while the last lines come from the runtime's own search.
#[test]
fn the_steps_of_a_trace_report_the_matches_of_the_search() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = |len: std::ops::Range<usize>| -> String {
        (0..rng.usize(len)).map(|_| rng.char('a'..='b')).collect()
    };
    for _ in 0..30 {
        let pattern = [1..3, 2..5, 4..7].map(|len| format!("{:?}", word(len))).join(" | ");
        let (trace, _) = run_with_warnings(&["--any", &pattern, "--trace", &word(40..41)]);
        let after = |words| {
            Vec::from_iter(trace.split(words).skip(1).map(|it| it.split([',', '\n']).next()))
        };
        assert_eq!(after("reports needle "), after("match of needle "), "{pattern}");
    }
}

#[test]
fn a_needle_that_is_never_reported_gets_a_warning() {
    let (_, warning) = run_with_warnings(&["--any", "b'a'..=b'z' | 'k'"]);
    assert!(warning.starts_with("warning: `find` never reports needle 1"), "{warning}");
}

#[test]
fn a_bad_pattern_gets_one_line_that_names_the_cause() {
    let deep = "(".repeat(20_000) + &")".repeat(20_000);
    let cases: [(&[&str], &str); 10] = [
        (&[""], "expected at least one needle"),
        (&["GET|POST"], r#"column 1: expected a literal; a pattern is written as for `kmp_any!`"#),
        (&[r#""a" | "b"#], "not closed"),
        (&[r#""a" | """#], "column 7: this needle is empty"),
        (&["1 |\n256"], "line 2, column 1: a byte is an integer from 0 to 255"),
        (&["[0; 1025]"], "needle 0 is past the limit of 1024 bytes"),
        (&[&deep], "nested over 64 deep"),
        (&["1", "--emit=rust"], "no function that stands alone"),
        (&["1", "--algorithm=naive"], "cannot be used with"),
        (&["1", "needle"], "cannot be used with"),
    ];
    for (arguments, cause) in cases {
        let output = kmp_gen(&[&["--any"], arguments].concat()).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(!output.status.success() && output.stdout.is_empty(), "{cause}");
        assert!(message.lines().count() == 1 && message.contains(cause), "{message}");
    }
}
