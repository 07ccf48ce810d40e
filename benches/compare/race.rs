//! Times contenders side by side, and checks that all give the same answer.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::answer::Answer;

/// Long enough to drown the clock's own cost, and short enough to fit between interruptions.
const SAMPLE: Duration = Duration::from_millis(2);
/// After two rounds, a peer that is this many times as slow as another peer sits out.
const HOPELESS: f64 = 3.0;

/// `kmp!` or `kmp_any!`.
pub const MACRO: &str = "macro";
/// `Finder`, `any::Finder` or the function `find`.
pub const FINDER: &str = "Finder";

/// One way to do a piece of work.
pub struct Contender<'a> {
    name: &'static str,
    work: Box<dyn Fn() -> Answer + 'a>,
}

impl<'a> Contender<'a> {
    pub fn new(name: &'static str, work: impl Fn() -> Answer + 'a) -> Self {
        Self { name, work: Box::new(work) }
    }

    /// Seconds for doing the work once, and its answer.
    fn sample(&self, times: u32) -> (f64, Answer) {
        let start = Instant::now();
        let answer = (0..times).fold(Answer::default(), |_, _| black_box((self.work)()));
        (start.elapsed().as_secs_f64().max(1e-9) / f64::from(times), answer)
    }
}

/// Each contender's best time, in seconds.
pub struct Times {
    best: Vec<(&'static str, f64)>,
    pub matches: u64,
}

impl Times {
    pub fn of(&self, name: &str) -> Option<f64> {
        self.best.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// How many times as fast one contender is as another, if both ran.
    pub fn lead(&self, of: &str, over: &str) -> Option<f64> {
        Some(self.of(over)? / self.of(of)?)
    }

    pub fn lead_over_peers(&self, of: &str) -> Option<f64> {
        self.lead(of, self.fastest_peer()?)
    }

    pub fn peers(&self) -> impl Iterator<Item = &'static str> {
        self.best.iter().map(|entry| entry.0).filter(|name| is_peer(name))
    }

    pub fn fastest_peer(&self) -> Option<&'static str> {
        let peers = self.best.iter().filter(|entry| is_peer(entry.0));
        peers.min_by(|a, b| a.1.total_cmp(&b.1)).map(|entry| entry.0)
    }
}

fn is_peer(name: &str) -> bool {
    name != MACRO && name != FINDER
}

/// The contenders take turns in every round, so that a busy moment falls on all of them.
pub fn race(case: &str, contenders: &[Contender], rounds: u32) -> Times {
    let (judge, expected) = (contenders[0].name, (contenders[0].work)());
    let time = |contender: &Contender, repeats| {
        let (seconds, answer) = contender.sample(repeats);
        assert_eq!(answer, expected, "{} and {judge} disagree on {case}", contender.name);
        seconds
    };
    let best = contenders.iter().map(|contender| (contender.name, time(contender, 1))).collect();
    let mut times = Times { best, matches: expected.count };
    for round in 0..rounds {
        for (index, contender) in contenders.iter().enumerate() {
            let (name, best) = times.best[index];
            let is_hopeless = times.lead_over_peers(name).is_some_and(|it| it * HOPELESS < 1.0);
            if round < 2 || !is_peer(name) || !is_hopeless {
                let repeats = (SAMPLE.as_secs_f64() / best).ceil() as u32;
                times.best[index].1 = best.min(time(contender, repeats));
            }
        }
    }
    times
}
