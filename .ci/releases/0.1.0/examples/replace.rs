//! A filter that replaces a needle between standard input and standard output, in fixed memory.
//! It works on bytes, so the needle is found only in text of the same encoding.
//!
//! `printf 'a cat' | cargo run --example replace -- cat dog`

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::process::ExitCode;

use const_kmp::Finder;

/// Gives the number replaced.
pub fn run(arguments: &[OsString], input: impl Read, output: impl Write) -> io::Result<u64> {
    let [needle, with] = arguments else {
        return Err(io::Error::new(ErrorKind::InvalidInput, "usage: replace NEEDLE WITH"));
    };
    Finder::new(needle.as_encoded_bytes()).replace_in_reader(input, output, with.as_encoded_bytes())
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    match run(&arguments, io::stdin().lock(), io::stdout().lock()) {
        Ok(count) => eprintln!("{count} replaced"),
        // The next program in the pipe has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => {}
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
