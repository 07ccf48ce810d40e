//! Residual source is good code. `UPDATE_EXPECT=1` records a new snapshot.

use expect_test::expect_file;

use crate::everyday::{SPELLINGS, TEXTBOOK};
use crate::figures::SAME;
use crate::generated::{HARNESS, cases};
use crate::programs::{ACKERMANN, AUTOMATON, CHECKSUM, INTERPRETER, POWER};
use crate::{residual, try_to_compile, with_request};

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
    functions.push(residual("fn f(k: u8) -> bool { dynamic(k) > 0 } pub fn g = f(0);"));
    functions.extend(TEXTBOOK.into_iter().chain(SPELLINGS).map(residual));
    let imports = "#[allow(unused_imports, clippy::wildcard_imports)] use crate::outside::*;\n";
    functions.extend(cases(0).take(100).map(|case| imports.to_owned() + &case.printed));

    let modules = functions.iter().enumerate();
    let modules: String =
        modules.map(|(at, code)| format!("/// A.\npub mod m{at} {{\n{code}}}\n")).collect();
    let outside = HARNESS.replace("#![deny(warnings)]", "").replace("\nfn ", "\npub fn ");
    let outside = outside.replace("\nstruct ", "\npub struct ");
    let library = format!(
        "//! A.\n{modules}#[allow(warnings, clippy::all, clippy::pedantic)] mod outside {{ {outside} }}"
    );
    let arguments = "--edition=2024 --crate-type=lib --emit=metadata -Dwarnings -Dmissing_docs -Dclippy::pedantic";
    // The generated sources trip these themselves.
    let arguments =
        &format!("{arguments} -Aclippy::needless_borrows_for_generic_args -Aclippy::float_cmp");
    try_to_compile("clippy-driver", "pedantic", &library, arguments)
        .unwrap_or_else(|errors| panic!("{errors}"));
}

#[test]
fn the_manual_shows_what_is_printed_for_its_matcher() {
    let manual = include_str!("../../../docs/specializer.md");
    let (_, rest) = manual.rsplit_once("const_kmp::specialize! {\n").unwrap();
    let printed = residual(rest.split_once("\n}\n").unwrap().0);
    assert!(manual.contains(&format!("```rust\n{printed}```")), "{printed}");
}
