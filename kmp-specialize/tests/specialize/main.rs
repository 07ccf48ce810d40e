//! The specialiser, through the macro and through the source that `kmp-gen` prints.

#[macro_use]
mod figures;

mod general;
mod generated;
mod generator;
mod language;
mod limits;
mod papers;
mod pratt;
mod programs;
mod refusals;
mod source;

use std::path::{Path, PathBuf};
use std::process::Command;

use kmp_specialize::__private::{Options, Statistics, residual_sources};

use crate::figures::{with_request, worst_needles};

/// The source of a block's only request, and what it took.
fn specialized(block: &str, options: Options) -> syn::Result<(String, Statistics)> {
    let [only] = &residual_sources(block.parse()?, options)?[..] else { panic!("one request") };
    Ok(only.clone())
}

fn residual(block: &str) -> String {
    specialized(block, Options::default()).unwrap_or_else(|error| panic!("{error}: {block}")).0
}

/// The text of the token that a block is refused at, and the message.
fn refusal(block: &str) -> (String, String) {
    let error = residual_sources(block.parse().unwrap(), Options::default()).expect_err(block);
    (error.span().source_text().unwrap_or_default(), error.to_string())
}

/// Runs `rustc` or `clippy-driver` on a new file, and gives the path of its output.
fn compile(tool: &str, name: &str, source: &str, arguments: &str) -> PathBuf {
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("specialize-{name}"));
    let file = output.with_extension("rs");
    std::fs::write(&file, source).unwrap();
    let mut command = Command::new(tool);
    let ran = command.args(arguments.split(' ')).arg(&file).arg("-o").arg(&output).output();
    let ran = ran.unwrap_or_else(|error| panic!("cannot run {tool}: {error}"));
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    output
}
