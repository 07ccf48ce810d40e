//! What the calls need from a searcher, and how ours give it.

use std::ops::Range;
use std::slice::Chunks;

use const_kmp::{Matcher, Pattern, any};

use crate::answer::Answer;

/// Each method has a default that builds on `first`, as a user would. A searcher overrides those
/// that it has a call of its own for.
pub trait Searcher {
    fn first(&self, text: &[u8]) -> Option<Range<usize>>;

    fn last(&self, _text: &[u8]) -> Option<usize> {
        unreachable!("only a searcher that can is asked to search from the end")
    }

    #[inline]
    fn first_of_iterator(&self, text: &[u8]) -> Option<Range<usize>> {
        self.first(text)
    }

    #[inline]
    fn is_in(&self, text: &[u8]) -> bool {
        self.first(text).is_some()
    }

    fn every(&self, text: &[u8]) -> Answer {
        again(text, |rest| self.first(rest))
    }

    fn every_from_end(&self, text: &[u8]) -> Answer {
        again_from_end(text, |rest| self.last(rest))
    }

    fn overlapping(&self, _text: &[u8]) -> Answer {
        unreachable!("only a searcher that can is asked for overlapping matches")
    }

    fn count(&self, text: &[u8]) -> usize {
        self.every(text).count as usize
    }

    /// `longest` is the length of the longest match.
    fn feed(&self, chunks: Chunks<u8>, longest: usize) -> Answer {
        with_seams(chunks, longest, |text| self.first(text))
    }

    fn advance(&self, chunks: Chunks<u8>, longest: usize) -> Answer {
        self.feed(chunks, longest)
    }
}

#[inline]
pub fn again(text: &[u8], first: impl Fn(&[u8]) -> Option<Range<usize>>) -> Answer {
    let (mut answer, mut from) = (Answer::default(), 0);
    while let Some(found) = first(&text[from..]) {
        answer.push((from + found.start) as u64);
        from += found.end;
    }
    answer
}

#[inline]
pub fn again_from_end(mut text: &[u8], last: impl Fn(&[u8]) -> Option<usize>) -> Answer {
    let mut answer = Answer::default();
    while let Some(start) = last(text) {
        answer.push(start as u64);
        text = &text[..start];
    }
    answer
}

/// A stream for a peer that has none. It searches each chunk in place, and copies only the seam
/// between two.
fn with_seams(
    chunks: Chunks<u8>,
    longest: usize,
    first: impl Fn(&[u8]) -> Option<Range<usize>>,
) -> Answer {
    let (mut answer, mut offset, reach) = (Answer::default(), 0, longest - 1);
    // Between chunks: the last bytes, which may yet start a match.
    let mut seam = Vec::with_capacity(2 * reach);
    for chunk in chunks {
        // `from` counts from the start of the seam.
        let (held, mut from) = (seam.len(), 0);
        seam.extend_from_slice(&chunk[..chunk.len().min(reach)]);
        while from < held {
            let Some(found) = first(&seam[from..]).filter(|it| from + it.start < held) else {
                break;
            };
            answer.push((offset - held + from + found.start) as u64);
            from += found.end;
        }
        let mut at = from.saturating_sub(held);
        while let Some(found) = first(&chunk[at..]) {
            answer.push((offset + at + found.start) as u64);
            at += found.end;
        }
        if at == 0 && chunk.len() < reach {
            seam.drain(..from.max(seam.len().saturating_sub(reach)));
        } else {
            seam.clear();
            seam.extend_from_slice(&chunk[at.max(chunk.len().saturating_sub(reach))..]);
        }
        offset += chunk.len();
    }
    answer
}

/// A function that gives the start of a match, and the length of every match.
pub struct Function<F>(pub F, pub usize);

impl<F: Fn(&[u8]) -> Option<usize>> Searcher for Function<F> {
    #[inline]
    fn first(&self, text: &[u8]) -> Option<Range<usize>> {
        self.0(text).map(|at| at..at + self.1)
    }
}

impl<P: Pattern> Searcher for Matcher<P> {
    #[inline]
    fn first(&self, text: &[u8]) -> Option<Range<usize>> {
        self.find(text).map(|at| at..at + self.needle().len())
    }

    #[inline]
    fn last(&self, text: &[u8]) -> Option<usize> {
        self.rfind(text)
    }

    #[inline]
    fn first_of_iterator(&self, text: &[u8]) -> Option<Range<usize>> {
        self.find_iter(text).next().map(|at| at..at + self.needle().len())
    }

    #[inline]
    fn is_in(&self, text: &[u8]) -> bool {
        self.is_match(text)
    }

    fn every(&self, text: &[u8]) -> Answer {
        Answer::of(self.find_iter(text))
    }

    fn every_from_end(&self, text: &[u8]) -> Answer {
        Answer::of(self.rfind_iter(text))
    }

    fn count(&self, text: &[u8]) -> usize {
        Matcher::count(self, text)
    }

    fn feed(&self, chunks: Chunks<u8>, _: usize) -> Answer {
        let (mut stream, mut answer) = (self.stream(), Answer::default());
        for chunk in chunks {
            for start in stream.feed(chunk) {
                answer.push(start);
            }
        }
        answer
    }

    fn advance(&self, chunks: Chunks<u8>, _: usize) -> Answer {
        let (mut stream, mut answer) = (self.stream(), Answer::default());
        for mut chunk in chunks {
            while let Some(taken) = stream.advance(chunk) {
                answer.push(stream.offset() - self.needle().len() as u64);
                chunk = &chunk[taken..];
            }
        }
        answer
    }
}

impl<P: any::Pattern> Searcher for any::Matcher<P> {
    #[inline]
    fn first(&self, text: &[u8]) -> Option<Range<usize>> {
        self.find(text).map(|found| found.range())
    }

    #[inline]
    fn first_of_iterator(&self, text: &[u8]) -> Option<Range<usize>> {
        self.find_iter(text).next().map(|found| found.range())
    }

    #[inline]
    fn is_in(&self, text: &[u8]) -> bool {
        self.is_match(text)
    }

    fn every(&self, text: &[u8]) -> Answer {
        Answer::of(self.find_iter(text).map(|found| found.start()))
    }

    fn overlapping(&self, text: &[u8]) -> Answer {
        Answer::in_any_order(self.find_overlapping_iter(text).map(|found| found.range()))
    }

    fn feed(&self, chunks: Chunks<u8>, _: usize) -> Answer {
        let (mut stream, mut answer) = (self.stream(), Answer::default());
        for chunk in chunks {
            for found in stream.feed(chunk) {
                answer.push(found.start());
            }
        }
        stream.finish().for_each(|found| answer.push(found.start()));
        answer
    }
}
