//! What the compiler says about a crate that uses the macros.

use crate::{Package, const_kmp_as};

/// Holds the messages for `source` to its comments: `//~ words` is for a line that must get one
/// message, with those words in it. No other line may get any.
fn check(name: &str, edition: u16, source: &str) {
    let (_, messages) = Package::new(name, edition, &[const_kmp_as("const-kmp")])
        .with("src/lib.rs", source)
        .try_cargo("check --message-format short");
    let mut located: Vec<_> = messages.lines().filter(|line| line.contains(".rs:")).collect();
    for (number, line) in (1..).zip(source.lines()) {
        let Some((_, words)) = line.split_once("//~ ") else { continue };
        let place = format!("src/lib.rs:{number}:");
        let found = located.iter().position(|one| one.starts_with(&place) && one.contains(words));
        located.remove(found.unwrap_or_else(|| panic!("no `{words}` at {place}\n{messages}")));
    }
    assert!(located.is_empty(), "in edition {edition}: {located:#?}");
}

#[test]
fn attributes_act_as_on_an_item_written_by_hand() {
    check("attributes", 2024, include_str!("fixtures/attributes.rs"));
}

#[test]
fn errors_and_warnings_are_the_same_in_every_edition() {
    for edition in [2015, 2018, 2021, 2024] {
        check(&format!("mistakes-{edition}"), edition, include_str!("fixtures/mistakes.rs"));
    }
}

#[test]
fn a_newcomers_mistakes_lead_to_the_mend() {
    let source = r#"
        use const_kmp::{Matcher, kmp};
        pub fn made() { kmp!(format!("{}", 1)); }
        pub fn either(crlf: bool) { let _ = if crlf { kmp!("\r\n") } else { kmp!("\n") }; }
        pub static M: Matcher<_> = kmp!("a");
    "#;
    let (_, messages) = Package::new("newcomer", 2024, &[const_kmp_as("const-kmp")])
        .with("src/lib.rs", source)
        .try_cargo("check");
    for (code, mend) in [("E0277", "Finder"), ("E0308", "to_finder"), ("E0121", "declaration")] {
        let mut errors = messages.split("\nerror").filter(|error| error.contains(code));
        assert!(errors.next().is_some_and(|error| error.contains(mend)), "{code}: {messages}");
    }
}
