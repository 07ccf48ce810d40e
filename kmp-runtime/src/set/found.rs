//! What a search for several needles gives.

use core::ops::{Range, Sub};

/// Where a needle matched, and which. Offsets count bytes: as `usize` in a text, and as `u64` in a
/// stream.
///
/// ```
/// let found = const_kmp::kmp_any!("GET" | "PUT").find("> PUT /").unwrap();
/// assert_eq!((found.start(), found.end(), found.needle_index()), (2, 5, 1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match<O = usize> {
    start: O,
    end: O,
    needle: usize,
}

impl<O: Copy> Match<O> {
    #[inline(always)]
    pub(crate) const fn new(start: O, end: O, needle: usize) -> Self {
        Self { start, end, needle }
    }

    /// The offset of the first byte.
    ///
    /// ```
    /// let marks = const_kmp::kmp_any!("<" | "&");
    /// assert_eq!(marks.find("a & b").unwrap().start(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn start(&self) -> O {
        self.start
    }

    /// The offset after the last byte.
    ///
    /// ```
    /// let line_end = const_kmp::kmp_any!("\n" | "\r\n");
    /// assert_eq!(line_end.find("a\r\nb").unwrap().end(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub const fn end(&self) -> O {
        self.end
    }

    /// `start()..end()`, which is never empty.
    ///
    /// ```
    /// let (pets, text) = (const_kmp::kmp_any!("cat" | "dog"), "hot dogs");
    /// assert_eq!(&text[pets.find(text).unwrap().range()], "dog");
    /// ```
    #[inline]
    #[must_use]
    pub const fn range(&self) -> Range<O> {
        self.start..self.end
    }

    /// Which needle matched, counting from 0 in the order listed.
    ///
    /// ```
    /// let levels = const_kmp::kmp_any!("INFO" | "WARN" | "ERROR");
    /// assert_eq!(levels.find("12:00 WARN low").unwrap().needle_index(), 1);
    /// ```
    #[inline]
    #[must_use]
    pub const fn needle_index(&self) -> usize {
        self.needle
    }
}

impl<O: Copy + Sub<Output = O>> Match<O> {
    /// The number of bytes, which is never 0.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp_any!("\n" | "\r\n").find("a\r\n").unwrap().len(), 2);
    /// ```
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "no match is empty")]
    pub fn len(&self) -> O {
        self.end - self.start
    }
}

impl Match {
    /// The match in a stream, whose chunk starts at `base`. Offsets that have wrapped lie before it.
    #[inline(always)]
    pub(super) const fn offset_by(self, base: u64) -> Match<u64> {
        let Self { start, end, needle } = self;
        let [start, end] = [start as isize as i64, end as isize as i64];
        Match::new(base.wrapping_add_signed(start), base.wrapping_add_signed(end), needle)
    }
}
