//! Runs cases, and keeps their results by group.

use const_kmp::{Matcher, Pattern};

use crate::race::{Contender, FINDER, MACRO, READ, Times, race, read_passes};
use crate::table::{figure, geometric_mean, label};
use crate::tasks::Task;

/// The result of one needle in one text.
pub struct Case {
    pub name: String,
    pub times: Times,
}

pub struct Group {
    pub name: &'static str,
    pub cases: Vec<Case>,
}

impl Group {
    /// The geometric mean of a ratio, over the cases that have it.
    pub fn mean(&self, ratio: impl Fn(&Times) -> Option<f64>) -> Option<f64> {
        geometric_mean(self.cases.iter().filter_map(|case| ratio(&case.times)))
    }

    /// A contender's lead over the fastest peer of each case.
    pub fn lead(&self, of: &str) -> Option<f64> {
        self.mean(|times| times.lead(of, times.fastest_peer()))
    }
}

/// Prints each case as it ends.
pub struct Board {
    rounds: u32,
    pub groups: Vec<Group>,
}

impl Board {
    pub fn new(rounds: u32) -> Self {
        Self { rounds, groups: Vec::new() }
    }

    /// Starts the group that the next cases join.
    pub fn group(&mut self, name: &'static str, about: &str) {
        say!("\n{name}: {about}");
        say!(
            "{:<46}{:>9}{:>8}{:>8}{:>8}{:>8}{:>7}  fastest peer",
            "  GB/s",
            "matches",
            MACRO,
            FINDER,
            "peer",
            READ,
            "lead"
        );
        self.groups.push(Group { name, cases: Vec::new() });
    }

    /// Races a `kmp!` matcher, a `Finder` for the same needle, and the peers.
    pub fn literal<P: Pattern>(
        &mut self,
        task: &impl Task,
        matcher: Matcher<P>,
        text_name: &str,
        text: &[u8],
    ) {
        let needle = std::str::from_utf8(matcher.needle()).expect("the literals are strings");
        let literal = Contender::new(MACRO, task.ours(&matcher, text));
        self.case(task, Some(literal), needle, text_name, text);
    }

    pub fn case(
        &mut self,
        task: &impl Task,
        literal: Option<Contender>,
        needle: &str,
        text_name: &str,
        text: &[u8],
    ) {
        let finder = task.finder(std::hint::black_box(needle));
        let mut contenders = vec![Contender::new(FINDER, task.ours(&finder, text))];
        contenders.extend(literal);
        contenders.extend(task.peers(needle, text));
        contenders.extend(read_passes(text));
        let expected = task.expected(needle.as_bytes(), text);
        let times = race(&contenders, expected, self.rounds);

        let (name, peer) = (format!("{} in {text_name}", label(needle)), times.fastest_peer());
        let [literal, finder, fastest, read] = [MACRO, FINDER, peer, READ]
            .map(|name| figure(times.of(name).map(|seconds| text.len() as f64 / seconds / 1e9)));
        let lead = figure(times.lead(MACRO, peer).or(times.lead(FINDER, peer)));
        let count = expected.count;
        say!("  {name:<44}{count:>9}{literal:>8}{finder:>8}{fastest:>8}{read:>8}{lead:>7}  {peer}");
        self.groups.last_mut().expect("a group has begun").cases.push(Case { name, times });
    }
}
