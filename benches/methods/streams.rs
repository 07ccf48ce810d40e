//! Texts that come in chunks or from a reader.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Cursor};

use aho_corasick::AhoCorasick;
use const_kmp::{Finder, Matcher, Pattern, Piece, kmp};
use criterion::Criterion;
use memchr::memmem;

use crate::answer::{Answer, naive_forward};
use crate::{Comparison, TEXT_LEN, texts};

const IN_MEMORY: &str = "memory is read and written without fail";

pub fn run(criterion: &mut Criterion) {
    let markup = texts::markup(TEXT_LEN);
    chunks(criterion, markup.as_bytes());
    readers(criterion, &markup);
}

fn chunks(criterion: &mut Criterion, text: &[u8]) {
    let matcher = kmp!("</code>");
    let finder = Finder::new(black_box(matcher.needle()));
    let expected = naive_forward(text, matcher.needle());
    for len in [1, 64, 1460, 1 << 16] {
        Comparison::new(criterion, &format!("stream/{len}"), text, expected)
            .way("kmp! feed", |text| feed(&matcher, text, len))
            .way("Finder feed", |text| feed(&finder, text, len))
            .way("kmp! advance", |text| advance(&matcher, text, len))
            .way("kmp! splitter", |text| split(&matcher, text, len))
            .way("Finder splitter", |text| split(&finder, text, len));
    }
}

fn feed<P: Pattern>(matcher: &Matcher<P>, text: &[u8], chunk_len: usize) -> Answer {
    let (mut stream, mut answer) = (matcher.stream(), Answer::default());
    for chunk in text.chunks(chunk_len) {
        stream.feed(chunk).for_each(|start| answer.push(start));
    }
    answer
}

fn advance<P: Pattern>(matcher: &Matcher<P>, text: &[u8], chunk_len: usize) -> Answer {
    let (mut stream, mut answer) = (matcher.stream(), Answer::default());
    for mut chunk in text.chunks(chunk_len) {
        while let Some(taken) = stream.advance(chunk) {
            answer.push(stream.offset() - matcher.needle().len() as u64);
            chunk = &chunk[taken..];
        }
    }
    answer
}

/// Works out each delimiter's offset from the lengths of the pieces before it.
fn split<P: Pattern>(matcher: &Matcher<P>, text: &[u8], chunk_len: usize) -> Answer {
    let (mut splitter, mut answer, mut offset) = (matcher.splitter(), Answer::default(), 0);
    for chunk in text.chunks(chunk_len) {
        for piece in splitter.feed(chunk) {
            match piece {
                Piece::Data(bytes) => offset += bytes.len(),
                Piece::Delimiter => {
                    answer.push(offset as u64);
                    offset += matcher.needle().len();
                }
            }
        }
    }
    answer
}

fn readers(criterion: &mut Criterion, markup: &str) {
    let (matcher, text) = (kmp!("</code>\n"), markup.as_bytes());
    let needle = matcher.needle();
    let automaton = AhoCorasick::new([needle]).expect("the needle is short");
    let expected = naive_forward(text, needle);
    Comparison::new(criterion, "find_in_reader", text, expected)
        .way("kmp!", |text| {
            Answer::of(matcher.find_in_reader(text).map(|at| at.expect(IN_MEMORY) as usize))
        })
        .way("aho-corasick", |text| {
            Answer::of(
                automaton.stream_find_iter(text).map(|found| found.expect(IN_MEMORY).start()),
            )
        });

    Comparison::new(criterion, "read_until", text, expected)
        .way("kmp!", |text| {
            records(text, needle, |reader, record| {
                matcher.read_until(reader, record).expect(IN_MEMORY) > 0
            })
        })
        .way("BufRead::read_until", |text| {
            records(text, needle, |reader, record| {
                while reader.read_until(b'\n', record).expect(IN_MEMORY) > 0
                    && !record.ends_with(needle)
                {}
                !record.is_empty()
            })
        });

    let replaced = markup.replace("</code>\n", "</tt>\n").into_bytes();
    Comparison::new(criterion, "replace_in_reader", text, replaced)
        .way("kmp!", |text| {
            let mut output = Vec::with_capacity(text.len());
            matcher.replace_in_reader(text, &mut output, "</tt>\n").expect(IN_MEMORY);
            output
        })
        .way("aho-corasick", |text| {
            let mut output = Vec::with_capacity(text.len());
            automaton.try_stream_replace_all(text, &mut output, &["</tt>\n"]).expect(IN_MEMORY);
            output
        });

    // The one match is near the start, so the whole text is read.
    let text = [b"\n<!DOCTYPE html>", text].concat();
    Comparison::new(criterion, "rfind_in_reader", &text[..], Some(1))
        .way("kmp!", |text| kmp!("<!DOCTYPE").rfind_in_reader(Cursor::new(text)).expect(IN_MEMORY))
        .way("memchr in memory", |text| memmem::rfind(text, b"<!DOCTYPE").map(|at| at as u64));
}

/// The offsets of the delimiters, from a function that reads one record and tells if it did.
fn records(
    text: &[u8],
    delimiter: &[u8],
    read: impl Fn(&mut BufReader<&[u8]>, &mut Vec<u8>) -> bool,
) -> Answer {
    let (mut reader, mut record) = (BufReader::new(text), Vec::new());
    let (mut answer, mut offset) = (Answer::default(), 0);
    while read(&mut reader, &mut record) {
        offset += record.len();
        if record.ends_with(delimiter) {
            answer.push((offset - delimiter.len()) as u64);
        }
        record.clear();
    }
    answer
}
