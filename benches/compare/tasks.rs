//! The kinds of search that are compared, and how each peer does them.

use std::hint::black_box;

use aho_corasick::AhoCorasick;
use const_kmp::{Finder, Matcher, Pattern};
use memchr::memmem;
use regex::bytes::RegexBuilder;

use crate::answer::{Answer, naive_backward, naive_find, naive_forward};
use crate::race::{Contender, MEMCHR};

const STD: &str = "std";

/// A kind of search. Every searcher is built before the clock starts, but for `std`'s, which
/// cannot be. No needle is empty.
pub trait Task {
    /// Prepares the search of one text.
    fn ours<'a, P: Pattern>(
        &self,
        matcher: &'a Matcher<P>,
        text: &'a [u8],
    ) -> impl Fn() -> Answer + 'a;

    fn peers<'a>(&self, needle: &'a str, text: &'a [u8]) -> Vec<Contender<'a>>;

    fn expected(&self, needle: &[u8], text: &[u8]) -> Answer {
        naive_forward(text, needle)
    }

    fn finder<'n>(&self, needle: &'n str) -> Finder<'n> {
        Finder::new(needle)
    }
}

/// `std` searches only UTF-8. It sits out a debug build, since parts of it come ready optimised.
fn with_std<'a>(
    text: &'a [u8],
    memchr: impl Fn() -> Answer + 'a,
    std: impl Fn(&'a str) -> Answer + 'a,
) -> Vec<Contender<'a>> {
    let text = std::str::from_utf8(text).ok().filter(|_| !cfg!(debug_assertions));
    let std = text.map(|text| Contender::new(STD, move || std(black_box(text))));
    [Contender::new(MEMCHR, memchr)].into_iter().chain(std).collect()
}

/// Every match, from the left.
pub struct Forward;

impl Task for Forward {
    fn ours<'a, P: Pattern>(
        &self,
        matcher: &'a Matcher<P>,
        text: &'a [u8],
    ) -> impl Fn() -> Answer + 'a {
        move || Answer::of(matcher.find_iter(black_box(text)))
    }

    fn peers<'a>(&self, needle: &'a str, text: &'a [u8]) -> Vec<Contender<'a>> {
        let finder = memmem::Finder::new(needle);
        with_std(
            text,
            move || Answer::of(finder.find_iter(black_box(text))),
            move |text| Answer::of(text.match_indices(needle).map(|found| found.0)),
        )
    }
}

/// Every match, from the right.
pub struct Reverse;

impl Task for Reverse {
    fn ours<'a, P: Pattern>(
        &self,
        matcher: &'a Matcher<P>,
        text: &'a [u8],
    ) -> impl Fn() -> Answer + 'a {
        move || Answer::of(matcher.rfind_iter(black_box(text)))
    }

    fn peers<'a>(&self, needle: &'a str, text: &'a [u8]) -> Vec<Contender<'a>> {
        let finder = memmem::FinderRev::new(needle);
        with_std(
            text,
            move || Answer::of(finder.rfind_iter(black_box(text))),
            move |text| Answer::of(text.rmatch_indices(needle).map(|found| found.0)),
        )
    }

    fn expected(&self, needle: &[u8], text: &[u8]) -> Answer {
        naive_backward(text, needle)
    }
}

/// The first match in each line, with a call for each.
pub struct Lines;

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split(|&byte| byte == b'\n').collect()
}

#[inline]
fn in_each<T: ?Sized>(lines: &[&T], find: impl Fn(&T) -> Option<usize>) -> Answer {
    let lines = black_box(lines).iter().enumerate();
    Answer::of(lines.filter_map(|(number, line)| Some(find(line)?.wrapping_add(number << 8))))
}

