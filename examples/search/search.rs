//! Searches this project, or any file, and shows the speed of the macros beside the finders,
//! memchr and aho-corasick.
//!
//! `cargo run --release --example search [-- FILE]`

mod calls;
mod input;
mod listing;
mod project;
mod speed;
#[cfg(all(test, not(target_family = "wasm")))]
mod tests;

use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use const_kmp::{Finder, kmp, kmp_any};

use calls::{Lines, LongText, Packets, Parser};
use listing::{Document, list};
use speed::Speeds;

const USAGE: &str = "\
usage: cargo run --release --example search -- [--all] [FILE [NEEDLE]]

Without a FILE, it searches the project's own sources and docs.
Without a NEEDLE, it looks for a few that were compiled in with kmp!.
It shows the first matches as FILE:LINE:BYTE; --all shows every one.
Then it times each kind of call against memchr or aho-corasick.";

const FIRST_MATCHES: usize = 3;

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    command(&arguments, BufWriter::new(io::stdout().lock()), io::stderr())
}

fn command(arguments: &[OsString], mut output: impl Write, mut errors: impl Write) -> ExitCode {
    match run(arguments, &mut output).and_then(|()| output.flush()) {
        // A closed pipe means that the next program has all that it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            _ = writeln!(errors, "{error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(arguments: &[OsString], output: &mut impl Write) -> io::Result<()> {
    let (flags, operands): (Vec<_>, Vec<_>) =
        arguments.iter().partition(|&word| word == "--all" || word == "--help" || word == "-h");
    if flags.iter().any(|&flag| flag != "--all") {
        return writeln!(output, "{USAGE}");
    }
    let shown = if flags.is_empty() { FIRST_MATCHES } else { usize::MAX };
    let documents = match operands[..] {
        [] => project::documents()?,
        [file] | [file, _] => vec![Document::read(Path::new(file), Path::new(file))?],
        _ => return Err(io::Error::other(USAGE)),
    };

    let text = match &documents[..] {
        [only] => Cow::Borrowed(&only.text[..]),
        _ => documents.iter().flat_map(|document| &document.text).copied().collect(),
    };
    let mut speeds = Speeds::on(&text, documents.len());
    if let [_, needle] = operands[..] {
        if needle.is_empty() {
            return Err(io::Error::other("the NEEDLE is empty, so it would match everywhere"));
        }
        let finder = Finder::new(needle.as_encoded_bytes());
        list(&finder, &documents, shown, output)?;
        speeds.needle::<LongText>(finder.needle(), None);
        speeds.needle::<Lines>(finder.needle(), None);
        speeds.needle::<Parser>(finder.needle(), None);
        speeds.needle::<Packets>(finder.needle(), None);
    } else {
        // Each `kmp!` has a type of its own, so an array cannot hold them.
        macro_rules! search_for {
            ($($needle:literal),*) => {$(
                let matcher = kmp!($needle);
                list(&matcher.to_finder(), &documents, shown, output)?;
                speeds.literal::<LongText>(&matcher);
            )*};
        }
        search_for!("the", "error", "state machine");

        speeds.literal::<Lines>(&kmp!("error"));
        speeds.literal::<Parser>(&kmp!(", "));
        speeds.literal::<Packets>(&kmp!("\n\n"));
        speeds.set(&["error", "warn", "panic"], &kmp_any!("error" | "warn" | "panic"));
    }
    speeds.print(output)
}
