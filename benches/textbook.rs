//! Seven textbook programs beside their residual functions. The optimiser cannot see the static
//! argument of a source.
//!
//! `cargo bench -p kmp-benches --features textbook --bench textbook`

macro_rules! block {
    ($name:ident: $($items:tt)*) => {
        const_kmp::specialize! { $($items)* }
    };
}

#[path = "../examples/specialize/textbook.rs"]
mod programs;

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;

use crate::programs::*;

/// Too long for the branch predictor to learn.
const TOTAL_LEN: usize = 1 << 18;
const LINE_LEN: usize = 64;

/// Random letters, which hardly ever hold a needle.
fn text(alphabet: &[u8]) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = Vec::new();
    while text.len() < TOTAL_LEN {
        text.push(alphabet[rng.usize(..alphabet.len())]);
        if text.ends_with(b"abacabad") {
            text.pop();
        }
    }
    text
}

fn race<T: PartialEq + Debug>(
    criterion: &mut Criterion,
    name: &str,
    source: fn(&[u8]) -> T,
    residual: fn(&[u8]) -> T,
) {
    let (rare, frequent) = (text(b"abcdefghijklmnopqrstuvwxyz"), text(b"aaaabbcd"));
    for (input, text, len) in [
        ("26 letters", &rare, TOTAL_LEN),
        ("4 letters", &frequent, TOTAL_LEN),
        ("lines", &frequent, LINE_LEN),
    ] {
        assert!(
            text.chunks(len).all(|piece| source(piece) == residual(piece)),
            "{name} on {input}"
        );
        let mut group = criterion.benchmark_group(format!("{name}/{input}"));
        for (way, run) in [("source", source), ("residual", residual)] {
            group.bench_function(way, |bencher| {
                bencher.iter(|| {
                    text.chunks(len).for_each(|piece| _ = black_box(black_box(run)(piece)))
                });
            });
        }
        group.finish();
    }
}

fn main() {
    let criterion = &mut Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .sample_size(20)
        .nresamples(2000)
        .configure_from_args();
    race(criterion, "kmp", |text| kmp(black_box(b"abacabad"), text), kmp_fixed);
    race(criterion, "horspool", |text| horspool(black_box(b"abacabad"), text), horspool_fixed);
    race(criterion, "shift_and", |text| shift_and(black_box(b"abacabad"), text), shift_and_fixed);
    race(criterion, "crc", |text| crc(black_box(0xEDB8_8320), text), crc_fixed);
    race(criterion, "glob", |text| glob(black_box(b"*ab?c*ad"), text), glob_fixed);
    race(criterion, "regex", |text| regex(black_box(b"ab*a.ab*ad$"), text), regex_fixed);
    race(criterion, "windows", |text| windows(black_box(b"abacabad"), text), windows_fixed);
    criterion.final_summary();
}
