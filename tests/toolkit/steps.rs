//! Every tool takes steps in proportion to its text, whatever the needle's length.

use std::io::{self, BufReader, Cursor};

use const_kmp::__private::count_steps;
use const_kmp::{Finder, kmp};

use crate::flaky::Flaky;

const TEXT_LEN: usize = 40_000;
const NEEDLE_LEN: usize = 2_000;

/// Rescanning a needle's length at each byte would take over a hundred.
const STEPS_PER_BYTE: u64 = 8;

#[track_caller]
pub fn assert_linear<T>(what: &str, text_len: usize, work: impl FnOnce() -> T) -> T {
    let (result, steps) = count_steps(work);
    assert!((1..=STEPS_PER_BYTE * text_len as u64).contains(&steps), "{what}: {steps} steps");
    result
}

/// Long periodic needles, in texts that keep nearly matching them or match them back to back.
pub fn for_each_hostile_case(mut check: impl FnMut(&Finder<'_>, &[u8])) {
    for unit in ["a", "ab"] {
        let (run, text) =
            (unit.repeat(NEEDLE_LEN / unit.len()), unit.repeat(TEXT_LEN / unit.len()));
        for needle in [format!("{run}c"), format!("c{run}"), format!("{run}b{run}"), run] {
            check(&Finder::new(&needle), text.as_bytes());
            let folding = Finder::builder().ignore_ascii_case(true);
            check(&folding.build(&needle), text.to_uppercase().as_bytes());
        }
    }
}

#[test]
fn a_splitter_is_linear_in_chunks_of_any_size() {
    for_each_hostile_case(|finder, text| {
        for size in [1, 7, NEEDLE_LEN - 1, NEEDLE_LEN + 1, TEXT_LEN] {
            for wanted in [0, usize::MAX] {
                let mut splitter = finder.splitter();
                assert_linear("feed", text.len(), || {
                    text.chunks(size).for_each(|c| splitter.feed(c).take(wanted).for_each(drop));
                });
            }
        }
    });
}

#[test]
fn a_splitter_does_not_rescan_a_long_frame() {
    let mut splitter = kmp!("\n\n").splitter();
    let feed_all = || (0..1 << 20).map(|_| splitter.feed("x").count()).sum::<usize>();
    assert_eq!(assert_linear("feed", 1 << 20, feed_all), 1 << 20);
}

#[test]
fn splitting_and_replacing_are_linear() {
    for_each_hostile_case(|finder, text| {
        assert_linear("split", text.len(), || finder.split(text).count());
        assert_linear("split_once", text.len(), || finder.split_once(text));
        assert_linear("rsplit_once", text.len(), || finder.rsplit_once(text));
        assert_linear("replace", text.len(), || finder.replace(text, "x"));
    });
}

#[test]
fn passing_over_matches_that_cut_characters_is_linear() {
    let text = "é".repeat(TEXT_LEN / 2);
    let finder = Finder::new(&text.as_bytes()[1..=NEEDLE_LEN]);
    assert_eq!(assert_linear("split", text.len(), || finder.split(&text).count()), 1);
    assert_eq!(assert_linear("split_once", text.len(), || finder.split_once(&text)), None);
    assert_eq!(assert_linear("rsplit_once", text.len(), || finder.rsplit_once(&text)), None);
    assert_eq!(assert_linear("replace", text.len(), || finder.replace(&text, "x")), text);
}

#[test]
fn the_readers_are_linear_in_reads_of_any_size() {
    for_each_hostile_case(|finder, text| {
        for longest in [1, 2 * NEEDLE_LEN] {
            let reader = || Flaky::new(text, longest);
            assert_linear("find", text.len(), || finder.find_in_reader(reader()).count());
            assert_linear("replace", text.len(), || {
                finder.replace_in_reader(reader(), io::sink(), "x").unwrap()
            });
            assert_linear("replacing_reader", text.len(), || {
                io::copy(&mut finder.replacing_reader(reader(), "x"), &mut io::sink()).unwrap()
            });
            assert_linear("read_until", text.len(), || {
                let mut reader = BufReader::new(reader());
                while finder.read_until(&mut reader, &mut Vec::new()).unwrap() > 0 {}
            });
        }
        let file = Cursor::new(text.repeat(5));
        assert_linear("rfind", 5 * text.len(), || finder.rfind_in_reader(file).unwrap());
    });
}
