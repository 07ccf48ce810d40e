//! Cutting one text at the matches of any search. A match that would cut a character is passed over.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::ops::Range;

use crate::tools::text::Slice;

/// What is left of a text: all from offset `taken` on, until the last piece is given.
pub(super) struct Uncut<'t, S: ?Sized> {
    rest: Option<&'t S>,
    taken: usize,
}

impl<'t, S: Slice + ?Sized> Uncut<'t, S> {
    #[inline]
    pub(super) fn new(text: &'t S) -> Self {
        Self { rest: Some(text), taken: 0 }
    }

    /// The next piece with the match that ends it, if one does.
    #[inline]
    fn next_delimited<M: Copy>(
        &mut self,
        matches: &mut impl Iterator<Item = M>,
        range_of: impl Fn(M) -> Range<usize>,
    ) -> Option<(&'t S, M)> {
        let rest = self.rest?;
        loop {
            let found = matches.next()?;
            let Range { start, end } = range_of(found);
            if let Some((piece, after)) = rest.around(start - self.taken, end - start) {
                (self.rest, self.taken) = (Some(after), end);
                return Some((piece, found));
            }
        }
    }

    /// The next piece, whether a match ends it or the text does.
    #[inline]
    pub(super) fn next_piece<M: Copy>(
        &mut self,
        matches: &mut impl Iterator<Item = M>,
        range_of: impl Fn(M) -> Range<usize>,
    ) -> Option<&'t S> {
        self.next_delimited(matches, range_of).map(|(piece, _)| piece).or_else(|| self.rest.take())
    }
}

impl<S: ?Sized> Clone for Uncut<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// The text with what `with` gives in place of each match. It is borrowed if there is none.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn replace<'t, S: Slice + ?Sized, M: Copy, R: AsRef<S>>(
    text: &'t S,
    matches: &mut impl Iterator<Item = M>,
    range_of: impl Fn(M) -> Range<usize>,
    mut with: impl FnMut(M) -> R,
) -> Cow<'t, S> {
    let (mut uncut, mut replaced) = (Uncut::new(text), None);
    while let Some((piece, found)) = uncut.next_delimited(matches, &range_of) {
        let replaced = replaced.get_or_insert_with(|| S::with_capacity(text.as_ref().len()));
        piece.append_to(replaced);
        with(found).as_ref().append_to(replaced);
    }
    let (Some(mut replaced), Some(last)) = (replaced, uncut.rest) else {
        return Cow::Borrowed(text);
    };
    last.append_to(&mut replaced);
    Cow::Owned(replaced)
}
