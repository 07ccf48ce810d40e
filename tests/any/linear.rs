//! Hostile sets and texts: the right answers, in a number of steps that is counted.

use const_kmp::__private::any::{Class, Needle};
use fastrand::Rng;

use crate::naive::NaiveSet;

fn run_of(len: usize, then: &str) -> String {
    "a".repeat(len) + then
}

/// Sets of plain needles that grow with `size`, each with the unit of a text that it is worst on.
pub fn hostile_sets(size: usize) -> Vec<(NaiveSet, String)> {
    let set = |needles: Vec<String>, unit: &str| (NaiveSet::plain(needles), unit.to_owned());
    let late_b = |at: usize| run_of(at, "b") + &run_of(size - at, "");
    vec![
        set(vec!["a".into(), run_of(size, "b")], "a"),
        set(vec!["aa".into(), run_of(size, "b"), run_of(size / 2, "c")], "a"),
        set(vec![run_of(size, "b"), run_of(size, "c")], "a"),
        set(vec![run_of(size, "b"), "b".to_owned() + &run_of(size, "")], &run_of(size - 1, "b")),
        set((1..size).map(|len| run_of(len, "b")).collect(), "a"),
        set((1..size).map(|len| run_of(len, "")).collect(), "a"),
        set((0..size).map(late_b).collect(), "a"),
        set((0..size).map(|index| run_of(32, &format!("{index}."))).collect(), "a"),
        set(vec!["ab".into(), "ba".into(), "ab".repeat(size) + "c"], "ab"),
    ]
}

/// The same needles, with a class for each `a`.
pub fn with_classes(set: &NaiveSet) -> NaiveSet {
    let class = |&byte: &u8| Class::of(byte) | Class::of(if byte == b'a' { b'x' } else { byte });
    let needles = set.needles.iter().map(|needle| match needle {
        Needle::Plain(bytes) => Needle::Classes(bytes.iter().map(class).collect()),
        other => other.clone(),
    });
    NaiveSet::of(needles.collect())
}

#[test]
fn the_machine_gives_the_right_matches_when_it_takes_over() {
    let mut rng = Rng::with_seed(5);
    for (set, unit) in hostile_sets(70) {
        for set in [with_classes(&set), set].map(|it| it.under_any_rule(&mut rng)) {
            let mut text = Vec::new();
            for _ in 0..4 {
                text.extend(
                    unit.bytes().cycle().take(rng.usize(..30_000 / set.needles.len().max(16))),
                );
                text.extend(set.random_text(&mut rng, 100));
            }
            text.extend(unit.bytes().cycle().take(300));
            set.check(&set.finder(), &text);
        }
    }
}

#[cfg(debug_assertions)]
mod steps {
    use const_kmp::__private::count_steps;
    use const_kmp::any::Finder;

    use super::*;
    use crate::support::on_each_instruction_set;

    const LEN: usize = 30_000;

    /// The most steps for each byte that any search takes, apart from those for its matches.
    fn most_steps(finder: &Finder, unit: &str) -> u64 {
        let text: Vec<u8> = unit.bytes().cycle().take(LEN).collect();
        let (matches, overlapping) =
            count_steps(|| finder.find_overlapping_iter(&text).take(LEN).count());
        let steps = [
            count_steps(|| finder.count(&text)).1,
            count_steps(|| finder.find(&text)).1,
            count_steps(|| finder.rfind(&text)).1,
            overlapping.saturating_sub(matches as u64),
        ];
        assert!(steps[0] >= LEN as u64 / 64, "steps are not being counted");
        steps.into_iter().max().unwrap().div_ceil(LEN as u64)
    }

    #[test]
    fn plain_needles_take_the_same_few_steps_whatever_their_size() {
        for size in [8, 100, 600] {
            for (index, (set, unit)) in hostile_sets(size).iter().enumerate() {
                let finder = set.finder();
                on_each_instruction_set(|| {
                    let steps = most_steps(&finder, unit);
                    assert!(steps <= 12, "set {index} of size {size}: {steps} steps for each byte");
                });
            }
        }
    }

    #[test]
    fn classes_take_a_few_steps_for_each_64_positions() {
        for size in [8, 100] {
            for (index, (set, unit)) in hostile_sets(size).iter().enumerate() {
                let set = with_classes(set);
                let words = set.needles.iter().map(Needle::positions).sum::<usize>().div_ceil(64);
                let steps = most_steps(&set.finder(), unit);
                assert!(
                    steps <= 12 + 5 * words as u64,
                    "set {index} of size {size}: {steps} steps"
                );
            }
        }
    }

    #[test]
    fn a_match_near_the_end_that_is_searched_from_costs_little() {
        let (finder, text) =
            (Finder::new(["ab", "cde"]).unwrap(), format!("ab{}cde", ".".repeat(1 << 20)));
        assert!(count_steps(|| finder.find(&text)).1 < 200);
        assert!(count_steps(|| finder.rfind(&text)).1 < 200);
        assert!(count_steps(|| finder.find_iter(&text).next()).1 < 200);
    }
}
