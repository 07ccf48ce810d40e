//! The differential test: random programs, compiled beside their residual functions, must give the
//! same results, calls, drops and panics.
//!
//! `KMP_SEED=1000` tries other programs, and `KMP_SECONDS=1800` goes on for that long.

use std::collections::BTreeSet;
use std::process::Command;
use std::time::Instant;

use kmp_specialize::__private::{Options, expand};

use crate::generator::{Generator, Program};
use crate::{specialized, try_to_compile};

pub const HARNESS: &str = include_str!("generator/harness.rs");
const BATCH: usize = 120;
const OPTIONS: Options = Options { forgets_calls: false, limit_divisor: Some(20) };

pub struct Case {
    seed: u64,
    program: Program,
    pub printed: String,
}

/// Each program with its residual function. A few are past a limit or outside the language.
pub fn cases(first_seed: u64) -> impl Iterator<Item = Case> {
    const REFUSALS: [&str; 5] = [
        "dynamic(…)",
        "whose type it",
        "only code outside the block gives",
        "while it is indexed or matched",
        "keeps a borrow",
    ];
    (first_seed..).filter_map(move |seed| {
        let program = Generator::program(seed);
        match specialized(&program.block(), OPTIONS) {
            Ok((printed, _)) => Some(Case { seed, program, printed }),
            Err(error) if REFUSALS.iter().any(|one| error.to_string().contains(one)) => None,
            Err(error) => {
                panic!("seed {seed}: {error}, at {:?}\n{}", error.span().start(), program.block())
            }
        }
    })
}

impl Case {
    /// One module of the source, and one of what `kmp-gen` prints or of what the macro expands to.
    fn modules(&self) -> [String; 2] {
        let Self { seed, program, printed } = self;
        let lenient =
            "#[allow(warnings, arithmetic_overflow, unconditional_panic, unused_comparisons)]";
        let imports = "#[allow(unused_imports)] use crate::*;";
        let source =
            format!("{imports} use std::convert::identity as dynamic;\n{}", program.functions);
        let (allow, residual) = match seed % 4 {
            0 => (lenient, expand(program.block().parse().unwrap(), OPTIONS).0.to_string()),
            _ => ("", printed.clone()),
        };
        [
            format!("{lenient} mod source{seed} {{ {source} }} // {}\n", program.request),
            format!(
                "{allow} mod residual{seed} {{ {imports}\n{} }}\n",
                refusing_at_run_time(&residual)
            ),
        ]
    }

    fn trials(&self) -> String {
        let seed = self.seed;
        let trial = |(call, residual): &(String, String)| {
            format!("check({seed}, || source{seed}::{call}, || residual{seed}::{residual});\n")
        };
        self.program.calls.iter().map(trial).collect()
    }
}

/// A check that a type has no destructor would stop the whole batch, so it only notes its failure.
fn refusing_at_run_time(code: &str) -> String {
    let Some((before, rest)) = code.split_once("const fn has_no_destructor") else {
        return code.to_owned();
    };
    let (signature, rest) = rest.split_once("const {").unwrap();
    let assertion = &rest[rest.find('(').unwrap()..];
    format!(
        "{before} #[allow(unused_braces)] fn has_no_destructor{signature} {{ refuse_unless{assertion}"
    )
}

/// The verdict on each trial. The generator knows no borrow checker, so a few sources are left out.
fn verdicts(mut cases: Vec<Case>, checks_overflow: bool) -> String {
    let arguments =
        format!("--edition=2024 --error-format=short -Coverflow-checks={checks_overflow}");
    let name = format!("generated-{}-{checks_overflow}", std::process::id());
    loop {
        let (mut code, mut last_lines) = (HARNESS.to_owned(), Vec::new());
        for case in &cases {
            let [source, residual] = case.modules();
            let first = code.lines().count();
            last_lines.push((first + 1..=first + source.lines().count(), case.seed));
            code.extend([source, residual]);
        }
        let trials: String = cases.iter().map(Case::trials).collect();
        code += &format!(
            "#[allow(warnings)] fn main() {{ panic::set_hook(Box::new(|_| {{}}));\n{trials} }}"
        );
        let errors = match try_to_compile("rustc", &name, &code, &arguments) {
            Ok(binary) => {
                let output = Command::new(&binary).output().unwrap();
                assert!(output.status.success(), "{binary:?} failed");
                let verdicts = String::from_utf8(output.stdout).unwrap();
                let different: Vec<_> =
                    verdicts.lines().filter(|line| line.starts_with("DIFF")).collect();
                assert!(different.is_empty(), "in {binary:?}.rs:\n{}", different.join("\n"));
                std::fs::remove_file(binary.with_extension("rs"))
                    .and(std::fs::remove_file(binary))
                    .unwrap();
                return verdicts;
            }
            Err(errors) => errors,
        };
        let lines = errors.lines().filter_map(|error| error.split(':').nth(1)?.parse().ok());
        let source_at = |line: usize| last_lines.iter().find(|(lines, _)| lines.contains(&line));
        let invalid: BTreeSet<_> = lines.filter_map(source_at).map(|&(_, seed)| seed).collect();
        assert!((1..BATCH / 8).contains(&invalid.len()), "{errors}");
        cases.retain(|case| !invalid.contains(&case.seed));
    }
}

#[test]
fn residual_functions_do_what_their_sources_do() {
    const FORMS: [&str; 7] =
        ["    fn ", "continue '", "break '", "panic!", "drop(", "witness", ".push("];
    // What a trial may show, with one in how many must. The last is a drop during a panic.
    const EVENTS: [(&str, usize); 4] =
        [(": Ok(", 4), (": Err(", 8), ("drop", 12), ("true)\"", 200)];

    let variable = |name| std::env::var(name).map_or(0, |number| number.parse().unwrap());
    let (first_seed, seconds, start) =
        (variable("KMP_SEED"), variable("KMP_SECONDS"), Instant::now());
    let (mut cases, mut forms, mut events) =
        (cases(first_seed), BTreeSet::new(), [0; EVENTS.len()]);
    let (mut programs, mut trials, mut refused) = (0, 0, 0);
    while programs == 0 || start.elapsed().as_secs() < seconds {
        let [checked, wrapping] = [(); 2].map(|()| Vec::from_iter(cases.by_ref().take(BATCH)));
        programs += 2 * BATCH as u64;
        let last_seed = wrapping[BATCH - 1].seed;
        assert!(
            last_seed - first_seed < programs + programs / 10,
            "too many programs were refused"
        );
        for case in checked.iter().chain(&wrapping) {
            forms.extend(FORMS.into_iter().filter(|form| case.printed.contains(form)));
        }
        let verdicts = verdicts(checked, true) + &verdicts(wrapping, false);
        let same: Vec<_> = verdicts.lines().filter(|line| line.starts_with("same")).collect();
        for (count, (event, _)) in events.iter_mut().zip(EVENTS) {
            *count += same.iter().filter(|line| line.contains(event)).count();
        }
        (trials, refused) = (trials + same.len(), refused + verdicts.lines().count() - same.len());
        println!(
            "to seed {last_seed}: {programs} programs, {trials} trials agree, {refused} are refused"
        );
    }
    // The trials are worth something only if they have all these.
    assert_eq!(forms, BTreeSet::from(FORMS));
    for (count, (event, one_in)) in events.into_iter().zip(EVENTS) {
        assert!(count * one_in > trials, "only {count} of {trials} trials show `{event}`");
    }
}
