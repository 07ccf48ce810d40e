//! Lists where byte signatures occur in a file of any size. In a signature, `?` stands for any hex
//! digit, or alone for any byte. The status is as grep's: 1 if nothing is found, and 2 on an error.
//!
//! `cargo run --example signature -- FILE '48 8B ?? 05' 'E8 ? ? ? ? C3'`

use std::error::Error;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use const_kmp::any::Finder;

/// Writes a line for each match, overlapping ones too, and gives their number.
pub fn scan(
    signatures: &[String],
    mut file: impl BufRead,
    mut output: impl Write,
) -> Result<u64, Box<dyn Error>> {
    let (mut stream, mut count) = (Finder::from_hex(signatures)?.overlapping_stream(), 0);
    loop {
        let chunk = match file.fill_buf() {
            Ok([]) => break,
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            chunk => chunk?,
        };
        for found in stream.feed(chunk) {
            writeln!(output, "{:#010x}  {}", found.start(), signatures[found.needle_index()])?;
            count += 1;
        }
        let taken = chunk.len();
        file.consume(taken);
    }
    output.flush()?;
    Ok(count)
}

/// Scans the file that the first argument names for the others.
pub fn run(arguments: &[OsString], output: impl Write) -> Result<u64, Box<dyn Error>> {
    let Some((path, signatures @ [_, ..])) = arguments.split_first() else {
        return Err("usage: signature FILE SIGNATURE...".into());
    };
    let signatures = Vec::from_iter(signatures.iter().map(|it| it.to_string_lossy().into_owned()));
    let file =
        File::open(path).map_err(|error| format!("{}: {error}", Path::new(path).display()))?;
    scan(&signatures, BufReader::with_capacity(64 * 1024, file), output)
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    // The next program in the pipe has all that it wants.
    let is_closed = |error: &io::Error| error.kind() == ErrorKind::BrokenPipe;
    match run(&arguments, BufWriter::new(io::stdout().lock())) {
        Ok(count) => ExitCode::from(u8::from(count == 0)),
        Err(error) if error.downcast_ref().is_some_and(is_closed) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}
