//! Every small set, in every short text.

use const_kmp::__private::any::{Class, Needle};

use crate::naive::{NaiveSet, RULES};
use crate::support::all_strings;

/// Each short text alone, and then all of them joined, which takes the scan's longer routes.
fn check_everywhere(set: &NaiveSet, texts: &[Vec<u8>]) {
    for set in RULES.map(|kind| set.under(kind)) {
        let finder = set.finder();
        texts.iter().for_each(|text| set.check(&finder, text));
        set.check(&finder, &texts.concat());
        set.check(&finder, &texts.join(&b' '));
    }
}

#[test]
fn every_pair_and_triple_of_short_needles() {
    let (needles, texts) = (&all_strings(b"ab", 3)[1..], all_strings(b"ab", 6));
    for (index, first) in needles.iter().enumerate() {
        for second in needles {
            check_everywhere(&NaiveSet::plain([first, second]), &texts);
        }
        for (index, second) in needles.iter().enumerate().skip(index + 1) {
            for third in &needles[index + 1..] {
                check_everywhere(&NaiveSet::plain([third, first, second]), &texts);
            }
        }
    }
}

#[test]
fn every_pair_of_short_needles_with_wildcards() {
    let class = |&byte: &u8| if byte == b'?' { Class::ALL } else { Class::of(byte) };
    let needles = all_strings(b"ab?", 3).into_iter().skip(1);
    let needles: Vec<_> =
        needles.map(|it| Needle::Classes(it.iter().map(class).collect())).collect();
    let texts = all_strings(b"ab", 5);
    for (index, first) in needles.iter().enumerate() {
        for second in &needles[index..] {
            check_everywhere(&NaiveSet::of(vec![first.clone(), second.clone()]), &texts);
        }
    }
}
