//! A guess at how often each byte comes in the texts that a set is searched for in.

use crate::prefilter::COMMONNESS;
use crate::set::plan::class::Class;

/// The odds of a byte in a text of which nothing is known.
#[inline]
pub(super) fn usual(byte: u8) -> f32 {
    /// Those of a space, the commonest byte, and how far down the ranking they halve.
    const MOST: f32 = 0.15;
    const HALVING: u8 = 18;
    let rarity = 250_u8.saturating_sub(COMMONNESS[usize::from(byte)]);
    let between = 1.0 + f32::from(rarity % HALVING) / f32::from(HALVING);
    MOST / between / f32::from(1_u16 << (rarity / HALVING).min(9))
}

/// For each four neighbouring bytes, the odds of each subset of them.
pub(super) struct Odds([[f32; 16]; 64]);

impl Odds {
    /// Texts resemble their needles, so a byte that `classes` repeat is taken to be that common.
    pub(super) fn new(classes: impl Iterator<Item = Class>) -> Self {
        /// The odds of a byte that is not ASCII, and that no needle has.
        const FOREIGN: f32 = 0.0003;
        let (mut counts, mut total) = ([0_u32; 256], 16.0);
        for class in classes.filter(|class| class.len() <= 4) {
            class.bytes().for_each(|byte| counts[usize::from(byte)] += 1);
            total += class.len() as f32;
        }
        let of_byte = |byte: usize| match counts[byte] {
            0 if byte >= 0x80 => FOREIGN,
            count => usual(byte as u8).max(count.saturating_sub(1) as f32 / total),
        };
        let mut odds = Self([[0.0; 16]; 64]);
        for (four, subsets) in odds.0.iter_mut().enumerate() {
            for bit in 0..4 {
                let odds = of_byte(4 * four + bit);
                (0..1 << bit)
                    .for_each(|subset| subsets[subset | 1 << bit] = subsets[subset] + odds);
            }
        }
        odds
    }

    /// That a byte has this high nibble, and a low one among `lows`.
    #[inline]
    fn of_row(&self, high: usize, lows: u16) -> f32 {
        let four =
            |index: usize| self.0[(4 * high + index) % 64][usize::from(lows >> (4 * index)) % 16];
        (four(0) + four(1)) + (four(2) + four(3))
    }

    /// That a byte is in `class`.
    #[inline(never)]
    pub(super) fn of(&self, class: Class) -> f32 {
        if class == Class::ALL {
            return 1.0;
        }
        (0..16).map(|high| self.of_row(high, class.row(high))).sum::<f32>().min(1.0)
    }

    /// That its low nibble is among `lows`, and its high one among `highs`.
    #[inline(never)]
    pub(super) fn of_nibbles(&self, lows: u16, mut highs: u16) -> f32 {
        let mut sum = if lows & highs == u16::MAX { 1.0 } else { 0.0 };
        while highs != 0 && sum < 1.0 {
            sum += self.of_row(highs.trailing_zeros() as usize, lows);
            highs &= highs - 1;
        }
        f32::min(sum, 1.0)
    }
}
