//! The naive search that every matcher is held to, and the texts to hold it on.

#![allow(dead_code, reason = "each test binary uses a part")]

/// Asserts that a result on `$text` is what `$naive` wants.
macro_rules! same {
    ($naive:expr, $text:expr, $got:expr, $want:expr) => {
        assert_eq!($got, $want, "{}: {}", stringify!($got), $naive.describe($text))
    };
}

pub mod stretches;
mod tools;

use const_kmp::__private::Literal;
use const_kmp::{Finder, Matcher, Pattern};
use fastrand::Rng;

/// A needle, searched for in the plainest way.
#[derive(Clone, Copy, Debug)]
pub struct Naive<'n> {
    pub needle: &'n [u8],
    pub fold: bool,
}

impl<'n> Naive<'n> {
    pub const fn exact(needle: &'n [u8]) -> Self {
        Self { needle, fold: false }
    }

    pub const fn folded(needle: &'n [u8]) -> Self {
        Self { needle, fold: true }
    }

    pub fn finder(self) -> Finder<'n> {
        Finder::builder().ignore_ascii_case(self.fold).build(self.needle)
    }

    pub fn overlapping(self, text: &[u8]) -> Vec<usize> {
        let (len, mut starts) = (self.needle.len(), Vec::new());
        for at in 0..(text.len() + 1).saturating_sub(len) {
            let window = &text[at..at + len];
            // Testing the first byte apart saves most of the time that the tests would take.
            let may_match = len == 0 || window[0] | 0x20 == self.needle[0] | 0x20;
            if may_match
                && (window == self.needle || self.fold && window.eq_ignore_ascii_case(self.needle))
            {
                starts.push(at);
            }
        }
        starts
    }

    pub fn forward(self, text: &[u8]) -> Vec<usize> {
        self.spaced(self.overlapping(text).into_iter())
    }

    pub fn backward(self, text: &[u8]) -> Vec<usize> {
        self.spaced(self.overlapping(text).into_iter().rev())
    }

    fn spaced(self, all: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut kept: Vec<usize> = Vec::new();
        for at in all {
            if kept.last().is_none_or(|last| last.abs_diff(at) >= self.needle.len()) {
                kept.push(at);
            }
        }
        kept
    }

    pub fn describe(self, text: &[u8]) -> String {
        let show = |bytes: &[u8]| match bytes.get(..1000) {
            Some(start) => format!("\"{}...\" ({} bytes)", start.escape_ascii(), bytes.len()),
            None => format!("\"{}\"", bytes.escape_ascii()),
        };
        format!("needle {}, ignoring case: {}, text {}", show(self.needle), self.fold, show(text))
    }

    /// Holds every whole-text method of `matcher`, and the free functions, to this search.
    pub fn check<P: Pattern>(self, matcher: &Matcher<P>, text: &[u8]) {
        let all = self.overlapping(text);
        let (forward, backward) =
            (self.spaced(all.iter().copied()), self.spaced(all.iter().copied().rev()));
        same!(self, text, matcher.needle(), self.needle);
        same!(self, text, matcher.find(text), all.first().copied());
        same!(self, text, matcher.rfind(text), all.last().copied());
        same!(self, text, matcher.is_match(text), !all.is_empty());
        same!(self, text, matcher.find_iter(text).collect::<Vec<_>>(), forward);
        same!(self, text, matcher.rfind_iter(text).collect::<Vec<_>>(), backward);
        same!(self, text, matcher.find_overlapping_iter(text).collect::<Vec<_>>(), all);
        same!(self, text, matcher.count(text), forward.len());
        same!(self, text, matcher.count_overlapping(text), all.len());

        if !self.fold {
            let needle = self.needle;
            same!(self, text, const_kmp::find(text, needle), all.first().copied());
            same!(self, text, const_kmp::rfind(text, needle), all.last().copied());
            same!(self, text, const_kmp::find_iter(text, needle).collect::<Vec<_>>(), forward);
            same!(self, text, const_kmp::rfind_iter(text, needle).collect::<Vec<_>>(), backward);
        }

        let (mut starts, half) = (matcher.find_iter(text), forward.len() / 2);
        starts.by_ref().take(half).for_each(drop);
        same!(self, text, starts.clone().count(), forward.len() - half);
        same!(self, text, starts.next(), forward.get(half).copied());
    }

    /// Holds both kinds of stream, fed and advanced, to this search on the chunks joined.
    pub fn check_stream<P: Pattern>(self, matcher: &Matcher<P>, chunks: &[&[u8]]) {
        let text = chunks.concat();
        let all = self.overlapping(&text);
        let forward = self.spaced(all.iter().copied());
        for (fresh, want) in [(matcher.stream(), forward), (matcher.overlapping_stream(), all)] {
            let want: Vec<u64> = want.into_iter().map(|at| at as u64).collect();
            let (mut fed, mut advanced) = (fresh.clone(), fresh);
            let (mut by_feed, mut by_advance) = (Vec::new(), Vec::new());
            for &chunk in chunks {
                by_feed.extend(fed.feed(chunk));
                let mut rest = chunk;
                while let Some(taken) = advanced.advance(rest) {
                    by_advance.push(advanced.offset() - self.needle.len() as u64);
                    rest = &rest[taken..];
                }
                assert_eq!(fed.offset(), advanced.offset());
            }
            let lengths = || chunks.iter().map(|chunk| chunk.len()).collect::<Vec<_>>();
            assert_eq!(by_feed, want, "feed {:?}: {}", lengths(), self.describe(&text));
            assert_eq!(by_advance, want, "advance {:?}: {}", lengths(), self.describe(&text));
            assert_eq!(fed.offset(), text.len() as u64);
        }
    }
}

