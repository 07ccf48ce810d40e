//! The Pratt test: a linear matcher, made in linear time. `--nocapture` shows the counts.

use kmp_specialize::__private::Options;

use crate::{specialized, with_request, worst_needles};

/// On the hard needle where it is greatest, how many times more steps four times the length takes.
fn growth(label: &str, functions: &str, options: Options, len: usize) -> f64 {
    let growths = worst_needles::ALL.map(|(name, make)| {
        let steps =
            |len| specialized(&with_request(functions, &make(len)), options).unwrap().1.steps;
        let (short, long) = (steps(len), steps(4 * len));
        println!("{label}, {name}: {short} steps for {len} bytes, {long} for {}", 4 * len);
        long as f64 / short as f64
    });
    growths.into_iter().fold(0.0, f64::max)
}

const LINEAR: std::ops::Range<f64> = 3.8..4.2;

#[test]
fn figures_3_4_and_7_specialise_in_linear_time() {
    for (label, functions) in [
        ("figure 3", functions!(ager 3)),
        ("figure 4", functions!(ager 4)),
        ("figure 7", functions!(ager 7)),
    ] {
        let growth = growth(label, functions, Options::default(), 64);
        assert!(LINEAR.contains(&growth), "{label}: {growth}");
    }
}

/// The power of the length that the steps grow with. Differences take out the lower powers.
fn degree(functions: &str, options: Options, needle: usize) -> usize {
    let steps = |len| {
        let block = with_request(functions, &worst_needles::ALL[needle].1(len));
        specialized(&block, options).unwrap().1.steps as i64
    };
    let (mut differences, mut degree) = ([8, 12, 16, 20, 24, 28].map(steps).to_vec(), 0);
    while differences.iter().any(|&one| one != differences[0]) {
        differences = differences.windows(2).map(|pair| pair[1] - pair[0]).collect();
        degree += 1;
    }
    degree
}

const A_RUN_AND_ONE_MORE: usize = 0;
const TWO_RUNS: usize = 2;

#[test]
fn figure_1_is_quadratic_and_at_worst_cubic() {
    assert_eq!(degree(functions!(ager 1), Options::default(), A_RUN_AND_ONE_MORE), 2);
    assert_eq!(degree(functions!(ager 1), Options::default(), TWO_RUNS), 3);
}

#[test]
fn figure_3_is_quadratic_without_the_memo_of_static_calls() {
    let forgetful = Options { forgets_calls: true, ..Options::default() };
    assert_eq!(degree(functions!(ager 3), Options::default(), A_RUN_AND_ONE_MORE), 1);
    assert_eq!(degree(functions!(ager 3), forgetful, A_RUN_AND_ONE_MORE), 2);
}

#[test]
fn a_state_costs_the_same_however_long_its_static_slices_are() {
    // Each state holds the needle and a suffix of it.
    let growth = growth("slices", functions!(grobauer 1), Options::default(), 64);
    assert!(LINEAR.contains(&growth), "{growth}");
}
