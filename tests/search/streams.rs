//! What a stream does beside finding matches.

use const_kmp::{Finder, Matcher, Pattern, Stream};
use fastrand::Rng;

use crate::literals::{AAB, Aab, FOLDED, PERIODIC_64};
use crate::support::*;

/// Drops iterators early, mixes `feed` with `advance`, goes on in clones and starts over.
fn check_any_use<P: Pattern>(rng: &mut Rng, naive: Naive<'_>, matcher: &Matcher<P>) {
    let len = naive.needle.len() as u64;
    for (mut stream, overlapping) in
        [(matcher.stream(), false), (matcher.overlapping_stream(), true)]
    {
        for _ in 0..4 {
            let text_len = random_len(rng, 4000);
            let text = random_text(rng, naive.needle, text_len);
            let starts = if overlapping { naive.overlapping(&text) } else { naive.forward(&text) };
            let mut starts = starts.into_iter().map(|start| start as u64).peekable();
            let mut offset = 0;
            for mut chunk in random_cut(rng, &text) {
                let end = offset + chunk.len() as u64;
                let mut next = || starts.next_if(|start| start + len <= end);
                if rng.bool() {
                    let taken = stream.advance(chunk);
                    assert_eq!(taken, next().map(|start| (start + len - offset) as usize));
                    chunk = &chunk[taken.unwrap_or(chunk.len())..];
                }
                let (want, wanted): (Vec<_>, _) =
                    (std::iter::from_fn(next).collect(), rng.usize(..4));
                let got: Vec<_> = stream.feed(chunk).take(wanted).collect();
                assert_eq!(got, want[..wanted.min(want.len())], "{}", naive.describe(&text));

                let clone = stream.clone();
                stream.feed(naive.needle);
                (stream, offset) = (clone, end);
                assert_eq!(stream.offset(), offset);
            }
            stream.reset();
            assert_eq!(stream.offset(), 0);
        }
    }
}

#[test]
fn any_use_of_a_stream_gives_the_matches_of_the_whole_text() {
    on_each_instruction_set(|| {
        let rng = &mut Rng::with_seed(8);
        for _ in 0..10 {
            check_any_use(rng, Naive::exact(b"aab"), &AAB);
            check_any_use(rng, Naive::folded(b"ab[ab"), &FOLDED);
        }
        for _ in 0..150 {
            let naive = Naive { needle: &random_needle(rng, 150), fold: rng.bool() };
            check_any_use(rng, naive, &naive.finder());
        }
    });
}

#[test]
fn the_empty_needle_advances_by_nothing_and_then_by_one() {
    let mut stream = Finder::new("").stream();
    let ends = ["ab", "ab", "b", ""].map(|chunk| stream.advance(chunk));
    assert_eq!(ends, [Some(0), Some(1), Some(1), None]);
}

#[test]
fn a_stream_is_small_and_can_be_sent() {
    fn size_if_sendable<T: Clone + Send + Sync + 'static>(_: T) -> usize {
        size_of::<T>()
    }
    assert!(size_of::<Stream<Aab>>() <= 16);
    assert!(size_if_sendable(FOLDED.stream()) <= 16);
    assert!(size_if_sendable(PERIODIC_64.overlapping_stream()) <= 16);
    size_if_sendable(Finder::new(&String::from("owned")).into_owned().stream());
}

#[test]
fn a_stream_outlives_its_finder_and_its_needle() {
    let mut stream = Finder::new(&String::from("abab")).into_owned().overlapping_stream();
    assert_eq!(stream.advance("aba"), None);
    assert!(stream.feed("bab").eq([0, 2]));
}

#[test]
fn debug_output_shows_the_needle_and_the_place() {
    let mut stream = AAB.stream();
    stream.feed("baa");
    assert_eq!(format!("{stream:?}"), r#"Stream { needle: b"aab", offset: 3, state: 2, .. }"#);
    assert_eq!(format!("{:?}", stream.feed("")), "Feed { .. }");
    assert_eq!(format!("{FOLDED:?}"), r#"Matcher { needle: b"aB[Ab", ignore_ascii_case: true }"#);
}
