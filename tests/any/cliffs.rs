//! No odd needle, and no likeness among its needles, slows a list, in steps that are counted.

use const_kmp::__private::any::{Needle, parse_hex};
use const_kmp::__private::{InstructionSet, count_steps};
use const_kmp::any::Finder;
use fastrand::Rng;

use crate::naive::NaiveSet;

const LEN: usize = 60_000;

fn word(rng: &mut Rng, lengths: std::ops::Range<usize>) -> String {
    (0..rng.usize(lengths))
        .map(|_| char::from(*rng.choice(b"eeeettaaoinrhldcumfpgwyb").unwrap()))
        .collect()
}

fn prose(rng: &mut Rng) -> Vec<u8> {
    (0..).flat_map(|_| (word(rng, 1..9) + " ").into_bytes()).take(LEN).collect()
}

/// The steps of counting, of overlapping search, of packets and of short tokens.
fn steps(finder: &Finder, text: &[u8]) -> [u64; 4] {
    let mut stream = finder.stream();
    [
        count_steps(|| finder.count(text)).1,
        count_steps(|| finder.find_overlapping_iter(text).count()).1,
        count_steps(|| text.chunks(1460).for_each(|packet| drop(stream.feed(packet)))).1,
        count_steps(|| text.chunks(24).filter(|token| finder.is_match(token)).count()).1,
    ]
}

/// With the odd needle, each search takes at most three times the steps, or under one for two bytes.
fn check(without: &Finder, with: &Finder, text: &[u8]) {
    for (before, after) in steps(without, text).into_iter().zip(steps(with, text)) {
        assert!(before > 0, "steps are not being counted");
        assert!(after <= (3 * before).max(LEN as u64 / 2), "{before} steps became {after}");
    }
}

#[test]
fn a_short_needle_does_not_blunt_a_list_of_words() {
    let rng = &mut Rng::with_seed(1);
    let (words, text) = (Vec::from_iter((0..1000).map(|_| word(rng, 6..12))), prose(rng));
    let folding = Finder::builder().ignore_ascii_case(true);
    for odd in ["xq", "@"] {
        let with = folding.build(words.iter().map(String::as_str).chain([odd])).unwrap();
        check(&folding.build(&words).unwrap(), &with, &text);
    }
}

#[cfg(feature = "unicode")]
#[test]
fn a_letter_with_a_third_case_does_not_slow_a_folded_list() {
    let rng = &mut Rng::with_seed(2);
    let (words, text) = (Vec::from_iter((0..1000).map(|_| word(rng, 6..12))), prose(rng));
    let folding = Finder::builder().ignore_case(true);
    let with = folding.build(words.iter().map(String::as_str).chain(["ok"])).unwrap();
    check(&folding.build(&words).unwrap(), &with, &text);
}

#[test]
fn a_class_or_leading_wildcards_do_not_slow_a_list_of_signatures() {
    let rng = &mut Rng::with_seed(3);
    let mut bytes = |len: usize| Vec::from_iter((0..len).map(|_| rng.u8(..)));
    let (exact, text) = (NaiveSet::plain((0..10_000).map(|_| bytes(12))), bytes(LEN));
    for odd in ["E8 ?? ?? ?? ?? 48 8B 05", "[8] DE AD BE EF 13 37"] {
        for count in [100, 10_000] {
            let without = NaiveSet::of(exact.needles[..count].to_vec());
            let mut with = without.clone();
            with.needles.push(Needle::Classes(parse_hex(odd, false).unwrap()));
            check(&without.finder(), &with.finder(), &text);
        }
    }
}

/// The machine takes both ends of each packet, as far as the wildcards reach.
#[test]
fn a_needle_with_no_anchor_in_reach_leaves_the_others_their_prefilter() {
    let rng = &mut Rng::with_seed(6);
    let mut bytes = |len: usize| Vec::from_iter((0..len).map(|_| rng.u8(..)));
    let (mut set, text) = (NaiveSet::plain((0..100).map(|_| bytes(12))), bytes(LEN));
    set.needles.push(Needle::Classes(parse_hex("[100] DE AD BE EF", false).unwrap()));
    let [count, overlapping, packets, tokens] = steps(&set.finder(), &text).map(|it| it as usize);
    assert!(count.max(overlapping).max(tokens) < LEN / 4 && packets < LEN);
}

