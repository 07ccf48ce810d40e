//! The tools that are built on the searches, held to the naive search.

use std::io::{Cursor, Read};

use const_kmp::{Matcher, Pattern, Piece};

use super::Naive;

const REPLACEMENT: &[u8] = b"<>";

impl Naive<'_> {
    /// What lies between the matches.
    pub fn split(self, text: &[u8]) -> Vec<&[u8]> {
        let (mut pieces, mut from) = (Vec::new(), 0);
        for start in self.forward(text) {
            pieces.push(&text[from..start]);
            from = start + self.needle.len();
        }
        pieces.push(&text[from..]);
        pieces
    }

    /// Checks the tools that search the caller's bytes in place. `chunks` is a cut of `text`.
    pub fn check_splitting<P: Pattern>(self, matcher: &Matcher<P>, text: &[u8], chunks: &[&[u8]]) {
        let (all, pieces, len) = (self.overlapping(text), self.split(text), self.needle.len());
        let around = |&at: &usize| (&text[..at], &text[at + len..]);
        same!(self, text, matcher.split(text).collect::<Vec<_>>(), pieces);
        same!(self, text, matcher.split_once(text), all.first().map(around));
        same!(self, text, matcher.rsplit_once(text), all.last().map(around));
        same!(self, text, *matcher.replace(text, REPLACEMENT), pieces.join(REPLACEMENT));
        let mut starts = Vec::new();
        let unchanged = matcher.replace_with(text, |at| {
            starts.push(at);
            &text[at..at + len]
        });
        same!(self, text, (&*unchanged, starts), (text, self.forward(text)));

        let (mut splitter, mut parts) = (matcher.splitter(), vec![Vec::<u8>::new()]);
        for chunk in chunks {
            for piece in splitter.feed(chunk) {
                match piece {
                    Piece::Data(bytes) => parts.last_mut().unwrap().extend(bytes),
                    Piece::Delimiter => parts.push(Vec::new()),
                }
            }
        }
        parts.last_mut().unwrap().extend(splitter.finish());
        same!(self, text, parts, pieces);

        let through_first = all.first().map_or(text.len(), |at| at + len);
        let read = matcher.read_until(&mut { text }, &mut Vec::new()).ok();
        same!(self, text, read, (len > 0).then_some(through_first));
    }

    /// Checks the readers, on reads that end where the chunks do.
    pub fn check_readers<P: Pattern>(self, matcher: &Matcher<P>, chunks: &[&[u8]]) {
        let text = &chunks.concat()[..];
        let reader = || Chunked { current: &[], later: chunks };
        let starts: Vec<_> =
            matcher.find_in_reader(reader()).map(|at| at.unwrap() as usize).collect();
        same!(self, text, starts, self.forward(text));

        let last = matcher.rfind_in_reader(Cursor::new(text)).unwrap();
        same!(self, text, last, self.overlapping(text).last().map(|&at| at as u64));

        let mut replaced = Vec::new();
        let count = matcher.replace_in_reader(reader(), &mut replaced, REPLACEMENT).unwrap();
        same!(self, text, count, starts.len() as u64);
        same!(self, text, replaced, self.split(text).join(REPLACEMENT));

        let mut read = Vec::new();
        matcher.replacing_reader(reader(), REPLACEMENT).read_to_end(&mut read).unwrap();
        same!(self, text, read, replaced);
    }
}

struct Chunked<'t> {
    current: &'t [u8],
    later: &'t [&'t [u8]],
}

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        while let ([], [next, later @ ..]) = (self.current, self.later) {
            (self.current, self.later) = (next, later);
        }
        self.current.read(buffer)
    }
}
