//! `ignore_case`, held to regex's `(?i)`.

use const_kmp::__private::any::Plan;
use const_kmp::{any, kmp_any};
use fastrand::Rng;
use regex::bytes::Regex;

use crate::naive::{Found, NaiveSet, found};
use crate::support::on_each_instruction_set;

fn folding(needles: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<any::Finder, any::Error> {
    any::Finder::builder().ignore_case(true).build(needles)
}

fn matches<P: any::Pattern>(matcher: &any::Matcher<P>, text: impl AsRef<[u8]>) -> Vec<Found> {
    matcher.find_iter(text.as_ref()).map(found).collect()
}

/// The first alternative that matches wins, so the needles with more characters go first.
fn regex(needles: &[impl AsRef<str>]) -> Regex {
    let mut needles = Vec::from_iter(needles.iter().map(AsRef::as_ref));
    needles.sort_by_key(|needle| std::cmp::Reverse(needle.chars().count()));
    Regex::new(&format!("(?i){}", Vec::from_iter(needles.into_iter().map(regex::escape)).join("|")))
        .unwrap()
}

fn check<P: any::Pattern>(matcher: &any::Matcher<P>, regex: &Regex, text: &[u8]) {
    let ours = Vec::from_iter(matcher.find_iter(text).map(|it| it.range()));
    let theirs = Vec::from_iter(regex.find_iter(text).map(|it| it.range()));
    assert_eq!(ours, theirs, "{regex} in \"{}\"", text.escape_ascii());
    assert_eq!(matcher.find(text).map(|it| it.range()), theirs.first().cloned());
    assert_eq!(matcher.rfind(text), last_by_end(matcher, text));
}

fn last_by_end<P: any::Pattern>(matcher: &any::Matcher<P>, text: &[u8]) -> Option<any::Match> {
    matcher.find_overlapping_iter(text).min_by_key(|it| std::cmp::Reverse(it.end()))
}

#[test]
fn every_character_that_folds_matches_as_in_regex() {
    let has_case = |&it: &char| !it.to_lowercase().eq([it]) || !it.to_uppercase().eq([it]);
    let text: String = ('\0'..='\u{1FFFF}').filter(has_case).collect();
    assert!(text.chars().count() > 2800);
    for needle in text.chars().map(String::from) {
        let ours = folding([&needle]).unwrap();
        let ours = ours.find_iter(&text).map(|it| it.range());
        assert!(
            ours.eq(regex(&[&needle]).find_iter(text.as_bytes()).map(|it| it.range())),
            "{needle}"
        );
    }
}

const LETTERS: &str = "kK\u{212A}sSſσςΣтТᲄᲅßẞiIİıaA𐐀𐐨-日";

/// The letters, whole and broken, among pieces of the needles.
fn random_text(rng: &mut Rng, needles: &[impl AsRef<str>]) -> Vec<u8> {
    let (letters, mut text) = (Vec::from_iter(LETTERS.chars()), Vec::new());
    for _ in 0..rng.usize(..150) {
        let needle = needles[rng.usize(..needles.len())].as_ref();
        let mut piece = match rng.u8(..6) {
            0 => needle.to_uppercase(),
            1 => needle.to_lowercase().replace('k', "\u{212A}").replace('s', "ſ"),
            2 => needle.to_owned(),
            _ => letters[rng.usize(..letters.len())].to_string(),
        }
        .into_bytes();
        match rng.u8(..12) {
            0 => piece.truncate(rng.usize(..piece.len())),
            1 => drop(piece.drain(..rng.usize(..piece.len()))),
            2 => piece.insert(rng.usize(..piece.len()), rng.u8(0x80..)),
            _ => {}
        }
        text.extend(piece);
    }
    text
}

#[test]
fn random_needles_match_as_in_regex_even_where_the_text_is_not_utf8() {
    let (mut rng, letters) = (Rng::with_seed(1), Vec::from_iter(LETTERS.chars()));
    on_each_instruction_set(|| {
        for _ in 0..100 {
            let mut needles = Vec::new();
            for _ in 0..rng.usize(1..5) {
                let letters = (0..rng.usize(1..12)).map(|_| letters[rng.usize(..letters.len())]);
                needles.push(String::from_iter(letters));
            }
            let (finder, regex) = (folding(&needles).unwrap(), regex(&needles));
            for _ in 0..4 {
                check(&finder, &regex, &random_text(&mut rng, &needles));
            }
        }
    });
}

#[test]
fn the_macro_matches_as_regex_does() {
    macro_rules! check_macro {
        ($($needle:literal)|*) => {{
            let (needles, rng) = ([$($needle.to_string()),*], &mut Rng::with_seed(2));
            let regex = regex(&needles);
            for _ in 0..40 {
                check(&kmp_any!($($needle)|*, ignore_case), &regex, &random_text(rng, &needles));
            }
        }};
    }
    on_each_instruction_set(|| {
        check_macro!("ошибка" | "fehler");
        check_macro!("sherlock");
        check_macro!('σ' | 'k' | "straße" | "𐐀т");
        check_macro!("что");
        check_macro!("Ai-日" | "a");
        check_macro!("kskskskskskskskskskskskskskskskskskskskskskskskskskskskskskskskskσ" | "sk");
    });
}

#[test]
fn any_cut_gives_the_matches_of_the_whole_text() {
    let (needles, rng) = (["k", "kσ", "sт𐐀"], &mut Rng::with_seed(3));
    let plan = Plan::ignoring_case(needles.map(Vec::from).into()).unwrap();
    let set = NaiveSet::of(plan.needles().to_vec());
    for size in (1..20).chain([100; 5]) {
        let text = random_text(rng, &needles);
        let chunks = Vec::from_iter(text.chunks(size));
        set.check_chunks(&kmp_any!("k" | "kσ" | "sт𐐀", ignore_case), &chunks);
        set.check_chunks(&folding(needles).unwrap(), &chunks);
    }
}

#[test]
fn a_match_is_a_range_of_the_text_as_it_was_given() {
    assert_eq!(matches(&kmp_any!("мир", ignore_case), "İİ МИР"), [(5, 11, 0)]);
    assert_eq!(matches(&kmp_any!("k", ignore_case), "\u{212A}"), [(0, 3, 0)]);
    assert_eq!(matches(&kmp_any!("\u{212A}", ignore_case), "k"), [(0, 1, 0)]);
}

#[test]
fn the_folding_is_simple() {
    assert_eq!(matches(&kmp_any!('σ', ignore_case), "ς"), [(0, 2, 0)]);
    assert_eq!(matches(&kmp_any!("ß", ignore_case), "ss ẞ"), [(3, 6, 0)]);
    assert_eq!(matches(&kmp_any!("i", ignore_case), "İıI"), [(4, 5, 0)]);
}

#[test]
fn a_finder_names_the_needle_that_it_cannot_fold() {
    let refusal = |result: Result<any::Finder, any::Error>| result.unwrap_err().to_string();
    assert!(
        refusal(folding([&b"a"[..], b"b\xFF"])).starts_with("needle 1 is not UTF-8 at offset 1")
    );
    assert_eq!(refusal(folding(["я", ""])), "needle 1 is empty");
    for letter in ["a", "я"] {
        assert!(
            folding([letter.repeat(256)]).unwrap().is_match(&letter.to_uppercase().repeat(256))
        );
        assert!(refusal(folding([letter.repeat(257)])).starts_with("needle 0 has 257 positions"));
    }
    let builder = any::Finder::builder().ignore_case(true);
    assert!(refusal(builder.build_from_hex(["4D"])).contains("ignore_ascii_case"));
    assert!(!builder.ignore_case(false).build(["я"]).unwrap().is_match("Я"));
}

#[cfg(debug_assertions)]
#[test]
fn a_letter_with_a_longer_case_keeps_the_scan() {
    let text = "a-b--c---d".repeat(10_000);
    let steps = |needle: &str| {
        let finder = folding([needle]).unwrap();
        const_kmp::__private::count_steps(|| assert_eq!(finder.count(&text), 0)).1
    };
    for needle in ["----k", "----s", "k----"] {
        assert!(steps(needle) < text.len() as u64 / 4, "{needle}: {}", steps(needle));
    }
}
