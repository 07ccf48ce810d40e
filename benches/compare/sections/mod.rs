//! The sections of the comparison: groups of cases, and studies of one question each.

#[macro_use]
mod literals;

pub mod file;
mod lengths;
mod lists;
mod machines;
mod one;
mod section;
mod several;
mod start_up;

use crate::board::Board;
use crate::corpus::Corpus;
use crate::topic::{Family, Topic};
use section::{Run, Section};

const STUDIES: &[Section] = &[
    ("machines", "The machine in code and from a table", machines::run),
    ("start-up", "Building a searcher, and one short search", start_up::run),
    ("long-texts", "A rare needle in ever longer texts", lengths::texts),
    ("long-needles", "Ever longer needles that nearly match", lengths::needles),
];

fn all() -> impl Iterator<Item = (Topic, Run)> {
    Family::ALL.into_iter().zip([one::GROUPS, several::GROUPS, STUDIES]).flat_map(
        |(family, list)| {
            list.iter().map(move |&(name, about, run)| (Topic { family, name, about }, run))
        },
    )
}

pub fn topics() -> impl Iterator<Item = Topic> {
    all().map(|(topic, _)| topic)
}

pub fn run(board: &mut Board, chosen: &[Topic], corpus: &Corpus) {
    for (topic, run) in all().filter(|(topic, _)| chosen.contains(topic)) {
        board.begin(topic);
        run(board, corpus);
    }
}
