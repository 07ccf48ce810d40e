//! `Finder`, which shares its scan with the literals and can take any needle.

use fastrand::Rng;

use crate::support::*;

#[test]
fn every_short_needle_in_every_short_text() {
    let texts = all_strings(b"ab", 10);
    for needle in all_strings(b"ab", 5) {
        let naive = Naive { needle: &needle, fold: false };
        let finder = naive.finder();
        texts.iter().for_each(|text| naive.check(&finder, text));
    }
}

#[test]
fn every_short_needle_ignoring_case() {
    let texts = all_strings(b"aA[{", 5);
    for needle in all_strings(b"aA[", 3) {
        let naive = Naive { needle: &needle, fold: true };
        let finder = naive.finder();
        texts.iter().for_each(|text| naive.check(&finder, text));
    }
}

#[test]
fn every_short_needle_in_all_short_texts_joined() {
    let text = all_strings(b"abc", 5).concat();
    on_each_instruction_set(|| {
        for needle in all_strings(b"abc", 5) {
            let naive = Naive { needle: &needle, fold: false };
            naive.check(&naive.finder(), &text);
        }
    });
}

#[test]
fn every_cut_of_every_short_text() {
    let texts = all_strings(b"ab", 6);
    for needle in all_strings(b"ab", 4) {
        let naive = Naive { needle: &needle, fold: false };
        let finder = naive.finder();
        for text in &texts {
            all_cuts(text).for_each(|chunks| naive.check_stream(&finder, &chunks));
        }
    }
}

#[test]
fn one_match_at_every_offset_of_every_length() {
    on_each_instruction_set(|| {
        for needle in [&b"x"[..], b"xyzxx", b"\0\0\0"] {
            let finder = Naive { needle, fold: false }.finder();
            for len in (needle.len()..140).chain([575, 576, 577, 578, 579, 580, 581, 900]) {
                for at in 0..=len - needle.len() {
                    let mut text = vec![b'q'; len];
                    text[at..][..needle.len()].copy_from_slice(needle);
                    assert_eq!((finder.find(&text), finder.rfind(&text)), (Some(at), Some(at)));
                    assert_eq!(finder.count(&text), 1, "at {at} of {len}");
                }
            }
        }
    });
}

#[test]
fn only_letters_fold() {
    // Each length has its own comparison, and each text length its own route.
    for (needle_len, padding) in [(1, 0), (3, 20), (5, 100), (9, 0), (20, 700)] {
        for (wanted, found) in
            (0..=255u8).flat_map(|a| [a, a ^ 0x20, a ^ 0x80, a ^ 0xA0].map(|b| (a, b)))
        {
            for odd_one in [0, needle_len / 2, needle_len - 1] {
                let (mut needle, mut text) = (vec![wanted; needle_len], vec![wanted; needle_len]);
                (needle[odd_one], text[odd_one]) = (wanted, found);
                text.splice(..0, vec![wanted ^ 1; padding]);
                let finder = Naive { needle: &needle, fold: true }.finder();
                assert_eq!(finder.is_match(&text), wanted.eq_ignore_ascii_case(&found));
            }
        }
    }
}

fn random_cases(seed: u64, cases: usize, max_needle: usize, max_text: usize) {
    on_each_instruction_set(|| {
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..cases {
            let needle = random_needle(rng, max_needle);
            let (len, skip) = (rng.usize(..=max_text), rng.usize(..32));
            let text = &random_text(rng, &needle, skip + len)[skip..];
            let naive = Naive { needle: &needle, fold: rng.bool() };
            let finder = naive.finder();
            naive.check(&finder, text);
            naive.check_stream(&finder, &random_cut(rng, text));
        }
    });
}

#[test]
fn random_short_texts() {
    random_cases(1, 4000, 80, 150);
}

#[test]
fn random_middling_texts() {
    random_cases(2, 800, 300, 3000);
}

#[test]
fn random_long_texts() {
    random_cases(3, 60, 1500, 60_000);
}
