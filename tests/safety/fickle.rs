//! An `AsRef` that changes its answer. Each call asks it once, and keeps to that answer.

use std::cell::Cell;

use const_kmp::{Finder, Matcher, Pattern, Piece, kmp};

use crate::fence::{Edge, Fence};
use crate::support::on_each_instruction_set;

struct Fickle<'a> {
    next: Cell<&'a [u8]>,
    later: &'a [u8],
}

impl AsRef<[u8]> for Fickle<'_> {
    fn as_ref(&self) -> &[u8] {
        self.next.replace(self.later)
    }
}

/// Calls `check` with a first answer and a later one, each far longer than the other in turn.
fn for_each_pair(mut check: impl FnMut(&[u8], &[u8])) {
    let (mut short_fence, mut long_fence) = (Fence::new(100), Fence::new(20_000));
    let long = long_fence.place(&b"aab.".repeat(5000), Edge::End);
    for short in [&b""[..], b"aab", &[b'a'; 100]] {
        let short = short_fence.place(short, Edge::End);
        on_each_instruction_set(|| {
            check(short, long);
            check(long, short);
        });
    }
}

fn check_texts<P: Pattern>(matcher: &Matcher<P>) {
    type Search<'a> = &'a dyn Fn(&dyn AsRef<[u8]>) -> Vec<usize>;
    let data = |piece: Piece<'_>| if let Piece::Data(bytes) = piece { bytes.len() } else { 0 };
    let searches: [Search<'_>; 11] = [
        &|text| Vec::from_iter(matcher.find(text)),
        &|text| Vec::from_iter(matcher.rfind(text)),
        &|text| vec![matcher.is_match(text) as usize],
        &|text| vec![matcher.count(text)],
        &|text| vec![matcher.count_overlapping(text)],
        &|text| matcher.find_iter(text).collect(),
        &|text| matcher.rfind_iter(text).collect(),
        &|text| matcher.find_overlapping_iter(text).collect(),
        &|text| matcher.stream().feed(text).map(|start| start as usize).collect(),
        &|text| Vec::from_iter(matcher.stream().advance(text)),
        &|text| matcher.splitter().feed(text).map(data).collect(),
    ];
    for_each_pair(|first, later| {
        for (index, search) in searches.iter().enumerate() {
            assert_eq!(search(&Fickle { next: first.into(), later }), search(&first), "{index}");
        }
    });
}

#[test]
fn as_a_text() {
    check_texts(&kmp!("aab"));
    check_texts(&Finder::builder().ignore_ascii_case(true).build("AAB"));
}

#[test]
fn as_a_needle() {
    for_each_pair(|first, later| {
        let needle = Fickle { next: first.into(), later };
        let finder = Finder::new(&needle);
        assert_eq!((finder.find(first), finder.rfind(first)), (Some(0), Some(0)));
        assert_eq!(finder.count(later), Finder::new(first).count(later));
        assert_eq!(finder.into_owned().needle(), first);
    });
}

#[test]
fn as_a_replacement() {
    let (finder, text) = (Finder::new(","), &b",,"[..]);
    for_each_pair(|first, later| {
        let (with, mut written) = (|| Fickle { next: first.into(), later }, Vec::new());
        assert_eq!(finder.replace(text, with()), first.repeat(2));
        assert_eq!(finder.replace_in_reader(text, &mut written, with()).unwrap(), 2);
        assert_eq!(written, first.repeat(2));
    });
}
