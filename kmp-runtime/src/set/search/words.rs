//! Matches that are whole words. The rule chooses among those of the overlapping search that have no
//! word character next to them, so a match that is part of a word hides no other.

use super::whole::Overlaps;
use crate::set::found::Match;
use crate::set::kind::MatchKind;
use crate::set::machine::Pending;
use crate::set::pattern::{Buffer, Pattern, Scratch};

#[derive(Clone)]
pub(crate) struct Words<P: Pattern> {
    overlaps: Overlaps<P>,
    /// The match that showed the first pending one to be final, and is yet to be offered.
    ahead: Option<Match>,
    pending: Pending,
    /// Made for the first whole word, since a finder's allocates.
    ring: Option<<P::Scratch as Scratch>::Pending>,
}

impl<P: Pattern> Words<P> {
    #[inline]
    pub(crate) fn new(text: &[u8]) -> Self {
        Self {
            overlaps: Overlaps::new(text, 0),
            ahead: None,
            pending: Pending::default(),
            ring: None,
        }
    }

    pub(crate) fn next(&mut self, pattern: &P, text: &[u8]) -> Option<Match> {
        let tables = pattern.tables();
        // A match that ends later than this after a start cannot displace the one there.
        let reach = if tables.kind == MatchKind::Earliest { 0 } else { tables.max_len };
        while let Some(found) = self.ahead.take().or_else(|| self.overlaps.next(pattern, text)) {
            let first = self.ring.as_ref().and_then(|ring| self.pending.first(ring.as_ref()));
            if first
                .is_some_and(|first| found.end() > (first.start() as usize).saturating_add(reach))
            {
                self.ahead = Some(found);
                break;
            } else if starts_with_word(text.get(found.end()..)?) {
                self.overlaps.skip_shorter();
            } else if !ends_with_word(text.get(..found.start())?) {
                let ring = self.ring.get_or_insert_with(|| Buffer::zeros(tables.pending_scratch()));
                if self.pending.offer(ring.as_mut(), tables.kind, found.offset_by(0)) {
                    self.overlaps.skip_shorter();
                }
            }
        }
        let first = self.pending.pop(self.ring.as_ref()?.as_ref())?;
        Some(Match::new(first.start() as usize, first.end() as usize, first.needle_index()))
    }
}

fn is_word(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

fn starts_with_word(text: &[u8]) -> bool {
    match text.first() {
        Some(&byte) if byte.is_ascii() => is_word(byte.into()),
        _ => text[..text.len().min(4)]
            .utf8_chunks()
            .next()
            .is_some_and(|it| it.valid().starts_with(is_word)),
    }
}

fn ends_with_word(text: &[u8]) -> bool {
    match text.last() {
        Some(&byte) if byte.is_ascii() => is_word(byte.into()),
        _ => {
            let last = text[text.len().saturating_sub(4)..].utf8_chunks().last();
            last.is_some_and(|it| it.invalid().is_empty() && it.valid().ends_with(is_word))
        }
    }
}
