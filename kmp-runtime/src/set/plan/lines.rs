//! A list with a needle on each line, as `from_lines` and `include_lines` read it.
//!
//! However an editor saved the list, it gives the same needles or an error, never other needles.

use core::{fmt, iter};

/// Why some bytes are not a list of lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinesError {
    /// They are text in UTF-16.
    Utf16,
    /// They are in some other encoding, or damaged.
    NotUtf8 {
        /// The first line that is not UTF-8, counting from 1.
        line: usize,
    },
}

/// Each needle of `list`, after the number of its line.
///
/// # Errors
/// If `list` is not UTF-8.
#[inline]
pub fn parse_lines(list: &[u8]) -> Result<impl Iterator<Item = (usize, &str)>, LinesError> {
    if is_utf16(list) {
        return Err(LinesError::Utf16);
    }
    let text = core::str::from_utf8(list).map_err(|_| {
        let valid = list.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        LinesError::NotUtf8 { line: lines(valid).count() }
    })?;
    // Files that were joined have a byte-order mark where each began.
    let needles = lines(text).map(|line| line.trim_start_matches('\u{FEFF}'));
    Ok((1..).zip(needles).filter(|(_, line)| !line.bytes().all(|it| it == b' ' || it == b'\t')))
}

/// What stands between the line ends: LF, CRLF or a lone CR.
#[inline]
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    iter::from_fn(move || {
        let text = rest?;
        let Some(end) = text.bytes().position(is_line_end) else { return rest.take() };
        rest = Some(text[end..].strip_prefix("\r\n").unwrap_or(&text[end + 1..]));
        Some(&text[..end])
    })
}

#[inline]
fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// With no byte-order mark, Latin or Cyrillic in UTF-16 is valid UTF-8 too. It shows in the zero
/// that stands beside most line ends, or beside every byte.
#[inline]
fn is_utf16(list: &[u8]) -> bool {
    if list.starts_with(b"\xFF\xFE") || list.starts_with(b"\xFE\xFF") {
        return true;
    } else if list.len() % 2 == 1 || !list.contains(&0) {
        return false;
    }
    let line_ends = list.iter().filter(|&&byte| is_line_end(byte)).count();
    [(0, 1), (1, 0)].into_iter().any(|(low, high)| {
        let narrow = list.chunks_exact(2).filter(|unit| unit[high] == 0 && unit[low] != 0);
        narrow.clone().count() == list.len() / 2
            || 2 * narrow.filter(|unit| is_line_end(unit[low])).count() > line_ends
    })
}

impl fmt::Display for LinesError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Utf16 => f.write_str("the list is in UTF-16, from line 1 on")?,
            Self::NotUtf8 { line } => write!(f, "line {line} of the list is not UTF-8")?,
        }
        f.write_str("; save it as UTF-8")
    }
}
