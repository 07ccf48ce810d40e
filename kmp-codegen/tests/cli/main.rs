//! `kmp-gen`, run as its users run it.

mod input;
mod output;
mod sets;
mod specialize;

use std::ffi::OsStr;
use std::process::Command;

fn kmp_gen<S: AsRef<OsStr>>(arguments: &[S]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kmp-gen"));
    command.args(arguments);
    command
}

/// The output and the warnings of a run that must succeed.
fn run_with_warnings<S: AsRef<OsStr>>(arguments: &[S]) -> (String, String) {
    let output = kmp_gen(arguments).output().unwrap();
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warnings}");
    (String::from_utf8(output.stdout).unwrap(), warnings)
}

/// The output of a run that must succeed in silence.
fn run<S: AsRef<OsStr>>(arguments: &[S]) -> String {
    let (output, warnings) = run_with_warnings(arguments);
    assert_eq!(warnings, "");
    output
}

/// The path of a new file.
fn file(name: &str, contents: &[u8]) -> String {
    let path = format!("{}/needle-{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, contents).unwrap();
    path
}
