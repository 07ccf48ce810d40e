//! What allocates, and how much.

use std::io::{self, Cursor, Read};

use const_kmp::{Matcher, Pattern, kmp};

use crate::allocator::bytes_allocated;
use crate::cases::literals;

#[test]
fn splitting_at_a_literal_allocates_nothing() {
    fn check<P: Pattern>(matcher: &Matcher<P>) {
        let text = literals::LONG.to_uppercase().repeat(20) + literals::LONG;
        let allocated = bytes_allocated(|| {
            let mut splitter = matcher.splitter();
            let pieces = text.as_bytes().chunks(100).map(|chunk| splitter.feed(chunk).count());
            (pieces.sum::<usize>(), splitter.finish().len(), matcher.split(&text).count())
        });
        assert_eq!(allocated, 0, "{matcher:?}");
        assert_eq!(bytes_allocated(|| matcher.replace("no match", "x").len()), 0, "{matcher:?}");
    }
    check(&literals::AAB);
    check(&literals::FOLDED_ABA);
    check(&literals::FOLDED_CONSTANT);
}

#[test]
fn a_reader_allocates_no_more_for_a_longer_input() {
    let allocated = |len: usize| {
        let (dense, file) = (|| io::repeat(b'a').take(len as u64), Cursor::new(vec![0; len]));
        [
            bytes_allocated(|| literals::A.find_in_reader(dense()).count()),
            bytes_allocated(|| literals::A.replace_in_reader(dense(), io::sink(), "longer")),
            bytes_allocated(|| {
                io::copy(&mut literals::A.replacing_reader(dense(), "ab"), &mut io::sink())
            }),
            bytes_allocated(|| kmp!("END").rfind_in_reader(file)),
        ]
    };
    let short = allocated(1 << 17);
    assert!(short.iter().all(|&bytes| bytes > 0));
    assert_eq!(allocated(1 << 19), short);
}
