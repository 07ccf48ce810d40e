//! `--trace`: a search, one comparison to a line, with the needle aligned under the text.

use std::io::{self, Write};
use std::ops::Range;

use crate::machine::Machine;

/// How far the needle can slide before the text is printed again, so that lines stay short.
const SLIDE: usize = 16;

pub fn write(out: &mut impl Write, machine: &Machine<'_>, text: &[u8]) -> io::Result<()> {
    let widest = text.iter().chain(machine.needle).map(|&byte| cell(byte).len()).max();
    let mut page = Page {
        out,
        text,
        needle: machine.needle,
        cell_width: widest.unwrap_or(1),
        margin: format!("text[{}]", text.len()).len(),
        window: 0..0,
    };
    let mut written = page.show_text_from(0);
    let mut total = 0_u64;
    let found = machine.plan.follow(text.len(), |at, state| {
        let same = machine.accepts(state, text[at]);
        total += 1;
        if written.is_ok() {
            written = page.show_comparison(at, state, same);
        }
        // After a failed write, a claim that everything matches ends the search soonest.
        same || written.is_err()
    });
    written?;
    let verdict = found.map_or("no match".to_owned(), |start| format!("match at {start}"));
    writeln!(page.out, "{verdict} after {total} comparison{}", if total == 1 { "" } else { "s" })
}

struct Page<'a, W> {
    out: W,
    text: &'a [u8],
    needle: &'a [u8],
    cell_width: usize,
    /// The width of the column of offsets.
    margin: usize,
    /// The offsets at which the needle can start under the text that was printed last.
    window: Range<usize>,
}

impl<W: Write> Page<'_, W> {
    fn show_text_from(&mut self, start: usize) -> io::Result<()> {
        self.window = start..start + SLIDE + 1;
        let end = self.text.len().min(start + SLIDE + self.needle.len());
        self.line("text", "", 0, &self.text[start..end], None)
    }

    fn show_comparison(&mut self, at: usize, state: usize, same: bool) -> io::Result<()> {
        let start = at - state;
        if !self.window.contains(&start) {
            self.show_text_from(start)?;
        }
        let (offset, relation) = (format!("text[{at}]"), if same { "==" } else { "!=" });
        self.line(&offset, relation, start - self.window.start, self.needle, Some(state))
    }

    fn line(
        &mut self,
        title: &str,
        relation: &str,
        indent: usize,
        bytes: &[u8],
        marked: Option<usize>,
    ) -> io::Result<()> {
        let Self { cell_width, margin, .. } = *self;
        let mut line = format!("{title:<margin$} {relation:<2} ");
        line.push_str(&" ".repeat(indent * (cell_width + 2)));
        for (index, &byte) in bytes.iter().enumerate() {
            let (open, close) = if marked == Some(index) { ('[', ']') } else { (' ', ' ') };
            line.push_str(&format!("{open}{:<cell_width$}{close}", cell(byte)));
        }
        writeln!(self.out, "{}", line.trim_end())
    }
}

fn cell(byte: u8) -> String {
    match byte {
        b' ' => "' '".to_owned(),
        b'\'' | b'"' => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    }
}
