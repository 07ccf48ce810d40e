//! Sets agree with aho-corasick and with regex: `cargo test -p kmp-benches --test agreement`.

#[path = "../tests/any/naive.rs"]
mod naive;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use aho_corasick::{AhoCorasick, MatchKind};
use const_kmp::__private::any::{Class, Needle};
use const_kmp::any::Finder;
use fastrand::Rng;
use naive::{Found, NaiveSet, RULES, found};
use regex::bytes::RegexBuilder;

/// Gives `check` each of some random sets that `is_wanted`, with a text.
fn for_random_sets(is_wanted: fn(&Needle) -> bool, check: impl Fn(&NaiveSet, &[u8])) {
    let (rng, mut checked) = (&mut Rng::with_seed(21), 0);
    while checked < 250 {
        let set = NaiveSet::random(rng);
        if set.needles.iter().all(is_wanted) {
            check(&set, &set.random_text(rng, 1500));
            checked += 1;
        }
    }
}

fn by_aho_corasick(set: &NaiveSet, kind: MatchKind) -> AhoCorasick {
    let needles = set.needles.iter().map(|needle| match needle {
        Needle::Plain(bytes) => bytes,
        _ => unreachable!("only plain sets are asked for"),
    });
    AhoCorasick::builder().match_kind(kind).ascii_case_insensitive(set.fold).build(needles).unwrap()
}

#[test]
fn plain_sets_agree_with_aho_corasick() {
    let theirs = |it: aho_corasick::Match| (it.start(), it.end(), it.pattern().as_usize());
    for_random_sets(
        |needle| matches!(needle, Needle::Plain(_)),
        |set, text| {
            let kinds = [MatchKind::LeftmostLongest, MatchKind::LeftmostFirst, MatchKind::Standard];
            for (set, kind) in RULES.map(|rule| set.under(rule)).into_iter().zip(kinds) {
                let wanted: Vec<Found> =
                    by_aho_corasick(&set, kind).find_iter(text).map(theirs).collect();
                assert_eq!(
                    Vec::from_iter(set.finder().find_iter(text).map(found)),
                    wanted,
                    "{set:?}"
                );
            }

            // It leaves the order of the matches with one end open, and may repeat one.
            let standard = by_aho_corasick(set, MatchKind::Standard);
            let mut all: Vec<Found> = standard.find_overlapping_iter(text).map(theirs).collect();
            all.sort_by_key(|&(start, end, needle)| (end, start, needle));
            all.dedup();
            assert!(set.finder().find_overlapping_iter(text).map(found).eq(all), "{set:?}");
        },
    );
}

fn expression(needle: &Needle, fold: bool) -> String {
    let of_class = |class: Class| {
        let ranges = class.ranges().map(|(low, high)| format!(r"\x{low:02X}-\x{high:02X}"));
        format!("[{}]", String::from_iter(ranges))
    };
    match needle {
        Needle::Plain(bytes) => {
            let escaped = String::from_iter(bytes.iter().map(|byte| format!(r"\x{byte:02X}")));
            if fold { format!("(?i:{escaped})") } else { escaped }
        }
        Needle::Classes(classes) => classes.iter().copied().map(of_class).collect(),
        Needle::Chars(_) => unreachable!("only sets of bytes are asked for"),
    }
}

#[test]
fn sets_with_classes_agree_with_regex() {
    for_random_sets(
        |needle| !matches!(needle, Needle::Chars(_)),
        |set, text| {
            // A regular expression prefers its first choice, so the longest is listed first.
            let mut needles = set.needles.clone();
            needles.sort_by_key(|needle| Reverse(needle.positions()));
            let choices = Vec::from_iter(needles.iter().map(|it| expression(it, set.fold)));
            let regex = RegexBuilder::new(&choices.join("|")).unicode(false).build().unwrap();
            let wanted = regex.find_iter(text).map(|it| it.range());
            assert!(set.finder().find_iter(text).map(|it| it.range()).eq(wanted), "{set:?}");
        },
    );
}

/// Different words, each of one to four syllables and an ending.
fn vocabulary(count: usize) -> BTreeSet<String> {
    let (mut rng, mut words) = (Rng::with_seed(22), BTreeSet::new());
    while words.len() < count {
        let mut stem = String::new();
        for _ in 0..rng.u8(1..=4) {
            stem.extend(
                ["bcdfghlmnprstvw", "aeiou"]
                    .map(|it| rng.choice(it.as_bytes()).map_or('a', |&it| it.into())),
            );
        }
        words.extend(
            ["", "s", "ted", "ring"].iter().filter(|_| rng.bool()).map(|it| stem.clone() + it),
        );
    }
    words
}

#[test]
fn a_dictionary_takes_no_more_memory_than_in_aho_corasick() {
    let (words, mut finder, mut automaton) = (vocabulary(100_000), None, None);
    let ours = allocation_counter::measure(|| finder = Finder::new(&words).ok());
    let theirs = allocation_counter::measure(|| automaton = AhoCorasick::new(&words).ok());
    assert!(finder.is_some() && automaton.is_some());
    assert!(ours.bytes_current <= theirs.bytes_current, "kept: {ours:?} against {theirs:?}");
    assert!(ours.bytes_max <= theirs.bytes_max, "at the peak: {ours:?} against {theirs:?}");
}

#[test]
fn the_tables_of_a_huge_needle_take_at_most_16_bytes_for_each_of_its_own() {
    let mut rng = Rng::with_seed(23);
    for needle in [vec![b'a'; 5 << 20], Vec::from_iter((0..5 << 20).map(|_| rng.u8(..)))] {
        let mut finder = None;
        let used = allocation_counter::measure(|| finder = Finder::new([&needle]).ok());
        assert!(finder.is_some() && used.bytes_current <= 16 * needle.len() as i64, "{used:?}");
    }
}
