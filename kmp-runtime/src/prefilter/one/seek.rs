//! The loop that goes to the next candidate, where candidates are far apart.
//!
//! It takes two steps in turn. It *skips* rounds of positions with aligned loads and as few probes
//! as the text allows, until a round passes them. Then it *examines* that round with all of its
//! probes. It compares nothing, and passes over no position that passes them all.

use super::needle::{Needle, Probe};
use super::probes::{Probes, is_fallback};
use super::search::{Search, Span};
use crate::instrument::precondition;
use crate::prefilter::rarity::FIRST_PROBES;
use crate::simd::block::{BLOCK, Block};
use crate::simd::unroll::unroll;
use crate::simd::{PerTier, Tier, Vector, enter, per_tier};

/// The probes that examine a needle of over `FIRST_PROBES` bytes. A fourth seldom pays, unless it
/// leaves nothing to compare.
pub(super) const SEEK_PROBES: usize = 3;

/// A search, with the kernels for its direction and its kind of needle.
#[derive(Clone, Copy)]
pub(crate) struct Prefilter<'a> {
    pub(super) search: Search<'a>,
    kernels: &'static PerTier<Kernel>,
}

/// Rounds that may pass a fixed level in vain, before the loop gives way to its caller.
pub(super) const PATIENCE: usize = 6;

/// How many probes skip, in the low bits, and above them the patience that is left. It is one
/// number so that all of the loop's arguments fit in registers.
#[derive(Clone, Copy)]
pub(super) struct Level(usize);

impl Level {
    const UNIT: usize = 16;

    /// Each round that passes the probes in vain adds one.
    #[inline(always)]
    pub(super) fn rising_from(probes: usize) -> Self {
        Self(probes)
    }

    #[inline(always)]
    pub(super) fn fixed(probes: usize) -> Self {
        Self(probes + PATIENCE * Self::UNIT)
    }

    #[inline(always)]
    fn probes(self) -> usize {
        self.0 % Self::UNIT
    }

    /// The level after a round that passed this one in vain, unless its patience is at an end.
    #[inline(always)]
    fn after_miss(self) -> Option<Self> {
        match self.0 / Self::UNIT {
            0 => Some(Self(self.0 + 1)),
            1 => None,
            2.. => Some(Self(self.0 - Self::UNIT)),
        }
    }
}

type Kernel = unsafe fn(*const u8, usize, usize, usize, &[Probe; FIRST_PROBES], Level) -> Block;

impl<'a> Prefilter<'a> {
    #[inline(always)]
    pub(crate) fn new(needle: &'a Needle<'a>, text: &'a [u8], backward: bool) -> Self {
        let search = Search { needle, text, backward, may_fold: needle.ignores_case() };
        // Each table is a static of its own, so a program links only those that it can reach.
        macro_rules! table {
            ($probes:tt, $folds:tt) => {{
                static FORWARD: PerTier<Kernel> = per_tier!(kernel::<_, $probes, $folds, false>);
                static BACKWARD: PerTier<Kernel> = per_tier!(kernel::<_, $probes, $folds, true>);
                if search.backward { &BACKWARD } else { &FORWARD }
            }};
        }
        let kernels = match (search.folds(), search.needle.len()) {
            (false, 1) => table!(1, false),
            (false, 2) => table!(2, false),
            (false, FIRST_PROBES) => table!(FIRST_PROBES, false),
            (false, _) => table!(SEEK_PROBES, false),
            (true, _) => table!(FIRST_PROBES, true),
        };
        Self { search, kernels }
    }

    #[inline(always)]
    pub(crate) fn needle(&self) -> &'a Needle<'a> {
        self.search.needle
    }

    #[inline(always)]
    pub(crate) fn positions(&self) -> usize {
        self.search.positions()
    }

    /// How many probes a candidate from `seek` has passed, at least.
    #[inline(always)]
    pub(super) fn examined(&self) -> usize {
        if self.needle().len() == FIRST_PROBES { FIRST_PROBES } else { SEEK_PROBES }
    }

    /// The bytes `from..to`, counted from where the search begins; none if they pass the text's end.
    #[inline(always)]
    pub(crate) fn bytes(&self, from: usize, to: usize) -> &'a [u8] {
        let Search { text, backward, .. } = self.search;
        let from_end = |count: usize| text.len().wrapping_sub(count);
        text.get(if backward { from_end(to)..from_end(from) } else { from..to }).unwrap_or_default()
    }

    /// The first block from the position `from` on in which something passes `examined` probes.
    /// Its mask is in order of offset, and it may start before `from`.
    ///
    /// An empty block starts where the loop stopped: at or past `until` or the last position, or
    /// else after `PATIENCE` rounds that passed a fixed level in vain.
    ///
    /// # Safety
    /// There are `BLOCK` positions or more, `from` is one, and the probes lie inside the needle.
    #[inline(always)]
    pub(super) unsafe fn seek(
        &self,
        from: usize,
        until: usize,
        probes: &[Probe; FIRST_PROBES],
        level: Level,
    ) -> Block {
        precondition!(probes.iter().all(|probe| probe.offset() < self.needle().len()));
        let (text, positions) = (self.search.text.as_ptr(), self.positions());
        // SAFETY: the caller's promises, and the processor supports the current tier.
        unsafe { Tier::current().pick(self.kernels)(text, positions, from, until, probes, level) }
    }
}

