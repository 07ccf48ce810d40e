//! The command line.

use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use lexopt::prelude::*;

use crate::{file, groups};

const USAGE: &str = "\
Compares kmp! and Finder with memchr, std, regex and aho-corasick.

Usage: cargo bench --bench compare -- [OPTIONS] [SECTION...]
       cargo bench --bench compare -- [OPTIONS] [SECTION...] FILE [NEEDLE...]

Sections, all by default:
  on generated texts  sparse dense alphabet hostile lines reverse nocase stream
                      (`groups` names those eight), early scaling construction
  on a FILE           forward lines reverse nocase stream

A NEEDLE is known only at run time, so it goes through Finder and not kmp!.
Write a FILE that has the name of a section as ./NAME.

Options:
  --chart PATH  draw the groups' results as SVG
  --rounds N    keep the best of N rounds [default: 15; 3 in a debug build]
  --size KB     length of the generated texts [default: 2000; 100 in a debug build];
                the branch predictor learns a short text, which flatters every searcher

To compare debug builds: cargo bench --profile dev --bench compare -- groups";

const STUDIES: [&str; 3] = ["early", "scaling", "construction"];
/// Well within what regex compiles by default.
const LONGEST_NEEDLE: usize = 10_000;

pub struct Options {
    pub sections: Vec<&'static str>,
    pub file: Option<PathBuf>,
    pub needles: Vec<String>,
    pub chart: Option<PathBuf>,
    pub rounds: u32,
    pub text_len: usize,
}

impl Options {
    pub fn from_command_line() -> Result<Self, lexopt::Error> {
        let (mut rounds, mut kilobytes) =
            if cfg!(debug_assertions) { (3, 100) } else { (15, 2000) };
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
                    say!("{USAGE}");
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

        let group_names = groups::ALL.map(|group| group.0);
        let generated = [&group_names[..], &STUDIES].concat();
        let known = [&generated[..], &["forward", "groups"]].concat();
        let section = |word: &OsString| known.iter().copied().find(|name| word == name);
        let mut sections = Vec::from_iter(words.iter().map_while(section));
        let mut rest = words.into_iter().skip(sections.len());
        let file = rest.next().map(from_users_directory);
        let needles = rest.map(needle).collect::<Result<_, _>>()?;

        let (all, groups, place) = match file {
            Some(_) => (&file::GROUPS[..], &file::GROUPS[..], "on a FILE"),
            None => (&generated[..], &group_names[..], "without a FILE"),
        };
        if let Some(name) = sections.iter().find(|&name| !all.contains(name) && *name != "groups") {
            return Err(format!("the section `{name}` does not run {place}").into());
        }
        if sections.contains(&"groups") {
            sections.extend(groups);
        }
        let is_chosen = |name: &&str| sections.is_empty() || sections.contains(name);
        let sections = Vec::from_iter(all.iter().copied().filter(is_chosen));
        if chart.is_some() && !sections.iter().any(|name| groups.contains(name)) {
            return Err("--chart draws groups, and none was chosen".into());
        }
        Ok(Self { sections, file, needles, chart, rounds, text_len: kilobytes as usize * 1000 })
    }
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
