//! Residual source is good code. `UPDATE_EXPECT=1` records a new snapshot.

use expect_test::expect_file;

use crate::figures::SAME;
use crate::generated::programs;
use crate::programs::{ACKERMANN, AUTOMATON, CHECKSUM, INTERPRETER, POWER};
use crate::{compile, residual, with_request};

fn samples() -> Vec<String> {
    let matcher = with_request(&format!("{SAME} {}", functions!(ager 4)), b"abac");
    [&matcher, POWER, CHECKSUM, INTERPRETER, ACKERMANN, AUTOMATON].map(residual).into()
}

#[test]
fn residual_source_reads_well() {
    expect_file!["snapshot.txt"].assert_eq(&samples().join("\n"));
}

#[test]
fn residual_source_passes_pedantic_clippy() {
    let mut functions = samples();
    let figures = [
        functions!(ager 4),
        functions!(ager 7),
        functions!(ager 8),
        functions!(grobauer 1),
        functions!(grobauer 11),
        functions!(grobauer 21),
    ];
    let matcher =
        |figure, needle: &[u8]| residual(&with_request(&format!("{SAME} {figure}"), needle));
    for needle in [&b""[..], b"a", b"abacabad"] {
        functions.extend(figures.map(|figure| matcher(figure, needle)));
    }
    // Its loops would nest too deeply, so it is flat.
    functions.push(matcher(functions!(ager 3), &b"a".repeat(100)));
    assert!(functions.last().unwrap().contains("enum State"));
    let imports = "#[allow(unused_imports)] use crate::{note, seen};\n";
    functions.extend(
        programs(0)
            .take(crate::generated::PROGRAMS / 3)
            .map(|(.., residual)| imports.to_owned() + &residual),
    );

    let modules = functions.iter().enumerate();
    let modules: String =
        modules.map(|(at, code)| format!("/// A.\npub mod m{at} {{\n{code}}}\n")).collect();
    let library = "//! A.\nfn note<T: Copy>(_: T) {}\nfn seen<T>(value: T) -> T { value }\n";
    let arguments = "--edition=2024 --crate-type=lib --emit=metadata -Dwarnings -Dmissing_docs -Dclippy::pedantic";
    compile("clippy-driver", "pedantic", &(library.to_owned() + &modules), arguments);
}

#[test]
fn the_manual_shows_what_is_printed_for_its_matcher() {
    let manual = include_str!("../../../docs/specializer.md");
    let (_, rest) = manual.rsplit_once("const_kmp::specialize! {\n").unwrap();
    let printed = residual(rest.split_once("\n}\n").unwrap().0);
    assert!(manual.contains(&format!("```rust\n{printed}```")), "{printed}");
}
