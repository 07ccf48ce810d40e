//! Searches of a whole text: forward, backward and ignoring case.

use std::hint::black_box;

use const_kmp::{Finder, Matcher, Pattern, kmp};
use criterion::Criterion;
use memchr::memmem;
use regex::bytes::Regex;

use crate::answer::{Answer, naive_backward, naive_find, naive_forward, repeated};
use crate::texts::{self, planted};
use crate::{Comparison, TEXT_LEN};

pub fn run(criterion: &mut Criterion) {
    let (prose, dna) = (texts::prose(TEXT_LEN), texts::random("ACGT", TEXT_LEN));
    macro_rules! cases {
        ($($name:literal: $needle:literal in $text:expr;)*) => {$({
            kmp! { fn bare = $needle; }
            let text = planted($text, $needle);
            forward(criterion, $name, kmp!($needle), bare, &text);
            backward(criterion, $name, kmp!($needle), &text);
        })*};
    }
    cases! {
        "sparse": "Vaughan Pratt" in &prose;
        "dense": "the" in &prose;
        "alphabet": "TTGACAGCTAGCTCAG" in &dna;
        "hostile": "aaaaaaaaaaaaaaab" in &texts::periodic("a", TEXT_LEN);
    }
    lines(criterion, &prose);
    counts(criterion, &dna);
    ignoring_case(criterion, "sparse", kmp!("Window", ignore_ascii_case), &prose);
    ignoring_case(criterion, "dense", kmp!("THE", ignore_ascii_case), &prose);
}

fn needle_of<P: Pattern>(matcher: &Matcher<P>) -> &str {
    black_box(std::str::from_utf8(matcher.needle()).expect("the literals are strings"))
}

fn forward<P: Pattern>(
    criterion: &mut Criterion,
    name: &str,
    matcher: Matcher<P>,
    bare: impl Fn(&[u8]) -> Option<usize>,
    text: &str,
) {
    let needle = needle_of(&matcher);
    let (finder, memchr) = (Finder::new(needle), memmem::Finder::new(needle));
    let naive = |text: &str| naive_forward(text.as_bytes(), needle.as_bytes());
    Comparison::new(criterion, &format!("find_iter/{name}"), text, naive(text))
        .way("kmp!", |text| Answer::of(matcher.find_iter(text)))
        .way("bare fn", |text| repeated(text.as_bytes(), needle.len(), &bare))
        .way("Finder", |text| Answer::of(finder.find_iter(text)))
        .way("Finder::new", |text| Answer::of(Finder::new(needle).find_iter(text)))
        .way("naive", naive)
        .way("str::match_indices", |text| {
            Answer::of(text.match_indices(needle).map(|found| found.0))
        })
        .way("memchr", |text| Answer::of(memchr.find_iter(text.as_bytes())));
}

fn backward<P: Pattern>(criterion: &mut Criterion, name: &str, matcher: Matcher<P>, text: &str) {
    let needle = needle_of(&matcher);
    let (finder, memchr) = (Finder::new(needle), memmem::FinderRev::new(needle));
    let expected = naive_backward(text.as_bytes(), needle.as_bytes());
    Comparison::new(criterion, &format!("rfind_iter/{name}"), text, expected)
        .way("kmp!", |text| Answer::of(matcher.rfind_iter(text)))
        .way("Finder", |text| Answer::of(finder.rfind_iter(text)))
        .way("str::rmatch_indices", |text| {
            Answer::of(text.rmatch_indices(needle).map(|found| found.0))
        })
        .way("memchr", |text| Answer::of(memchr.rfind_iter(text.as_bytes())));
}

/// One call for each line, where the cost of building a searcher shows.
fn lines(criterion: &mut Criterion, text: &str) {
    #[inline]
    fn each(lines: &[&str], find: impl Fn(&str) -> Option<usize>) -> Answer {
        Answer::of(black_box(lines).iter().map(|line| find(line).unwrap_or(usize::MAX)))
    }

    kmp! { fn bare = "window"; }
    let (matcher, lines) = (kmp!("window"), Vec::from_iter(text.lines()));
    let needle = needle_of(&matcher);
    let (finder, memchr) = (Finder::new(needle), memmem::Finder::new(needle));
    let naive = |_| each(&lines, |line| naive_find(line.as_bytes(), needle.as_bytes()));
    Comparison::new(criterion, "find/lines", text, naive(text))
        .way("kmp!", |_| each(&lines, |line| matcher.find(line)))
        .way("bare fn", |_| each(&lines, |line| bare(line.as_bytes())))
        .way("Finder", |_| each(&lines, |line| finder.find(line)))
        .way("Finder::new", |_| each(&lines, |line| Finder::new(needle).find(line)))
        .way("naive", naive)
        .way("str::find", |_| each(&lines, |line| line.find(needle)))
        .way("memchr", |_| each(&lines, |line| memchr.find(line.as_bytes())))
        .way("memmem::find", |_| {
            each(&lines, |line| memmem::find(line.as_bytes(), needle.as_bytes()))
        });

    let expected =
        each(&lines, |line| line.as_bytes().windows(needle.len()).rposition(|at| at == b"window"));
    let memchr = memmem::FinderRev::new(needle);
    Comparison::new(criterion, "rfind/lines", text, expected)
        .way("kmp!", |_| each(&lines, |line| matcher.rfind(line)))
        .way("Finder", |_| each(&lines, |line| finder.rfind(line)))
        .way("str::rfind", |_| each(&lines, |line| line.rfind(needle)))
        .way("memchr", |_| each(&lines, |line| memchr.rfind(line)));
}

/// A needle that overlaps itself, so that the two ways to count differ.
fn counts(criterion: &mut Criterion, dna: &str) {
    let (matcher, text) = (kmp!("ATAT"), dna.as_bytes());
    let (finder, memchr) = (Finder::new(needle_of(&matcher)), memmem::Finder::new("ATAT"));
    Comparison::new(criterion, "count", text, naive_forward(text, b"ATAT").count as usize)
        .way("kmp!", |text| matcher.count(text))
        .way("Finder", |text| finder.count(text))
        .way("memchr", |text| memchr.find_iter(text).count());

    let expected = repeated(text, 1, |rest| naive_find(rest, b"ATAT"));
    Comparison::new(criterion, "find_overlapping_iter", text, expected)
        .way("kmp!", |text| Answer::of(matcher.find_overlapping_iter(text)))
        .way("Finder", |text| Answer::of(finder.find_overlapping_iter(text)))
        .way("memchr", |text| repeated(text, 1, |rest| memchr.find(rest)));
}

fn ignoring_case<P: Pattern>(
    criterion: &mut Criterion,
    name: &str,
    matcher: Matcher<P>,
    text: &str,
) {
    let (needle, text) = (needle_of(&matcher), text.as_bytes());
    let finder = Finder::builder().ignore_ascii_case(true).build(needle);
    let regex = Regex::new(&format!("(?i-u){needle}")).expect("the needles are letters");
    let lowered = needle.to_ascii_lowercase();
    let memchr = memmem::Finder::new(&lowered);
    let expected = naive_forward(&text.to_ascii_lowercase(), lowered.as_bytes());
    Comparison::new(criterion, &format!("ignore_ascii_case/{name}"), text, expected)
        .way("kmp!", |text| Answer::of(matcher.find_iter(text)))
        .way("Finder", |text| Answer::of(finder.find_iter(text)))
        .way("regex", |text| Answer::of(regex.find_iter(text).map(|found| found.start())))
        .way("memchr on a copy", |text| Answer::of(memchr.find_iter(&text.to_ascii_lowercase())));
}
