//! Faults that other searchers for several needles have had.

use const_kmp::any::{Finder, Piece};
use const_kmp::kmp_any;

use crate::chunks::found_in_stream;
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

/// What each chunk settles, and then the end.
fn settled(needles: &[&str], chunks: &[&str]) -> Vec<Vec<Found>> {
    let mut stream = Finder::new(needles).unwrap().stream();
    let by_chunk = chunks.iter().map(|chunk| stream.feed(chunk).map(found_in_stream).collect());
    let mut all: Vec<_> = by_chunk.collect();
    all.push(stream.finish().map(found_in_stream).collect());
    all
}

#[test]
fn the_rule_does_not_depend_on_the_cut() {
    assert_eq!(settled(&["abcd", "bc"], &["abc", "d"]), [vec![], vec![(0, 4, 0)], vec![]]);
}

#[test]
fn the_end_of_a_chunk_settles_no_short_match() {
    assert_eq!(settled(&["\r", "\r\n"], &["a\r", "\nb"]), [vec![], vec![(1, 3, 1)], vec![]]);
}

#[test]
fn a_match_that_is_pending_at_the_end_is_not_lost() {
    assert_eq!(settled(&["abcd", "bc"], &["abc"]), [vec![], vec![(1, 3, 1)]]);
}

#[test]
fn a_needle_is_replaced_whole_though_another_starts_it() {
    assert_eq!(kmp_any!("tok" | "tok-99").replace("tok-99", "***"), "***");
}

#[test]
fn a_replacement_is_not_searched_again() {
    let words = kmp_any!("key" | "hid");
    assert_eq!(words.replace("key", "[hid]"), "[hid]");
    let replaced = std::io::read_to_string(words.replacing_reader(&b"key"[..], "[hid]"));
    assert_eq!(replaced.unwrap(), "[hid]");
}

#[test]
fn a_splitter_holds_back_no_fixed_length() {
    assert!(kmp_any!("ZZZ").splitter().feed("日本").eq([Piece::Data("日本".as_bytes())]));
}

#[test]
fn the_name_of_a_tag_does_not_run_on() {
    let end_tag = kmp_any!(["</script", b' ' | b'/' | b'>'], ignore_ascii_case);
    let text = b"a</scripty></SCRIPT >";
    for size in 1..=text.len() {
        let (mut stream, mut starts) = (end_tag.stream(), Vec::new());
        text.chunks(size).for_each(|chunk| starts.extend(stream.feed(chunk).map(|it| it.start())));
        assert_eq!(starts, [11]);
    }
}
