//! Readers that are called again after `WouldBlock`, a timeout or the end of a file that grows.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};

use const_kmp::{Matcher, Pattern, kmp};

use crate::cases::for_each_text;
use crate::flaky::{Flaky, Script, is_transient, retry};
use crate::support::Naive;

const BLOCKED: Result<&str, ErrorKind> = Err(ErrorKind::WouldBlock);
const END: Result<&str, ErrorKind> = Ok("");

/// Copies `reader` to a writer that is as awkward, through a buffer of changing size.
pub fn copy_with_retries(mut reader: impl BufRead, longest: usize) -> Vec<u8> {
    let (mut writer, mut buffer) = (Flaky::new(b"", longest).blocking(), vec![0; longest]);
    for turn in 0.. {
        let len = if turn % 3 == 2 {
            let len = retry(|| reader.fill_buf()?.read(&mut buffer));
            reader.consume(len);
            len
        } else {
            retry(|| reader.read(&mut buffer[turn % longest..]))
        };
        if len == 0 {
            break;
        }
        let mut rest = &buffer[if turn % 3 == 2 { 0 } else { turn % longest }..][..len];
        while !rest.is_empty() {
            rest = &rest[retry(|| writer.write(rest))..];
        }
    }
    writer.file.into_inner()
}

fn check_retries<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>, text: &[u8], longest: usize) {
    let (reader, case) = (|| Flaky::new(text, longest).blocking(), || naive.describe(text));
    let starts = naive.forward(text);

    let found = matcher.find_in_reader(reader()).filter(|at| !at.as_ref().is_err_and(is_transient));
    assert_eq!(found.map(|at| at.unwrap() as usize).collect::<Vec<_>>(), starts, "{}", case());

    for with in [&b""[..], b"<aab>"] {
        let replaced = copy_with_retries(matcher.replacing_reader(reader(), with), longest);
        assert_eq!(replaced, naive.split(text).join(with), "{}", case());
    }

    // It keeps no place, so a retry is a new search, and only a long run of luck ends it.
    let mut file = Flaky::new(text, usize::MAX).blocking();
    let last = naive.overlapping(text).last().map(|&at| at as u64);
    assert_eq!(retry(|| matcher.rfind_in_reader(&mut file)), last, "{}", case());

    if !naive.needle.is_empty() {
        let (mut stream, mut reader, mut read) =
            (matcher.stream(), BufReader::new(reader()), Vec::new());
        for end in starts.iter().map(|at| at + naive.needle.len()).chain([text.len()]) {
            retry(|| stream.read_until(&mut reader, &mut read));
            assert_eq!((read.len(), stream.offset()), (end, end as u64), "{}", case());
        }
        assert_eq!((retry(|| stream.read_until(&mut reader, &mut read)), &read[..]), (0, text));
    }
}

#[test]
fn what_can_be_resumed_gives_the_result_of_the_whole_text() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        for_each_text(naive, |text| check_retries(naive, matcher, text, 1 + text.len() / 5));
    }
    for_each_matcher!(check);
}

#[test]
fn a_replacing_reader_holds_matches_longer_than_a_read() {
    let rng = &mut fastrand::Rng::with_seed(6);
    for needle in [b"abab".to_vec(), [&b"ab".repeat(40_000)[..], b"c"].concat()] {
        let text = [&b"ab".repeat(rng.usize(100_000..110_000))[..], b"cab"].concat().repeat(2);
        let finder = Naive::exact(&needle).finder();
        let reader = finder.replacing_reader(Flaky::new(&text, 100_000).blocking(), "=");
        let want = String::from_utf8_lossy(&text).replace(&*String::from_utf8_lossy(&needle), "=");
        assert!(copy_with_retries(reader, 5000) == want.as_bytes());
    }
}

#[test]
fn a_retry_keeps_a_partial_delimiter() {
    for fault in [BLOCKED, Err(ErrorKind::TimedOut), Err(ErrorKind::Other), END] {
        let mut port = BufReader::new(Script::new([Ok("OK\r"), fault, Ok("\nRING\r\n")]));
        let (mut lines, mut line) = (kmp!("\r\n").stream(), Vec::new());
        let first = lines.read_until(&mut port, &mut line).map_err(|error| error.kind());
        assert_eq!(first, fault.map(|_| 3));
        assert_eq!(
            (lines.read_until(&mut port, &mut line).unwrap(), &line[..]),
            (1, &b"OK\r\n"[..])
        );
    }
}

#[test]
fn no_error_releases_the_start_of_a_secret() {
    for kind in [ErrorKind::WouldBlock, ErrorKind::TimedOut, ErrorKind::ConnectionReset] {
        let log = Script::new([Ok("pw=hunt"), Err(kind), Ok("er2;"), END]);
        let (mut masked, mut seen) = (kmp!("hunter2").replacing_reader(log, "***"), String::new());
        assert_eq!((masked.read_to_string(&mut seen).unwrap_err().kind(), &*seen), (kind, "pw="));
        masked.read_to_string(&mut seen).unwrap();
        assert_eq!(seen, "pw=***;");
    }
}

#[test]
fn a_replacing_reader_goes_on_after_the_end() {
    let log = Script::new([Ok("pw=hunt"), END, END, Ok("er2;hunter2"), END]);
    let mut masked = kmp!("hunter2").replacing_reader(log, "***");
    let reads = [(); 3].map(|()| io::read_to_string(&mut masked).unwrap());
    assert_eq!(reads, ["pw=hunt", "", "***;***"]);

    let mut marked = kmp!("").replacing_reader(&b"ab"[..], "|");
    assert_eq!([(); 2].map(|()| io::read_to_string(&mut marked).unwrap()), ["|a|b|", ""]);
}

#[test]
fn a_replacing_reader_reads_only_when_it_has_nothing_to_give() {
    // The script panics if it is read again.
    let mut masked = kmp!("--").replacing_reader(Script::new([Ok("a--b-")]), "==");
    let mut buffer = [0; 9];
    assert_eq!([0, 2, 9, 0].map(|len| masked.read(&mut buffer[..len]).unwrap()), [0, 2, 2, 0]);
    assert_eq!(buffer[..2], *b"=b");
    assert_eq!(format!("{masked:?}"), "ReplacingReader { read: 5, .. }");
}

#[test]
fn a_search_stays_ended_until_it_is_resumed() {
    let mut errors = kmp!("ERR").find_in_reader(VecDeque::from(*b"xE"));
    assert!(errors.next().is_none());
    errors.get_mut().extend(b"RR ERR");
    assert!(errors.next().is_none());
    errors.resume();
    assert!(errors.by_ref().map(Result::unwrap).eq([1, 5]));
    assert!(errors.into_inner().is_empty());

    let script = Script::new([Ok("xE"), Err(ErrorKind::Other), Ok("RR"), END]);
    let mut errors = kmp!("ERR").find_in_reader(script);
    assert!(errors.next().unwrap().is_err() && errors.next().is_none());
    errors.resume();
    assert!(errors.map(Result::unwrap).eq([1]));
}

#[test]
fn a_file_that_grows_gives_the_matches_of_the_whole() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        let rng = &mut fastrand::Rng::with_seed(7);
        for_each_text(naive, |text| {
            let (mut search, mut starts) = (matcher.find_in_reader(VecDeque::new()), Vec::new());
            for chunk in crate::support::random_cut(rng, text) {
                search.get_mut().extend(chunk);
                search.resume();
                starts.extend(search.by_ref().map(|at| at.unwrap() as usize));
            }
            assert_eq!(starts, naive.forward(text), "{}", naive.describe(text));
        });
    }
    for_each_matcher!(check);
}
