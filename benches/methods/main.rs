//! Every kind of search on criterion, each beside the way that one would otherwise do it.
//!
//! `cargo bench -p kmp-benches --features methods --bench methods -- [FILTER]`

#[path = "../common/mod.rs"]
mod common;
mod elements;
mod escaping;
mod pieces;
mod search;
mod streams;

use std::hint::black_box;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};

use common::{answer, texts};

/// Too long for the branch predictor to learn. A debug build only checks the answers.
const TEXT_LEN: usize = if cfg!(debug_assertions) { 50_000 } else { 2_000_000 };

/// Ways to get one answer from one text.
struct Comparison<'a, T: ?Sized, A> {
    group: BenchmarkGroup<'a, WallTime>,
    text: &'a T,
    expected: A,
}

impl<'a, T: ?Sized, A: PartialEq> Comparison<'a, T, A> {
    fn new(criterion: &'a mut Criterion, name: &str, text: &'a T, expected: A) -> Self {
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::BytesDecimal(size_of_val(text) as u64));
        group.sampling_mode(SamplingMode::Flat);
        Self { group, text, expected }
    }

    /// Checks a way's answer, and then times it.
    fn way(&mut self, name: &str, search: impl Fn(&'a T) -> A) -> &mut Self {
        self.group.bench_function(name, |bencher| {
            assert!(search(self.text) == self.expected, "{name} gave a wrong answer");
            bencher.iter(|| search(black_box(self.text)));
        });
        self
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(600))
        .configure_from_args();
    search::run(&mut criterion);
    streams::run(&mut criterion);
    pieces::run(&mut criterion);
    escaping::run(&mut criterion);
    elements::run(&mut criterion);
    criterion.final_summary();
}
