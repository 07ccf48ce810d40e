//! Prints how the macros and the finders compare with their peers, as ratios taken in one run.
//!
//! `cargo bench -p kmp-benches --bench compare -- --help`

#[macro_use]
mod table;

mod board;
mod calls;
mod chart;
#[path = "../common/mod.rs"]
mod common;
mod corpus;
#[path = "../../examples/search/input.rs"]
mod input;
mod needles;
mod options;
mod peers;
mod race;
mod searcher;
mod sections;
mod summary;
mod topic;

use std::process::ExitCode;

use const_kmp::__private::InstructionSet;

use board::Board;
use common::{answer, texts};
use corpus::Corpus;
use options::Options;
use sections::file;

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
    if let Some(folder) =
        options.chart.as_ref().and_then(|path| path.parent()).filter(|folder| !folder.is_dir())
    {
        return Err(format!("cannot write the chart: there is no directory {folder:?}"));
    }
    let mut board = Board::new(options.rounds);
    let setting = if let Some(path) = &options.file {
        let (text, name) = (file::read(path)?, path.file_name().unwrap_or_default());
        let setting = announce(&format!("{name:?}, {} bytes", text.bytes.len()), options);
        file::run(&mut board, &options.topics, &text, &options.needles);
        setting
    } else {
        let corpus = Corpus::load(options.text_len)?;
        let real = format!("the docs and Cargo of {}", corpus.toolchain);
        let setting = announce(&(real + "; DNA, a log and near matches are generated"), options);
        sections::run(&mut board, &options.topics, &corpus);
        setting
    };
    summary::print(&board);
    if let Some(path) = &options.chart {
        let chart = chart::draw(&board.groups, &setting);
        std::fs::write(path, chart).map_err(|error| format!("cannot write {path:?}: {error}"))?;
    }
    Ok(())
}

/// Prints what is searched and on what machine, and returns that.
fn announce(subject: &str, options: &Options) -> String {
    let build = if cfg!(debug_assertions) { "debug" } else { "release" };
    let set = format!("{:?}", InstructionSet::current()).to_uppercase();
    let setting = format!("Texts: {subject}.\nMachine: {} with {set}; {build} build.", processor());
    say!("{setting} Each time is the best of {} rounds.", options.rounds);
    say!(
        "`macro` is kmp! or kmp_any!, `Finder` takes its needles at run time, and × is over the peer."
    );
    setting
}

/// Its name where Linux tells it, and otherwise its architecture.
fn processor() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let name = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    name.map_or(std::env::consts::ARCH, |(_, name)| name).into()
}
