//! Where the needle comes from.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use kmp_codegen::__private::{LITERAL_LIMIT, parse_hex};

use crate::escapes;

/// The UTF-32 mark comes before the UTF-16 one that it starts with.
const BYTE_ORDER_MARKS: [(&[u8], &str); 5] = [
    (b"\xEF\xBB\xBF", "UTF-8"),
    (b"\xFF\xFE\0\0", "UTF-32"),
    (b"\0\0\xFE\xFF", "UTF-32"),
    (b"\xFF\xFE", "UTF-16"),
    (b"\xFE\xFF", "UTF-16"),
];

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub struct NeedleSource {
    /// The needle, byte for byte, with no escapes. Put `--` before one that starts with `-`
    needle: Option<OsString>,

    /// Take the needle from a file, byte for byte; `-` is standard input
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,

    /// Take the needle as hex, such as `DEAD`, `de ad`, `de:ad` or `0xDE, 0xAD`
    #[arg(long, value_name = "DIGITS")]
    hex: Option<String>,

    /// Show the machine of a set, written as for `kmp_any!`: '"GET" | "POST"' or 'hex("48 ?? 05")'
    #[arg(long, value_name = "PATTERN", conflicts_with_all = ["algorithm", "name"])]
    pub any: Option<String>,

    /// Print the residual functions of a file that holds what the braces of `specialize!` would
    #[arg(
        long,
        value_name = "FILE",
        conflicts_with_all = ["algorithm", "emit", "ignore_ascii_case", "name", "trace"]
    )]
    pub specialize: Option<PathBuf>,
}

impl NeedleSource {
    pub fn read(&self) -> Result<Vec<u8>, String> {
        let needle = match (&self.file, &self.hex) {
            (Some(path), _) => read_file(path, LITERAL_LIMIT)
                .map_err(|error| format!("cannot read {path:?}: {error}"))?,
            (_, Some(digits)) => parse_hex(digits)?,
            _ => self.needle.clone().unwrap_or_default().into_encoded_bytes(),
        };
        if needle.len() > LITERAL_LIMIT {
            return Err(format!("the needle is past the limit of 1 MiB ({LITERAL_LIMIT} bytes)"));
        }
        Ok(needle)
    }

    /// What an editor may have put in the needle's file unasked, or a shell left in its argument.
    pub fn warnings(&self, needle: &[u8]) -> Vec<String> {
        if self.needle.is_some() {
            let mend = |meant: &[u8]| {
                let digits: Vec<_> = meant.iter().map(|byte| format!("{byte:02x}")).collect();
                format!("for the bytes that it stands for, use `--hex '{}'`", digits.join(" "))
            };
            return Vec::from_iter(escapes::warning("needle", needle, mend));
        }
        let Some(path) = &self.file else { return Vec::new() };
        let mut warnings = Vec::new();
        let mark = byte_order_mark(needle);
        if let Some((_, encoding)) = mark {
            warnings.push(format!(
                "{path:?} starts with a {encoding} byte-order mark, which is part of the needle"
            ));
        }
        if ends_in_newline(needle, mark.map(|(mark, _)| mark)) {
            warnings.push(format!("{path:?} ends in a newline, which is part of the needle"));
        }
        if needle.is_empty() {
            warnings.push(format!("{path:?} is empty, and the empty needle matches everywhere"));
        }
        warnings
    }
}

/// The mark that the bytes start with, and its encoding.
pub fn byte_order_mark(bytes: &[u8]) -> Option<(&'static [u8], &'static str)> {
    BYTE_ORDER_MARKS.into_iter().find(|(mark, _)| bytes.starts_with(mark))
}

/// Reads no further than it takes to see that a file is too long, since a device may never end.
pub fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let file: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    file.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn ends_in_newline(needle: &[u8], mark: Option<&[u8]>) -> bool {
    // In a little-endian encoding, zeros follow the newline's own byte.
    let zeros = match mark {
        Some([0xFF, 0xFE, rest @ ..]) => &[0; 3][..=rest.len()],
        _ => &[],
    };
    matches!(needle.strip_suffix(zeros), Some([.., b'\n' | b'\r']))
}
