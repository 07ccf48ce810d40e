//! Random programs, compiled beside their residual functions and held to them.

use std::fmt::Write;
use std::process::Command;

use kmp_specialize::__private::Options;

use crate::generator::{Generator, Program};
use crate::{compile, specialized};

pub const PROGRAMS: usize = 300;

const HARNESS: &str = r#"
#![deny(warnings)]

use std::{cell::RefCell, fmt::Debug, panic};

thread_local!(static CALLS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

fn note(value: impl Debug) {
    let shown = format!("{}: {value:?}", std::any::type_name_of_val(&value));
    CALLS.with_borrow_mut(|calls| calls.push(shown));
}

fn seen<T: Debug + Copy>(value: T) -> T {
    note(value);
    value
}

/// The result or the panic, and the calls outside. The words for a bad range vary between releases.
fn outcome<T: Debug>(call: fn() -> T) -> String {
    let result = panic::catch_unwind(call).map_err(|panic| {
        let message = panic.downcast_ref::<String>().map(|message| &**message);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap();
        if message.contains("slice") { "a bad range".to_owned() } else { message.to_owned() }
    });
    format!("{result:?} after {:?}", CALLS.take())
}

fn check<T: Debug>(seed: u64, source: fn() -> T, residual: fn() -> T) {
    let (expected, found) = (outcome(source), outcome(residual));
    let verdict = if found == expected { "same" } else { "DIFFERENT" };
    println!("{verdict} {seed}: {expected} | {found}");
}
"#;

/// Each program with its residual function. Those whose static values grow, or whose
/// integers take their types from outside, may be refused.
pub fn programs(first_seed: u64) -> impl Iterator<Item = (u64, Program, String)> {
    let options = Options { limit_divisor: Some(500), ..Options::default() };
    (first_seed..).filter_map(move |seed| {
        let program = Generator::program(seed);
        let block = format!("{}{}", program.functions, program.request);
        match specialized(&block, options) {
            Ok((residual, _)) => Some((seed, program, residual)),
            Err(error) if error.to_string().contains("dynamic(…)") => None,
            Err(error) if error.to_string().contains("write that type") => None,
            Err(error) => panic!("seed {seed}: {error}\n{block}"),
        }
    })
}

/// `KMP_SEED=1000` tries other programs.
#[test]
fn residual_functions_do_what_their_sources_do() {
    let first_seed = std::env::var("KMP_SEED").map_or(0, |seed| seed.parse().unwrap());
    let (mut source, mut main) = (HARNESS.to_owned(), String::new());
    for (seed, program, residual) in programs(first_seed).take(PROGRAMS) {
        assert!(seed < first_seed + 2 * PROGRAMS as u64, "most programs were refused");
        let lenient = "#[allow(warnings, arithmetic_overflow, unconditional_panic)]";
        let imports = "#[allow(unused_imports)] use crate::{note, seen};";
        let functions =
            format!("{imports} use std::convert::identity as dynamic;\n{}", program.functions);
        writeln!(source, "{lenient} mod source{seed} {{ {functions} }}\n// {}", program.request)
            .unwrap();
        writeln!(source, "mod residual{seed} {{ {imports}\n{residual} }}").unwrap();
        for (call, residual_call) in program.calls {
            let calls = format!("|| source{seed}::{call}, || residual{seed}::{residual_call}");
            writeln!(main, "check({seed}, {calls});").unwrap();
        }
    }
    for form in ["enum State", "    fn ", "continue '", "break '", "panic!"] {
        assert!(source.contains(form), "no residual function has `{form}`");
    }
    let main =
        format!("#[allow(warnings)] fn main() {{ panic::set_hook(Box::new(|_| {{}}));\n{main} }}");
    let binary =
        compile("rustc", "generated", &(source + &main), "--edition=2024 -Coverflow-checks");

    let output = Command::new(binary).output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    let count = |test: fn(&&str) -> bool| lines.lines().filter(test).count();
    let different: Vec<_> = lines.lines().filter(|line| !line.starts_with("same")).collect();
    assert!(different.is_empty(), "{}", different.join("\n"));
    assert_eq!(count(|_| true), 4 * PROGRAMS);
    // The trials are worth something only if they end in all these ways.
    assert!(count(|line| line.contains(": Ok(")) > PROGRAMS);
    assert!(count(|line| line.contains(": Err(")) > PROGRAMS / 2);
    assert!(count(|line| !line.ends_with("after []")) > PROGRAMS);
}
