//! Splitting and replacing, beside the methods of `str`.

use std::hint::black_box;

use const_kmp::{Finder, kmp};
use criterion::Criterion;

use crate::answer::Answer;
use crate::{Comparison, TEXT_LEN, texts};

pub fn run(criterion: &mut Criterion) {
    let text = &*texts::prose(TEXT_LEN);
    let (matcher, finder) = (kmp!(", "), Finder::new(black_box(", ")));

    // The pieces' lengths fix their offsets.
    Comparison::new(criterion, "split", text, Answer::of(text.split(", ").map(str::len)))
        .way("kmp!", |text| Answer::of(matcher.split(text).map(str::len)))
        .way("Finder", |text| Answer::of(finder.split(text).map(str::len)))
        .way("str::split", |text| Answer::of(text.split(", ").map(str::len)));

    let lines = Vec::from_iter(text.lines());
    let expected = heads(&lines, |line| line.split_once(", "));
    Comparison::new(criterion, "split_once/lines", text, expected)
        .way("kmp!", |_| heads(&lines, |line| matcher.split_once(line)))
        .way("Finder", |_| heads(&lines, |line| finder.split_once(line)))
        .way("str::split_once", |_| heads(&lines, |line| line.split_once(", ")));

    Comparison::new(criterion, "replace", text, text.replace(", ", " - "))
        .way("kmp!", |text| matcher.replace(text, " - ").into_owned())
        .way("Finder", |text| finder.replace(text, " - ").into_owned())
        .way("str::replace", |text| text.replace(", ", " - "));
}

#[inline]
fn heads(lines: &[&str], split: impl Fn(&str) -> Option<(&str, &str)>) -> Answer {
    Answer::of(
        black_box(lines).iter().map(|line| split(line).map_or(usize::MAX, |(head, _)| head.len())),
    )
}
