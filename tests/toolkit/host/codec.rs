//! The codec, called as `FramedRead` calls it.

use std::io::{self, ErrorKind};

use bytes::BytesMut;
use const_kmp::{Matcher, Pattern, kmp};
use tokio_util::codec::{Decoder, Encoder, LinesCodec};

use crate::cases::{for_each_cut, for_each_text, naive_partial_len};
use crate::support::{Naive, all_cuts, all_strings};

/// Appends a frame, or `None` for an error, until `decode` has no more.
pub fn drain<F: Into<Vec<u8>>, E>(
    frames: &mut Vec<Option<Vec<u8>>>,
    mut decode: impl FnMut() -> Result<Option<F>, E>,
) {
    frames.extend(std::iter::from_fn(|| decode().transpose()).map(|f| f.ok().map(Into::into)));
}

pub fn decode_all(
    mut codec: impl Decoder<Item: Into<Vec<u8>>>,
    cut: &[&[u8]],
) -> Vec<Option<Vec<u8>>> {
    let (mut buffer, mut frames) = (BytesMut::new(), Vec::new());
    for chunk in cut {
        buffer.extend_from_slice(chunk);
        drain(&mut frames, || codec.decode(&mut buffer));
    }
    drain(&mut frames, || codec.decode_eof(&mut buffer));
    assert!(buffer.is_empty());
    frames
}

fn kind<T>(result: io::Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

#[test]
fn any_cut_gives_the_frames_of_the_whole_text() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        if naive.needle.is_empty() {
            let (mut codec, mut buffer) = (matcher.codec(9), BytesMut::from("hi"));
            assert_eq!(kind(codec.decode(&mut buffer)), Some(ErrorKind::InvalidInput));
            assert_eq!(kind(codec.decode_eof(&mut buffer)), Some(ErrorKind::InvalidInput));
            assert_eq!(kind(codec.encode("a", &mut buffer)), Some(ErrorKind::InvalidInput));
            return assert_eq!(buffer, "hi");
        }
        for_each_cut(naive, |chunks| {
            let text = chunks.concat();
            let mut frames = naive.split(&text);
            if frames.last().is_some_and(|last| last.is_empty()) {
                frames.pop();
            }
            for max in [0, 2, 50, usize::MAX] {
                let want: Vec<_> =
                    frames.iter().map(|f| (f.len() <= max).then(|| f.to_vec())).collect();
                assert_eq!(
                    decode_all(matcher.codec(max), chunks),
                    want,
                    "{max}, {naive:?}, {chunks:?}"
                );
            }
        });
    }
    for_each_matcher!(check);
}

#[test]
fn lines_are_framed_as_lines_codec_frames_them() {
    for text in all_strings(b"a\n", 7) {
        for chunks in all_cuts(&text) {
            let want = decode_all(LinesCodec::new_with_max_length(2), &chunks);
            assert_eq!(decode_all(kmp!("\n").codec(2), &chunks), want, "{chunks:?}");
        }
    }
}

#[test]
fn a_long_frame_is_refused_at_the_first_byte_that_proves_it() {
    let naive = Naive { needle: b"aab", fold: false };
    for text in all_strings(b"ab", 8).iter().filter(|text| naive.forward(text).is_empty()) {
        let (mut codec, mut buffer) = (kmp!("aab").codec(3), BytesMut::new());
        let errors: Vec<_> = (1..=text.len())
            .filter_map(|len| {
                buffer.extend_from_slice(&text[len - 1..len]);
                let error = kind(codec.decode(&mut buffer));
                assert!(buffer.len() <= 3 + 2, "a refused frame is not kept");
                Some((len, error?))
            })
            .collect();
        let proof = (1..=text.len()).find(|&len| len - naive_partial_len(naive, &text[..len]) > 3);
        assert_eq!(errors, Vec::from_iter(proof.map(|len| (len, ErrorKind::InvalidData))));
    }
}

#[test]
fn input_may_resume_after_its_end() {
    let (mut codec, mut buffer) = (kmp!("\r\n").codec(9), BytesMut::from("a\r"));
    assert_eq!(codec.decode_eof(&mut buffer).unwrap().unwrap(), "a\r");
    assert_eq!(codec.decode_eof(&mut buffer).unwrap(), None);
    buffer.extend_from_slice(b"\nb\r\n");
    assert_eq!(codec.decode(&mut buffer).unwrap().unwrap(), "\nb");
}

#[test]
fn the_caller_may_empty_the_buffer() {
    let mut codec = kmp!("\r\n").codec(9);
    assert_eq!(codec.decode(&mut BytesMut::from("dropped\r")).unwrap(), None);
    assert_eq!(codec.decode(&mut BytesMut::from("\na\r\n")).unwrap().unwrap(), "\na");
}

#[test]
fn a_frame_is_encoded_only_if_it_would_be_decoded() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        for_each_text(naive, |frame| {
            let (sent, mut buffer) = ([frame, naive.needle].concat(), BytesMut::new());
            let error = kind(matcher.codec(usize::MAX).encode(frame, &mut buffer));
            if !naive.needle.is_empty() && naive.forward(&sent) == [frame.len()] {
                assert_eq!((error, &buffer[..]), (None, &sent[..]));
            } else {
                assert_eq!((error, buffer.len()), (Some(ErrorKind::InvalidInput), 0));
            }
        });
    }
    for_each_matcher!(check);
}

#[test]
fn a_decoded_frame_can_be_split() {
    let frame = kmp!("\r\n").codec(9).decode(&mut "Host: a\r\n".into()).unwrap().unwrap();
    assert_eq!(kmp!(": ").split_once(&frame), Some((&b"Host"[..], &b"a"[..])));
    assert!(kmp!(": ").split(&frame.freeze()).eq([&b"Host"[..], b"a"]));
}

#[cfg(debug_assertions)]
#[test]
fn decoding_is_linear_in_reads_of_any_size() {
    crate::steps::for_each_hostile_case(|finder, text| {
        for (size, max) in [(1, usize::MAX), (1, 100), (3000, usize::MAX)] {
            let chunks: Vec<_> = text.chunks(size).collect();
            let decode = || decode_all(finder.codec(max), &chunks);
            crate::steps::assert_linear("decode", text.len(), decode);
        }
    });
}
