//! Skips the text that lacks a set's rare bytes, before Teddy or the q-grams look at it.
//!
//! Every match has one of those bytes, though not at a fixed offset: the `@` in a list of addresses,
//! or the `{` in one of placeholders. One probe finds it far sooner than the other parts pass over
//! the text. Where it turns out to be common, the gate is left open for longer and longer.

use super::teddy::{NearTeddy, Test};
use crate::simd::{BLOCK, Block};

/// The rare bytes of a set.
#[derive(Clone, Debug)]
pub struct Gate {
    probe: NearTeddy,
    /// The most bytes of a match that come before the first of them.
    pub(super) lead: usize,
    /// Whether they are rare enough in any text for a short search, which learns nothing.
    pub(super) is_sure: bool,
}

impl Gate {
    /// A gate whose one probe has that test and those masks.
    #[must_use]
    pub const fn new(test: Test, masks: &[u8], lead: usize, is_sure: bool) -> Self {
        Self { probe: NearTeddy::new(test, &[0], masks, false).never_giving_way(), lead, is_sure }
    }

    /// What `new` takes.
    #[must_use]
    pub fn parts(&self) -> (Test, &[u8], usize, bool) {
        let (test, _, masks) = self.probe.parts();
        (test, masks, self.lead, self.is_sure)
    }

    /// A block that starts at the first position in `from..end` where a match may start, or else at
    /// one from `end` on. It is empty unless the rare bytes start their needles, and so are candidates.
    /// Unless the text `is_whole`, a rare byte may follow it.
    #[inline(always)]
    pub(super) fn skip(&self, text: &[u8], [from, end]: [usize; 2], is_whole: bool) -> Block {
        let seen = &text[..text.len().min(end.saturating_add(self.lead))];
        let Some(block) = self.probe.first_block(seen, from) else { return Block::empty(from) };
        match block.first() {
            Some(_) if self.lead == 0 => block,
            None if is_whole => Block::empty(end),
            rare => Block::empty(rare.unwrap_or(seen.len()).saturating_sub(self.lead).max(from)),
        }
    }
}

/// Whether the gate has paid of late, in a long search.
#[derive(Clone, Copy)]
pub(super) struct Account {
    /// Positions skipped, less the price of each attempt.
    balance: usize,
    /// The gate is not tried before this position, and its next rest lasts so many.
    rests_until: usize,
    rest: usize,
}

impl Account {
    pub(super) const NEW: Self = Self { balance: 0, rests_until: 0, rest: Self::FIRST_REST };
    const FIRST_REST: usize = 8 * BLOCK;
    const LONGEST_REST: usize = BLOCK.saturating_mul(1024);
    /// The most attempts that can be paid for in advance.
    const SAVINGS: usize = 8;

    #[inline(always)]
    pub(super) fn is_due(&self, at: usize) -> bool {
        at >= self.rests_until
    }

    /// Notes a skip, and says whether the gate still pays. In the time of an attempt, and of the short
    /// window after it, the other parts would have passed `price` positions.
    #[inline(always)]
    pub(super) fn note(&mut self, [from, to]: [usize; 2], price: usize) -> bool {
        let balance = self.balance.saturating_add(to - from).checked_sub(price);
        self.balance = balance.unwrap_or(0).min(Self::SAVINGS * price);
        if balance.is_none() {
            self.rests_until = to.saturating_add(self.rest);
            self.rest = self.rest.saturating_mul(2).min(Self::LONGEST_REST);
        } else if self.balance == Self::SAVINGS * price {
            self.rest = Self::FIRST_REST;
        }
        balance.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::Account;

    /// The attempts in a text with a rare byte after each of the `gaps`, and those that did not pay.
    fn attempts(gaps: impl Iterator<Item = usize>) -> [usize; 2] {
        let (mut account, mut at, mut counts) = (Account::NEW, 0, [0; 2]);
        for gap in gaps {
            if account.is_due(at) {
                counts[0] += 1;
                counts[1] += usize::from(!account.note([at, at + gap], 256));
            }
            at += gap;
        }
        counts
    }

    #[test]
    fn a_gate_that_skips_little_is_seldom_tried() {
        assert!(attempts([50; 20_000].into_iter())[0] < 30);
    }

    #[test]
    fn long_skips_pay_for_a_few_short_ones() {
        assert_eq!(attempts([4000, 10, 10, 10].into_iter().cycle().take(400)), [400, 0]);
    }

    #[test]
    fn a_gate_comes_back_when_the_text_changes() {
        assert!(attempts([50; 20_000].into_iter().chain([4000; 500]))[0] > 480);
    }
}
