//! What a microcontroller runs, where the machine takes the whole text, against a naive search.

use kmp_runtime::{Finder, any};

/// Every string of `a` and `b` of up to `longest` bytes.
fn strings(longest: usize) -> impl Iterator<Item = Vec<u8>> {
    (0..=longest).flat_map(|len| {
        (0..1 << len).map(move |bits| (0..len).map(|at| b"ab"[bits >> at & 1]).collect())
    })
}

/// Keeps each start that is at least `len` from the last one kept.
fn disjoint(starts: impl Iterator<Item = usize>, len: usize) -> Vec<usize> {
    let mut kept: Vec<usize> = starts.collect();
    kept.dedup_by(|next, last| next.abs_diff(*last) < len);
    kept
}

fn one_needle(needle: &[u8], text: &[u8]) {
    let finder = Finder::new(needle);
    let all = || (0..=text.len()).filter(|&at| text[at..].starts_with(needle));
    let forward = disjoint(all(), needle.len());
    assert_eq!((finder.find(text), finder.rfind(text)), (all().next(), all().next_back()));
    assert_eq!((finder.is_match(text), finder.count(text)), (!forward.is_empty(), forward.len()));
    assert!(finder.find_iter(text).eq(forward.iter().copied()));
    assert!(finder.rfind_iter(text).eq(disjoint(all().rev(), needle.len())));
    assert!(finder.find_overlapping_iter(text).eq(all()));

    let (mut stream, mut fed) = (finder.stream(), Vec::new());
    for chunk in <[&[u8]; 2]>::from(text.split_at(text.len() / 3)) {
        fed.extend(stream.feed(chunk).map(|start| start as usize));
    }
    assert_eq!(fed, forward);
}

fn several_needles(finder: &any::Finder, text: &[u8]) {
    let (mut stream, mut fed) = (finder.stream(), Vec::new());
    for chunk in <[&[u8]; 2]>::from(text.split_at(text.len() / 3)) {
        fed.extend(stream.feed(chunk).map(|found| found.start() as usize));
    }
    fed.extend(stream.finish().map(|found| found.start() as usize));
    assert!(finder.find_iter(text).map(|found| found.start()).eq(fed));
}

fn main() {
    for needle in strings(4) {
        strings(9).for_each(|text| one_needle(&needle, &text));
        if !needle.is_empty() {
            let finder = any::Finder::new([&needle[..], b"abb"]).expect("no needle is empty");
            strings(9).for_each(|text| several_needles(&finder, &text));
        }
    }
    println!("the machine alone gives the naive search's answers");
}
