//! Faults that other searchers for several needles have had.

use const_kmp::any::Finder;

use crate::naive::{Found, found};

fn matches(finder: Result<Finder, const_kmp::any::Error>, text: impl AsRef<[u8]>) -> Vec<Found> {
    finder.unwrap().find_iter(text.as_ref()).map(found).collect()
}

#[test]
fn position_beats_the_order_of_the_list() {
    assert_eq!(matches(Finder::new(["cd", "b"]), "abcd"), [(1, 2, 1), (2, 4, 0)]);
    assert_eq!(matches(Finder::new(["abcd", "bc"]), "abcd"), [(0, 4, 0)]);
}

#[test]
fn a_match_inside_one_that_the_end_cuts_short_is_kept() {
    assert_eq!(matches(Finder::new(["abcd", "bc"]), "abc"), [(1, 3, 1)]);
}

#[test]
fn a_needle_loses_to_a_longer_one_that_it_starts() {
    assert_eq!(matches(Finder::new(["tok", "tok-99"]), "tok-99"), [(0, 6, 1)]);
    assert_eq!(matches(Finder::new(["\r", "\r\n"]), "a\r\nb"), [(1, 3, 1)]);
}

#[test]
fn of_needles_that_fold_together_the_first_wins() {
    assert_eq!(
        matches(Finder::builder().ignore_ascii_case(true).build(["a", "A"]), "A"),
        [(0, 1, 0)]
    );
}

#[test]
fn an_event_ends_in_three_ways() {
    let ends = matches(Finder::new(["\r\n\r\n", "\r\r", "\n\n"]), "a\r\n\r\nb\r\rc\n\n");
    assert_eq!(ends, [(1, 5, 0), (6, 8, 1), (9, 11, 2)]);
}

#[test]
fn a_wildcard_takes_any_byte_and_no_byte_is_a_wildcard() {
    assert_eq!(matches(Finder::from_hex(["?? 8B"]), b"\x8B\x01\x8B"), [(1, 3, 0)]);
    assert_eq!(matches(Finder::from_hex(["48 3F"]), b"\x48\x00"), []);
    assert_eq!(matches(Finder::from_hex(["A1 ??"]), b"\xA1\x07"), [(0, 2, 0)]);
    assert_eq!(matches(Finder::from_hex(["A1 ??"]), b"\xA1"), []);
}

#[test]
fn no_failure_table_is_used_for_classes() {
    let finder = Finder::from_hex(["61 ?? 61"]).unwrap();
    assert_eq!(finder.find_overlapping_iter("abba").next(), None);
}
