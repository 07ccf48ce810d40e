//! Prints how `kmp!` and `Finder` compare with their peers, as ratios taken in one run.
//!
//! `cargo bench --bench compare -- --help`

#[macro_use]
mod table;

#[path = "../answer.rs"]
mod answer;
mod board;
mod chart;
mod construction;
mod early;
mod file;
mod groups;
#[path = "../../examples/search/input.rs"]
mod input;
mod options;
mod race;
mod scaling;
mod summary;
mod tasks;
#[path = "../texts.rs"]
mod texts;

use std::process::ExitCode;

use const_kmp::__private::InstructionSet;

use board::Board;
use options::Options;

fn main() -> ExitCode {
    let options = Options::from_command_line().map_err(|error| format!("{error} (try --help)"));
    match options.and_then(|options| run(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("compare: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<(), String> {
    let &Options { rounds, text_len, .. } = options;
    if let Some(folder) =
        options.chart.as_ref().and_then(|path| path.parent()).filter(|folder| !folder.is_dir())
    {
        return Err(format!("cannot write the chart: there is no directory {folder:?}"));
    }
    let text = options.file.as_deref().map(file::read).transpose()?;
    let subject = match (&options.file, &text) {
        (Some(path), Some(text)) => {
            format!("{:?}, {} bytes", path.file_name().unwrap_or_default(), text.len())
        }
        _ => format!("generated texts of {} MB", text_len as f64 / 1e6),
    };
    let build = if cfg!(debug_assertions) { "debug" } else { "release" };
    let (architecture, set) = (std::env::consts::ARCH, InstructionSet::current());
    let setting =
        format!("{subject}; {architecture} with {set:?}; {build} build; best of {rounds}");
    say!("On {setting}.");
    if !options.needles.is_empty() {
        say!("kmp! needs its needle at compile time, so these needles go through Finder alone.");
    }

    let mut board = Board::new(rounds);
    for &section in &options.sections {
        match (&text, groups::ALL.iter().find(|group| group.0 == section)) {
            (Some(text), _) => file::run(&mut board, section, text, &options.needles),
            (None, Some((name, about, run))) => {
                board.group(name, about);
                run(&mut board, text_len);
            }
            (None, None) if section == "early" => early::run(rounds),
            (None, None) if section == "scaling" => scaling::run(text_len, rounds),
            (None, None) => construction::run(rounds),
        }
    }
    if !board.groups.is_empty() {
        summary::print(&board.groups);
    }
    if let Some(path) = &options.chart {
        let chart = chart::draw(&board.groups, &format!("Geometric means on {setting}"));
        std::fs::write(path, chart).map_err(|error| format!("cannot write {path:?}: {error}"))?;
    }
    Ok(())
}
