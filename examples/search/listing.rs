//! Shows matches with their line numbers, in a form that is safe for a terminal.

use std::io::{self, Write};
use std::path::Path;

use const_kmp::Finder;

/// The most bytes of a line that are shown on each side of a match.
const CONTEXT: usize = 32;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub struct Document {
    name: String,
    pub text: Vec<u8>,
}

impl Document {
    pub fn read(path: &Path, name: &Path) -> io::Result<Self> {
        let mut text = crate::input::read(path)?;
        if text.starts_with(BYTE_ORDER_MARK) {
            text.drain(..BYTE_ORDER_MARK.len());
        }
        Ok(Self { name: printable(name.as_os_str().as_encoded_bytes()), text })
    }

    /// Each match's line and its byte in that line, both from 1, and the text around it.
    fn matches(&self, matcher: &Finder) -> impl Iterator<Item = String> {
        // Lines end in a bare carriage return only where there is no line feed.
        let line_end = Finder::new(if self.text.contains(&b'\n') { "\n" } else { "\r" });
        let (mut line, mut line_start, mut counted) = (1, 0, 0);
        matcher.find_iter(&self.text).map(move |at| {
            for end in line_end.find_iter(&self.text[counted..at]) {
                (line, line_start) = (line + 1, counted + end + 1);
            }
            counted = at;
            let column = at - line_start;
            let excerpt =
                excerpt(&self.text[line_start..], column, column + matcher.needle().len());
            format!("{}:{line}:{}: {excerpt}", self.name, column + 1)
        })
    }
}

/// Prints the number of matches, and the first `shown` of them.
pub fn list(
    matcher: &Finder,
    documents: &[Document],
    shown: usize,
    output: &mut impl Write,
) -> io::Result<()> {
    let count: usize = documents.iter().map(|document| matcher.count(&document.text)).sum();
    let noun = if count == 1 { "match" } else { "matches" };
    writeln!(output, "\"{}\": {count} {noun}", printable(matcher.needle()))?;
    for found in documents.iter().flat_map(|document| document.matches(matcher)).take(shown) {
        writeln!(output, "  {found}")?;
    }
    if count > shown {
        writeln!(output, "  and {} more, which --all shows", count - shown)?;
    }
    writeln!(output)
}

/// The part of a line around a match. `rest` runs from the line's start to the text's end.
fn excerpt(rest: &[u8], start: usize, end: usize) -> String {
    let ends_line = |at: usize| matches!(rest.get(at), None | Some(b'\r' | b'\n'));
    // Widens a cut to take in a whole UTF-8 character, which has at most three later bytes.
    let is_boundary = |&at: &usize| at == 0 || !matches!(rest.get(at), Some(0x80..0xC0));
    let from = start.saturating_sub(CONTEXT);
    let from = (from.saturating_sub(3)..=from).rfind(is_boundary).unwrap_or(from);
    let to = (end..end + CONTEXT).find(|&at| ends_line(at)).unwrap_or(end + CONTEXT);
    let to = (to..=to + 3).find(is_boundary).unwrap_or(to);

    let (before, after) = (if from == 0 { "" } else { "…" }, if ends_line(to) { "" } else { "…" });
    format!("{before}{}{after}", printable(&rest[from..to]).trim())
}

/// Escapes what is not UTF-8, and what a terminal would obey instead of showing.
pub fn printable(bytes: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            let reorders = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            match character {
                '\t' => shown.push(' '),
                _ if character.is_control() || reorders => shown.extend(character.escape_debug()),
                _ => shown.push(character),
            }
        }
        shown += &chunk.invalid().escape_ascii().to_string();
    }
    shown
}
