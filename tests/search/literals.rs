//! `kmp!`: generated machines, and the fallback for longer literals and constant expressions.

use const_kmp::__private::Literal;
use const_kmp::{Matcher, kmp};
use fastrand::Rng;

use crate::allocator::bytes_allocated;
use crate::support::stretches::{fibonacci, route_texts};
use crate::support::*;

kmp! {
    pub const AAB: Matcher<Aab> = "aab";
    pub const FOLDED: Matcher<Folded> = "aB[Ab", ignore_ascii_case;
    /// The longest needle that gets a generated machine.
    pub const PERIODIC_64: Matcher<Periodic64> =
        "abababababababababababababababababababababababababababababababab";
}

/// A literal with its naive search. Each type costs compile time, so the list of them is short.
trait Subject {
    fn naive(&self) -> Naive<'_>;
    fn check(&self, text: &[u8]);
    fn check_stream(&self, chunks: &[&[u8]]);
    fn search_every_way(&self, text: &[u8]) -> usize;
}

impl<L: Literal> Subject for (Naive<'_>, Matcher<L>) {
    fn naive(&self) -> Naive<'_> {
        self.0
    }

    fn check(&self, text: &[u8]) {
        self.0.check(&self.1, text);
        check_literal(self.0, &self.1, text);
    }

    fn check_stream(&self, chunks: &[&[u8]]) {
        self.0.check_stream(&self.1, chunks);
    }

    fn search_every_way(&self, text: &[u8]) -> usize {
        search_every_way(&self.1, text) + search_every_way(&self.1.to_finder(), text)
    }
}

fn search_every_way(matcher: &Matcher<impl const_kmp::Pattern>, text: &[u8]) -> usize {
    let mut stream = matcher.overlapping_stream();
    let fed: usize = text.chunks(999).map(|chunk| stream.feed(chunk).count()).sum();
    let ends = [matcher.find(text), matcher.rfind(text), stream.advance(text)];
    fed + ends.iter().flatten().count()
        + matcher.count(text)
        + matcher.count_overlapping(text)
        + matcher.rfind_iter(text).count()
}

fn for_each_literal(mut test: impl FnMut(&dyn Subject)) {
    const CONSTANT: &str = "abAabaABaabaababaabAB";
    test(&(Naive::exact(b""), kmp!("")));
    test(&(Naive::exact(b"a"), kmp!('a')));
    test(&(Naive::exact(b"aab"), AAB));
    test(&(Naive::folded(b"aB[Ab"), FOLDED));
    test(&(Naive::exact(b"abaabbbabaab"), kmp!(b"abaabbbabaab")));
    test(&(Naive::exact(&b"ab".repeat(32)), PERIODIC_64));
    test(&(
        Naive::exact(&fibonacci(65)),
        kmp!("abaababaabaababaababaabaababaabaababaababaabaababaababaabaababaab"),
    ));
    test(&(Naive::folded(CONSTANT.as_bytes()), kmp!(CONSTANT, ignore_ascii_case)));
}

/// What may follow or precede a part of the needle.
fn short_texts(naive: Naive<'_>, max_len: usize) -> Vec<Vec<u8>> {
    if naive.fold { all_strings(b"aAb[{", max_len / 2) } else { all_strings(b"ab", max_len) }
}

#[test]
fn every_short_text_around_every_part_of_the_needle() {
    for_each_literal(|subject| {
        let needle = subject.naive().needle;
        short_texts(subject.naive(), 9).iter().for_each(|text| subject.check(text));
        let middles = short_texts(subject.naive(), 2);
        on_each_instruction_set(|| {
            for (before, after) in (0..=needle.len()).map(|cut| needle.split_at(cut)) {
                for middle in &middles {
                    subject.check(&[before, middle, after].concat());
                    subject.check(&[before, middle, needle, middle, after].concat());
                }
            }
        });
    });
}

#[test]
fn every_cut_of_every_short_text() {
    for_each_literal(|subject| {
        for text in short_texts(subject.naive(), 6) {
            all_cuts(&text).for_each(|chunks| subject.check_stream(&chunks));
        }
    });
}

#[test]
fn every_cut_in_two_around_a_match() {
    for_each_literal(|subject| {
        let needle = subject.naive().needle;
        let text = [&needle[..needle.len() / 2], needle, needle, b"b", needle].concat();
        on_each_instruction_set(|| {
            for (before, after) in (0..=text.len()).map(|cut| text.split_at(cut)) {
                subject.check_stream(&[before, &[], after]);
            }
        });
    });
}

#[test]
fn random_texts_of_every_length() {
    for_each_literal(|subject| {
        on_each_instruction_set(|| {
            let rng = &mut Rng::with_seed(5);
            for len in (0..200).chain((200..3000).step_by(97)) {
                let text = random_text(rng, subject.naive().needle, len);
                subject.check(&text);
                subject.check_stream(&random_cut(rng, &text));
            }
        });
    });
}

#[test]
fn every_route_is_right_and_allocates_nothing() {
    assert_eq!(bytes_allocated(|| vec![0u8; 7]), 7);
    let rng = &mut Rng::with_seed(6);
    for_each_literal(|subject| {
        if subject.naive().needle.is_empty() {
            // It has one route, whatever the text.
            return assert_eq!(bytes_allocated(|| subject.search_every_way(b"text")), 0);
        }
        for text in route_texts(rng, subject.naive()) {
            on_each_instruction_set(|| subject.check(&text));
            subject.check_stream(&random_cut(rng, &text));
            assert_eq!(bytes_allocated(|| subject.search_every_way(&text)), 0);
        }
    });
}

#[test]
fn const_find_runs_at_compile_time() {
    const FOUND: [Option<usize>; 3] =
        [AAB.const_find(b"aaaab"), AAB.const_find(b"aaaa"), FOLDED.const_find(b"ab{abAB[aB")];
    assert_eq!(FOUND, [Some(2), None, Some(5)]);
}
