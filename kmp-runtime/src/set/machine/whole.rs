//! Whichever machine a set has, under its rule.

use super::ahead::Ahead;
use super::aho_corasick::{AhoCorasick, States};
use super::char_starts::CharStarts;
use super::found::Found;
use super::shift_and;
use super::union::Union;
use crate::set::kind::MatchKind;
use crate::set::pattern::{Buffer, Pattern, Scratch};
use crate::set::tables::Positions;

type Overlapping<P> = fn(&mut Machine<P>, &P, &[u8], &mut usize) -> Option<Found>;

/// A machine at work.
#[derive(Clone)]
pub(crate) struct Machine<P: Pattern> {
    trie: AhoCorasick,
    /// Made when it is first needed, since a finder's allocates. Plain needles never need it.
    more: Option<More<<P::Scratch as Scratch>::Machine>>,
    /// Given if every match is wanted. Through a pointer, only a program that asks for them has
    /// their code.
    overlapping: Option<Overlapping<P>>,
}

#[derive(Clone)]
struct More<B> {
    scratch: B,
    chars: CharStarts,
    union: Union,
}

impl<B: Buffer> More<B> {
    #[inline(always)]
    fn of<'a, P: Pattern>(more: &'a mut Option<Self>, pattern: &P) -> &'a mut Self {
        more.get_or_insert_with(|| Self {
            scratch: B::zeros(pattern.tables().machine_scratch()),
            chars: CharStarts::default(),
            union: Union::default(),
        })
    }
}

impl<P: Pattern> Machine<P> {
    /// For the matches that the set's rule chooses. A constant would be copied whole, by `memcpy`.
    #[inline(always)]
    pub(crate) fn for_rule() -> Self {
        Self { trie: AhoCorasick::IDLE, more: None, overlapping: None }
    }

    /// For every match: by end, then longest, then first listed.
    #[inline(always)]
    pub(crate) fn for_every_match() -> Self {
        Self { overlapping: Some(Self::overlapping), ..Self::for_rule() }
    }

    /// Whether its matches come in the order of their ends, and may start before one that ends later.
    #[inline(always)]
    pub(crate) fn goes_by_ends(&self, pattern: &P) -> bool {
        self.overlapping.is_some() || pattern.tables().kind == MatchKind::Earliest
    }

    /// Whether any needle starts with `byte`.
    #[inline(always)]
    pub(crate) fn may_start(pattern: &P, byte: u8) -> bool {
        States::of(pattern).may_start(byte) || shift_and::may_start(pattern, byte)
    }

    #[inline]
    pub(crate) fn reset(&mut self, pattern: &P) {
        self.trie = AhoCorasick::IDLE;
        if let (Positions::Classes, Some(more)) = (pattern.tables().positions, &mut self.more) {
            shift_and::reset(&pattern.tables().classes, more.scratch.as_mut());
            more.union = Union::default();
        }
    }

    /// Takes bytes from `text[*at..]` until a match is final. `None` means that it has taken them all,
    /// and has given each match that no further byte could change. If `is_last`, none follows.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
        is_last: bool,
    ) -> Option<Found> {
        match self.overlapping {
            Some(overlapping) => overlapping(self, pattern, text, at),
            None => self.by_rule(pattern, text, at, is_last),
        }
    }

    fn by_rule(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
        is_last: bool,
    ) -> Option<Found> {
        if pattern.tables().kind == MatchKind::Earliest {
            return self.overlapping(pattern, text, at).inspect(|_| self.reset(pattern));
        } else if pattern.tables().positions == Positions::Classes {
            let More { scratch, union, .. } = More::of(&mut self.more, pattern);
            return union.leftmost((pattern, &mut self.trie, scratch.as_mut()), text, at, is_last);
        }
        let from = *at;
        let found = self.trie.leftmost(pattern, text, at, is_last);
        self.in_bytes(pattern, text.get(from..*at), found)
    }

    /// `next`, for a machine that gives every match.
    #[inline]
    pub(crate) fn overlapping(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
    ) -> Option<Found> {
        if pattern.tables().positions == Positions::Classes {
            let More { scratch, union, .. } = More::of(&mut self.more, pattern);
            return union.overlapping((pattern, &mut self.trie, scratch.as_mut()), text, at);
        }
        let from = *at;
        let found = self.trie.overlapping(pattern, text, at);
        self.in_bytes(pattern, text.get(from..*at), found)
    }

    /// Takes some blocks into `ahead`, if the text has them and the set is a plain table. For a machine that gives
    /// every match.
    #[inline]
    pub(in crate::set) fn run_ahead(
        &mut self,
        pattern: &P,
        text: &[u8],
        at: &mut usize,
        ahead: &mut Option<Ahead>,
    ) -> bool {
        let is_ready = !P::MACHINE_IS_CODE
            && pattern.tables().positions == Positions::Bytes
            && self.trie.output(pattern).is_none();
        let Some(block) = text.get(*at..).and_then(<[u8]>::first_chunk).filter(|_| is_ready) else {
            return false;
        };
        ahead.get_or_insert(Ahead::EMPTY).take(pattern, &mut self.trie, block, *at);
        *at += block.len();
        true
    }

    /// What the trie found once it had `taken` those bytes.
    #[inline(always)]
    fn in_bytes(
        &mut self,
        pattern: &P,
        taken: Option<&[u8]>,
        found: Option<Found>,
    ) -> Option<Found> {
        if pattern.tables().positions != Positions::Chars {
            return found;
        }
        let More { scratch, chars, .. } = More::of(&mut self.more, pattern);
        chars.take(scratch.as_mut(), taken.unwrap_or_default());
        found.map(|found| chars.in_bytes(scratch.as_ref(), found))
    }

    /// Makes `overlapping` pass over the other matches that end where its last did.
    #[inline]
    pub(crate) fn skip_shorter(&mut self) {
        self.trie.drop_outputs();
        self.more.iter_mut().for_each(|more| more.union.drop_outputs());
    }

    /// After `None`, how many of the last bytes may still be part of a match. A search that starts
    /// afresh that far back finds what this one would.
    #[inline]
    pub(crate) fn held(&mut self, pattern: &P) -> usize {
        let by_ends = self.goes_by_ends(pattern);
        match (pattern.tables().positions, &mut self.more) {
            (Positions::Chars, Some(more)) => {
                more.chars.bytes_of(more.scratch.as_ref(), self.trie.depth(pattern))
            }
            (Positions::Classes, Some(More { scratch, union, .. })) => {
                union.open((pattern, &mut self.trie, scratch.as_mut()), by_ends).0
            }
            _ => self.trie.depth(pattern),
        }
    }
}
