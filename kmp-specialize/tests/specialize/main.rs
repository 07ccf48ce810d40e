//! The specialiser, through the macro and through the source that `kmp-gen` prints.

#[macro_use]
mod block;
#[macro_use]
mod figures;

mod everyday;
mod faults;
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
mod spellings;
#[path = "../../../examples/specialize/textbook.rs"]
mod textbook;

use std::path::{Path, PathBuf};
use std::process::Command;

use kmp_specialize::__private::{Options, Statistics, residual_sources};

use crate::figures::{with_request, worst_needles};

/// The source of a block's only request, and what it took.
fn specialized(block: &str, options: Options) -> syn::Result<(String, Statistics)> {
    let [only] = &residual_sources(block.parse()?, options)?[..] else { panic!("one request") };
    Ok((only.source.clone(), only.statistics))
}

fn residual(block: &str) -> String {
    specialized(block, Options::default()).unwrap_or_else(|error| panic!("{error}: {block}")).0
}

/// The text of the token that a block is refused at, and the message.
fn refusal(block: &str) -> (String, String) {
    let error = residual_sources(block.parse().unwrap(), Options::default()).expect_err(block);
    (error.span().source_text().unwrap_or_default(), error.to_string())
}

/// Runs `rustc` or `clippy-driver` on a new file, and gives the path of its output or its errors.
fn try_to_compile(
    tool: &str,
    name: &str,
    source: &str,
    arguments: &str,
) -> Result<PathBuf, String> {
    let (folder, name) = (Path::new(env!("CARGO_TARGET_TMPDIR")), format!("specialize-{name}"));
    let (output, file) = (folder.join(&name), name + ".rs");
    std::fs::write(folder.join(&file), source).unwrap();
    let mut command = Command::new(tool);
    command.current_dir(folder).args(arguments.split(' ')).arg(&file).arg("-o").arg(&output);
    let ran = command.output().unwrap_or_else(|error| panic!("cannot run {tool}: {error}"));
    if ran.status.success() { Ok(output) } else { Err(String::from_utf8_lossy(&ran.stderr).into()) }
}
