//! The groups for long lists of needles. The words come from the texts, so no macro can have them.

use crate::board::Board;
use crate::calls::{Call, Case, Every, Lines, Overlaps};
use crate::corpus::{Corpus, Text};
use crate::needles::{Form, Needles};

/// Words that are seldom found.
fn word_list(corpus: &Corpus, count: usize, shortest: usize) -> Needles {
    let words = corpus.unnested_words(count, shortest);
    let label = format!("{} words of {shortest} letters or more", words.len());
    Needles::new(Form::Exact, words).called(&label)
}

/// Every word of the books, so that prose matches everywhere.
fn vocabulary(corpus: &Corpus) -> Needles {
    let label = format!("all {} words of the books", corpus.words.len());
    Needles::new(Form::Exact, &corpus.words).called(&label).nested()
}

fn large_dictionary(corpus: &Corpus) -> Needles {
    let words = corpus.dictionary();
    let label = format!("{} words, most of them made up", words.len());
    Needles::new(Form::Exact, words).called(&label).nested()
}

fn race(board: &mut Board, call: impl Call, needles: &Needles, text: &Text) {
    board.several(&Case { call, needles, text }, None);
}

fn on_word_lists(board: &mut Board, corpus: &Corpus, call: impl Call) {
    race(board, call, &word_list(corpus, 100, 4), &corpus.source);
    race(board, call, &word_list(corpus, 500, 6), &corpus.prose);
    race(board, call, &word_list(corpus, 2000, 8), &corpus.html);
}

pub fn words(board: &mut Board, corpus: &Corpus) {
    on_word_lists(board, corpus, Every);
}

pub fn lines(board: &mut Board, corpus: &Corpus) {
    on_word_lists(board, corpus, Lines);
}

/// Each list has one needle that is unlike the rest, and must not slow them down.
pub fn mixed(board: &mut Board, corpus: &Corpus) {
    // Words with capitals could nest once they are folded.
    let mut words = corpus.unnested_words(2000, 7);
    words.retain(|word| !word.contains(char::is_uppercase));
    words.truncate(1000);
    for (form, odd, label) in [
        (Form::Exact, "Xq", "1000 words and `Xq`"),
        (Form::IgnoreAsciiCase, "xq", "1000 words and `xq`, ignoring ASCII case"),
        (Form::IgnoreCase, "жук", "1000 words and `жук`, ignoring case"),
    ] {
        let list = words.iter().copied().chain([odd]);
        race(board, Every, &Needles::new(form, list).called(label), &corpus.prose);
    }
    let in_hex = |word: &&str| Vec::from_iter(word.bytes().map(|it| format!("{it:02X}"))).join(" ");
    let list = words.iter().map(in_hex).chain(["?? ?? ?? ?? 48 8D 3D ?? ?? ?? FF FF 15".into()]);
    let signatures = Needles::new(Form::Hex, list).called("1000 signatures, one with wildcards");
    race(board, Every, &signatures, &corpus.machine_code);
}

pub fn dictionaries(board: &mut Board, corpus: &Corpus) {
    for needles in [vocabulary(corpus), large_dictionary(corpus)] {
        for text in [&corpus.prose, &corpus.source] {
            race(board, Every, &needles, text);
        }
    }
}

pub fn overlaps(board: &mut Board, corpus: &Corpus) {
    on_word_lists(board, corpus, Overlaps);
    for needles in [vocabulary(corpus), large_dictionary(corpus)] {
        race(board, Overlaps, &needles, &corpus.prose);
    }
}
