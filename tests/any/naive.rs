//! The naive search that every set is held to, and the sets and texts to hold it on.

#![allow(dead_code, reason = "the fuzzer and each test binary use a part")]

use const_kmp::__private::any::{Class, Needle, Plan, finder};
use const_kmp::any::{Finder, Match, MatchKind, Matcher, Pattern};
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
    pub kind: MatchKind,
}

pub const RULES: [MatchKind; 3] =
    [MatchKind::LeftmostLongest, MatchKind::LeftmostFirst, MatchKind::Earliest];

impl NaiveSet {
    pub fn plain(needles: impl IntoIterator<Item: AsRef<[u8]>>) -> Self {
        let needles = needles.into_iter().map(|it| Needle::Plain(it.as_ref().to_vec()));
        Self::of(needles.collect())
    }

    pub fn of(needles: Vec<Needle>) -> Self {
        Self { needles, fold: false, kind: MatchKind::default() }
    }

    pub fn under(&self, kind: MatchKind) -> Self {
        Self { kind, ..self.clone() }
    }

    pub fn under_any_rule(self, rng: &mut Rng) -> Self {
        Self { kind: RULES[rng.usize(..3)], ..self }
    }

    pub fn finder(&self) -> Finder {
        finder(&Plan::new(self.needles.clone(), self.fold).unwrap().with_match_kind(self.kind))
    }

    /// The length of the match of `needle` at the start of `text`.
    pub fn len_at(&self, needle: &Needle, text: &[u8]) -> Option<usize> {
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

    /// The rule prefers the match for which this is least.
    fn order(&self, start: isize, end: isize, needle: usize) -> (isize, isize, usize) {
        match self.kind {
            MatchKind::LeftmostLongest => (start, -end, needle),
            MatchKind::LeftmostFirst => (start, 0, needle),
            _ => (end, start, needle),
        }
    }

    /// Those of `all` that the rule chooses, from the left.
    pub fn choose(&self, mut all: Vec<Found>) -> Vec<Found> {
        all.sort_by_key(|&(start, end, needle)| self.order(start as isize, end as isize, needle));
        all.dedup_by(|next, kept| next.0 < kept.1);
        all
    }

    /// The one that its mirror image chooses.
    pub fn choose_last(&self, all: impl IntoIterator<Item = Found>) -> Option<Found> {
        all.into_iter().min_by_key(|&(start, end, needle)| {
            self.order(-(end as isize), -(start as isize), needle)
        })
    }

    /// Those of `all` that have no word character next to them.
    pub fn whole_words(text: &[u8], mut all: Vec<Found>) -> Vec<Found> {
        let is_word = |bytes: Option<&[u8]>| {
            let chars = bytes
                .and_then(|it| std::str::from_utf8(it).ok())
                .map(|it| Vec::from_iter(it.chars()));
            matches!(chars.as_deref(), Some(&[it]) if it == '_' || it.is_alphanumeric())
        };
        all.retain(|&(start, end, _)| {
            (1..=4).all(|len| {
                !is_word(text.get(start.wrapping_sub(len)..start))
                    && !is_word(text.get(end..end + len))
            })
        });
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
        let (leftmost, last) = (self.choose(all.clone()), self.choose_last(all.iter().copied()));
        same!(matcher.needle_count(), self.needles.len());
        same!(matcher.find(text).map(found), leftmost.first().copied());
        same!(matcher.rfind(text).map(found), last);
        same!(matcher.is_match(text), !all.is_empty());
        same!(matcher.find_iter(text).map(found).collect::<Vec<_>>(), leftmost);
        same!(matcher.find_overlapping_iter(text).map(found).collect::<Vec<_>>(), all);
        same!(matcher.count(text), leftmost.len());
        let words = self.choose(Self::whole_words(text, all.clone()));
        same!(matcher.find_word_iter(text).map(found).collect::<Vec<_>>(), words);

        // The whole text, and some stretches that a match fills.
        for (from, to, _) in
            [(0, text.len(), 0)].into_iter().chain(all.iter().copied().step_by(all.len() / 3 + 1))
        {
            let inside = |keep: &dyn Fn(&Found) -> bool| {
                let inside = all.iter().filter(|it| from <= it.0 && keep(it));
                Vec::from_iter(
                    inside.map(|&(start, end, needle)| (start - from, end - from, needle)),
                )
            };
            let prefix = self.choose(inside(&|it| it.0 == from)).first().copied();
            same!(matcher.find_prefix(&text[from..]).map(found), prefix);
            same!(
                matcher.find_suffix(&text[from..to]).map(found),
                self.choose_last(inside(&|it| it.1 == to))
            );
            let exact = inside(&|it| (it.0, it.1) == (from, to)).first().copied();
            same!(matcher.find_exact(&text[from..to]).map(found), exact);
        }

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
        Self { fold: fold && kind != 0, ..Self::of(needles.collect()) }
    }

    /// A long list of words, signatures or folded words, with a few needles that are unlike the rest.
    pub fn random_list(rng: &mut Rng) -> Self {
        let (kind, shortest, letters) =
            (rng.u8(..5), rng.usize(3..12), [4, 26, 255][rng.usize(..3)]);
        let (count, odd) = (rng.usize(10..300), rng.usize(..4));
        // Rare bytes, of which each needle gets one.
        let marks: &[u8] = [&b""[..], b"", b"", b"@", b"Z", b"{\x01\x90"][rng.usize(..6)];
        let needles = (0..count).map(|_| {
            let is_odd = rng.usize(..count) < odd;
            let len = if is_odd { rng.usize(1..4) } else { shortest + rng.usize(..10) };
            let mut bytes = Vec::from_iter((0..len).map(|_| b'a'.wrapping_add(rng.u8(..letters))));
            if let Some(mark) = rng.choice(marks) {
                bytes[rng.usize(..len)] = *mark;
            }
            match kind {
                0 => Needle::Chars(bytes.into_iter().map(letter).collect()),
                1 | 2 if kind == 1 || is_odd || rng.u8(..20) == 0 => {
                    let mut classes = Vec::from_iter(bytes.into_iter().map(Class::of));
                    let (at, gap) = (rng.usize(..len), [1, 4, 70][rng.usize(..21) / 10]);
                    classes[at] = random_class(rng, classes[at].bytes().next().unwrap());
                    classes.splice(at..at, vec![Class::ALL; gap]);
                    Needle::Classes(classes)
                }
                _ => Needle::Plain(bytes),
            }
        });
        Self {
            needles: needles.collect(),
            fold: kind != 0 && rng.u8(..3) == 0,
            kind: MatchKind::default(),
        }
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

/// A Latin or Cyrillic letter, with its other cases.
fn letter(byte: u8) -> Vec<char> {
    let lower = if byte.is_ascii_lowercase() {
        byte.into()
    } else {
        char::from_u32(0x430 + u32::from(byte % 48)).unwrap()
    };
    let odd = ["sſ", "k\u{212A}", "тᲄᲅ"].into_iter().filter_map(|it| it.strip_prefix(lower));
    [lower].into_iter().chain(lower.to_uppercase()).chain(odd.flat_map(str::chars)).collect()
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
