//! A set's readers, called again after `WouldBlock`, a timeout or the end of a file that grows.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use const_kmp::any::Finder;

use super::chunks::{between, found_in_stream};
use super::for_each_case;
use crate::flaky::{Flaky, Script, is_transient};
use crate::retries::copy_with_retries;
use crate::support::random_cut;

#[test]
fn a_set_under_faults_gives_the_result_of_the_whole_text() {
    for_each_case(21, |_, set, finder, text| {
        let (longest, matches) = (1 + text.len() / 5, set.matches(text));
        let (reader, case) = (|| Flaky::new(text, longest).blocking(), || set.describe(&[text]));

        let found = finder.find_in_reader(reader());
        let found = found.filter(|found| !found.as_ref().is_err_and(is_transient));
        let found: Vec<_> = found.map(|found| found_in_stream(found.unwrap())).collect();
        assert_eq!(found, matches, "{}", case());

        for with in [&b""[..], b"<aab>"] {
            let replaced = copy_with_retries(finder.replacing_reader(reader(), with), longest);
            assert_eq!(replaced, between(text, &matches).join(with), "{}", case());
        }
    });
}

#[test]
fn no_error_settles_a_match_or_releases_part_of_one() {
    let secrets = Finder::new(["tok", "tok-99"]).unwrap();
    for kind in [ErrorKind::WouldBlock, ErrorKind::TimedOut, ErrorKind::ConnectionReset] {
        let log = || Script::new([Ok("k=tok-"), Err(kind), Ok("99;"), Ok("")]);
        let (mut masked, mut seen) = (secrets.replacing_reader(log(), "***"), String::new());
        assert_eq!((masked.read_to_string(&mut seen).unwrap_err().kind(), &*seen), (kind, "k="));
        masked.read_to_string(&mut seen).unwrap();
        assert_eq!(seen, "k=***;");

        let mut found = secrets.find_in_reader(log());
        assert_eq!(found.next().unwrap().unwrap_err().kind(), kind);
        found.resume();
        assert!(found.map(|found| found.unwrap().range()).eq(Some(2..8)));
    }
}

#[test]
fn the_end_of_a_file_settles_a_match_and_keeps_a_partial_one() {
    let plain = Finder::new(["a", "abcx", "bcd"]).unwrap();
    let classes = Finder::from_hex(["61", "61 62 63 7?", "62 63 64"]).unwrap();
    for finder in [plain, classes] {
        let mut search = finder.find_in_reader(VecDeque::new());
        let found = ["abc", "", "d-b", "cd"].map(|more| {
            search.get_mut().extend(more.bytes());
            search.resume();
            Vec::from_iter(search.by_ref().map(|found| found_in_stream(found.unwrap())))
        });
        assert_eq!(found, [vec![(0, 1, 0)], vec![], vec![(1, 4, 2)], vec![(5, 8, 2)]]);

        let log = Script::new([Ok("-bc"), Ok(""), Ok("d-a"), Ok("")]);
        let mut masked = finder.replacing_reader(log, "*");
        assert_eq!([(); 2].map(|()| io::read_to_string(&mut masked).unwrap()), ["-bc", "*-*"]);
    }
}

#[test]
fn each_end_of_a_file_that_grows_gives_the_matches_after_the_last() {
    for_each_case(22, |rng, set, finder, text| {
        let text = &text[..text.len().min(200)];
        let (mut search, mut floor, mut end) = (finder.find_in_reader(VecDeque::new()), 0, 0);
        let chunks = random_cut(rng, text);
        for &chunk in &chunks {
            search.get_mut().extend(chunk);
            search.resume();
            end += chunk.len();
            let want = set.matches(&text[floor..end]).into_iter();
            let want = Vec::from_iter(want.map(|it| (floor + it.0, floor + it.1, it.2)));
            let got = Vec::from_iter(search.by_ref().map(|it| found_in_stream(it.unwrap())));
            assert_eq!(got, want, "{}", set.describe(&chunks));
            floor = want.last().map_or(floor, |last| last.1);
        }
    });
}
