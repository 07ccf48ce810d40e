//! Runs cases, and keeps their results by group.

use crate::calls::{Call, Case};
use crate::peers;
use crate::race::{Contender, FINDER, MACRO, Times, race};
use crate::table::Column::{Figures, Words};
use crate::table::{Table, figure, geometric_mean};
use crate::topic::Topic;

const CASES: Table<8> = Table([
    Words("GB/s", 56),
    Figures("matches"),
    Figures(MACRO),
    Figures(FINDER),
    Figures("peer"),
    Figures("macro ×"),
    Figures("Finder ×"),
    Words("fastest peer", 12),
]);

pub struct Group {
    pub topic: Topic,
    /// Each case's name and result.
    pub cases: Vec<(String, Times)>,
}

impl Group {
    /// The geometric mean of a ratio, over the cases that have it.
    pub fn mean(&self, ratio: impl Fn(&Times) -> Option<f64>) -> Option<f64> {
        geometric_mean(self.cases.iter().filter_map(|(_, times)| ratio(times)))
    }

    /// A contender's lead over the fastest peer of each case.
    pub fn lead(&self, of: &str) -> Option<f64> {
        self.mean(|times| times.lead_over_peers(of))
    }
}

/// Prints each case as it ends.
pub struct Board {
    pub rounds: u32,
    pub groups: Vec<Group>,
    /// Cases that did not run, since this toolchain lacks their text.
    pub skipped: Vec<String>,
}

impl Board {
    pub fn new(rounds: u32) -> Self {
        Self { rounds, groups: Vec::new(), skipped: Vec::new() }
    }

    /// Starts the group that the next cases join.
    pub fn begin(&mut self, topic: Topic) {
        say!("\n### {}: {}", topic.name, topic.about);
        self.groups.push(Group { topic, cases: Vec::new() });
    }

    /// Races a `Finder` and the peers, and `kmp!` if the needle is a literal.
    pub fn one<'a, C: Call>(&mut self, case: &Case<'a, C>, literal: Option<Contender<'a>>) {
        self.with_peers(case, literal, case.contender(FINDER, case.needles.finder()));
    }

    /// Races an `any::Finder` and the peers, and `kmp_any!` if the needles are literals.
    pub fn several<'a, C: Call>(&mut self, case: &Case<'a, C>, literal: Option<Contender<'a>>) {
        self.with_peers(case, literal, case.contender(FINDER, case.needles.any_finder()));
    }

    fn with_peers<'a, C: Call>(
        &mut self,
        case: &Case<'a, C>,
        literal: Option<Contender<'a>>,
        finder: Contender<'a>,
    ) {
        let contenders = literal.into_iter().chain([finder]).chain(peers::all(case));
        self.race(case.name(), case.text.bytes.len(), &Vec::from_iter(contenders));
    }

    pub fn race(&mut self, name: String, text_len: usize, contenders: &[Contender]) {
        if text_len == 0 {
            return self.skipped.push(name);
        }
        let times = race(&name, contenders, self.rounds);
        let peer = times.fastest_peer().expect("every case has a peer");
        let speed = |of| figure(times.of(of).map(|seconds| text_len as f64 / seconds / 1e9));
        if self.current().cases.is_empty() {
            CASES.start();
        }
        CASES.row([
            name.clone(),
            times.matches.to_string(),
            speed(MACRO),
            speed(FINDER),
            speed(peer),
            figure(times.lead(MACRO, peer)),
            figure(times.lead(FINDER, peer)),
            peer.into(),
        ]);
        self.record(name, times);
    }

    /// Counts a case in the summary, for a section that prints a table of its own.
    pub fn record(&mut self, name: String, times: Times) {
        self.current().cases.push((name, times));
    }

    fn current(&mut self) -> &mut Group {
        self.groups.last_mut().expect("a group has begun")
    }
}
