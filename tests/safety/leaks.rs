//! An iterator that is leaked never finishes its chunk, which then goes away.

use std::mem::ManuallyDrop;

use const_kmp::{Matcher, Pattern, any, kmp};
use fastrand::Rng;

use crate::fence::{Edge, Fence};
use crate::support::*;

fn check<P: Pattern>(rng: &mut Rng, naive: Naive<'_>, matcher: &Matcher<P>) {
    let text = random_text(rng, naive.needle, 2000);
    let mut stream = if rng.bool() { matcher.stream() } else { matcher.overlapping_stream() };
    let (mut fresh, mut splitter) = (stream.clone(), matcher.splitter());
    let mut fence = Fence::new(text.len());
    for chunk in random_cut(rng, &text) {
        // Each chunk overwrites the one before it.
        let chunk = fence.place(chunk, Edge::End);
        ManuallyDrop::new(stream.feed(chunk)).by_ref().take(rng.usize(..3)).for_each(drop);
        ManuallyDrop::new(splitter.feed(chunk)).by_ref().take(rng.usize(..3)).for_each(drop);
    }
    drop(fence);

    assert_eq!(stream.offset(), text.len() as u64);
    assert!(splitter.finish().len() <= naive.needle.len());
    stream.feed(&text[..]);
    stream.reset();
    assert!(stream.feed(&text[..]).eq(fresh.feed(&text[..])), "{}", naive.describe(&text));
    assert!(splitter.feed(&text[..]).eq(matcher.splitter().feed(&text[..])));
}

#[test]
fn a_stream_and_a_splitter_go_on_and_can_start_over() {
    on_each_instruction_set(|| {
        let rng = &mut Rng::with_seed(3);
        for _ in 0..100 {
            check(rng, Naive::exact(b"abab"), &kmp!("abab"));
            let naive = Naive { needle: &random_needle(rng, 100), fold: rng.bool() };
            check(rng, naive, &naive.finder());
        }
    });
}

#[test]
fn those_of_a_set_go_on_and_can_start_over() {
    let rng = &mut Rng::with_seed(4);
    let finders =
        [any::Finder::new(["a", "abab", "bb"]), any::Finder::from_hex(["61 ?? 62", "62"])];
    for finder in finders.map(Result::unwrap).iter().cycle().take(100) {
        let text = random_text(rng, b"abab", 2000);
        let mut stream = if rng.bool() { finder.stream() } else { finder.overlapping_stream() };
        let (mut fresh, mut splitter) = (stream.clone(), finder.splitter());
        let mut fence = Fence::new(text.len());
        for chunk in random_cut(rng, &text) {
            let (chunk, taken) = (fence.place(chunk, Edge::End), rng.usize(..6));
            ManuallyDrop::new(stream.feed(chunk)).by_ref().take(taken).for_each(drop);
            ManuallyDrop::new(splitter.feed(chunk)).by_ref().take(taken).for_each(drop);
        }
        drop(fence);

        assert_eq!(stream.offset(), text.len() as u64);
        std::mem::forget((stream.finish(), splitter.finish()));
        assert!(stream.feed(&text[..]).eq(fresh.feed(&text[..])));
        assert!(splitter.feed(&text[..]).eq(finder.splitter().feed(&text[..])));
    }
}
