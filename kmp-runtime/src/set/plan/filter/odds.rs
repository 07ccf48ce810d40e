//! A guess at how often each byte comes in the texts that a set is searched for in.

use crate::prefilter::COMMONNESS;
use crate::set::plan::class::Class;

pub(super) struct Odds([f32; 256]);

impl Odds {
    /// Texts resemble their needles, so a byte that `classes` repeat is taken to be that common.
    #[inline]
    pub(super) fn new(classes: impl Iterator<Item = Class>) -> Self {
        /// The odds of a space, the commonest byte, and how far down the ranking they halve.
        const MOST: f32 = 0.15;
        const HALVING: u8 = 18;
        /// Those of a byte that is not ASCII, and that no needle has.
        const FOREIGN: f32 = 0.0003;
        let (mut counts, mut total) = ([0_u32; 256], 16.0);
        for class in classes.filter(|class| class.len() <= 4) {
            class.bytes().for_each(|byte| counts[usize::from(byte)] += 1);
            total += class.len() as f32;
        }
        Self(core::array::from_fn(|byte| {
            let rarity = 250_u8.saturating_sub(COMMONNESS[byte]);
            let between = 1.0 + f32::from(rarity % HALVING) / f32::from(HALVING);
            let usual = MOST / between / f32::from(1_u16 << (rarity / HALVING).min(9));
            match counts[byte] {
                0 if byte >= 0x80 => FOREIGN,
                count => usual.max(count.saturating_sub(1) as f32 / total),
            }
        }))
    }

    /// That a byte is in `class`.
    #[inline]
    pub(super) fn of(&self, class: Class) -> f32 {
        if class == Class::ALL {
            return 1.0;
        }
        class.bytes().map(|byte| self.0[usize::from(byte)]).sum::<f32>().min(1.0)
    }

    /// That its low nibble is among `lows`, and its high one among `highs`.
    #[inline]
    pub(super) fn of_nibbles(&self, mut lows: u16, highs: u16) -> f32 {
        let mut sum = 0.0;
        while lows != 0 {
            let mut highs = highs;
            while highs != 0 {
                sum += self.0[(16 * highs.trailing_zeros() + lows.trailing_zeros()) as usize];
                highs &= highs - 1;
            }
            lows &= lows - 1;
        }
        f32::min(sum, 1.0)
    }
}
