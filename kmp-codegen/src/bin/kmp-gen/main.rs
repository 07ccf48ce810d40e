//! `kmp-gen`: prints the machine for a needle or a set as Rust, a table, a graph, or at work.

mod escapes;
mod graph;
mod input;
mod machine;
mod set;
mod specialize;
mod table;
mod trace;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use kmp_codegen::__private::{UNROLL_LIMIT, algorithm_named};
use kmp_codegen::{Algorithm, Function};

use crate::graph::Graph;
use crate::input::NeedleSource;
use crate::machine::Machine;
use crate::set::Set;

/// Prints the string-matching machine for a needle: as Rust, as a table, as a graph, or at work.
#[derive(Parser)]
#[command(name = "kmp-gen", version)]
struct Arguments {
    #[command(flatten)]
    needle: NeedleSource,

    /// One of naive, morris_pratt, kmp, no_repeats and right_to_left
    #[arg(long, default_value_t, value_parser = algorithm_named)]
    algorithm: Algorithm,

    /// Let A to Z match a to z
    #[arg(long)]
    ignore_ascii_case: bool,

    /// The name of the Rust function
    #[arg(long, default_value = "find")]
    name: String,

    /// What to print [default: rust, or table with --any]
    #[arg(long, value_enum, value_name = "FORM")]
    emit: Option<Emit>,

    /// Show the search of this text, one comparison at a time
    #[arg(long, value_name = "TEXT", conflicts_with = "emit", allow_hyphen_values = true)]
    trace: Option<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Emit {
    /// A function that stands alone, for a needle of up to 64 bytes
    Rust,
    /// Each state with its byte, border, jump and shift
    Table,
    /// A graph for Graphviz
    Dot,
    /// A graph for Mermaid
    Mermaid,
}

fn main() -> ExitCode {
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) if error.use_stderr() => {
            report("error", &usage_error(&error));
            return ExitCode::from(2);
        }
        Err(help) => help.exit(),
    };
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            report("error", &message);
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), String> {
    let out = &mut BufWriter::new(io::stdout().lock());
    let mut warnings = Vec::new();
    let written = match (&arguments.needle.any, &arguments.needle.specialize) {
        (Some(pattern), _) => show_set(out, arguments, pattern, &mut warnings)?,
        (_, Some(path)) => out.write_all(specialize::source(path)?.as_bytes()),
        _ => show_needle(out, arguments, &mut warnings)?,
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            return Err(format!("cannot write the output: {error}"));
        }
        _ => {}
    }
    if let Some(text) = &arguments.trace {
        let mend = |_: &[u8]| "a shell can put the bytes there, as bash does for `$'…'`".to_owned();
        warnings.extend(escapes::warning("text", text.as_encoded_bytes(), mend));
    }
    // Last, where a long output does not bury them and an error is not lost among them.
    warnings.iter().for_each(|warning| report("warning", warning));
    Ok(())
}

/// Bad input is the outer error, and a failure to write is the inner.
fn show_needle(
    out: &mut impl Write,
    arguments: &Arguments,
    warnings: &mut Vec<String>,
) -> Result<io::Result<()>, String> {
    let needle = arguments.needle.read()?;
    warnings.extend(arguments.needle.warnings(&needle));
    let machine = || Machine::new(&needle, arguments.algorithm, arguments.ignore_ascii_case);
    Ok(match (&arguments.trace, arguments.emit.unwrap_or(Emit::Rust)) {
        (Some(text), _) => trace::write(out, &machine(), text.as_encoded_bytes()),
        (None, Emit::Rust) => out.write_all(source(arguments, &needle)?.as_bytes()),
        (None, Emit::Table) => table::write(out, &machine()),
        (None, Emit::Dot) => graph::write_dot(out, &machine()),
        (None, Emit::Mermaid) => write_mermaid(out, &machine(), warnings),
    })
}

fn show_set(
    out: &mut impl Write,
    arguments: &Arguments,
    pattern: &str,
    warnings: &mut Vec<String>,
) -> Result<io::Result<()>, String> {
    let set = Set::parse(pattern, arguments.ignore_ascii_case, warnings)?;
    Ok(match (&arguments.trace, arguments.emit.unwrap_or(Emit::Table)) {
        (Some(text), _) => set::trace::write(out, &set, text.as_encoded_bytes()),
        (None, Emit::Rust) => {
            return Err("a set has no function that stands alone; use `kmp_any!`, or `--emit` \
                        with `table`, `dot` or `mermaid`"
                .to_owned());
        }
        (None, Emit::Table) => set::table::write(out, &set),
        (None, Emit::Dot) => graph::write_dot(out, &set),
        (None, Emit::Mermaid) => write_mermaid(out, &set, warnings),
    })
}

fn write_mermaid(
    out: &mut impl Write,
    graph: &impl Graph,
    warnings: &mut Vec<String>,
) -> io::Result<()> {
    graph::write_mermaid(out, graph)?;
    out.flush()?;
    warnings.extend(graph::mermaid_warning(graph));
    Ok(())
}

fn source(arguments: &Arguments, needle: &[u8]) -> Result<String, String> {
    let function = Function::new(&arguments.name, needle)
        .algorithm(arguments.algorithm)
        .ignore_ascii_case(arguments.ignore_ascii_case);
    function.to_source().map_err(|error| match needle.len() {
        ..=UNROLL_LIMIT => error.to_string(),
        _ => format!("{error}, as does `--emit table`"),
    })
}

/// The cause and the tips of clap's message, on one line.
fn usage_error(error: &clap::Error) -> String {
    if error.kind() == clap::error::ErrorKind::MissingRequiredArgument {
        return "expected a needle: an argument, `--file PATH`, `--hex DIGITS` or `--any PATTERN`"
            .to_owned();
    }
    let message = error.to_string();
    let lines = message.trim_start_matches("error: ").lines().map(str::trim);
    let is_footer = |line: &&str| line.starts_with("Usage:") || line.starts_with("For more");
    let lines: Vec<_> = lines.take_while(|line| !is_footer(line)).collect();
    lines.join(" ").trim_end().replace("  tip:", "; tip:")
}

fn report(level: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{level}: {message}");
}
