//! Grobauer and Lawall. Their matchers work on lists; here the text's list is an offset.

use std::collections::HashSet;

use kmp_codegen::__private::{Jump, Plan};
use kmp_codegen::Algorithm::{Kmp, MorrisPratt, Naive, NoRepeats};

use crate::generated::{Programs, Size, assert_same_comparisons, for_each_case, size};
use crate::{Run, small_needles, words};

/// Figure 1: after a mismatch, start again on the tail of the text.
fn straightforward(needle: &[u8], text: &[u8]) -> Run {
    Run::of(text, |same| {
        'restart: for start in 0.. {
            for (at, &byte) in (start..).zip(needle) {
                if at == text.len() {
                    return None;
                } else if !same(at, byte) {
                    continue 'restart;
                }
            }
            return Some(start);
        }
        unreachable!("the text ends")
    })
}

/// Figures 6 and 11: what has matched is kept, and is searched again in place of the text. With
/// `negative`, the bytes that have failed at this offset are kept too.
fn with_information(needle: &[u8], text: &[u8], negative: bool) -> Run {
    Run::of(text, |same| {
        let (mut matched, mut at) = (0, 0);
        let (mut known, mut failed): (Vec<u8>, Vec<u8>) = Default::default();
        while let Some(&byte) = needle.get(matched) {
            if !known.is_empty() {
                known = if known[0] == byte {
                    matched += 1;
                    known[1..].to_vec()
                } else {
                    [&needle[..std::mem::take(&mut matched)], &known].concat()[1..].to_vec()
                };
            } else if at == text.len() {
                return None;
            } else if !failed.contains(&byte) && same(at, byte) {
                (matched, at, failed) = (matched + 1, at + 1, Vec::new());
            } else if matched == 0 {
                (at, failed) = (at + 1, Vec::new());
            } else {
                failed.extend(negative.then_some(byte));
                (known, matched) = (needle[1..matched].to_vec(), 0);
            }
        }
        Some(at - needle.len())
    })
}

/// Figure 21, after Consel and Danvy: only the last byte that failed is kept.
fn with_one_failure(needle: &[u8], text: &[u8]) -> Run {
    let search_known = |failed: usize| {
        let fits = |start: usize| needle.starts_with(&needle[start..failed]);
        let fails_again = |start: usize| needle[failed - start] == needle[failed];
        (1..failed).find(|&start| fits(start) && !fails_again(start)).map_or(0, |at| failed - at)
    };
    Run::of(text, |same| {
        let (mut matched, mut at) = (0, 0);
        while matched < needle.len() {
            if at == text.len() {
                return None;
            } else if same(at, needle[matched]) {
                (matched, at) = (matched + 1, at + 1);
            } else {
                let kept = search_known(matched);
                at += usize::from(kept == 0 && needle[0] == needle[matched]);
                matched = kept;
            }
        }
        Some(at - needle.len())
    })
}

#[test]
fn naive_compares_as_figure_1() {
    assert_same_comparisons(Naive, straightforward);
}

#[test]
fn morris_pratt_compares_as_figure_6() {
    assert_same_comparisons(MorrisPratt, |needle, text| with_information(needle, text, false));
}

#[test]
fn no_repeats_compares_as_figure_11() {
    assert_same_comparisons(NoRepeats, |needle, text| with_information(needle, text, true));
}

#[test]
fn kmp_compares_as_figure_21() {
    assert_same_comparisons(Kmp, with_one_failure);
}

#[test]
fn residual_programs_for_aaab_are_figures_2_and_7() {
    let jumps = |algorithm| -> Vec<_> {
        let states = Plan::new(b"aaab", algorithm).states.into_iter();
        states.map(|state| state.jump).map(|Jump { state, step }| (state, step)).collect()
    };
    assert_eq!(jumps(Naive), [(0, 1), (0, 0), (0, -1), (0, -2)]);
    assert_eq!(jumps(MorrisPratt), [(0, 1), (0, 0), (1, 0), (2, 0)]);
}

#[test]
fn section_3_naive_matches_the_whole_needle_at_every_offset() {
    let run = Programs::of(b"aaab").run(Naive, b"aaaaaab");
    assert_eq!((run.found, run.comparisons.len()), (Some(3), 4 * 4));
    for_each_case(|programs, text| {
        assert!(programs.run(Naive, text).comparisons.len() <= programs.needle.len() * text.len());
    });
}

#[test]
fn section_5_positive_information_alone_repeats_comparisons() {
    let at_the_c =
        |algorithm| Programs::of(b"aaab").run(algorithm, b"aaac").comparisons.split_off(3);
    assert_eq!(at_the_c(MorrisPratt), [(3, b'b'), (3, b'a'), (3, b'a'), (3, b'a')]);
    assert_eq!(at_the_c(NoRepeats), [(3, b'b'), (3, b'a')]);
}

#[test]
fn theorem_3_one_test_of_each_kind_for_each_byte() {
    for needle in small_needles() {
        let expected = Size { comparisons: needle.len(), end_tests: needle.len() };
        assert_eq!(size(&needle, MorrisPratt), expected);
        assert_eq!(size(&needle, Kmp), expected);
    }
}

/// By theorem 3's test each state has one end test and one comparison, and only the last end test
/// fails, so the bound on end tests follows.
#[test]
fn theorem_5_at_most_two_comparisons_for_each_byte_of_text() {
    for_each_case(|programs, text| {
        assert!(programs.run(MorrisPratt, text).comparisons.len() <= 2 * text.len());
    });
}

#[test]
fn theorem_10_at_most_length_times_distinct_bytes_comparisons_in_the_code() {
    for needle in small_needles().chain(words(b"abcd", 5)) {
        let distinct = needle.iter().collect::<HashSet<_>>().len();
        let Size { comparisons, end_tests } = size(&needle, NoRepeats);
        assert!(end_tests <= needle.len());
        assert!(comparisons <= needle.len() * distinct);
        // Tighter than the theorem, and the reason that planning is linear on any alphabet.
        assert!(comparisons < 2 * needle.len().max(1));
    }
}

#[test]
fn corollary_15_negative_information_never_adds_a_comparison() {
    for_each_case(|programs, text| {
        let count = |algorithm| programs.run(algorithm, text).comparisons.len();
        assert!(count(NoRepeats) <= count(Kmp) && count(Kmp) <= count(MorrisPratt));
    });
}

/// The code tests for the end once on entering a state, and every jump moves the cursor on.
#[test]
fn corollary_15_one_end_test_for_each_byte_of_text() {
    for needle in small_needles() {
        assert!(Plan::new(&needle, NoRepeats).states.iter().all(|state| state.jump.step == 1));
    }
}

#[test]
fn theorem_16_no_byte_of_text_meets_a_value_twice() {
    let repeats =
        |run: Run| run.comparisons.iter().collect::<HashSet<_>>().len() < run.comparisons.len();
    for_each_case(|programs, text| assert!(!repeats(programs.run(NoRepeats, text))));
    // One byte of negative information is not enough.
    assert!(repeats(Programs::of(b"abaababaabaab").run(Kmp, b"abaabac")));
}
