//! Escapes text for HTML: each argument as a whole string, or else standard input as it arrives.
//!
//! `printf '1 < 2 & "so on"' | cargo run --example escape`

use std::borrow::Cow;
use std::io::{self, BufRead, BufWriter, ErrorKind, Write};

use const_kmp::any::{self, Piece};
use const_kmp::kmp_any;

kmp_any! { const SPECIAL: any::Matcher<Special> = '<' | '>' | '&' | '"' | '\'' | '/'; }
/// In the order of the needles.
const ENTITIES: [&str; 6] = ["&lt;", "&gt;", "&amp;", "&quot;", "&#x27;", "&#x2f;"];

/// The text as it may stand in an element or a quoted attribute. It is borrowed if it already can.
pub fn escape(text: &str) -> Cow<'_, str> {
    SPECIAL.replace_with(text, |found| ENTITIES[found.needle_index()])
}

/// The same for an input of any length, in UTF-8 or any other encoding that leaves ASCII as it is.
pub fn copy_escaped(mut input: impl BufRead, output: impl Write) -> io::Result<()> {
    // A needle of one byte is settled at once, so nothing is ever left for `finish`.
    let (mut splitter, mut output) = (SPECIAL.splitter(), BufWriter::new(output));
    loop {
        let chunk = match input.fill_buf() {
            Ok([]) => return Ok(()),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            chunk => chunk?,
        };
        for piece in splitter.feed(chunk) {
            output.write_all(match piece {
                Piece::Data(bytes) => bytes,
                Piece::Match(needle, _) => ENTITIES[needle].as_bytes(),
            })?;
        }
        output.flush()?;
        let taken = chunk.len();
        input.consume(taken);
    }
}

fn main() -> io::Result<()> {
    let (mut arguments, mut output) = (std::env::args_os().skip(1), io::stdout().lock());
    let outcome = if arguments.len() == 0 {
        copy_escaped(io::stdin().lock(), output)
    } else {
        arguments.try_for_each(|text| writeln!(output, "{}", escape(&text.to_string_lossy())))
    };
    match outcome {
        // The next program in the pipe has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}
