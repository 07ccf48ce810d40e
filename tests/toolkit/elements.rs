//! Needles of other elements than bytes.

use std::cell::Cell;
use std::fmt::Debug;

use const_kmp::{SeqFinder, SeqMatcher, SeqPattern, kmp};
use fastrand::Rng;

use crate::counted::Counted;
use crate::support::{
    Naive, all_cuts, all_strings, random_cut, random_len, random_needle, random_text,
};

/// Holds `matcher` to a naive search. Needle and chunks are spelled as indices into `alphabet`.
fn check_chunks<P>(matcher: &SeqMatcher<P>, alphabet: &[P::Element], needle: &[u8], cut: &[&[u8]])
where
    P: SeqPattern<Element: Copy>,
{
    let spell = |indices: &[u8]| indices.iter().map(|&i| alphabet[i as usize]).collect::<Vec<_>>();
    let (naive, indices) = (Naive { needle, fold: false }, cut.concat());
    let (forward, all) = (naive.forward(&indices), naive.overlapping(&indices));
    let (text, case) = (spell(&indices), (needle, cut));

    assert_eq!(matcher.find(&text), all.first().copied(), "{case:?}");
    assert_eq!(matcher.is_match(&text), !all.is_empty(), "{case:?}");
    assert_eq!(matcher.find_iter(&text).collect::<Vec<_>>(), forward, "{case:?}");
    assert_eq!(matcher.find_overlapping_iter(&text).collect::<Vec<_>>(), all, "{case:?}");
    assert_eq!(matcher.count(&text), forward.len(), "{case:?}");
    assert_eq!(matcher.count_overlapping(&text), all.len(), "{case:?}");

    for (mut fed, want) in [(matcher.stream(), forward), (matcher.overlapping_stream(), all)] {
        let (mut advanced, mut dropped) = (fed.clone(), fed.clone());
        let (mut by_feed, mut by_advance) = (Vec::new(), Vec::new());
        for chunk in cut.iter().map(|chunk| spell(chunk)) {
            let found = by_feed.len();
            by_feed.extend(fed.feed(&chunk).map(|start| start as usize));
            let first = dropped.feed(&chunk).next().map(|start| start as usize);
            assert_eq!(first.as_ref(), by_feed.get(found), "{case:?}");
            let mut rest = &chunk[..];
            while let Some(taken) = advanced.advance(rest) {
                by_advance.push(advanced.offset() as usize - needle.len());
                rest = &rest[taken..];
            }
        }
        assert_eq!((&by_feed, &by_advance), (&want, &want), "{case:?}");
        assert_eq!([fed.offset(), advanced.offset(), dropped.offset()], [text.len() as u64; 3]);
        fed.reset();
        assert!(fed.feed(&text).map(|start| start as usize).eq(want), "{case:?}");
    }
}

/// `alphabet` has each element of the needle, and may have others.
fn check<P>(matcher: &SeqMatcher<P>, needle: &[P::Element], alphabet: &[P::Element])
where
    P: SeqPattern<Element: Copy + PartialEq + Debug>,
{
    assert_eq!(matcher.needle(), needle);
    let index = |element| alphabet.iter().position(|known| known == element).unwrap() as u8;
    let needle: Vec<u8> = needle.iter().map(index).collect();
    let letters: Vec<u8> = (0..alphabet.len() as u8).collect();
    if needle.len() <= 4 {
        for text in all_strings(&letters, if letters.len() > 2 { 4 } else { 6 }) {
            all_cuts(&text).for_each(|cut| check_chunks(matcher, alphabet, &needle, &cut));
        }
    }
    let mut rng = Rng::with_seed(needle.len() as u64);
    for _ in 0..60 {
        let len = needle.len() + random_len(&mut rng, 600);
        let mut text = random_text(&mut rng, &needle, len);
        text.iter_mut().for_each(|index| *index %= letters.len() as u8);
        check_chunks(matcher, alphabet, &needle, &random_cut(&mut rng, &text));
    }
}

