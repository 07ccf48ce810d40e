//! Programs that hold matchers to the naive search in a build with no optimiser.

use fastrand::Rng;

use crate::support::{random_needle, stretches::noise};
use crate::{Package, ROOT};

const LITERALS: usize = 300;

/// A program that has the tests' `support` as a module.
pub fn program(name: &str, main: &str) -> Package {
    let dependencies = [
        format!("const-kmp = {{ path = {ROOT:?} }}"),
        "fastrand = { version = '2', default-features = false }".to_owned(),
        "[profile.dev]\ndebug = false\nincremental = false".to_owned(),
    ];
    let support = format!("{ROOT}/tests/support/mod.rs");
    Package::new(name, 2024, &dependencies)
        .with("src/main.rs", &format!("#[path = {support:?}]\nmod support;\n{main}"))
}

#[test]
fn every_route_needs_little_stack() {
    program("every-route", include_str!("fixtures/every_route.rs")).cargo("run");
}

/// A call that checks a random literal, written in one of the macro's forms.
fn random_check(rng: &mut Rng) -> String {
    let needle = match rng.u8(..10) {
        0 => (0..rng.usize(..20)).map(|_| rng.u8(..)).collect(),
        1 => {
            let len = rng.usize(60..70);
            noise(rng, b"abB", len)
        }
        _ => random_needle(rng, 100),
    };
    let bytes = format!("b\"{}\"", needle.escape_ascii());
    let written = match (rng.u8(..8), std::str::from_utf8(&needle)) {
        (0, _) => format!("{bytes}.as_slice()"),
        (1, _) if !needle.is_empty() => format!("{needle:?}"),
        (2..5, Ok(text)) => format!("{text:?}"),
        _ => bytes.clone(),
    };
    let fold = rng.u8(..3) == 0;
    let option = if fold { ", ignore_ascii_case" } else { "" };
    let naive = format!("Naive {{ needle: {bytes}, fold: {fold} }}");
    let mut check = format!("check({naive}, kmp!({written}{option}));");
    if needle.len() <= 64 {
        let algorithms = ["naive", "morris_pratt", "kmp", "no_repeats", "right_to_left"];
        let algorithm = algorithms[rng.usize(..algorithms.len())];
        check += &format!("kmp! {{ fn find = {bytes}, algorithm = {algorithm}{option}; }}");
        check += &format!("check_function({naive}, find);");
    }
    format!("|| {{ {check} }},\n")
}

/// A fuzzer cannot make new literals, since each has to be compiled.
#[test]
fn random_literals_match_as_a_naive_search_does() {
    let rng = &mut Rng::with_seed(1);
    let checks: String = (0..LITERALS).map(|_| random_check(rng)).collect();
    program("random-literals", include_str!("fixtures/random_literals.rs"))
        .with("src/checks.rs", &format!("[\n{checks}]"))
        .cargo("run");
}
