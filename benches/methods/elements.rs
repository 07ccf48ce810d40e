//! Texts of other elements than bytes.

use std::hint::black_box;

use const_kmp::{SeqFinder, SeqMatcher, SeqPattern, kmp};
use criterion::Criterion;
use fastrand::Rng;

use crate::answer::{Answer, naive_forward};
use crate::{Comparison, TEXT_LEN, texts};

pub fn run(criterion: &mut Criterion) {
    let (prose, mut rng) = (texts::prose(TEXT_LEN / 2), Rng::with_seed(1976));
    let numbers = Vec::from_iter((0..TEXT_LEN / 4).map(|_| rng.u32(..8)));
    let flips = Vec::from_iter((0..TEXT_LEN).map(|_| rng.bool()));
    compare(criterion, "utf16", kmp!("people", utf16), &Vec::from_iter(prose.encode_utf16()));
    compare(criterion, "char", kmp!(['t', 'h', 'e']), &Vec::from_iter(prose.chars()));
    compare(criterion, "u32", kmp!([1u32, 2, 1, 3]), &numbers);
    compare(criterion, "bool", kmp!([true, false, true, true, false, true, false, false]), &flips);
}

fn compare<P: SeqPattern<Element: PartialEq>>(
    criterion: &mut Criterion,
    name: &str,
    matcher: SeqMatcher<P>,
    text: &[P::Element],
) {
    let needle = black_box(matcher.needle());
    let (finder, expected) = (SeqFinder::new(needle), naive_forward(text, needle));
    assert!(expected.count > 0, "the {name} text holds its needle");
    Comparison::new(criterion, &format!("elements/{name}"), text, expected)
        .way("kmp!", |text| Answer::of(matcher.find_iter(text)))
        .way("SeqFinder", |text| Answer::of(finder.find_iter(text)))
        .way("naive", |text| naive_forward(text, needle));
}
