//! A filter that hides secrets between standard input and standard output, in fixed memory. The
//! arguments name environment variables, since other users can read a command line.
//!
//! `printf 'login hunter2' | PASSWORD=hunter2 cargo run --example mask -- PASSWORD`
//!
//! Replacing each leftmost match is not enough: of the secrets `abcd` and `cdef`, it would leave
//! `ef` in `abcdef`. So this finds every match, and writes one mask for those that overlap.

use std::collections::VecDeque;
use std::error::Error;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Write};
use std::ops::Range;
use std::process::ExitCode;

use const_kmp::any::Finder;

const MASK: &[u8] = b"***";
const BUFFER_LEN: usize = 64 * 1024;

/// The text that is not yet written, and the secrets in it.
#[derive(Default)]
struct Pending {
    text: Vec<u8>,
    /// The offset of `text` in the input.
    start: u64,
    /// In order, and apart. The first may overlap one that is masked already.
    secrets: VecDeque<Range<u64>>,
    /// The offset as far as which the input is written or masked.
    done: u64,
}

impl Pending {
    /// Matches come in the order of their ends, so this one can only swallow the last few.
    fn hide(&mut self, mut secret: Range<u64>) {
        while let Some(last) = self.secrets.back().filter(|last| last.end > secret.start) {
            secret.start = secret.start.min(last.start);
            self.secrets.pop_back();
        }
        self.secrets.push_back(secret);
    }

    /// Writes what lies before `end`. No secret that is still to be found may start there.
    fn write_before(&mut self, end: u64, output: &mut impl Write) -> io::Result<()> {
        let index = |offset: u64| (offset - self.start) as usize;
        while let Some(secret) = self.secrets.front().filter(|secret| secret.start < end) {
            if self.done <= secret.start {
                output.write_all(&self.text[index(self.done)..index(secret.start)])?;
                output.write_all(MASK)?;
            }
            self.done = secret.end;
            self.secrets.pop_front();
        }
        if self.done < end {
            output.write_all(&self.text[index(self.done)..index(end)])?;
            self.done = end;
        }
        self.text.drain(..index(end));
        self.start = end;
        output.flush()
    }
}

/// Copies `input` to `output` with the secrets masked. Only bytes that may start a secret wait for
/// the next read, and an error does not release them.
pub fn mask(secrets: &Finder, mut input: impl BufRead, output: impl Write) -> io::Result<()> {
    let (mut stream, mut pending) = (secrets.overlapping_stream(), Pending::default());
    let mut output = BufWriter::with_capacity(BUFFER_LEN, output);
    loop {
        let chunk = match input.fill_buf() {
            Ok([]) => return pending.write_before(stream.offset(), &mut output),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            chunk => chunk?,
        };
        pending.text.extend_from_slice(chunk);
        stream.feed(chunk).for_each(|found| pending.hide(found.range()));
        pending.write_before(stream.offset() - stream.partial_len() as u64, &mut output)?;
        let taken = chunk.len();
        input.consume(taken);
    }
}

/// A finder for the values that `variable` gives for `names`.
pub fn secrets(
    names: &[OsString],
    variable: impl Fn(&OsString) -> Option<OsString>,
) -> Result<Finder, Box<dyn Error>> {
    if names.is_empty() {
        return Err("usage: mask VARIABLE...".into());
    }
    let values = names.iter().zip(1..).map(|(name, number)| {
        let value = variable(name).filter(|value| !value.is_empty());
        // The argument is not shown, in case it is the secret itself.
        let missing = || format!("argument {number} names no environment variable with a value");
        value.map(OsString::into_encoded_bytes).ok_or_else(missing)
    });
    Ok(Finder::new(values.collect::<Result<Vec<_>, _>>()?)?)
}

fn run() -> Result<(), Box<dyn Error>> {
    let names: Vec<_> = std::env::args_os().skip(1).collect();
    let secrets = secrets(&names, |name| std::env::var_os(name))?;
    match mask(&secrets, BufReader::with_capacity(BUFFER_LEN, io::stdin()), io::stdout().lock()) {
        // The next program in the pipe has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => Ok(outcome?),
    }
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
