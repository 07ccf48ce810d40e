//! Finds the record that ends a ZIP file, reading from the back.
//!
//! `cargo run --example zip_end -- archive.zip`

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::process::ExitCode;

use const_kmp::kmp;

/// The record, without the comment of up to 65,535 bytes that follows it.
const RECORD_LEN: usize = 22;

/// The offset of the end record, and the number of entries that it declares.
pub fn end_record(mut file: impl Read + Seek) -> io::Result<(u64, u16)> {
    let longest = RECORD_LEN as u64 + u64::from(u16::MAX);
    let start = file.seek(SeekFrom::End(0))?.saturating_sub(longest);
    file.seek(SeekFrom::Start(start))?;
    let mut tail = Vec::new();
    file.read_to_end(&mut tail)?;

    // The comment may hold the signature too. Only the true record's comment ends with the file.
    kmp!(b"PK\x05\x06")
        .rfind_iter(&tail)
        .find_map(|at| {
            let (record, comment) = tail[at..].split_at_checked(RECORD_LEN)?;
            let field = |offset: usize| u16::from_le_bytes([record[offset], record[offset + 1]]);
            (usize::from(field(20)) == comment.len()).then(|| (start + at as u64, field(10)))
        })
        .ok_or_else(|| io::Error::new(ErrorKind::InvalidData, "no ZIP end record"))
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: zip_end FILE");
        return ExitCode::FAILURE;
    };
    match File::open(&path).and_then(end_record) {
        Ok((offset, u16::MAX)) => println!("end record at {offset}; ZIP64 counts the entries"),
        Ok((offset, entries)) => println!("end record at {offset}; entries: {entries}"),
        Err(error) => {
            eprintln!("{}: {error}", path.to_string_lossy());
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
