//! Times contenders side by side, and checks every answer that they give.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::answer::Answer;

/// Long enough to drown the clock's own cost, and short enough to fit between interruptions.
const SAMPLE: Duration = Duration::from_millis(3);

pub const MACRO: &str = "kmp!";
pub const FINDER: &str = "Finder";
pub const MEMCHR: &str = "memchr";
pub const READ: &str = "read";

/// One way to do a piece of work.
pub struct Contender<'a> {
    name: &'static str,
    /// Does the work a number of times, and gives the last answer if there is one.
    run: Box<dyn Fn(u32) -> Option<Answer> + 'a>,
}

impl<'a> Contender<'a> {
    pub fn new(name: &'static str, search: impl Fn() -> Answer + 'a) -> Self {
        let run = move |times| (0..times).fold(None, |_, _| Some(black_box(search())));
        Self { name, run: Box::new(run) }
    }

    fn without_answer<T>(name: &'static str, work: impl Fn() -> T + 'a) -> Self {
        let run = move |times| {
            (0..times).for_each(|_| drop(black_box(work())));
            None
        };
        Self { name, run: Box::new(run) }
    }

    /// Seconds for doing the work once.
    fn sample(&self, times: u32, expected: Answer) -> f64 {
        let start = Instant::now();
        let answer = (self.run)(times);
        let elapsed = start.elapsed();
        assert_eq!(answer.unwrap_or(expected), expected, "{} gave a wrong answer", self.name);
        elapsed.as_secs_f64() / f64::from(times)
    }
}

/// Passes that only read the text. The faster of them stands for the machine's limit.
pub fn read_passes(text: &[u8]) -> [Contender<'_>; 2] {
    let mut counts = [0_usize; 256];
    text.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    let rarest = (0..=u8::MAX).min_by_key(|&byte| counts[usize::from(byte)]).unwrap_or(0);
    [
        Contender::without_answer(READ, move || black_box(text).iter().fold(0, |a, b| a | b)),
        // memchr has wider vectors than a stock build's loop, and a rare byte seldom stops it.
        Contender::without_answer(READ, move || {
            memchr::memchr_iter(rarest, black_box(text)).fold(0, usize::max)
        }),
    ]
}

/// Each contender's best time, in seconds.
pub struct Times(Vec<(&'static str, f64)>);

impl Times {
    pub fn of(&self, name: &str) -> Option<f64> {
        self.0.iter().filter(|entry| entry.0 == name).map(|entry| entry.1).reduce(f64::min)
    }

    /// How many times as fast one contender is as another, if both ran.
    pub fn lead(&self, of: &str, over: &str) -> Option<f64> {
        Some(self.of(over)? / self.of(of)?)
    }

    /// The names of the contenders that are other crates'.
    pub fn peers(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|entry| entry.0).filter(|name| ![MACRO, FINDER, READ].contains(name))
    }

    pub fn fastest_peer(&self) -> &'static str {
        let order = |a: &&str, b: &&str| self.of(a).partial_cmp(&self.of(b)).expect("no NaN");
        self.peers().min_by(order).expect("every race has a peer")
    }
}

/// The contenders take turns in every round, so that a busy moment falls on all of them.
pub fn race(contenders: &[Contender], expected: Answer, rounds: u32) -> Times {
    let repeats = Vec::from_iter(contenders.iter().map(|contender| {
        let mut times = 1;
        while contender.sample(times, expected) * f64::from(times) < SAMPLE.as_secs_f64() {
            times *= 2;
        }
        times
    }));
    let mut best = Vec::from_iter(contenders.iter().map(|each| (each.name, f64::INFINITY)));
    for _ in 0..rounds {
        for ((contender, &times), best) in contenders.iter().zip(&repeats).zip(&mut best) {
            best.1 = best.1.min(contender.sample(times, expected));
        }
    }
    Times(best)
}
