//! The state of whichever machine a set has.

use super::found::Found;
use super::positions::Positions;
use super::shift::ShiftRun;
use super::trie::{States, TrieRun};
use crate::set::pattern::Pattern;

/// A machine at work. It serves `leftmost` or `overlapping`, and is reset between the two.
#[derive(Clone)]
pub(crate) struct Run<P: Pattern> {
    trie: TrieRun,
    shift: Option<ShiftRun<P::Room>>,
}

impl<P: Pattern> Run<P> {
    #[inline(always)]
    pub(crate) fn new(pattern: &P) -> Self {
        let shift = pattern.shape().has_classes.then(|| ShiftRun::new(&pattern.layout().shift));
        Self { trie: TrieRun::IDLE, shift }
    }

    #[inline]
    pub(crate) fn reset(&mut self, pattern: &P) {
        match &mut self.shift {
            Some(shift) if pattern.shape().has_classes => shift.reset(),
            _ => self.trie = TrieRun::IDLE,
        }
    }

    /// Whether any needle starts with `byte`.
    #[inline(always)]
    pub(crate) fn may_start(pattern: &P, byte: u8) -> bool {
        if pattern.shape().has_classes {
            Positions(pattern).may_start(byte)
        } else {
            States(pattern).may_start(byte)
        }
    }

    /// Takes bytes from `text[*at..]` until a leftmost-longest match is settled. `None` means that
    /// it has taken them all, and has given each match that no further byte could change. If
    /// `is_last`, none follows, and the machine ends idle.
    #[inline]
    pub(crate) fn leftmost(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
        is_last: bool,
    ) -> Option<Found> {
        if pattern.shape().has_classes {
            self.shift.as_mut()?.leftmost(Positions(pattern), text, at, is_last)
        } else {
            self.trie.leftmost(States(pattern), text, at, is_last)
        }
    }

    /// As `leftmost`, for every match: by end, then longest, then first listed.
    #[inline]
    pub(crate) fn overlapping(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
    ) -> Option<Found> {
        if pattern.shape().has_classes {
            self.shift.as_mut()?.overlapping(Positions(pattern), text, at)
        } else {
            self.trie.overlapping(States(pattern), text, at)
        }
    }

    /// Makes `overlapping` pass over the other matches that end where its last did.
    #[inline]
    pub(crate) fn skip_shorter(&mut self) {
        self.trie.skip_shorter();
        self.shift.iter_mut().for_each(ShiftRun::skip_shorter);
    }

    /// After `None`, how many of the last bytes may still be part of a match. A leftmost search
    /// that starts afresh that far back finds what this one would.
    #[inline]
    pub(crate) fn held(&self, pattern: &P) -> usize {
        if pattern.shape().has_classes {
            self.shift.as_ref().map_or(0, ShiftRun::held)
        } else {
            self.trie.held(States(pattern))
        }
    }
}
