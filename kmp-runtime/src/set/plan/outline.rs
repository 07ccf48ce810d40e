//! What the first bytes of a match can be, which is all that the scan and the hashes look at.

use alloc::vec::Vec;

use super::class::Class;
use super::needle::{Needle, utf8};

/// The most bytes that probes look at.
const WIDEST_WINDOW: usize = 32;
/// The most outlines of one needle.
const MOST_OUTLINES: usize = 16;

/// An outline has a class for each of the first `window` bytes, and each match of a needle fits
/// one of its outlines. A needle has several only if its characters fold to different lengths.
#[derive(Clone, Copy)]
pub(super) struct Outlines<'a> {
    needles: &'a [Needle],
    fold: bool,
    pub(super) window: usize,
}

impl<'a> Outlines<'a> {
    #[inline]
    pub(super) fn new(needles: &'a [Needle], fold: bool, min_len: usize) -> Self {
        let mut window = min_len.min(WIDEST_WINDOW);
        for needle in needles {
            if let Needle::Chars(chars) = needle {
                window = (1..=window)
                    .take_while(|&window| count(chars, window) <= MOST_OUTLINES)
                    .last()
                    .unwrap_or(1);
            }
        }
        Self { needles, fold, window }
    }

    /// Those of at most `window` bytes.
    #[inline]
    pub(super) fn cut_to(self, window: usize) -> Self {
        Self { window: window.min(self.window), ..self }
    }

    #[inline]
    pub(super) fn needle_count(&self) -> usize {
        self.needles.len()
    }

    /// Gives `visit` each outline, after the index of its needle.
    #[inline]
    pub(super) fn for_each(&self, visit: &mut dyn FnMut(usize, &[Class])) {
        let mut outline = Vec::with_capacity(self.window + 3);
        for (index, needle) in self.needles.iter().enumerate() {
            outline.clear();
            if let Needle::Chars(chars) = needle {
                self.spell(chars, &mut outline, &mut |outline| visit(index, outline));
            } else {
                outline.extend((0..self.window).map(|at| needle.class(at, self.fold)));
                visit(index, &outline);
            }
        }
    }

    #[inline]
    fn spell(
        &self,
        chars: &[Vec<char>],
        outline: &mut Vec<Class>,
        visit: &mut dyn FnMut(&[Class]),
    ) {
        let len = outline.len();
        if len >= self.window {
            return visit(&outline[..self.window]);
        }
        for width in widths(&chars[0]) {
            let choices = chars[0].iter().filter(|it| it.len_utf8() == width);
            outline.extend(
                (0..width).map(|at| Class::from_iter(choices.clone().map(|&it| utf8(it)[at]))),
            );
            self.spell(&chars[1..], outline, visit);
            outline.truncate(len);
        }
    }
}

#[inline]
fn widths(choices: &[char]) -> impl Iterator<Item = usize> {
    (1..=4).filter(|&width| choices.iter().any(|it| it.len_utf8() == width))
}

#[inline]
fn count(chars: &[Vec<char>], window: usize) -> usize {
    if window == 0 {
        return 1;
    }
    widths(&chars[0]).map(|width| count(&chars[1..], window.saturating_sub(width))).sum()
}

/// The value and the mask of the bits that the first 16 of `classes` fix, as little-endian words.
#[inline]
pub(super) fn fixed_bits(classes: &[Class]) -> (u128, u128) {
    let (mut values, mut masks) = ([0; 16], [0; 16]);
    for (at, class) in classes.iter().take(16).enumerate() {
        (values[at], masks[at]) = class.shared_bits();
    }
    (u128::from_le_bytes(values), u128::from_le_bytes(masks))
}