/// Holds what only the matcher of a literal can do to `naive`.
pub fn check_literal<L: Literal>(naive: Naive<'_>, matcher: &Matcher<L>, text: &[u8]) {
    let first = naive.overlapping(text).first().copied();
    same!(naive, text, matcher(text), first);
    same!(naive, text, matcher.const_find(text), first);
    naive.check(&matcher.to_finder(), text);
}

/// Every string over `alphabet` of up to `max_len` bytes.
pub fn all_strings(alphabet: &[u8], max_len: usize) -> Vec<Vec<u8>> {
    let mut strings = vec![Vec::new()];
    let mut next = 0;
    while strings[next].len() < max_len {
        for &byte in alphabet {
            strings.push([&strings[next][..], &[byte]].concat());
        }
        next += 1;
    }
    strings
}

/// Every way to cut `text` into chunks that are not empty; the empty text is one chunk.
pub fn all_cuts(text: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    (0..1u32 << text.len().saturating_sub(1)).map(move |cuts| {
        let (mut chunks, mut from) = (Vec::new(), 0);
        for at in (1..text.len()).filter(|at| cuts >> (at - 1) & 1 == 1).chain([text.len()]) {
            chunks.push(&text[from..at]);
            from = at;
        }
        chunks
    })
}

/// At least one chunk, some of them empty, at a scale that is itself random.
pub fn random_cut<'t>(rng: &mut Rng, mut text: &'t [u8]) -> Vec<&'t [u8]> {
    let (longest, mut chunks) = (2 << rng.usize(..12), Vec::new());
    while chunks.is_empty() || !text.is_empty() {
        let (chunk, rest) = text.split_at(rng.usize(..=longest).min(text.len()));
        chunks.push(chunk);
        text = rest;
    }
    chunks
}

/// A needle that is random, periodic, or periodic but for one byte.
pub fn random_needle(rng: &mut Rng, max_len: usize) -> Vec<u8> {
    const ALPHABETS: [&[u8]; 6] =
        [b"ab", b"abc", b"aAbB", b"\0\xff\x80", b"@`[{aAzZ\xc1\xe1", b"etaoin shrdlu\r\n"];
    let alphabet = ALPHABETS[rng.usize(..ALPHABETS.len())];
    let len = random_len(rng, max_len);
    let period = if rng.bool() { len } else { rng.usize(1..=5) };
    let unit: Vec<u8> = (0..period).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
    let mut needle: Vec<u8> = unit.into_iter().cycle().take(len).collect();
    if len > 0 && rng.bool() {
        needle[rng.usize(..len)] = alphabet[rng.usize(..alphabet.len())];
    }
    needle
}

/// A text of matches, near misses, parts of the needle and filler, in stretches of each.
pub fn random_text(rng: &mut Rng, needle: &[u8], len: usize) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < len {
        let (kind, cut) = (rng.u8(..7), rng.usize(..=needle.len()));
        let until = text.len() + 1 + random_len(rng, len / 2);
        while text.len() < until {
            let from = text.len();
            match kind {
                0..=2 => text.extend(needle),
                3 => text.extend(&needle[..cut]),
                4 => text.extend(&needle[rng.usize(..=needle.len())..]),
                5 => text.extend(needle.get(rng.usize(..=needle.len()))),
                _ => {}
            }
            if text.len() == from {
                text.push(b'.');
            } else if kind == 1 || kind == 2 {
                let at = rng.usize(from..text.len());
                text[at] ^= if kind == 1 { 0x20 } else { 1 << rng.u8(..8) };
            }
        }
    }
    text.truncate(len);
    text
}

/// Up to `max`, with each order of magnitude about as likely.
pub fn random_len(rng: &mut Rng, max: usize) -> usize {
    let scale = rng.u32(..=max.max(1).ilog2());
    rng.usize(..=max.min(2 << scale))
}

/// Runs `test` on each instruction set of this processor. Without debug assertions, or in a program
/// outside this project, the set cannot be chosen, so it runs on the best.
pub fn on_each_instruction_set(mut test: impl FnMut()) {
    #[cfg(all(test, debug_assertions))]
    for set in const_kmp::__private::InstructionSet::supported() {
        println!("on {set:?}");
        const_kmp::__private::with_instruction_set(set, &mut test);
    }
    #[cfg(not(all(test, debug_assertions)))]
    test();
}
