//! The comparison on a user's own file.

use std::io::ErrorKind;
use std::path::Path;

use const_kmp::kmp;

use crate::board::Board;
use crate::tasks::{Chunks, Forward, Lines, NoCase, Reverse, Task};

/// Bytes in a chunk of the `stream` group: the size of std's `BufReader`.
const CHUNK_LEN: usize = 8192;

/// The groups that depend on the kind of search alone, and so fit any text.
pub const GROUPS: [&str; 5] = ["forward", "lines", "reverse", "nocase", "stream"];

pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let text = crate::input::read(path).map_err(|error| match error.kind() {
        // It may be a section's name, misspelt.
        ErrorKind::NotFound => format!("{error} (--help lists the sections)"),
        _ => error.to_string(),
    })?;
    if text.is_empty() {
        return Err(format!("{path:?} is empty, so there is nothing to time"));
    }
    Ok(text)
}

pub fn run(board: &mut Board, group: &'static str, text: &[u8], needles: &[String]) {
    macro_rules! cases {
        ($about:expr, $task:expr $(, $option:ident)?) => {{
            board.group(group, $about);
            if needles.is_empty() {
                board.literal(&$task, kmp!("the" $(, $option)?), "the file", text);
                board.literal(&$task, kmp!("error" $(, $option)?), "the file", text);
                board.literal(&$task, kmp!("https://" $(, $option)?), "the file", text);
                board.literal(&$task, kmp!("Vaughan Pratt" $(, $option)?), "the file", text);
            }
            given_needles(board, &$task, text, needles);
        }};
    }
    match group {
        "forward" => cases!("every match", Forward),
        "lines" => cases!("one call for each line", Lines),
        "reverse" => cases!("from the end", Reverse),
        "nocase" => cases!("ignoring ASCII case", NoCase, ignore_ascii_case),
        _ => cases!(&format!("in chunks of {CHUNK_LEN} bytes"), Chunks(CHUNK_LEN)),
    }
}

fn given_needles(board: &mut Board, task: &impl Task, text: &[u8], needles: &[String]) {
    needles.iter().for_each(|needle| board.case(task, None, needle, "the file", text));
}
