//! The naive search that every set is held to, and the sets and texts to hold it on.

#![allow(dead_code, reason = "the fuzzer and each test binary use a part")]

use std::cmp::Reverse;

use const_kmp::__private::any::{Class, Needle, Plan, finder};
use const_kmp::any::{Finder, Match, Matcher, Pattern};
use fastrand::Rng;

/// The start, the end and the needle.
pub type Found = (usize, usize, usize);

pub fn found(found: Match) -> Found {
    (found.start(), found.end(), found.needle_index())
}

/// Needles, searched for in the plainest way.
#[derive(Clone, Debug)]
pub struct NaiveSet {
    pub needles: Vec<Needle>,
    pub fold: bool,
}

impl NaiveSet {
    pub fn plain(needles: impl IntoIterator<Item: AsRef<[u8]>>) -> Self {
        let needles = needles.into_iter().map(|it| Needle::Plain(it.as_ref().to_vec()));
        Self { needles: needles.collect(), fold: false }
    }

    pub fn finder(&self) -> Finder {
        finder(&Plan::new(self.needles.clone(), self.fold).unwrap())
    }

    /// The length of the match of `needle` at the start of `text`.
    fn len_at(&self, needle: &Needle, text: &[u8]) -> Option<usize> {
        let same = |(a, b): (&u8, &u8)| a == b || self.fold && a.eq_ignore_ascii_case(b);
        match needle {
            Needle::Plain(bytes) => {
                bytes.iter().zip(text.get(..bytes.len())?).all(same).then_some(bytes.len())
            }
            Needle::Classes(classes) => {
                let mut pairs = classes.iter().zip(text.get(..classes.len())?);
                pairs.all(|(class, &byte)| class.contains(byte)).then_some(classes.len())
            }
            Needle::Chars(chars) => chars.iter().try_fold(0, |len, choices| {
                let is_next =
                    |it: &&char| text[len..].starts_with(it.encode_utf8(&mut [0; 4]).as_bytes());
                Some(len + choices.iter().find(is_next)?.len_utf8())
            }),
        }
    }

    /// By end, then longest, then first listed.
    pub fn overlapping(&self, text: &[u8]) -> Vec<Found> {
        let mut all = Vec::new();
        for (index, needle) in self.needles.iter().enumerate() {
            let at = |start| Some((start, start + self.len_at(needle, &text[start..])?, index));
            all.extend((0..text.len()).filter_map(at));
        }
        all.sort_by_key(|&(start, end, needle)| (end, start, needle));
        all
    }

    pub fn leftmost(mut all: Vec<Found>) -> Vec<Found> {
        all.sort_by_key(|&(start, end, needle)| (start, Reverse(end), needle));
        all.dedup_by(|next, kept| next.0 < kept.1);
        all
    }

    /// Holds every whole-text method of `matcher` to this search.
    pub fn check<P: Pattern>(&self, matcher: &Matcher<P>, text: &[u8]) {
        macro_rules! same {
            ($got:expr, $want:expr) => {
                assert_eq!(
                    $got,
                    $want,
                    "{}: {self:?} in \"{}\"",
                    stringify!($got),
                    text.escape_ascii()
                )
            };
        }
        let all = self.overlapping(text);
        let leftmost = Self::leftmost(all.clone());
        let last =
            all.iter().copied().min_by_key(|&(start, end, needle)| (Reverse(end), start, needle));
        same!(matcher.needle_count(), self.needles.len());
        same!(matcher.find(text).map(found), leftmost.first().copied());
        same!(matcher.rfind(text).map(found), last);
        same!(matcher.is_match(text), !all.is_empty());
        same!(matcher.find_iter(text).map(found).collect::<Vec<_>>(), leftmost);
        same!(matcher.find_overlapping_iter(text).map(found).collect::<Vec<_>>(), all);
        same!(matcher.count(text), leftmost.len());

        let (mut matches, half) = (matcher.find_iter(text), leftmost.len() / 2);
        matches.by_ref().take(half).for_each(drop);
        same!(matches.clone().count(), leftmost.len() - half);
        same!(matches.next().map(found), leftmost.get(half).copied());
        matches.by_ref().for_each(drop);
        same!(matches.next(), None);
    }

