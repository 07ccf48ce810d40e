//! The calls of a set that the naive search does not cover, and the largest sets.

use const_kmp::__private::any::Plan;
use const_kmp::any::{Finder, MatchKind};
use const_kmp::kmp_any;
use fastrand::Rng;

use crate::naive::{NaiveSet, RULES, found};

#[test]
fn a_macros_finder_gives_the_same_matches() {
    const SMALL: Finder = kmp_any!("abab" | "ba" | "b", leftmost_first).to_finder();
    static CLASSES: Finder =
        kmp_any!(['a' | 'x', 'b', 'a' | 'x', 'b'] | ['b', 'a' | 'x']).to_finder();
    let rng = &mut Rng::with_seed(1);
    for (finder, set) in [
        (&SMALL, NaiveSet::plain(["abab", "ba", "b"]).under(MatchKind::LeftmostFirst)),
        (&CLASSES, crate::linear::with_classes(&NaiveSet::plain(["abab", "ba"]))),
        (&kmp_any!("aba").to_finder(), NaiveSet::plain(["aba"])),
    ] {
        let text = set.random_text(rng, 2000);
        set.check(finder, &text);
        set.check_chunks(finder, &Vec::from_iter(text[..200].chunks(3)));
    }
}

#[test]
fn a_macros_gate_misses_no_match() {
    macro_rules! check {
        ($($needle:literal),*) => {{
            let (set, matcher) = (NaiveSet::plain([$($needle),*]), kmp_any!($($needle)|*));
            let plan = Plan::new(set.needles.clone(), false).unwrap();
            assert!(plan.tables().unwrap().prefilter.gate.is_some());
            let rng = &mut Rng::with_seed(3);
            for len in [30, 300, 30_000].repeat(10) {
                let text = [vec![b'e'; rng.usize(..len)], set.random_text(rng, len)].concat();
                set.check(&matcher, &text);
                set.check_cuts(&matcher, &text[..text.len().min(100)]);
            }
        }};
    }
    check!("ann@a.org", "bo@b.net", "carla@c.com", "dee@d.de", "e@e.se", "frances@f.fr");
    check!("{a", "{be}", "|one}", "|t", "{in}", "^so", "^it}", "{no}");
}

#[test]
fn an_empty_list_matches_nothing_if_it_is_allowed() {
    let (text, none) = ("a\0b".repeat(3000).into_bytes(), NaiveSet::plain([""; 0]));
    for kind in RULES {
        let builder = Finder::builder().allow_empty_list(true).match_kind(kind);
        for finder in [
            builder.build([""; 0]),
            builder.build_from_lines("\n"),
            builder.build_from_hex([""; 0]),
        ] {
            let finder = finder.unwrap();
            none.check(&finder, &text);
            none.check_chunks(&finder, &[&text[..5], &text]);
            assert_eq!(finder.replace_all("abc", &[""; 0]), "abc");
        }
        assert!(builder.build([""]).is_err());
    }
}

#[test]
#[should_panic(expected = "for each of 2 needles, and got 1")]
fn replace_all_refuses_a_list_of_another_length_before_any_search() {
    drop(kmp_any!("a" | "b").replace_all("no hit", &["x"]));
}

#[test]
fn a_word_is_bounded_by_what_is_not_a_letter_in_any_script() {
    let words =
        |text: &[u8]| Vec::from_iter(kmp_any!("cat" | "cat flap").find_word_iter(text).map(found));
    assert_eq!(words(b"concat cat flaps"), [(7, 10, 0)]);
    assert_eq!(words("écat cat_ cat٣ 猫cat —cat flap—".as_bytes()), [(27, 35, 1)]);
    assert_eq!(words(b"\xC3cat\xA9"), [(1, 4, 0)]);
}

/// Its bases do not fit their units.
#[test]
#[cfg(target_pointer_width = "64")]
fn a_trie_of_over_four_million_states() {
    let rng = &mut Rng::with_seed(2);
    let long = Vec::from_iter((0..4_300_000).map(|_| rng.alphanumeric() as u8));
    // It is made last, so its states lie beyond the long needle's.
    let finder = Finder::new([&[b"~", &long[..]].concat()[..], b"!ab", b"!abcd", b"b!"]).unwrap();
    let text = [b"!abc !abcd".repeat(200), b"~".to_vec(), long, b"!ab!".to_vec()].concat();
    let wanted = [1, 2].repeat(200).into_iter().chain([0, 1]);
    assert!(finder.find_iter(&text).map(|it| it.needle_index()).eq(wanted));
    assert_eq!(finder.find_overlapping_iter(&text[..2000]).count(), 600);
    assert_eq!(finder.find_exact("!abcd").map(found), Some((0, 5, 2)));
}

#[test]
fn an_endless_list_is_refused_at_the_limit() {
    let (needle, mut taken) = (vec![b'a'; 1 << 20], 0);
    let error = Finder::new(std::iter::repeat(&needle).inspect(|_| taken += 1)).unwrap_err();
    assert!(error.to_string().contains("under 256 MiB"), "{error}");
    assert_eq!(taken, 256);
}

#[cfg(debug_assertions)]
#[test]
fn every_rule_and_whole_words_are_linear() {
    use const_kmp::__private::count_steps;

    const LEN: usize = 40_000;
    for size in [8, 600] {
        let spaced = (NaiveSet::plain(["a".into(), "a ".repeat(size) + "b"]), "a ".into());
        for (index, (set, unit)) in
            crate::linear::hostile_sets(size).into_iter().chain([spaced]).enumerate()
        {
            let text = Vec::from_iter(unit.bytes().cycle().take(LEN));
            for finder in RULES.map(|kind| set.under(kind).finder()) {
                let mut stream = finder.stream();
                let steps = [
                    count_steps(|| finder.count(&text)).1,
                    count_steps(|| finder.rfind(&text)).1,
                    count_steps(|| finder.find_word_iter(&text).count()).1,
                    count_steps(|| text.chunks(300).for_each(|it| drop(stream.feed(it)))).1,
                ];
                assert!(
                    steps.iter().all(|&it| it <= 14 * LEN as u64),
                    "set {index} of {size}: {steps:?}"
                );
                let anchored = count_steps(|| {
                    (finder.find_prefix(&text), finder.find_suffix(&text), finder.find_exact(&text))
                });
                assert!(
                    anchored.1 <= 8 * size as u64 + 200,
                    "set {index} of {size}: {}",
                    anchored.1
                );
            }
        }
    }
}
