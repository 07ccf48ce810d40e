//! Long texts, made of stretches that each lead the scan down one route.

use fastrand::Rng;

use super::Naive;

#[derive(Clone, Copy, Debug)]
pub enum Stretch {
    /// None of the needle, so the tuner drops probes on trial and every skip succeeds.
    Filler,
    /// Matches thousands of bytes apart, for the far scan's branching loop.
    Sparse,
    /// Matches a few bytes apart, which are collected by strips.
    Dense,
    /// The needle with one byte wrong, which drives the tuner through every level.
    NearMisses,
    /// The needle's bytes at random. If they have few values, short grams fail and long ones skip.
    Noise,
    /// The needle's period, repeated. Comparing there costs too much, so the machine takes over.
    Run,
}

impl Stretch {
    pub const ALL: [Self; 6] =
        [Self::Filler, Self::Sparse, Self::Dense, Self::NearMisses, Self::Noise, Self::Run];

    /// At least `len` bytes. Where the search ignores case, the case of each letter is random.
    pub fn text(self, rng: &mut Rng, naive: Naive<'_>, len: usize) -> Vec<u8> {
        let needle = if naive.needle.is_empty() { b"a" } else { naive.needle };
        let period = (1..).find(|&shift| needle.starts_with(&needle[shift..])).unwrap();
        let filler = |len: usize| std::iter::repeat_n(b'.', len);
        let mut text = Vec::new();
        while text.len() < len {
            let (from, left) = (text.len(), len - text.len());
            match self {
                Self::Filler => text.extend(filler(len)),
                Self::Sparse => text.extend(filler(rng.usize(..6000).min(left))),
                Self::Dense => text.extend(filler(rng.usize(..8))),
                Self::NearMisses => {
                    for miss in 0..rng.usize(..40).min(left / needle.len()) {
                        text.extend(needle);
                        text[from + miss * needle.len() + rng.usize(..needle.len())] ^= 1;
                    }
                }
                Self::Noise => {
                    let len = rng.usize(..6000).min(left);
                    text.extend((0..len).map(|_| needle[rng.usize(..needle.len())]));
                }
                Self::Run => {
                    text.extend(filler(rng.usize(..2)));
                    text.extend(needle[..period].repeat(rng.usize(..3000).min(left) / period));
                }
            }
            if !matches!(self, Self::Filler) {
                text.extend(needle);
            }
        }
        if naive.fold {
            let letters = text.iter_mut().filter(|byte| byte.is_ascii_alphabetic());
            letters.for_each(|letter| *letter ^= rng.u8(..) & 0x20);
        }
        text
    }
}

/// For each kind of stretch, a text that has it at both ends and a sparse one between, so that a
/// search in either direction enters it cold, leaves it, and enters it again.
pub fn route_texts(rng: &mut Rng, naive: Naive<'_>) -> [Vec<u8>; Stretch::ALL.len()] {
    Stretch::ALL.map(|kind| {
        [(kind, 6000), (Stretch::Sparse, 12_000), (kind, 6000)]
            .map(|(kind, len)| kind.text(rng, naive, len))
            .concat()
    })
}

/// The first `len` bytes of the Fibonacci word, which has the most borders that a string can.
pub fn fibonacci(len: usize) -> Vec<u8> {
    let (mut word, mut previous) = (b"ab".to_vec(), 1);
    while word.len() < len {
        let current = word.len();
        word.extend_from_within(..previous);
        previous = current;
    }
    word.truncate(len);
    word
}

pub fn noise(rng: &mut Rng, alphabet: &[u8], len: usize) -> Vec<u8> {
    (0..len).map(|_| alphabet[rng.u32(..alphabet.len() as u32) as usize]).collect()
}
