//! Runs one of Bird's two automata on a file, by Cook's simulation.
//!
//! ```sh
//! cargo run --release --features pushdown --example pushdown -- substring|duplicates FILE
//! ```

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use const_kmp::pushdown::{Automaton, duplicates, substring};

const USAGE: &str = "usage: pushdown substring|duplicates [--raw] FILE";
const HELP: &str = "
  substring   accepts needle#text when the needle occurs in the text
  duplicates  accepts #word#word#...# when two words are equal
  --raw       takes the file's bytes as they are, even if they look like a byte-order mark";

fn main() -> ExitCode {
    command(env::args_os().skip(1).collect(), &mut io::stdout(), &mut io::stderr())
}

/// The whole program. It succeeds on either verdict.
pub fn command(arguments: Vec<OsString>, out: &mut dyn Write, err: &mut dyn Write) -> ExitCode {
    let mut report = |message: &str| _ = writeln!(err, "pushdown: {message}");
    let printed = answer(arguments, &mut report).and_then(|line| match writeln!(out, "{line}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot print: {error}"))
        }
        _ => Ok(()),
    });
    printed.inspect_err(|cause| report(cause)).map_or(ExitCode::from(2), |()| ExitCode::SUCCESS)
}

fn answer(mut arguments: Vec<OsString>, warn: &mut dyn FnMut(&str)) -> Result<String, String> {
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        return Ok(format!("{USAGE}\n{HELP}"));
    }
    let raw = arguments.iter().any(|argument| argument == "--raw");
    arguments.retain(|argument| argument != "--raw");
    let [name, path] = &arguments[..] else { return Err(USAGE.into()) };
    let (automaton, tape_of): (Automaton, TapeOf) = match name.to_str() {
        Some("substring") => (substring(), needle_and_text),
        Some("duplicates") => (duplicates(), words),
        _ => return Err(format!("unknown automaton {name:?}; choose substring or duplicates")),
    };

    let in_file = |cause: &str| format!("{:?}: {cause}", Path::new(path));
    let mut bytes = fs::read(path).map_err(|error| in_file(&error.to_string()))?;
    if !raw {
        bytes = decode(bytes, &mut |doubt| warn(&in_file(doubt))).map_err(in_file)?;
    }
    let run =
        automaton.run(tape_of(&bytes).map_err(in_file)?).map_err(|error| error.to_string())?;

    let verdict = if run.accepted() { "accept" } else { "reject" };
    let direct = run.direct_steps().map_or(format!("{}+", u64::MAX), |steps| steps.to_string());
    Ok(format!("{verdict} steps={} direct={direct}", run.steps()))
}

/// Finds the tape in a file. An automaton would reject one of the wrong form, and hide the slip.
type TapeOf = fn(&[u8]) -> Result<&[u8], &'static str>;

/// A final line end stays in the text, since the needle may end in one.
fn needle_and_text(bytes: &[u8]) -> Result<&[u8], &'static str> {
    if bytes.contains(&b'#') { Ok(bytes) } else { Err("there is no `#`; write needle#text") }
}

/// White space outside the outermost separators, such as a final line end, belongs to no word.
fn words(bytes: &[u8]) -> Result<&[u8], &'static str> {
    match bytes.trim_ascii() {
        tape @ ([b'#'] | [b'#', .., b'#']) => Ok(tape),
        [b'#', ..] => Err("the last word has no `#` after it; write #word#word#...#"),
        _ => Err("the tape does not start with `#`; write #word#word#...#"),
    }
}

/// Drops a byte-order mark, and turns the UTF-16 that one announces into UTF-8.
fn decode(bytes: Vec<u8>, warn: &mut dyn FnMut(&str)) -> Result<Vec<u8>, &'static str> {
    match &bytes[..] {
        [0xEF, 0xBB, 0xBF, text @ ..] => return Ok(text.to_vec()),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err("it starts like UTF-32; save it as UTF-8, or pass --raw");
        }
        _ => {}
    }
    for unit_of in [u16::from_le_bytes, u16::from_be_bytes] {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|two| unit_of([two[0], two[1]])).collect();
        // Every tape has a separator, so bytes that spell none in UTF-16 are not UTF-16.
        if !units.contains(&b'#'.into()) {
            continue;
        }
        if let [0xFEFF, text @ ..] = &units[..] {
            let text = String::from_utf16(text).ok().filter(|_| bytes.len() % 2 == 0);
            let damaged = "it starts like UTF-16 but is not valid; save it as UTF-8, or pass --raw";
            return text.map(String::into_bytes).ok_or(damaged);
        }
        let ascii = units.iter().filter(|unit| matches!(unit, 1..0x80)).count();
        if 2 * ascii > units.len() {
            warn("it may be UTF-16 with no byte-order mark, but is read as bytes");
        }
    }
    Ok(bytes)
}
