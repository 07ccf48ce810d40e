//! The programs in `examples/` that search for several needles, in reads of every size.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use const_kmp::any::Finder;

use super::for_each_case;
use crate::flaky::{Flaky, Script};
use crate::programs::{escape, events, filler, mask, signature};
use crate::support::all_strings;

/// Readers of `text`: one for each size of chunk, and one that is interrupted.
fn readers(text: &[u8]) -> impl Iterator<Item = Box<dyn BufRead + '_>> {
    let sized =
        (1..=text.len()).map(move |size| Box::new(BufReader::with_capacity(size, text)) as _);
    sized.chain([Box::new(BufReader::new(Flaky::new(text, 3))) as _])
}

fn show(event: events::Event) -> String {
    format!("{}/{}/{}", event.id, event.kind, event.data)
}

fn events_in(body: impl BufRead) -> (Vec<String>, Result<(), ErrorKind>) {
    let mut seen = Vec::new();
    let outcome = events::receive(body, |event| seen.push(show(event)));
    (seen, outcome.map_err(|error| error.kind()))
}

#[test]
fn events_are_read_in_chunks_of_every_size() {
    let body = "\u{FEFF}data:  é: 日\r\n\r\n: comment\n\nid: 7\revent: tick\rdata\rdata:b\r\r\
        event: lost\n\r\nid: \0\ndata: c\r\n\n\u{FEFF}data: no field\n\ndata: cut short\n";
    for reader in readers(body.as_bytes()) {
        let want = ["/message/ é: 日", "7/tick/\nb", "7/message/c"].map(String::from);
        assert_eq!(events_in(reader), (want.into(), Ok(())));
    }
}

#[test]
fn any_mix_of_line_ends_gives_each_event_before_the_next_read() {
    for shape in all_strings(b"d\r\n", 7) {
        let body = String::from_utf8(shape).unwrap().replace('d', "data:x");
        let (mut want, mut data) = (Vec::new(), Vec::new());
        for line in body.replace("\r\n", "\n").replace('\r', "\n").split_inclusive('\n') {
            match line.strip_prefix("data:") {
                Some(value) => data.push(value.trim_end()),
                None if data.is_empty() => {}
                None => want.push(format!("/message/{}", std::mem::take(&mut data).join("\n"))),
            }
        }
        let socket = body.as_bytes().chain(Script::new([Err(ErrorKind::TimedOut)]));
        assert_eq!(events_in(BufReader::new(socket)), (want, Err(ErrorKind::TimedOut)), "{body:?}");
    }
}

#[test]
fn an_endless_event_is_refused() {
    assert_eq!(events_in(BufReader::new(io::repeat(b'x'))), (vec![], Err(ErrorKind::InvalidData)));
}

#[cfg(not(target_family = "wasm"))]
#[test]
fn events_cross_a_socket() {
    let mut seen = Vec::new();
    events::exchange(|event| seen.push(show(event))).unwrap();
    assert_eq!(seen, ["1/message/Hello", "1/verse/two\nlines", "2/message/Bye"]);
}

fn masked(secrets: &Finder, input: impl BufRead) -> Vec<u8> {
    let mut output = Vec::new();
    mask::mask(secrets, input, &mut output).unwrap();
    output
}

#[test]
fn overlapping_secrets_are_masked_in_chunks_of_every_size() {
    let secrets = Finder::new(["abcd", "cdef", "tok", "tok-99", "k-", "*x", "aa"]).unwrap();
    for reader in readers(b"abcdef tok-99 toktok tok-9 aaaaax \xFF abc") {
        assert_eq!(masked(&secrets, reader), b"*** *** ****** ***9 ***x \xFF abc");
    }
}

#[test]
fn no_byte_of_any_secret_passes_the_mask() {
    for_each_case(25, |rng, set, finder, text| {
        let mut all = set.overlapping(text);
        all.sort_unstable();
        let (mut want, mut done) = (Vec::new(), 0);
        for (start, end, _) in all {
            if done <= start {
                want.extend([&text[done..start], b"***"].concat());
            }
            done = done.max(end);
        }
        want.extend(&text[done..]);
        let reader = BufReader::new(Flaky::new(text, 1 << rng.u8(..10)));
        assert_eq!(masked(finder, reader), want, "{}", set.describe(&[text]));
    });
}