#[test]
fn needles_with_classes_cost_little_where_they_cannot_match() {
    let rng = &mut Rng::with_seed(4);
    let signature = |_| {
        let gap = rng.usize(1..12);
        let byte = |at: usize| {
            if (gap..gap + 4).contains(&at) { "??".into() } else { format!("{:02X}", rng.u8(..)) }
        };
        String::from_iter((0..16).map(byte))
    };
    let finder = Finder::from_hex(Vec::from_iter((0..4000).map(signature))).unwrap();
    let steps = steps(&finder, &Vec::from_iter((0..LEN).map(|_| rng.u8(..))));
    assert!(steps.iter().all(|&steps| steps < LEN as u64), "{steps:?}");
}

#[test]
fn overlapping_search_is_as_quick_as_leftmost_where_matches_are_rare() {
    let rng = &mut Rng::with_seed(5);
    let finder = Finder::new(Vec::from_iter((0..100).map(|_| word(rng, 5..12)))).unwrap();
    let [leftmost, overlapping, ..] = steps(&finder, &prose(rng));
    assert!(
        overlapping <= leftmost * 5 / 4 && leftmost < LEN as u64 / 2,
        "{leftmost}, {overlapping}"
    );
}

/// A gate needs a byte shuffle.
#[test]
fn text_that_lacks_a_byte_of_every_needle_is_skipped() {
    let rng = &mut Rng::with_seed(7);
    let addresses = Vec::from_iter((0..5000).map(|_| word(rng, 2..9) + "@" + &word(rng, 2..9)));
    let (finder, text) = (Finder::new(&addresses).unwrap(), prose(rng));
    let text = [&text, addresses[7].as_bytes(), &text[..50]].concat();
    let [count, overlapping, ..] = steps(&finder, &text);
    let most = match InstructionSet::current() {
        InstructionSet::Word | InstructionSet::Sse2 => LEN,
        _ => LEN / 12,
    };
    assert!(finder.is_match(&text) && count.max(overlapping) < most as u64, "{count}");
}

#[test]
fn what_the_needles_share_may_be_all_over_the_text() {
    let rng = &mut Rng::with_seed(8);
    let wide = |text: &[u8]| Vec::from_iter(text.iter().flat_map(|&byte| [byte, 0]));
    let linked = |text: &[u8]| [b"https://www.", text].concat();
    for count in [3, 12, 200] {
        let words = Vec::from_iter((0..count).map(|_| word(rng, 6..12)));
        let finder = Finder::new(words.iter().map(|it| wide(it.as_bytes()))).unwrap();
        let steps = steps(&finder, &wide(&prose(rng))[..LEN]);
        assert!(steps.iter().all(|&it| it < LEN as u64 * 2 / 3), "{count} words: {steps:?}");
    }
    let finder = Finder::new((0..6).map(|_| linked(word(rng, 6..12).as_bytes()))).unwrap();
    let text = Vec::from_iter(prose(rng).chunks(8).flat_map(linked).take(LEN));
    let [count, overlapping, ..] = steps(&finder, &text);
    assert!(count.max(overlapping) < LEN as u64 / 2, "{count}");
}

#[test]
fn needles_that_are_mostly_zeros_keep_their_prefilter() {
    let rng = &mut Rng::with_seed(9);
    let finder = Finder::new((0..200).map(|_| u64::from(rng.u16(256..)).to_le_bytes())).unwrap();
    let text = Vec::from_iter((0..LEN).map(|at| if at % 4 < 2 { 0 } else { rng.u8(1..) }));
    let [count, ..] = steps(&finder, &text);
    assert!(count < LEN as u64 / 2, "{count}");
}

#[test]
fn a_hundred_names_get_teddy_where_the_text_has_few_capitals() {
    let rng = &mut Rng::with_seed(10);
    let name = |_| word(rng, 1..2).to_uppercase() + &word(rng, 2..4);
    let (finder, text) = (Finder::new(Vec::from_iter((0..100).map(name))).unwrap(), prose(rng));
    let [count, .., tokens] = steps(&finder, &text);
    let most = match InstructionSet::current() {
        InstructionSet::Word | InstructionSet::Sse2 => 2 * LEN,
        _ => LEN / 5,
    };
    assert!(count < most as u64 && tokens < LEN as u64, "{count}, {tokens}");
}
