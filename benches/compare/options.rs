//! The command line.

use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use lexopt::prelude::*;

use crate::sections::{self, file};
use crate::topic::{Family, Topic};

const USAGE: &str = "\
Compares the macros and the finders with their peers, and prints Markdown.

Usage: cargo bench -p kmp-benches --bench compare -- [OPTIONS] [SECTION...]
       cargo bench -p kmp-benches --bench compare -- [OPTIONS] [SECTION...] FILE [NEEDLE...]

Without a FILE, the texts are the toolchain's documentation and its Cargo.
A NEEDLE is known only at run time, so it goes through Finder and not kmp!.
Write a FILE that has the name of a section as ./NAME.

Options:
  --chart PATH  draw the groups' results as SVG
  --rounds N    keep the best of N rounds [default: 11; 3 in a debug build]
  --size KB     the most that a text has [default: 2000; 100 in a debug build];
                the branch predictor learns a short text, which flatters every searcher

Hyperscan runs where it is installed. StringZilla needs a C compiler; to leave it out:
  cargo bench -p kmp-benches --no-default-features --features std --bench compare
To compare debug builds:
  cargo bench -p kmp-benches --profile dev --bench compare -- groups

Every section runs by default. `one`, `several` and `studies` each name a family,
and `groups` names the first two.";

/// Well within what regex compiles by default.
const LONGEST_NEEDLE: usize = 10_000;

pub struct Options {
    pub topics: Vec<Topic>,
    pub file: Option<PathBuf>,
    pub needles: Vec<String>,
    pub chart: Option<PathBuf>,
    pub rounds: u32,
    pub text_len: usize,
}

impl Options {
    pub fn from_command_line() -> Result<Self, lexopt::Error> {
        let (mut rounds, mut kilobytes) =
            if cfg!(debug_assertions) { (3, 100) } else { (11, 2000) };
        let (mut words, mut chart, mut timed) = (Vec::new(), None, false);
        // Cargo adds `--bench` after the user's arguments, where it could pass for a value.
        let arguments = std::env::args_os().skip(1).filter(|argument| {
            timed |= argument == "--bench";
            argument != "--bench"
        });
        let mut parser = lexopt::Parser::from_args(arguments);
        while let Some(argument) = parser.next()? {
            match argument {
                Long("chart") => chart = Some(from_users_directory(parser.value()?)),
                Long("rounds") => rounds = number(&mut parser, "--rounds", 1..=1000)?,
                Long("size") => kilobytes = number(&mut parser, "--size", 20..=20_000)?,
                Short('h') | Long("help") => {
                    print_help();
                    std::process::exit(0);
                }
                Value(word) => words.push(word),
                _ => return Err(argument.unexpected()),
            }
        }
        // `cargo test --benches` wants only the answers checked.
        if !timed && cfg!(debug_assertions) {
            (rounds, kilobytes) = (1, 20);
        }

        let is_section = |word: &&OsString| {
            let mut topics = sections::topics().chain(file::topics());
            word.to_str().is_some_and(|word| topics.any(|topic| topic.answers_to(word)))
        };
        let names = words.iter().take_while(is_section).map(|word| word.to_string_lossy().into());
        let names: Vec<String> = names.collect();
        let mut rest = words.into_iter().skip(names.len());
        let file = rest.next().map(from_users_directory);
        let needles = rest.map(needle).collect::<Result<_, _>>()?;

        let (mut topics, place) = match file {
            Some(_) => (Vec::from_iter(file::topics()), "on a FILE"),
            None => (Vec::from_iter(sections::topics()), "without a FILE"),
        };
        if let Some(name) = names.iter().find(|name| !topics.iter().any(|it| it.answers_to(name))) {
            return Err(format!("the section `{name}` does not run {place}").into());
        }
        topics.retain(|topic| names.is_empty() || names.iter().any(|name| topic.answers_to(name)));
        if chart.is_some() && topics.iter().all(|topic| topic.family == Family::Study) {
            return Err("--chart draws groups, and none was chosen".into());
        }
        Ok(Self { topics, file, needles, chart, rounds, text_len: kilobytes as usize * 1000 })
    }
}

fn print_help() {
    let list = |topic: Topic| say!("  {:<14}{}", topic.name, topic.about);
    say!("{USAGE}");
    for family in Family::ALL {
        say!("\n{}:", family.title());
        sections::topics().filter(|topic| topic.family == family).for_each(list);
    }
    say!("\nOn a FILE:");
    file::topics().for_each(list);
}

fn number(
    parser: &mut lexopt::Parser,
    name: &str,
    range: RangeInclusive<u32>,
) -> Result<u32, lexopt::Error> {
    let value = parser.value()?.parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| {
        format!("{name} takes a number from {} to {}", range.start(), range.end()).into()
    })
}

fn needle(word: OsString) -> Result<String, lexopt::Error> {
    match word.string()? {
        needle if (1..=LONGEST_NEEDLE).contains(&needle.len()) => Ok(needle),
        _ => Err(format!("a NEEDLE has from 1 to {LONGEST_NEEDLE} bytes").into()),
    }
}

/// Cargo runs a benchmark in its package's directory. The shell's is in `PWD`; where that is not
/// set, paths start from the repository's root.
fn from_users_directory(path: OsString) -> PathBuf {
    let root = || Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    std::env::var_os("PWD").map_or_else(root, PathBuf::from).join(path)
}
