//! A needle of any type, known only at run time.

use super::matcher::SeqMatcher;
use super::pattern::{SeqPattern, sealed};
use crate::machine::{Borders, Shared, fill_borders, resume_by_table, shared_table};

/// A [`SeqMatcher`] for a needle of any type, known only at run time.
///
/// Equality must be symmetric and transitive, as `PartialEq` asks: the search infers what the
/// text holds from what the needle does. A wildcard that equals everything is not transitive,
/// nor is a tolerance, and they give false matches and miss true ones: `a?a` is found in `abba`.
/// For wildcards and classes of bytes, use `kmp_any!`.
///
/// ```
/// let words = ["to", "be", "or", "not", "to", "be"];
/// assert!(const_kmp::SeqFinder::new(&words[..2]).find_iter(&words).eq([0, 4]));
/// ```
pub type SeqFinder<'n, T> = SeqMatcher<SeqDynamic<'n, T>>;

/// The pattern of a [`SeqFinder`]: a needle borrowed for `'n`, and its failure table.
///
/// ```
/// use const_kmp::{SeqDynamic, SeqFinder, SeqStream};
///
/// let stream: SeqStream<SeqDynamic<'_, f32>> = SeqFinder::new(&[0.0, 1.0]).stream();
/// assert_eq!(stream.offset(), 0);
/// ```
#[derive(Debug)]
pub struct SeqDynamic<'n, T> {
    needle: &'n [T],
    borders: Shared<[usize]>,
}

impl<'n, T: PartialEq> SeqFinder<'n, T> {
    /// Borrows `needle` and builds its table, with at most two comparisons for each element.
    /// Equality must be transitive, so it cannot have a wildcard; see [`SeqFinder`].
    ///
    /// ```
    /// assert_eq!(const_kmp::SeqFinder::new(&[f64::NAN]).find(&[f64::NAN]), None);
    /// ```
    #[must_use]
    pub fn new(needle: &'n [T]) -> Self {
        let borders = shared_table(needle.len(), |table| {
            fill_borders(table, |i, j| needle[i] == needle[j]);
        });
        Self { pattern: SeqDynamic { needle, borders } }
    }
}

impl<T> Clone for SeqDynamic<'_, T> {
    fn clone(&self) -> Self {
        Self { needle: self.needle, borders: self.borders.clone() }
    }
}

impl<T> sealed::Sealed for SeqDynamic<'_, T> {}

impl<T: PartialEq> SeqPattern for SeqDynamic<'_, T> {
    type Element = T;

    fn elements(&self) -> &[T] {
        self.needle
    }

    fn longest_border(&self) -> usize {
        Borders::Words(&self.borders).of_prefix(self.needle.len())
    }

    #[inline]
    fn run_machine(&self, state: usize, text: &[T]) -> (usize, usize) {
        resume_by_table(self.needle, Borders::Words(&self.borders), state, text)
    }
}
