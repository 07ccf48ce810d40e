//! Frames that end at any of several needles.

use std::io::ErrorKind;

use bytes::BytesMut;
use const_kmp::any::Finder;
use const_kmp::kmp_any;
use tokio_util::codec::{Decoder, Encoder};

use super::chunks::between;
use super::for_each_case;
use super::naive::NaiveSet;
use crate::host::changes::check_changes;
use crate::host::codec::decode_all;
use crate::host::framed::frames_under_faults;
use crate::support::{all_strings, random_cut, random_len};

fn frames<'t>(set: &NaiveSet, text: &'t [u8]) -> Vec<&'t [u8]> {
    let mut frames = between(text, &set.matches(text));
    frames.truncate(frames.len() - usize::from(frames[frames.len() - 1].is_empty()));
    frames
}

#[test]
fn any_cut_and_any_fault_give_the_frames_of_the_whole_text() {
    for_each_case(23, |rng, set, finder, text| {
        let (all, chunks) = (frames(set, text), random_cut(rng, text));
        for max in [0, 2, 50, usize::MAX] {
            let case = || format!("{max}, {}", set.describe(&chunks));
            let want = Vec::from_iter(all.iter().map(|it| (it.len() <= max).then(|| it.to_vec())));
            assert_eq!(decode_all(finder.codec(max), &chunks), want, "{}", case());

            let (got, codec) = frames_under_faults(finder.codec(max).skip_long_frames(), text);
            assert_eq!(codec.skipped() as usize + got.len(), all.len(), "{}", case());
            assert_eq!(got, Vec::from_iter(want.into_iter().flatten()), "{}", case());
        }
    });
}

#[test]
fn an_event_ends_in_three_ways_and_comes_at_once() {
    let (mut codec, mut buffer) =
        (kmp_any!("\r\n\r\n" | "\r\r" | "\n\n").codec(9), BytesMut::new());
    for (sent, frame) in [("a\r\n\r\n", "a"), ("b\r\r", "b"), ("c\n\n", "c")] {
        buffer.extend_from_slice(sent.as_bytes());
        assert_eq!(codec.decode(&mut buffer).unwrap().unwrap(), frame);
    }
}

#[test]
fn no_change_to_the_buffer_gives_a_set_a_wrong_frame() {
    for_each_case(24, |rng, set, finder, _| {
        check_changes(rng, &finder.codec(usize::MAX), |rng| {
            let len = random_len(rng, 400);
            set.random_text(rng, len)
        });
    });
}

#[test]
fn frames_are_encoded_only_if_they_would_be_decoded_as_given() {
    let (needles, all_frames) = (&all_strings(b"ab", 3)[1..], all_strings(b"ab.", 2));
    for pair in needles.iter().flat_map(|first| needles.iter().map(move |other| [first, other])) {
        let set = NaiveSet::plain(pair);
        let fresh = set.finder().codec(9);
        for first in &all_frames {
            let (mut codec, mut buffer, mut want) = (fresh.clone(), BytesMut::new(), Vec::new());
            for frame in [first].into_iter().chain(&all_frames) {
                let (before, sent) = (buffer.clone(), [&buffer[..], frame, pair[0]].concat());
                want.push((sent.len() - pair[0].len(), sent.len(), 0));
                let error = codec.encode(frame, &mut buffer).err().map(|error| error.kind());
                if set.matches(&sent) == want {
                    assert_eq!((error, &buffer[..]), (None, &sent[..]), "{set:?}");
                } else {
                    assert_eq!(
                        (error, &buffer),
                        (Some(ErrorKind::InvalidInput), &before),
                        "{set:?}"
                    );
                    want.pop();
                }
            }
        }
    }
}

#[test]
fn a_frame_that_would_lengthen_the_last_delimiter_is_refused() {
    let (mut codec, mut buffer) = (kmp_any!("\r" | "\r\n").codec(9), BytesMut::new());
    let refused = ["\na", "\nb", "c"].map(|frame| codec.encode(frame, &mut buffer).is_err());
    assert_eq!((refused, &buffer[..]), ([false, true, false], &b"\na\rc\r"[..]));
}

#[test]
fn only_a_plain_first_needle_encodes() {
    let mut buffer = BytesMut::new();
    let error = Finder::from_hex(["0?", "3B"]).unwrap().codec(9).encode("a", &mut buffer);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::InvalidInput);
    Finder::from_hex(["3B", "0?"]).unwrap().codec(9).encode("a", &mut buffer).unwrap();
    kmp_any!("End" | [b'#', _], ignore_ascii_case).codec(9).encode("b", &mut buffer).unwrap();
    assert_eq!(buffer, "a;bEnd");
}

#[cfg(debug_assertions)]
#[test]
fn a_set_decodes_in_linear_time() {
    for (long, unit) in [("b", "a"), ("b", "ac"), ("", "ac")] {
        let first = if long.is_empty() { "b" } else { "a" };
        let finder = Finder::new([first.to_owned(), unit.repeat(500) + "b" + long]).unwrap();
        let text = unit.repeat(10_000);
        for (size, max) in [(1, usize::MAX), (1, 100), (30_000, usize::MAX)] {
            let chunks: Vec<_> = text.as_bytes().chunks(size).collect();
            let decode = || decode_all(finder.codec(max), &chunks);
            let steps = const_kmp::__private::count_steps(decode).1 as usize;
            assert!((1..30 * text.len()).contains(&steps), "{unit} in {size}: {steps} steps");
        }
    }
}
