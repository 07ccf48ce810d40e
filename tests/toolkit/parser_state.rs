//! A stream as part of a parser's state.

use const_kmp::__private::Literal;
use const_kmp::{Finder, Matcher, SeqMatcher, SeqStream, Stream, kmp};

use crate::cases::literals::*;
use crate::cases::{for_each_cut, naive_partial_len};
use crate::support::Naive;

#[test]
fn a_state_that_holds_a_stream_has_the_usual_derives() {
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    struct Parser(Stream<Aab>);
    const FRESH: Parser = Parser(Stream::new());

    let fed = |text| {
        let mut parser = Parser::default();
        parser.0.feed(text);
        parser
    };
    assert_eq!((fed(""), fed("ba"), FRESH.0), (FRESH, fed("-a"), AAB.stream()));
    assert!(fed("ba") != fed("aa") && fed("ba") != fed("a"));
    assert_ne!(AAB.stream(), AAB.overlapping_stream());
}

#[test]
fn the_streams_of_finders_are_equal_only_for_one_search() {
    let stream = |needle, fold| Finder::builder().ignore_ascii_case(fold).build(needle).stream();
    assert_eq!(stream("ab", false), kmp!("ab").to_finder().stream());
    assert!(
        stream("ab", false) != stream("ba", false) && stream("ab", false) != stream("ab", true)
    );
}

#[test]
fn the_partial_length_is_all_that_a_state_must_keep() {
    fn check<L: Literal>(naive: Naive<'_>, _: Matcher<L>) {
        for_each_cut(naive, |chunks| {
            let (mut partial, mut text, mut starts) = (0, Vec::new(), Vec::new());
            for chunk in chunks {
                let (mut stream, front) =
                    (Stream::<L>::with_partial(partial), text.len() - partial);
                starts.extend(stream.feed(chunk).map(|at| front + at as usize));
                text.extend_from_slice(chunk);
                partial = stream.partial_len();
                let after = starts.last().map_or(0, |at| at + naive.needle.len());
                assert_eq!(partial, naive_partial_len(naive, &text[after..]), "{chunks:?}");
            }
            assert_eq!(starts, naive.forward(&text), "{chunks:?}");
        });
        for len in 0..=naive.needle.len() {
            let mut fed = Stream::<L>::new();
            fed.feed(&naive.needle[..len]);
            assert_eq!(Stream::with_partial(len), fed);
        }
    }
    check(Naive::exact(b"aab"), AAB);
    check(Naive::folded(b"aBa"), FOLDED_ABA);
    check(Naive::folded(LONG.as_bytes()), FOLDED_CONSTANT);
    let at_compile_time = const { Stream::<Empty>::with_partial(0) };
    assert_eq!(at_compile_time, EMPTY.stream());
}

#[test]
#[should_panic = "a partial match cannot be longer than the needle"]
fn a_partial_length_past_the_needle_is_refused() {
    let _ = Stream::<Aab>::with_partial(4);
}

#[test]
fn a_stream_of_other_elements_fits_a_state_too() {
    kmp! { const SYNC: SeqMatcher<Sync> = [7u16, 7, 0]; }
    assert_eq!(SeqStream::default(), SYNC.stream());
    for len in 0..=3 {
        let mut fed = const { SeqStream::<Sync>::new() };
        fed.advance(&SYNC.needle()[..len]);
        assert_eq!((fed.partial_len(), fed), (len % 3, SeqStream::with_partial(len)));
    }
}
