//! What the naive search of a set says of streams, splitters and the tools.

#![allow(dead_code, reason = "the fuzzer and each test binary use a part")]

use std::collections::VecDeque;
use std::io::{self, Read};

use const_kmp::__private::any::Needle;
use const_kmp::any::{Match, MatchKind, Matcher, Pattern, Piece};

use super::naive::{Found, NaiveSet};

pub fn found_in_stream(found: Match<u64>) -> Found {
    (found.start() as usize, found.end() as usize, found.needle_index())
}

/// What lies between `matches`.
pub fn between<'t>(text: &'t [u8], matches: &[Found]) -> Vec<&'t [u8]> {
    let starts = [0].into_iter().chain(matches.iter().map(|it| it.1));
    let ends = matches.iter().map(|it| it.0).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end]).collect()
}

/// Gives one chunk for each read.
struct Chunks<'t>(VecDeque<&'t [u8]>);

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.0.front().is_some_and(|chunk| chunk.is_empty()) {
            self.0.pop_front();
        }
        self.0.front_mut().map_or(Ok(0), |chunk| chunk.read(buffer))
    }
}

impl NaiveSet {
    pub fn matches(&self, text: &[u8]) -> Vec<Found> {
        self.choose(self.overlapping(text))
    }

    pub fn describe(&self, chunks: &[&[u8]]) -> String {
        let chunks: Vec<_> = chunks.iter().map(|it| it.escape_ascii().to_string()).collect();
        format!("{self:?} in \"{}\"", chunks.join("¦"))
    }

    /// Whether more bytes could make all of `bytes` the start of a match of `needle`.
    fn could_start(&self, needle: &Needle, mut bytes: &[u8]) -> bool {
        let same = |(a, b): (&u8, &u8)| a == b || self.fold && a.eq_ignore_ascii_case(b);
        match needle {
            Needle::Plain(all) => bytes.len() < all.len() && all.iter().zip(bytes).all(same),
            Needle::Classes(all) => {
                bytes.len() < all.len()
                    && all.iter().zip(bytes).all(|(it, &byte)| it.contains(byte))
            }
            Needle::Chars(all) => {
                for choices in all {
                    let choices = || choices.iter().map(|it| it.to_string().into_bytes());
                    match choices().find(|it| bytes.starts_with(it)) {
                        Some(choice) => bytes = &bytes[choice.len()..],
                        None => return choices().any(|it| it.starts_with(bytes)),
                    }
                }
                false
            }
        }
    }

    /// The first position from `floor` on at which a match that is not over could start. If
    /// `by_rule`, one that a needle listed earlier has already beaten does not count.
    fn first_open(&self, text: &[u8], floor: usize, by_rule: bool) -> usize {
        let is_beaten = |needle, at| {
            by_rule
                && self.kind == MatchKind::LeftmostFirst
                && self.len_at(needle, &text[at..]).is_some()
        };
        let is_open = |&at: &usize| {
            self.needles
                .iter()
                .take_while(|it| !is_beaten(it, at))
                .any(|it| self.could_start(it, &text[at..]))
        };
        (floor..text.len()).find(is_open).unwrap_or(text.len())
    }

    /// After each chunk: how many of `matches` no more bytes could change, and the first byte that
    /// could be part of another.
    fn settled(&self, matches: &[Found], chunks: &[&[u8]]) -> Vec<(usize, usize)> {
        let (mut text, mut count, mut open) = (Vec::new(), 0, 0);
        let after = chunks.iter().map(|&chunk| {
            text.extend(chunk);
            open = self.first_open(&text, open, true);
            let is_settled = |it: &Found, open| {
                if self.kind == MatchKind::Earliest { it.1 <= text.len() } else { it.0 < open }
            };
            while let Some(&(_, end, _)) = matches.get(count).filter(|it| is_settled(it, open)) {
                (count, open) = (count + 1, self.first_open(&text, open.max(end), true));
            }
            (count, open)
        });
        after.collect()
    }