/// The arguments are apart so that they stay in registers.
///
/// # Safety
/// As for `seek`, with a search's text and positions, and the processor supports `V`.
unsafe fn kernel<V: Vector, const N: usize, const FOLDS: bool, const BACKWARD: bool>(
    text: *const u8,
    positions: usize,
    from: usize,
    until: usize,
    probes: &[Probe; FIRST_PROBES],
    level: Level,
) -> Block {
    precondition!(from < positions && BLOCK <= positions);
    // SAFETY: the caller's promises.
    unsafe {
        if const { is_fallback::<V>() && !FOLDS } {
            return kernel::<V, FIRST_PROBES, true, BACKWARD>(
                text, positions, from, until, probes, level,
            );
        }
        enter!(V, |(text, positions), (from, until), (probes, level)| {
            let span = Span { text, positions, backward: BACKWARD, may_fold: FOLDS };
            Probes::<V, N>::new(span, probes).examine_and_skip(from, until, level)
        })
    }
}

impl<V: Vector, const N: usize> Probes<V, N> {
    /// The positions that share a branch.
    const ROUND: usize = if V::LANES > 16 { 2 * BLOCK } else { BLOCK };

    /// # Safety
    /// `at < positions` and `BLOCK <= positions`.
    #[inline(always)]
    unsafe fn examine_and_skip(&self, mut at: usize, until: usize, mut level: Level) -> Block {
        let positions = self.span.positions;
        precondition!(at < positions && BLOCK <= positions);
        // SAFETY: each round and block ends at or before the last position.
        unsafe {
            if positions - at > Self::ROUND {
                // Stepping back to an aligned load may find old candidates again, but loses none.
                if at < self.past_alignment(at) {
                    let block = self.examine(at, at + BLOCK);
                    if block.mask != 0 {
                        return block;
                    }
                    at += Self::ROUND;
                }
                at -= self.past_alignment(at);
                let limit = until.min(positions - Self::ROUND);
                loop {
                    at = match level.probes() {
                        ..=1 if const { N > 1 } => self.skip::<1>(at, limit),
                        2 if const { N > 2 } => self.skip::<2>(at, limit),
                        _all => self.skip::<N>(at, limit),
                    };
                    if at >= limit {
                        break;
                    }
                    let block = self.examine(at, at + BLOCK);
                    if N == 1 || block.mask != 0 {
                        return block;
                    }
                    at += Self::ROUND;
                    match level.after_miss() {
                        Some(next) => level = next,
                        None => return Block::empty(at),
                    }
                }
                if at >= until {
                    return Block::empty(at);
                }
            }
            // The last blocks overlap those before them.
            let last = positions - BLOCK;
            let block = self.examine(at.min(last), last);
            if block.mask != 0 { block } else { Block::empty(positions) }
        }
    }

    /// Of the blocks at two positions, the first that has a candidate. Which that is would be hard
    /// to guess, so no branch asks. A round of one block has only the first.
    ///
    /// # Safety
    /// `first <= second`, and the round's blocks end at or before the last position.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn examine(&self, first: usize, second: usize) -> Block {
        precondition!(first <= second && first + BLOCK <= self.span.positions);
        // SAFETY: the caller's promise.
        unsafe {
            let near = self.mask::<N, BLOCK>(self.span.offset(first, BLOCK));
            if const { Self::ROUND == BLOCK } {
                return Block { start: first, mask: near };
            }
            let far = self.mask::<N, BLOCK>(self.span.offset(second, BLOCK));
            let is_far = ((near == 0) as u64).wrapping_neg();
            Block {
                start: first + ((second - first) & is_far as usize),
                mask: near | (far & is_far),
            }
        }
    }

    /// The start of the first round in which something passes `K` probes, or that starts at or
    /// after `limit`.
    ///
    /// # Safety
    /// `limit + ROUND <= positions`.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn skip<const K: usize>(&self, mut at: usize, limit: usize) -> usize {
        precondition!(limit + Self::ROUND <= self.span.positions);
        // SAFETY: a round that starts below `limit` ends before the last position.
        unsafe {
            // With one probe the loop itself is half of the work, so two rounds share a branch.
            while K == 1
                && N > 1
                && at + Self::ROUND < limit
                && !self.hits_in::<K>(at).either(self.hits_in::<K>(at + Self::ROUND)).any()
            {
                at += 2 * Self::ROUND;
            }
            while at < limit && !self.hits_in::<K>(at).any() {
                at += Self::ROUND;
            }
        }
        at
    }

    /// Has a hit if something in the round at `at` passes `K` probes.
    ///
    /// # Safety
    /// `at + ROUND <= positions`.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn hits_in<const K: usize>(&self, at: usize) -> V {
        precondition!(at + Self::ROUND <= self.span.positions);
        let start = self.span.offset(at, Self::ROUND);
        // SAFETY: each vector lies in the round.
        unsafe {
            let mut hits = self.hits::<K>(start);
            unroll!(index in 1..Self::ROUND / V::LANES => {
                hits = hits.either(self.hits::<K>(start + index * V::LANES));
            });
            hits
        }
    }
}

#[cfg(test)]
mod tests {
    use core::iter::successors;

    use super::{Level, PATIENCE};

    fn probes_from(level: Level) -> impl Iterator<Item = usize> {
        successors(Some(level), |level| level.after_miss()).map(Level::probes)
    }

    #[test]
    fn a_level_rises_with_each_miss_or_else_runs_out_of_patience() {
        assert!(probes_from(Level::rising_from(1)).take(4).eq(1..=4));
        assert!(probes_from(Level::fixed(2)).eq([2; PATIENCE]));
    }
}
