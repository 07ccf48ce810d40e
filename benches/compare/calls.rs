//! The ways in which a program calls a searcher. Each is written once, for ours and the peers.

use std::hint::black_box;

use crate::answer::{Answer, repeated};
use crate::corpus::Text;
use crate::needles::Needles;
use crate::race::Contender;
use crate::searcher::{Searcher, again, again_from_end};

/// One call, for some needles in one text.
pub struct Case<'a, C> {
    pub call: C,
    pub needles: &'a Needles,
    pub text: &'a Text,
}

impl<'a, C: Call> Case<'a, C> {
    pub fn name(&self) -> String {
        format!("{} in {}{}", self.needles.label, self.text.name, self.call.remark())
    }

    pub fn contender(&self, name: &'static str, searcher: impl Searcher + 'a) -> Contender<'a> {
        Contender::new(name, self.call.prepare(searcher, &self.text.bytes, self.needles.longest()))
    }
}

/// A type for each, so that a macro's needle is compiled only for the call that it is timed in.
pub trait Call: Copy + 'static {
    const FROM_END: bool = false;
    const ONLY_COUNTS: bool = false;
    const OVERLAPS: bool = false;

    /// Does all that is not timed. `longest` is the length of the longest match.
    fn prepare(self, searcher: impl Searcher, text: &[u8], longest: usize) -> impl Fn() -> Answer;

    /// The same call of `str`, if it has one.
    fn with_std<'a>(self, _needle: &'a str, _text: &'a str) -> Option<Contender<'a>> {
        None
    }

    /// What tells this call from others of its group.
    fn remark(self) -> String {
        String::new()
    }
}

fn by_std<'a>(search: impl Fn() -> Answer + 'a) -> Option<Contender<'a>> {
    Some(Contender::new("std", search))
}

/// `find_iter`.
#[derive(Clone, Copy)]
pub struct Every;

impl Call for Every {
    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        move || searcher.every(black_box(text))
    }

    fn with_std<'a>(self, needle: &'a str, text: &'a str) -> Option<Contender<'a>> {
        by_std(move || Answer::of(black_box(text).match_indices(needle).map(|found| found.0)))
    }
}

/// `find_overlapping_iter`.
#[derive(Clone, Copy)]
pub struct Overlaps;

impl Call for Overlaps {
    const OVERLAPS: bool = true;

    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        move || searcher.overlapping(black_box(text))
    }
}

/// `rfind_iter`.
#[derive(Clone, Copy)]
pub struct EveryFromEnd;

impl Call for EveryFromEnd {
    const FROM_END: bool = true;

    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        move || searcher.every_from_end(black_box(text))
    }

    fn with_std<'a>(self, needle: &'a str, text: &'a str) -> Option<Contender<'a>> {
        by_std(move || Answer::of(black_box(text).rmatch_indices(needle).map(|found| found.0)))
    }

    fn remark(self) -> String {
        ", from the end".into()
    }
}

/// `find` again after each match, as a parser calls it.
#[derive(Clone, Copy)]
pub struct Again;

impl Call for Again {
    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        move || again(black_box(text), |rest| searcher.first(rest))
    }

    fn with_std<'a>(self, needle: &'a str, text: &'a str) -> Option<Contender<'a>> {
        let find = move |rest: &[u8]| text[text.len() - rest.len()..].find(needle);
        by_std(move || repeated(black_box(text).as_bytes(), needle.len(), find))
    }
}

/// `rfind` again before each match.
#[derive(Clone, Copy)]
pub struct AgainFromEnd;

impl Call for AgainFromEnd {
    const FROM_END: bool = true;

    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        move || again_from_end(black_box(text), |rest| searcher.last(rest))
    }

    fn with_std<'a>(self, needle: &'a str, text: &'a str) -> Option<Contender<'a>> {
        let rfind = move |rest: &[u8]| text[..rest.len()].rfind(needle);
        by_std(move || again_from_end(black_box(text).as_bytes(), rfind))
    }
}

/// A new `find_iter` after each match, dropped after its first. The peers call `find`.
#[derive(Clone, Copy)]
pub struct Dropped;

impl Call for Dropped {
    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        move || again(black_box(text), |rest| searcher.first_of_iterator(rest))
    }
}

/// `is_match` on each line. The lines are cut beforehand.
#[derive(Clone, Copy)]
pub struct Lines;

fn lines_of(text: &[u8]) -> Vec<&[u8]> {
    text.split(|&byte| byte == b'\n').collect()
}

#[inline]
fn matching<T: ?Sized>(lines: &[&T], is_match: impl Fn(&T) -> bool) -> Answer {
    let lines = black_box(lines).iter().enumerate();
    Answer::of(lines.filter_map(|(number, line)| is_match(line).then_some(number)))
}

impl Call for Lines {
    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        let lines = lines_of(text);
        move || matching(&lines, |line| searcher.is_in(line))
    }

    fn with_std<'a>(self, needle: &'a str, text: &'a str) -> Option<Contender<'a>> {
        let lines = Vec::from_iter(text.split('\n'));
        by_std(move || matching(&lines, |line| line.contains(needle)))
    }
}

/// `is_match` on each piece of this many bytes.
#[derive(Clone, Copy)]
pub struct Pieces(pub usize);

impl Call for Pieces {
    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        let pieces = Vec::from_iter(text.chunks(self.0));
        move || matching(&pieces, |piece| searcher.is_in(piece))
    }

    fn remark(self) -> String {
        Feed(self.0).remark()
    }
}

/// `count`.
#[derive(Clone, Copy)]
pub struct Count;

impl Call for Count {
    const ONLY_COUNTS: bool = true;

    fn prepare(self, searcher: impl Searcher, text: &[u8], _: usize) -> impl Fn() -> Answer {
        move || Answer::counted(searcher.count(black_box(text)))
    }
}

/// `Stream::feed`, with chunks of this many bytes.
#[derive(Clone, Copy)]
pub struct Feed(pub usize);

impl Call for Feed {
    fn prepare(self, searcher: impl Searcher, text: &[u8], longest: usize) -> impl Fn() -> Answer {
        move || searcher.feed(black_box(text).chunks(black_box(self.0)), longest)
    }

    fn remark(self) -> String {
        format!(", by {} B", self.0)
    }
}

/// `Stream::advance` again after each match, with chunks of this many bytes.
#[derive(Clone, Copy)]
pub struct Advance(pub usize);

impl Call for Advance {
    fn prepare(self, searcher: impl Searcher, text: &[u8], longest: usize) -> impl Fn() -> Answer {
        move || searcher.advance(black_box(text).chunks(black_box(self.0)), longest)
    }

    fn remark(self) -> String {
        Feed(self.0).remark()
    }
}
