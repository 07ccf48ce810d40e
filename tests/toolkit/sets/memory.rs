//! What a set's streams and tools allocate.

use std::io::{self, Read};

use const_kmp::any::{Finder, Matcher, Pattern};
use const_kmp::kmp_any;

use crate::allocator::bytes_allocated;

fn allocated_by_streams<P: Pattern>(matcher: &Matcher<P>, text: &str) -> usize {
    bytes_allocated(|| {
        for mut stream in [matcher.stream(), matcher.overlapping_stream()] {
            let found = text.as_bytes().chunks(333).map(|chunk| stream.feed(chunk).count());
            assert!(found.sum::<usize>() + stream.finish().count() > 0);
        }
        (matcher.split(text).count(), matcher.replace("no match", "x").len())
    })
}

#[test]
fn the_streams_and_splitters_of_a_macro_allocate_nothing() {
    fn check<P: Pattern>(matcher: &Matcher<P>, text: &str) {
        assert_eq!(allocated_by_streams(matcher, text), 0);
        let allocated = bytes_allocated(|| {
            let mut splitter = matcher.splitter();
            let pieces = text.as_bytes().chunks(7).map(|chunk| splitter.feed(chunk).count());
            pieces.sum::<usize>() + splitter.finish().count()
        });
        assert_eq!(allocated, 0);
    }
    let text = "AT\r\nOK\r\n+CSQ: 9\r\nerror\r\n".repeat(50);
    check(&kmp_any!("OK\r\n" | "ERROR\r\n", ignore_ascii_case), &text);
    check(&kmp_any!(["+CSQ: ", '0'..='9'] | ['\r', _]), &text);
    assert_eq!(allocated_by_streams(&Finder::new(["OK\r\n", "ERROR\r\n"]).unwrap(), &text), 0);
}

#[test]
fn the_readers_of_a_set_allocate_no_more_for_a_longer_input() {
    let finder = Finder::new(["a", "aaab"]).unwrap();
    let allocated = |len: u64| {
        let dense = || io::repeat(b'a').take(len);
        let mask = || crate::programs::mask::mask(&finder, io::BufReader::new(dense()), io::sink());
        [
            bytes_allocated(|| finder.find_in_reader(dense()).count()),
            bytes_allocated(|| {
                io::copy(&mut finder.replacing_reader(dense(), "ab"), &mut io::sink())
            }),
            bytes_allocated(mask),
        ]
    };
    let short = allocated(1 << 18);
    assert!(short.iter().all(|&bytes| bytes > 0));
    assert_eq!(allocated(1 << 19), short);
}

#[cfg(feature = "unicode")]
#[test]
fn the_tables_of_a_folded_set_are_linear() {
    let allocated = |count: usize| {
        let needles = Vec::from_iter(('\u{20000}'..).take(count).chain(['k']).map(String::from));
        bytes_allocated(|| Finder::builder().ignore_case(true).build(&needles).unwrap())
    };
    let (some, more) = (allocated(15_000), allocated(60_000));
    assert!(more < 5 * some, "{some}, {more}");
}
