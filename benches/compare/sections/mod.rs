//! The sections of the comparison: groups of cases, and studies of one question each.

#[macro_use]
mod literals;

pub mod file;
mod lengths;
mod machines;
mod one;
mod several;
mod start_up;

use crate::board::Board;
use crate::corpus::Corpus;

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    One,
    Several,
    Study,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::One, Self::Several, Self::Study];

    pub fn title(self) -> &'static str {
        match self {
            Self::One => "One needle",
            Self::Several => "Several needles",
            Self::Study => "Studies",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Topic {
    pub family: Family,
    pub name: &'static str,
    /// In words that a stranger knows, since the chart shows them.
    pub about: &'static str,
}

impl Topic {
    /// Whether a word on the command line chooses it.
    pub fn answers_to(self, word: &str) -> bool {
        match word {
            "one" => self.family == Family::One,
            "several" => self.family == Family::Several,
            "studies" => self.family == Family::Study,
            "groups" => self.family != Family::Study,
            _ => word == self.name,
        }
    }
}

type Run = fn(&mut Board, &Corpus);
/// A topic's name, what it is about, and its cases.
type Section = (&'static str, &'static str, Run);

const STUDIES: &[Section] = &[
    ("machines", "The machine in code and from a table", machines::run),
    ("start-up", "Building a searcher, and one short search", start_up::run),
    ("dictionary", "Any of 100,000 words", lengths::dictionary),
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