    /// Holds both streams and the splitter to this search, and to when each match is settled.
    pub fn check_chunks<P: Pattern>(&self, matcher: &Matcher<P>, chunks: &[&[u8]]) {
        let (text, case) = (chunks.concat(), || self.describe(chunks));
        let all = self.overlapping(&text);
        let matches = self.choose(all.clone());
        let settled = self.settled(&matches, chunks);

        let (mut stream, mut skipping, mut got) = (matcher.stream(), matcher.stream(), Vec::new());
        for (index, (chunk, &(count, open))) in chunks.iter().zip(&settled).enumerate() {
            let before = got.len();
            got.extend(stream.feed(chunk).map(found_in_stream));
            let held = stream.offset() as usize - open;
            assert_eq!((got.len(), stream.partial_len()), (count, held), "{index}: {}", case());
            let some = skipping.feed(chunk).take(index % 3).map(found_in_stream);
            assert!(some.eq(got[before..].iter().copied().take(index % 3)), "{index}: {}", case());
        }
        got.extend(stream.finish().map(found_in_stream));
        assert_eq!(got, matches, "{}", case());
        assert_eq!((stream.offset(), stream.partial_len()), (0, 0));

        let (mut stream, mut got, mut open) = (matcher.overlapping_stream(), Vec::new(), 0);
        for chunk in chunks {
            got.extend(stream.feed(chunk).map(found_in_stream));
            let end = stream.offset() as usize;
            open = self.first_open(&text[..end], open, false);
            let want = (all.partition_point(|it| it.1 <= end), end - open);
            assert_eq!((got.len(), stream.partial_len()), want, "overlapping: {}", case());
        }
        assert_eq!((stream.finish().next(), got), (None, all), "overlapping: {}", case());

        let (mut splitter, mut joined, mut got) = (matcher.splitter(), Vec::new(), Vec::new());
        let mut join = |piece: Piece<'_>| {
            let (Piece::Data(bytes) | Piece::Match(_, bytes)) = piece;
            assert!(!bytes.is_empty(), "{}", case());
            if let Piece::Match(needle, _) = piece {
                got.push((joined.len(), joined.len() + bytes.len(), needle));
            }
            joined.extend_from_slice(bytes);
            joined.len()
        };
        let mut given = 0;
        for (chunk, &(_, open)) in chunks.iter().zip(&settled) {
            splitter.feed(chunk).for_each(|piece| given = join(piece));
            assert_eq!(given, open, "splitter: {}", case());
        }
        splitter.finish().for_each(|piece| given = join(piece));
        assert_eq!((joined, got), (text, matches), "splitter: {}", case());
    }

    /// Holds splitting and replacing in `text` to this search: as bytes, and as a string if it is one.
    pub fn check_cuts<P: Pattern>(&self, matcher: &Matcher<P>, text: &[u8]) {
        let (all, case) = (self.overlapping(text), || self.describe(&[text]));
        macro_rules! check {
            ($text:expr, $can_cut:expr) => {
                let is_whole = |it: &Found| $can_cut(it.0) && $can_cut(it.1);
                let mut matches = self.choose(all.clone());
                matches.retain(is_whole);
                let pieces = between(text, &matches);
                let around = |&(start, end, _): &Found| (&$text[..start], &$text[end..]);
                let last = self.choose_last(all.iter().copied().filter(is_whole));
                let bytes = AsRef::<[u8]>::as_ref;
                assert_eq!(Vec::from_iter(matcher.split($text).map(bytes)), pieces, "{}", case());
                assert_eq!(matcher.split_once($text), matches.first().map(around), "{}", case());
                assert_eq!(matcher.rsplit_once($text), last.as_ref().map(around), "{}", case());
                let replaced = matcher.replace($text, "é");
                let replaced: &[u8] = (*replaced).as_ref();
                assert_eq!(replaced, pieces.join("é".as_bytes()), "{}", case());
                let mut seen = Vec::new();
                let same = matcher.replace_with($text, |found| {
                    seen.push(super::naive::found(found));
                    &$text[found.range()]
                });
                assert_eq!((&*same, seen), ($text, matches), "{}", case());
            };
        }
        check!(text, |_| true);
        if let Ok(string) = std::str::from_utf8(text) {
            check!(string, |at| string.is_char_boundary(at));
        }
    }

    /// Holds the readers to this search, with a read for each chunk.
    pub fn check_readers<P: Pattern>(&self, matcher: &Matcher<P>, chunks: &[&[u8]]) {
        let (text, reader) = (chunks.concat(), || Chunks(chunks.iter().copied().collect()));
        let (matches, mut replaced) = (self.matches(&text), Vec::new());
        let got = matcher.find_in_reader(reader()).map(|it| found_in_stream(it.unwrap()));
        assert_eq!(got.collect::<Vec<_>>(), matches, "{}", self.describe(chunks));
        matcher.replacing_reader(reader(), "ab").read_to_end(&mut replaced).unwrap();
        assert_eq!(
            replaced,
            between(&text, &matches).join(&b"ab"[..]),
            "{}",
            self.describe(chunks)
        );
        let (mut seen, mut same) = (Vec::new(), Vec::new());
        let echo = |found: Match<u64>| {
            seen.push(found_in_stream(found));
            &text[found.start() as usize..found.end() as usize]
        };
        matcher.replacing_reader_with(reader(), echo).read_to_end(&mut same).unwrap();
        assert_eq!((&same, seen), (&text, matches), "{}", self.describe(chunks));
    }
}
