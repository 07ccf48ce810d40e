//! Ager, Danvy and Rohde. Where their functions give -1, these give `None`.

use std::cell::Cell;

use kmp_codegen::__private::{Plan, borders};
use kmp_codegen::Algorithm::{self, Kmp, MorrisPratt, Naive, RightToLeft};

use crate::counted::Counted;
use crate::generated::{Programs, assert_same_comparisons, size};
use crate::{Run, small_needles, worst_needles};

/// Figure 8.
fn brute_force(needle: &[u8], text: &[u8]) -> Run {
    Run::of(text, |same| {
        let (mut j, mut k) = (0, 0);
        while j < needle.len() && k < text.len() {
            (j, k) = if same(k, needle[j]) { (j + 1, k + 1) } else { (0, k - j + 1) };
        }
        (j == needle.len()).then(|| k - j)
    })
}

/// The matcher that figures 1, 3 and 4 share.
fn staged(needle: &[u8], text: &[u8], rematch: fn(&[u8], usize) -> Option<usize>) -> Run {
    Run::of(text, |same| {
        let (mut j, mut k) = (0, 0);
        while j < needle.len() && k < text.len() {
            (j, k) = if same(k, needle[j]) {
                (j + 1, k + 1)
            } else {
                rematch(needle, j).map_or((0, k + 1), |kept| (kept, k))
            };
        }
        (j == needle.len()).then(|| k - j)
    })
}

/// Figure 1: tries each shorter prefix in turn.
fn rematch(needle: &[u8], i: usize) -> Option<usize> {
    (0..i).rev().find(|&kept| needle[..i].ends_with(&needle[..kept]))
}

/// Figure 3: extends the answer for one byte fewer.
fn compositional_rematch(needle: &[u8], i: usize) -> Option<usize> {
    let last = i.checked_sub(1)?;
    let mut kept = compositional_rematch(needle, last);
    while let Some(j) = kept.filter(|&j| needle[j] != needle[last]) {
        kept = compositional_rematch(needle, j);
    }
    Some(kept.map_or(0, |j| j + 1))
}

/// Figure 4.
fn negative_rematch(needle: &[u8], i: usize) -> Option<usize> {
    let j = rematch(needle, i)?;
    if needle[j] == needle[i] { negative_rematch(needle, j) } else { Some(j) }
}

/// Figure 5. Its `rematch` finds where the needle's end lands when the matched suffix next fits,
/// even partly off the needle's start; this gives the distance to there.
fn right_to_left(needle: &[u8], text: &[u8]) -> Run {
    let m = needle.len();
    let fits =
        |j: usize, shift: usize| (shift.max(j + 1)..m).all(|i| needle[i - shift] == needle[i]);
    Run::of(text, |same| {
        let mut start = 0;
        while start + m <= text.len() {
            match (0..m).rev().find(|&j| !same(start + j, needle[j])) {
                None => return Some(start),
                Some(j) => start += (1..=m).find(|&shift| fits(j, shift)).unwrap(),
            }
        }
        None
    })
}

#[test]
fn naive_compares_as_figure_8() {
    assert_same_comparisons(Naive, brute_force);
}

#[test]
fn morris_pratt_compares_as_figures_1_and_3() {
    assert_same_comparisons(MorrisPratt, |needle, text| staged(needle, text, rematch));
    for needle in small_needles() {
        for i in 0..=needle.len() {
            assert_eq!(compositional_rematch(&needle, i), rematch(&needle, i));
        }
    }
}

#[test]
fn kmp_compares_as_figure_4() {
    assert_same_comparisons(Kmp, |needle, text| staged(needle, text, negative_rematch));
}

#[test]
fn right_to_left_compares_as_figure_5() {
    assert_same_comparisons(RightToLeft, right_to_left);
}

/// For each state, where a mismatch leads and how far the cursor moves.
fn jumps(needle: &[u8], algorithm: Algorithm) -> Vec<(usize, isize)> {
    let states = Plan::new(needle, algorithm).states;
    states.iter().map(|state| (state.jump.state, state.jump.step)).collect()
}

#[test]
fn figure_2_backtracks_to_a_aba_and_ab() {
    let borders = borders(b"abacababa");
    assert_eq!([3, 7, 8].map(|position| borders[position - 1]), [1, 3, 2]);
}

/// The paper says that this program behaves exactly as Morris-Pratt does. But its third state,
/// having failed on `a`, does not try `a` again.
#[test]
fn figure_9_is_kmp_and_not_morris_pratt() {
    let figure_9 = [(0, 1), (0, 0), (0, 1), (1, 0)];
    assert_eq!(jumps(b"abac", Kmp), figure_9);
    assert_eq!(jumps(b"abac", MorrisPratt), [(0, 1), (0, 0), (0, 0), (1, 0)]);

    let count = |algorithm| Programs::of(b"abac").run(algorithm, b"abb").comparisons.len();
    assert_eq!((count(Kmp), count(MorrisPratt)), (3, 4));
}

#[test]
fn figure_11_is_right_to_left() {
    assert_eq!(jumps(b"abac", RightToLeft), [(3, 7), (3, 6), (3, 5), (3, 1)]);
}

#[test]
fn right_to_left_has_one_comparison_for_each_byte() {
    for needle in small_needles() {
        assert_eq!(size(&needle, RightToLeft).comparisons, needle.len());
    }
}

#[test]
fn section_5_right_to_left_is_quadratic_at_worst() {
    // Each run of `b` is one too short. The needle creeps along it, and compares it all each time.
    kmp_macro::kmp! {
        fn short = "abbbbbbbbbb", algorithm = right_to_left, trace;
        fn long = "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb", algorithm = right_to_left, trace;
    }
    let runs = |len: usize| ("c".to_owned() + &"b".repeat(len - 1)).repeat(4000 / len);
    let (mut for_short, mut for_long) = (0, 0);
    assert_eq!(short(runs(10).as_bytes(), |_, _| for_short += 1), None);
    assert_eq!(long(runs(40).as_bytes(), |_, _| for_long += 1), None);
    assert!(for_short > 10 * 4000 / 2 && for_long > 40 * 4000 / 2, "{for_short} {for_long}");
}

/// Every loop of the planner either passes once over the needle or compares in each round, so
/// comparisons measure its work.
#[test]
fn sections_3_to_5_planning_is_linear() {
    let long = [100, 1000, 100_000].into_iter();
    let worst = long.flat_map(|len| worst_needles::ALL.map(|(_, make)| make(len)));
    for needle in worst.chain(small_needles()) {
        for &algorithm in Algorithm::ALL {
            let steps = Cell::new(0);
            let counted: Vec<_> = needle.iter().map(|&byte| Counted(byte, &steps)).collect();
            let plan = Plan::new(&counted, algorithm);
            let (m, steps) = (needle.len(), steps.get());

            let for_each_byte = match algorithm {
                Naive => 0,
                MorrisPratt | RightToLeft => 2,
                Kmp => 3,
                _ => 5,
            };
            assert!(steps <= for_each_byte * m, "{algorithm} took {steps} steps for {m} bytes");
            assert!(algorithm == Naive || steps >= m - 1, "the steps were not counted");
            assert!(plan.states.iter().map(|state| state.retries.len()).sum::<usize>() < m);
        }
    }
}
