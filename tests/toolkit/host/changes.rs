//! A codec whose caller changes the buffer.

use bytes::BytesMut;
use const_kmp::{Matcher, Pattern, kmp};
use fastrand::Rng;
use tokio_util::codec::Decoder;

use super::codec::drain;
use crate::support::{Naive, all_strings, random_len, random_text};

type Frames = Vec<Option<Vec<u8>>>;

/// The frames of `buffer`, and then those that its end adds.
fn decode_rest(codec: &mut impl Decoder<Item = BytesMut>, mut buffer: BytesMut) -> [Frames; 2] {
    let [mut frames, mut last] = [Vec::new(), Vec::new()];
    drain(&mut frames, || codec.decode(&mut buffer));
    drain(&mut last, || codec.decode_eof(&mut buffer));
    [frames, last]
}

/// Decodes some frames of `before`, changes what is left of it, and holds the rest to a new codec.
pub fn check_changes<C>(rng: &mut Rng, fresh: &C, mut text: impl FnMut(&mut Rng) -> Vec<u8>)
where
    C: Decoder<Item = BytesMut> + Clone,
{
    let (mut codec, mut buffer) = (fresh.clone(), BytesMut::from(&text(rng)[..]));
    for _ in 0..random_len(rng, 100) {
        assert!(codec.decode(&mut buffer).is_ok());
    }
    let (before, other, at) = (buffer.clone(), text(rng), rng.usize(..=buffer.len()));
    let after = match rng.u8(..4) {
        0 => other,
        1 => [&before[at..], &other].concat(),
        2 => [&before[..at], &other].concat(),
        _ => [&before[..at], &other, &before[(at + other.len()).min(before.len())..]].concat(),
    };
    let [got, want] =
        [codec, fresh.clone()].map(|mut codec| decode_rest(&mut codec, after[..].into()).concat());
    assert_eq!(got, want, "{before:?}, then {}", after.escape_ascii());
}

#[test]
fn a_cleared_buffer_is_searched_afresh() {
    for resets in [false, true] {
        let mut codec = kmp!("\r\n").codec(9);
        assert_eq!(codec.decode(&mut "ab\r".into()).unwrap(), None);
        if resets {
            codec.reset();
        }
        let [frames, _] = decode_rest(&mut codec, "xyz\nw\r\n".into());
        assert_eq!(frames, [Some(b"xyz\nw".to_vec())]);
    }
}

#[test]
fn any_change_to_a_short_buffer_is_seen_at_once() {
    let texts = all_strings(b"ab", 6);
    for (before, after) in texts.iter().flat_map(|one| texts.iter().map(move |two| (one, two))) {
        let (mut codec, mut buffer) = (kmp!("aab").codec(9), BytesMut::from(&before[..]));
        while codec.decode(&mut buffer).unwrap().is_some() {}
        let want = decode_rest(&mut kmp!("aab").codec(9), after[..].into());
        assert_eq!(decode_rest(&mut codec, after[..].into()), want, "{before:?}, {after:?}");
    }
}

#[test]
fn no_change_to_a_long_buffer_gives_a_wrong_frame() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        let (rng, codec) = (&mut Rng::with_seed(3), matcher.codec(usize::MAX));
        for _ in 0..if naive.needle.is_empty() { 0 } else { 200 } {
            check_changes(rng, &codec, |rng| {
                let len = random_len(rng, 400);
                random_text(rng, naive.needle, len)
            });
        }
    }
    for_each_matcher!(check);
}

#[test]
fn a_frame_is_not_refused_for_bytes_that_are_gone() {
    let (mut codec, dots) = (kmp!("\r\n").codec(30), ".".repeat(26));
    assert_eq!(codec.decode(&mut format!("....{dots}").as_str().into()).unwrap(), None);
    let [frames, last] = decode_rest(&mut codec, format!("ok\r\n{dots}.").as_str().into());
    assert_eq!((frames, last), (vec![Some(b"ok".to_vec())], vec![Some(vec![b'.'; 27])]));
}

#[test]
fn a_reset_ends_the_dropping_of_a_long_frame() {
    let mut codec = kmp!("\r\n").codec(2).skip_long_frames();
    assert_eq!(codec.decode(&mut "long\r".into()).unwrap(), None);
    codec.reset();
    assert_eq!(codec.decode(&mut "\na\r\n".into()).unwrap().unwrap(), "\na");
    assert_eq!(codec.skipped(), 1);
}
