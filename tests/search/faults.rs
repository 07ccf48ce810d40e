//! Kinds of fault that other substring searchers have shipped, each with its right answer.

use const_kmp::{Finder, Matcher, Pattern, kmp};

use crate::support::*;

/// `starts` are those of all matches. The stream is cut in two at every place, and into bytes.
#[track_caller]
fn check(matcher: &Matcher<impl Pattern>, text: &[u8], starts: &[u64]) {
    on_each_instruction_set(|| {
        assert_eq!(matcher.find(text).map(|at| at as u64), starts.first().copied());
        assert_eq!(matcher.rfind(text).map(|at| at as u64), starts.last().copied());
        assert_eq!(matcher.count_overlapping(text), starts.len());
        let in_two = (0..=text.len()).map(|cut| vec![&text[..cut], &text[cut..]]);
        for chunks in in_two.chain([text.chunks(1).collect()]) {
            let (mut stream, mut found) = (matcher.overlapping_stream(), Vec::new());
            chunks.iter().for_each(|&chunk| found.extend(stream.feed(chunk)));
            assert_eq!(found, starts, "{chunks:?}");
        }
    });
}

/// Checks both the generated machine and the fallback.
macro_rules! check_both {
    ($needle:literal, $($text:expr => $starts:expr),+) => {
        let literal = kmp!($needle);
        $(
            check(&literal, $text, &$starts);
            check(&Finder::new($needle), $text, &$starts);
        )+
    };
}

#[test]
fn a_mismatch_keeps_the_border_in_any_chunk() {
    check_both!("]]>", b"a[b]]]>c" => [4], b"ab]]>c" => [2]);
}

#[test]
fn the_byte_that_mismatched_is_tried_again() {
    check_both!("\r\n.", b"hi\r\n\r\n.x" => [4]);
}

#[test]
fn a_mismatch_falls_back_through_several_borders() {
    check_both!("aabaaac", b"aabaaabaaac" => [4]);
}

#[test]
fn an_overlap_is_not_lost() {
    check_both!("ACGA", b"ACGACGA" => [0, 3]);
}

#[test]
fn a_periodic_needle_is_not_missed() {
    check_both!("toto", b"rototo" => [2]);
}

#[test]
fn the_scan_leaves_a_partial_match_at_the_end_of_a_chunk() {
    check_both!("go#", &[&[b'.'; 62][..], b"go#"].concat() => [62]);
}

#[test]
fn lanes_filled_with_zeros_do_not_match() {
    for len in 0..70 {
        check_both!("\0\0\0", &vec![b'q'; len] => [], &[&vec![b'q'; len][..], b"\0\0"].concat() => []);
    }
}

#[test]
fn no_table_wraps_at_256() {
    let needle = "k".repeat(255) + "m";
    check(&Finder::new(&needle), ("j".repeat(300) + &needle).as_bytes(), &[300]);
    let needle = "k".repeat(300) + "m";
    check(&Finder::new(&needle), ("k".repeat(300) + &needle).as_bytes(), &[300]);
}

#[test]
fn the_empty_needle_matches_at_both_ends() {
    check(&Finder::new(""), b"hi", &[0, 1, 2]);
}

#[test]
fn brackets_do_not_fold() {
    check(&kmp!("a[0]", ignore_ascii_case), b"A{0} A[0]", &[5]);
    check(&Naive::folded(b"a[0]").finder(), b"A{0} A[0]", &[5]);
}

/// A long needle is quickest to get there, since the scan skips over most of each chunk.
#[test]
fn a_stream_counts_past_32_bits() {
    let (needle, chunk) = ("END".repeat(100), vec![0; 1 << 20]);
    let mut stream = Finder::new(&needle).stream();
    for _ in 0..1 << 12 {
        assert_eq!(stream.feed(&chunk[..]).next(), None);
    }
    assert_eq!(stream.advance(&chunk[..5]), None);
    assert!(stream.clone().feed(needle.as_bytes()).eq([4_294_967_301]));
    assert_eq!(stream.advance(&needle.as_bytes()[..1]), None);
    assert!(stream.feed(&needle.as_bytes()[1..]).eq([4_294_967_301]));
    assert_eq!(stream.offset(), 4_294_967_601);
}