macro_rules! check_array {
    ([$($element:tt)*] among $alphabet:expr) => {
        check(&kmp!([$($element)*]), &[$($element)*], &$alphabet)
    };
}

#[test]
fn arrays_of_integers_match_as_a_naive_search_does() {
    check_array!([1u32, 2, 1, 3] among [1, 2, 3]);
    // These differ only above their low byte.
    check_array!([0x100u16, 0x100, 0x200] among [0x100, 0x200, 0]);
    check_array!([-128i8, 127, -128] among [-128, 127, -1]);
    check_array!([-1i64] among [-1, 0xffff_ffff]);
    check_array!([7usize, 7, 7] among [7, 0]);
    check_array!([0x1_0000_0000_0000_0000u128, 0, 0] among [1 << 64, 0]);
}

#[test]
fn arrays_of_chars_and_bools_match_as_a_naive_search_does() {
    check_array!(['é', '𝄞', 'é'] among ['é', '𝄞', 'e']);
    check_array!([true] among [false, true]);
    check_array!([true, true, false, true] among [false, true]);
    check_array!([false, true, false, false, true, false, true, false] among [false, true]);
}

#[test]
fn an_array_too_long_to_unroll_matches_as_a_naive_search_does() {
    check_array!([
        0u16, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0,
        0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1,
        0, 1, 0, 0, 1, 0, 0, 1, 0, 1
    ] among [0, 1, 2]);
}

#[test]
fn utf16_needles_match_their_code_units() {
    check(&kmp!("aba", utf16), &[0x61, 0x62, 0x61], &[0x61, 0x62, 0x6100]);
    check(&kmp!("é𝄞", utf16), &[0xe9, 0xd834, 0xdd1e], &[0xe9, 0xd834, 0xdd1e]);
    check(&kmp!("", utf16), &[], &[0, 1]);
}

#[test]
fn a_seq_finder_matches_as_a_naive_search_does() {
    let (words, mut rng) = (["to", "be"], Rng::with_seed(6));
    let random = (0..20).map(|_| random_needle(&mut rng, 100));
    for needle in all_strings(&[0, 1], 3).into_iter().chain(random) {
        let needle: Vec<_> = needle.iter().map(|&i| words[i as usize % 2]).collect();
        check(&SeqFinder::new(&needle), &needle, &words);
    }
}

#[test]
fn a_seq_finder_needs_only_partial_equality() {
    assert_eq!(SeqFinder::new(&[1.0, f64::NAN]).find(&[1.0, f64::NAN]), None);
    assert!(SeqFinder::new(&[0.0, 0.0]).find_overlapping_iter(&[-0.0, 0.0, -0.0]).eq([0, 1]));
    assert_eq!(SeqFinder::new(&[(); 2]).count(&[(); 5]), 2);
}

#[test]
fn a_seq_finder_compares_each_element_at_most_twice() {
    let (comparisons, mut rng) = (Cell::new(0), Rng::with_seed(7));
    let counted =
        |bytes: &[u8]| bytes.iter().map(|&b| Counted(b, &comparisons)).collect::<Vec<_>>();
    let worst = ([&[b'a'; 200][..], b"b"].concat(), vec![b'a'; 5000]);
    let random = (0..100).map(|_| {
        let needle = random_needle(&mut rng, 200);
        let text = random_text(&mut rng, &needle, 2000);
        (needle, text)
    });
    for (needle, text) in random.chain([worst]).filter(|(needle, _)| !needle.is_empty()) {
        let matches = Naive { needle: &needle, fold: false }.overlapping(&text).len();
        let (needle, text) = (counted(&needle), counted(&text));
        let finder = SeqFinder::new(&needle);
        assert!(comparisons.take() <= 2 * needle.len());

        assert_eq!(finder.count_overlapping(&text), matches);
        let whole = comparisons.take();
        assert!((text.len()..=2 * text.len()).contains(&whole));

        let mut stream = finder.overlapping_stream();
        assert_eq!(text.chunks(1).map(|one| stream.feed(one).count()).sum::<usize>(), matches);
        assert_eq!(comparisons.take(), whole);
    }
}
