//! Reads a user's file, or says why a search of it would be of no use.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

/// The text is held in memory to be timed. This also ends an endless device.
const MOST_BYTES: u64 = 1 << 30;
/// The bytes at the start of a file from which its encoding is judged.
const SAMPLE_LEN: usize = 4096;

/// Gives the file's bytes as they are, whether or not they are UTF-8.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    read_bytes(path).map_err(|error| {
        let cause = match error.kind() {
            ErrorKind::NotFound => "there is no such file".into(),
            _ => error.to_string(),
        };
        io::Error::new(error.kind(), format!("cannot search {path:?}: {cause}"))
    })
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    if path.is_dir() {
        return Err(io::Error::other("it is a directory; name a file in it"));
    }
    let too_long = || io::Error::other("it is over 1 GiB, the most that is timed in memory");
    let file = File::open(path)?;
    if file.metadata()?.len() > MOST_BYTES {
        return Err(too_long());
    }
    let mut text = Vec::new();
    if file.take(MOST_BYTES + 1).read_to_end(&mut text)? as u64 > MOST_BYTES {
        return Err(too_long());
    }
    match wide_encoding(&text) {
        None => Ok(text),
        Some(encoding) => Err(io::Error::other(format!(
            "it is {encoding}, where needles in UTF-8 do not match; \
             convert it with `iconv -f {encoding} -t UTF-8`"
        ))),
    }
}

fn wide_encoding(text: &[u8]) -> Option<&'static str> {
    match text {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        _ if reads_as_utf16(text, u16::from_le_bytes) => Some("UTF-16LE"),
        _ if reads_as_utf16(text, u16::from_be_bytes) => Some("UTF-16BE"),
        _ => None,
    }
}

/// Without a byte-order mark, UTF-16 shows in its ASCII characters, of which even Chinese has a
/// few. Each holds a zero byte, as 8-bit text never does; binary files hold control codes as well.
fn reads_as_utf16(text: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let sample = &text[..text.len().min(SAMPLE_LEN)];
    let units = Vec::from_iter(sample.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])));
    let is_ascii = |unit: u16| matches!(unit, 0x09..=0x0D | 0x1B | 0x20..=0x7E);
    let ascii = units.iter().filter(|&&unit| is_ascii(unit)).count();
    let swapped = units.iter().filter(|unit| is_ascii(unit.swap_bytes())).count();
    let has_controls = units.iter().any(|&unit| unit < 0x20 && !is_ascii(unit));
    // Names that end in a zero byte, as from `find -print0`, have it at even and odd offsets alike.
    !has_controls && ascii > 4 * swapped && ascii >= (units.len() / 100).max(2)
}