impl Task for Lines {
    fn ours<'a, P: Pattern>(
        &self,
        matcher: &'a Matcher<P>,
        text: &'a [u8],
    ) -> impl Fn() -> Answer + 'a {
        let lines = lines(text);
        move || in_each(&lines, |line| matcher.find(line))
    }

    fn peers<'a>(&self, needle: &'a str, text: &'a [u8]) -> Vec<Contender<'a>> {
        let (finder, lines) = (memmem::Finder::new(needle), lines(text));
        let str_lines = Vec::from_iter(std::str::from_utf8(text).unwrap_or("").split('\n'));
        with_std(
            text,
            move || in_each(&lines, |line| finder.find(line)),
            // Only `contains` has vectors, so this is `std` at its best where few lines match.
            move |_| {
                in_each(&str_lines, |line| line.contains(needle).then(|| line.find(needle))?)
            },
        )
    }

    fn expected(&self, needle: &[u8], text: &[u8]) -> Answer {
        in_each(&lines(text), |line| naive_find(line, needle))
    }
}

/// Every match, whatever the case of its ASCII letters.
pub struct NoCase;

impl Task for NoCase {
    fn ours<'a, P: Pattern>(
        &self,
        matcher: &'a Matcher<P>,
        text: &'a [u8],
    ) -> impl Fn() -> Answer + 'a {
        Forward.ours(matcher, text)
    }

    fn peers<'a>(&self, needle: &'a str, text: &'a [u8]) -> Vec<Contender<'a>> {
        let escaped = String::from_iter(needle.bytes().map(|byte| format!("\\x{byte:02x}")));
        let regex = RegexBuilder::new(&escaped).unicode(false).case_insensitive(true).build();
        let regex = regex.expect("needles are shorter than regex's limit");
        let automaton = AhoCorasick::builder().ascii_case_insensitive(true).build([needle]);
        let automaton = automaton.expect("needles are shorter than aho-corasick's limit");
        vec![
            Contender::new("regex", move || {
                Answer::of(regex.find_iter(black_box(text)).map(|found| found.start()))
            }),
            Contender::new("aho-corasick", move || {
                Answer::of(automaton.find_iter(black_box(text)).map(|found| found.start()))
            }),
        ]
    }

    fn expected(&self, needle: &[u8], text: &[u8]) -> Answer {
        naive_forward(&text.to_ascii_lowercase(), &needle.to_ascii_lowercase())
    }

    fn finder<'n>(&self, needle: &'n str) -> Finder<'n> {
        Finder::builder().ignore_ascii_case(true).build(needle)
    }
}

/// Every match in a text that arrives in chunks of this many bytes.
pub struct Chunks(pub usize);

impl Task for Chunks {
    fn ours<'a, P: Pattern>(
        &self,
        matcher: &'a Matcher<P>,
        text: &'a [u8],
    ) -> impl Fn() -> Answer + 'a {
        let chunk_len = self.0;
        move || {
            let (mut stream, mut answer) = (matcher.stream(), Answer::default());
            for chunk in black_box(text).chunks(chunk_len) {
                for start in stream.feed(chunk) {
                    answer.push(start);
                }
            }
            answer
        }
    }

    fn peers<'a>(&self, needle: &'a str, text: &'a [u8]) -> Vec<Contender<'a>> {
        let (finder, chunk_len) = (memmem::Finder::new(needle), self.0);
        vec![Contender::new(MEMCHR, move || with_seams(&finder, black_box(text).chunks(chunk_len)))]
    }
}

/// memchr has no streams. This searches each chunk in place, and copies only the seam between two.
fn with_seams<'t>(finder: &memmem::Finder, chunks: impl Iterator<Item = &'t [u8]>) -> Answer {
    let needle_len = finder.needle().len();
    let (mut answer, mut offset) = (Answer::default(), 0);
    // Between chunks: the last bytes that may yet start a match.
    let mut seam = Vec::with_capacity(2 * needle_len);
    for chunk in chunks {
        let (held, mut from) = (seam.len(), 0);
        seam.extend_from_slice(&chunk[..chunk.len().min(needle_len - 1)]);
        if let Some(at) = finder.find(&seam) {
            answer.push((offset - held + at) as u64);
            from = at + needle_len - held;
        }
        while let Some(at) = finder.find(&chunk[from..]) {
            answer.push((offset + from + at) as u64);
            from += at + needle_len;
        }
        if from == 0 && chunk.len() < needle_len {
            seam.drain(..seam.len().saturating_sub(needle_len - 1));
        } else {
            seam.clear();
            seam.extend_from_slice(&chunk[from.max(chunk.len().saturating_sub(needle_len - 1))..]);
        }
        offset += chunk.len();
    }
    answer
}