#[test]
fn the_mask_holds_back_only_the_start_of_a_secret_and_no_error_releases_it() {
    let log = Script::new([Ok("hunter2 pw=hunt"), Err(ErrorKind::ConnectionReset)]);
    let (secrets, mut output) = (Finder::new(["hunter2"]).unwrap(), Vec::new());
    assert!(mask::mask(&secrets, BufReader::new(log), &mut output).is_err());
    assert_eq!(output, b"*** pw=");
}

#[test]
fn the_mask_refuses_a_variable_with_no_value() {
    let secrets = |names: &[&str]| {
        let names = Vec::from_iter(names.iter().map(OsString::from));
        let variable = |name: &OsString| Some(name.to_str()?.strip_prefix("SET_")?.into());
        mask::secrets(&names, variable).map(|it| it.count("a b")).map_err(|it| it.to_string())
    };
    let missing = Err("argument 2 names no environment variable with a value".into());
    assert_eq!(secrets(&["SET_a", "SET_b"]), Ok(2));
    assert_eq!(secrets(&["SET_a", "SET_"]), missing);
    assert_eq!(secrets(&["SET_a", "hunter2"]), missing);
    assert_eq!(secrets(&[]), Err("usage: mask VARIABLE...".into()));
}

#[test]
fn html_is_escaped_in_chunks_of_every_size() {
    let (text, want) = ("<a b='é'>&lt;\"</", "&lt;a b=&#x27;é&#x27;&gt;&amp;lt;&quot;&lt;&#x2f;");
    assert_eq!(escape::escape(text), want);
    assert!(matches!(escape::escape("plain"), std::borrow::Cow::Borrowed("plain")));
    for reader in readers(text.as_bytes()) {
        let mut output = Vec::new();
        escape::copy_escaped(reader, &mut output).unwrap();
        assert_eq!(output, want.as_bytes());
    }
}

#[test]
fn signatures_are_found_in_chunks_of_every_size() {
    let signatures = ["48 8B ?? 05", "? 8B", "4? 05"].map(String::from);
    for reader in readers(b"\x8B\x90\x48\x8B\x45\x05\x48\x8B\x00") {
        let mut output = Vec::new();
        assert_eq!(signature::scan(&signatures, reader, &mut output).unwrap(), 4);
        let want =
            "0x00000002  ? 8B\n0x00000002  48 8B ?? 05\n0x00000004  4? 05\n0x00000006  ? 8B\n";
        assert_eq!(String::from_utf8(output).unwrap(), want);
    }
}

#[cfg(not(target_family = "wasm"))]
#[test]
fn the_scanner_reads_a_file_and_names_what_is_wrong() {
    let run = |arguments: &[&str]| {
        let arguments = Vec::from_iter(arguments.iter().map(OsString::from));
        signature::run(&arguments, io::sink()).map_err(|error| error.to_string())
    };
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/LICENSE-MIT");
    let count = std::fs::read_to_string(file).unwrap().matches("THE").count();
    assert_eq!(run(&[file, "54 48 45"]), Ok(count as u64));
    assert_eq!(run(&[file]), Err("usage: signature FILE SIGNATURE...".into()));
    assert!(run(&["no such file", "00"]).unwrap_err().starts_with("no such file: "));
    assert!(run(&[file, "4G"]).unwrap_err().contains('G'));
}

#[test]
fn only_whole_fillers_are_struck_out() {
    let text = b"Really, everybody is\r\nsort of \xFFvery";
    for reader in readers(text) {
        let mut output = Vec::new();
        filler::strike_out(reader, &mut output).unwrap();
        assert_eq!(output, b"~~Really~~, everybody is\r\n~~sort of~~ \xFF~~very~~");
    }
}