    /// A set of any kind and size, whose needles have much in common.
    pub fn random(rng: &mut Rng) -> Self {
        const ALPHABETS: [&[u8]; 6] = [
            b"ab",
            b"ACGT",
            b"aAbB",
            b"\0\xff\x80\x7f",
            b"@`[{aAzZ\xc1\xe1",
            b"etaoin shrdlu<>&\r\n",
        ];
        let alphabet = ALPHABETS[rng.usize(..ALPHABETS.len())];
        let most = [1, 3, 8, 20, 130][rng.usize(..5)];
        let shortest = rng.usize(1..=12);
        let shortest = rng.usize(1..=shortest);
        let longest = shortest + [0, 2, 8, if most < 20 { 200 } else { 20 }][rng.usize(..4)];
        let (kind, fold) = (rng.u8(..6), rng.u8(..4) == 0);

        let mut strings: Vec<Vec<u8>> = Vec::new();
        for _ in 0..rng.usize(1..=most) {
            let mut string = match rng.choice(&strings) {
                Some(other) if rng.bool() => other[rng.usize(..other.len())..].to_vec(),
                _ => Vec::new(),
            };
            let (len, period) = (rng.usize(shortest..=longest), [1, 2, 3, 1000][rng.usize(..4)]);
            while string.len() < len {
                let earlier = string.len().checked_sub(period).filter(|_| string.len() + 1 < len);
                string.push(earlier.map_or(alphabet[rng.usize(..alphabet.len())], |at| string[at]));
            }
            string.truncate(len);
            strings.push(string);
        }
        let needles = strings.into_iter().map(|string| match kind {
            0 => Needle::Chars(string.iter().map(|&byte| chars_of(byte)).collect()),
            1 | 2 if rng.u8(..4) > 0 => {
                Needle::Classes(string.iter().map(|&byte| random_class(rng, byte)).collect())
            }
            _ => Needle::Plain(string),
        });
        Self { needles: needles.collect(), fold: fold && kind != 0 }
    }

    /// Some bytes that `needle` matches.
    pub fn sample(&self, rng: &mut Rng, needle: &Needle) -> Vec<u8> {
        match needle {
            Needle::Plain(bytes) if self.fold && rng.bool() => bytes.to_ascii_uppercase(),
            Needle::Plain(bytes) => bytes.clone(),
            Needle::Classes(classes) => {
                classes.iter().map(|it| it.bytes().nth(rng.usize(..it.len())).unwrap()).collect()
            }
            Needle::Chars(chars) => {
                chars.iter().map(|it| it[rng.usize(..it.len())]).collect::<String>().into()
            }
        }
    }

    /// Matches, near misses, parts of needles and filler, in stretches of each.
    pub fn random_text(&self, rng: &mut Rng, len: usize) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < len {
            let scale = rng.usize(..=len);
            let (kind, until) = (rng.u8(..7), text.len() + 1 + rng.usize(..=scale));
            let (mut needle, is_one) = (rng.choice(&self.needles).unwrap(), rng.bool());
            while text.len() < until {
                if !is_one {
                    needle = rng.choice(&self.needles).unwrap();
                }
                let mut piece = self.sample(rng, needle);
                let at = rng.usize(..piece.len());
                match kind {
                    0 => {}
                    1 => piece[at] ^= 1 << rng.u8(..8),
                    2 => piece.truncate(at + 1),
                    3 => piece.truncate((piece.len() - 1).max(1)),
                    4 => drop(piece.drain(..at)),
                    5 => piece = vec![rng.u8(..)],
                    _ => piece = vec![b'.'; 16],
                }
                text.extend(piece);
            }
        }
        text.truncate(len);
        text
    }
}

/// Characters that fold together, of one to four bytes.
fn chars_of(byte: u8) -> Vec<char> {
    const FOLDS: [&str; 7] = ["𐐀𐐨", "σςΣ", "-", "тТᲄᲅ", "aA", "sSſ", "kK\u{212A}"];
    FOLDS[usize::from(byte) % FOLDS.len()].chars().collect()
}

fn random_class(rng: &mut Rng, byte: u8) -> Class {
    match rng.u8(..12) {
        0 => Class::ALL,
        1 => !Class::of(byte ^ 1),
        2 => Class::range(byte & 0xF0, byte | 0x0F),
        3 => Class::range(byte.saturating_sub(rng.u8(..5)), byte.saturating_add(rng.u8(..200))),
        4 => (0..rng.u8(..40)).map(|_| rng.u8(..)).chain([byte]).collect(),
        _ => Class::of(byte),
    }
}
