//! Filters standard input by a word file that is compiled in: it strikes out the filler words of
//! `filler.txt`. Edit that file, and the next build has the new list.
//!
//! `echo 'It is basically sort of done, everybody.' | cargo run --example filler`

use std::io::{self, BufRead, BufWriter, ErrorKind, Write};

use const_kmp::{any, kmp_any};

kmp_any! {
    static FILLER: any::Matcher<Filler> = include_lines("examples/filler.txt"), ignore_ascii_case;
}

/// Copies the text, with each filler between `~~`, as Markdown strikes words out.
pub fn strike_out(mut input: impl BufRead, output: impl Write) -> io::Result<()> {
    let (mut line, mut output) = (Vec::new(), BufWriter::new(output));
    // No needle of a list of lines has a line end, so no match spans two.
    while input.read_until(b'\n', &mut line)? > 0 {
        let mut copied = 0;
        // Whole words only: `very` is no filler in `everybody`.
        for found in FILLER.find_word_iter(&line) {
            for part in [&line[copied..found.start()], b"~~", &line[found.range()], b"~~"] {
                output.write_all(part)?;
            }
            copied = found.end();
        }
        output.write_all(&line[copied..])?;
        line.clear();
    }
    output.flush()
}

fn main() -> io::Result<()> {
    match strike_out(io::stdin().lock(), io::stdout().lock()) {
        // The next program in the pipe has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}
