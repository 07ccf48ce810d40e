//! The comparison on a user's own file.

use std::io::ErrorKind;
use std::path::Path;

use crate::board::Board;
use crate::calls::{Again, Case, Every, EveryFromEnd, Feed, Lines};
use crate::corpus::Text;
use crate::needles::Needles;
use crate::topic::{Family, Topic};

/// The size of std's `BufReader`.
const CHUNK_LEN: usize = 8192;

/// Runs the given needles, or some literals if there are none.
type Run = fn(&mut Board, &Text, &[String]);

macro_rules! with {
    ($call:expr $(, $option:ident)?) => {
        |board, text, given| {
            if given.is_empty() {
                each!(board, $call, *text, "the" $(, $option)?);
                each!(board, $call, *text, "error" $(, $option)?);
                each!(board, $call, *text, "https://" $(, $option)?);
            }
            for needle in given {
                let needles = &Needles::new(form!($($option)?), [needle]);
                board.one(&Case { call: $call, needles, text }, None);
            }
        }
    };
}

/// The groups that depend on the call alone, and so fit any text.
const GROUPS: [(&str, &str, Run); 6] = [
    ("forward", "Every match", with!(Every)),
    ("nocase", "Ignoring ASCII case", with!(Every, ignore_ascii_case)),
    ("reverse", "Every match, from the end", with!(EveryFromEnd)),
    ("lines", "Testing each line", with!(Lines)),
    ("next", "The next match, in a parser's loop", with!(Again)),
    ("stream", "A stream of chunks", with!(Feed(CHUNK_LEN))),
];

pub fn topics() -> impl Iterator<Item = Topic> {
    GROUPS.iter().map(|&(name, about, _)| Topic { family: Family::One, name, about })
}

pub fn read(path: &Path) -> Result<Text, String> {
    let bytes = crate::input::read(path).map_err(|error| match error.kind() {
        // It may be a section's name, misspelt.
        ErrorKind::NotFound => format!("{error} (--help lists the sections)"),
        _ => error.to_string(),
    })?;
    if bytes.is_empty() {
        return Err(format!("{path:?} is empty, so there is nothing to time"));
    }
    Ok(Text::new("the file", bytes))
}

pub fn run(board: &mut Board, chosen: &[Topic], text: &Text, needles: &[String]) {
    if !needles.is_empty() {
        say!("kmp! needs its needle at compile time, so these needles go through Finder alone.");
    }
    for (topic, (.., run)) in topics().zip(GROUPS).filter(|(topic, _)| chosen.contains(topic)) {
        board.begin(topic);
        run(board, text, needles);
    }
}
